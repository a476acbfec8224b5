package dev.catchment.formats.crs;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Builds polygons, and takes them apart. */
public final class Polygons {
    /** Makes every geometry that is read from a file. */
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Polygons() {}

    /** The polygons in a geometry, without those that are empty. */
    public static List<Polygon> in(Geometry geometry) {
        if (geometry instanceof org.locationtech.jts.geom.GeometryCollection) {
            return IntStream.range(0, geometry.getNumGeometries())
                    .mapToObj(geometry::getGeometryN)
                    .flatMap(part -> in(part).stream())
                    .toList();
        }
        return geometry instanceof Polygon polygon && !polygon.isEmpty() ? List.of(polygon) : List.of();
    }

    /** One multipolygon of all the polygons in some geometries. */
    public static Geometry collect(Collection<? extends Geometry> parts) {
        return FACTORY.createMultiPolygon(
                parts.stream().flatMap(part -> in(part).stream()).toArray(Polygon[]::new));
    }

    /** A polygon's closed rings, with the shell first. */
    public static List<Coordinate[]> rings(Polygon polygon) {
        return Stream.concat(
                        Stream.of(polygon.getExteriorRing()),
                        IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN))
                .filter(ring -> !ring.isEmpty())
                .map(LinearRing::getCoordinates)
                .toList();
    }

    /** The polygon with these closed rings, of which the first is the shell. */
    public static Polygon of(List<Coordinate[]> rings) {
        return rings.isEmpty()
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(
                        FACTORY.createLinearRing(rings.get(0)),
                        rings.stream().skip(1).map(FACTORY::createLinearRing).toArray(LinearRing[]::new));
    }

    /** The same area, mended if it crosses itself. */
    public static Geometry valid(Geometry area) {
        return area.isValid() ? area : collect(List.of(GeometryFixer.fix(area)));
    }

    /** The part of a valid area that lies in a box. */
    public static Geometry clip(Geometry area, Envelope box) {
        if (box.covers(area.getEnvelopeInternal())) {
            return area;
        }
        return collect(
                box.intersects(area.getEnvelopeInternal())
                        ? List.of(OverlayNGRobust.overlay(area, FACTORY.toGeometry(box), OverlayNG.INTERSECTION))
                        : List.of());
    }

    /** The union of valid areas, which may overlap. */
    public static Geometry union(List<Geometry> areas) {
        return areas.size() < 2
                ? collect(areas)
                : collect(List.of(Objects.requireNonNull(OverlayNGRobust.union(areas))));
    }
}
