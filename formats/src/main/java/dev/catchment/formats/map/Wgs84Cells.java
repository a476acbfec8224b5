package dev.catchment.formats.map;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.crs.Transform;
import dev.catchment.solver.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Turns cells into what RFC 7946 asks: WGS 84, cut at the antimeridian, with shells anticlockwise. */
final class Wgs84Cells {
    /** A straight edge bends on another map, so it is cut into pieces of at most this share of the domain... */
    private static final double PIECE = 1.0 / 64;

    /** ...and those are halved until they bend by less than this many degrees, which is about half a metre... */
    private static final double BEND = 5e-6;

    /** ...or by less than this share of the domain, if that is more. */
    private static final double BEND_OF_DOMAIN = 1e-6;

    private static final int MOST_HALVINGS = 8;
    private static final double METRES_PER_DEGREE = 111_000;

    private final Crs crs;
    private final Transform transform;
    private final double longest;
    private final double bend;

    /** Where a map of the world has its edge, if the domain's corners pass it. */
    private final @Nullable Geometry world;

    Wgs84Cells(Crs crs, Box domain) {
        this.crs = crs;
        transform = Transform.between(crs, Crs.WGS84);
        double side = Math.max(domain.width(0), domain.width(1));
        longest = PIECE * side;
        bend = crs.isGeographic() ? BEND : Math.max(BEND, BEND_OF_DOMAIN * side * crs.metres() / METRES_PER_DEGREE);
        boolean onMap = Stream.of(domain.min(), domain.max())
                .allMatch(x -> Stream.of(domain.min(), domain.max())
                        .allMatch(y -> transform.apply(x.get(0), y.get(1)) != null));
        world = crs.isGeographic()
                ? Polygons.FACTORY.toGeometry(new Envelope(-720, 720, -90, 90))
                : onMap ? null : transform.worldOutline();
    }

    List<Geometry> of(List<Geometry> cells) {
        return cells.stream().map(this::of).toList();
    }

    private Geometry of(Geometry cell) {
        Partition.checkInterrupt();
        boolean whole = world == null
                || (crs.isGeographic() && world.getEnvelopeInternal().covers(cell.getEnvelopeInternal()));
        Geometry shown = whole ? cell : OverlayNGRobust.overlay(cell, world, OverlayNG.INTERSECTION);
        List<Geometry> pieces = new ArrayList<>();
        for (Polygon polygon : Polygons.in(shown)) {
            List<Coordinate[]> rings = Polygons.rings(polygon).stream()
                    .map(ring -> crs.isGeographic() ? ring : densified(ring))
                    .toList();
            Geometry moved = rings.get(0).length < 4
                    ? null
                    : transform.apply(Polygons.of(
                            rings.stream().filter(ring -> ring.length >= 4).toList()));
            if (moved != null) {
                pieces.add(Longitudes.from(-180, Polygons.valid(moved)));
            }
        }
        Geometry all = Polygons.collect(pieces);
        Geometry area = all.isValid() ? all : Polygons.union(pieces);
        return (area.getNumGeometries() == 1 ? area.getGeometryN(0) : area)
                .norm()
                .reverse();
    }

    /** Leaves out what is off the map. An edge gets the same vertices from either end, so neighbours still share it. */
    private Coordinate[] densified(Coordinate[] ring) {
        CoordinateList path = new CoordinateList();
        for (int k = 1; k < ring.length; k++) {
            divide(ring[k - 1], ring[k], MOST_HALVINGS, path);
        }
        path.closeRing();
        return path.toCoordinateArray();
    }

    private void divide(Coordinate from, Coordinate to, int halvings, CoordinateList path) {
        Coordinate middle = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
        Coordinate start = transform.apply(from.x, from.y);
        boolean isLong = from.distance(to) > longest;
        if (isLong
                || (halvings > 0 && bends(start, transform.apply(middle.x, middle.y), transform.apply(to.x, to.y)))) {
            divide(from, middle, isLong ? halvings : halvings - 1, path);
            divide(middle, to, isLong ? halvings : halvings - 1, path);
        } else if (start != null) {
            path.add(from, false);
        }
    }

    private boolean bends(@Nullable Coordinate start, @Nullable Coordinate middle, @Nullable Coordinate end) {
        if (start == null || middle == null || end == null) {
            return start != null || middle != null || end != null;
        }
        double east = (Longitudes.near(start.x, middle.x) + Longitudes.near(end.x, middle.x)) / 2 - middle.x;
        return Math.hypot(east * Math.cos(Math.toRadians(middle.y)), (start.y + end.y) / 2 - middle.y) > bend;
    }
}
