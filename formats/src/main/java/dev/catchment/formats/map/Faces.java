package dev.catchment.formats.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Closes borders into one polygon or multipolygon per cell. The borders and the outline are snap-rounded into a planar
 * graph, whose faces are a valid coverage whatever simplifying did to the borders. Each face then goes to the cell
 * that the borders round it name, unless it lies in a patch.
 */
@SuppressWarnings("unchecked") // JTS returns raw collections.
final class Faces {
    static final GeometryFactory GEOMETRY = new GeometryFactory();
    private static final PrecisionModel WHOLE_STEPS = new PrecisionModel(1);

    private final Plane plane;
    /** What is said of the face to the right of each edge of the graph, keyed by the edge's first step. */
    private final Map<Step, List<Vote>> votes = new HashMap<>();

    private final STRtree patches = new STRtree();
    private final List<List<Polygon>> outside;
    private final List<Geometry> clipped;

    private record Step(long from, long to) {}

    private record Vote(int cell, double weight) {}

    /** The faces of the borders, in the domain and in an outline in the problem's coordinates. */
    Faces(Plane plane, List<Border> borders, @Nullable Geometry outline, List<Patch> patches) {
        this.plane = plane;
        Lattice lattice = plane.lattice();
        Geometry frame = GEOMETRY.toGeometry(new Envelope(0, lattice.steps(0), 0, lattice.steps(1)));
        Geometry land = outline == null ? GEOMETRY.createPolygon() : onLattice(outline, frame);
        List<NodedSegmentString> lines = new ArrayList<>();
        Stream.concat(Rings.of(frame).stream(), Rings.of(land).stream())
                .forEach(ring -> lines.add(new NodedSegmentString(ring, null)));
        for (Border border : borders) {
            Coordinate[] path = CoordinateArrays.removeRepeatedPoints(border.coordinates());
            if (path.length > 1) {
                lines.add(new NodedSegmentString(path, border));
            }
        }
        for (Patch patch : patches) {
            lines.add(new NodedSegmentString(CoordinateArrays.removeRepeatedPoints(patch.ring()), null));
            this.patches.insert(CoordinateArrays.envelope(patch.ring()), patch);
        }
        IndexedPointInAreaLocator onLand = new IndexedPointInAreaLocator(land);
        List<List<Polygon>> inside = listPerCell();
        outside = listPerCell();
        for (Polygon face : polygonize(lines)) {
            Partition.checkInterrupt();
            boolean kept =
                    outline == null || onLand.locate(InteriorPointArea.getInteriorPoint(face)) != Location.EXTERIOR;
            (kept ? inside : outside)
                    .get(patchOver(face).map(Patch::area).orElseGet(() -> owner(face)))
                    .add(face);
        }
        clipped = inside.stream().map(this::merged).toList();
    }

    private Geometry onLattice(Geometry outline, Geometry frame) {
        Geometry inSteps = outline.copy();
        inSteps.apply((Coordinate point) -> {
            point.x = plane.lattice().toSteps(0, point.x);
            point.y = plane.lattice().toSteps(1, point.y);
        });
        inSteps.geometryChanged();
        Geometry within = OverlayNG.overlay(inSteps, frame, OverlayNG.INTERSECTION, WHOLE_STEPS);
        return GEOMETRY.createMultiPolygon(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(within)));
    }

    private List<List<Polygon>> listPerCell() {
        return Stream.<List<Polygon>>generate(() -> new ArrayList<>(1))
                .limit(plane.areas())
                .toList();
    }

    /** Each cell's area within the outline, in the problem's coordinates, with shells anticlockwise. */
    List<Geometry> clipped() {
        return clipped;
    }

    /** One cell's polygons on both sides of the outline. They may share edges. */
    Geometry whole(int cell) {
        List<Polygon> parts = new ArrayList<Polygon>(PolygonExtracter.getPolygons(clipped.get(cell)));
        outside.get(cell).forEach(face -> parts.add((Polygon) merged(List.of(face))));
        return GEOMETRY.buildGeometry(parts);
    }

    private List<Polygon> polygonize(List<NodedSegmentString> lines) {
        SnapRoundingNoder noder = new SnapRoundingNoder(WHOLE_STEPS);
        noder.computeNodes(lines);
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.setCheckRingsValid(false);
        for (SegmentString edge : (List<SegmentString>) noder.getNodedSubstrings()) {
            Partition.checkInterrupt();
            Coordinate[] path = CoordinateArrays.removeRepeatedPoints(edge.getCoordinates());
            if (path.length < 2) {
                continue;
            }
            LineString line = GEOMETRY.createLineString(path);
            Step forward = step(path[0], path[1]);
            if (!votes.containsKey(forward)) {
                polygonizer.add((Geometry) line);
            }
            List<Vote> onRight = votes.computeIfAbsent(forward, unused -> new ArrayList<>(2));
            List<Vote> onLeft = votes.computeIfAbsent(
                    step(path[path.length - 1], path[path.length - 2]), unused -> new ArrayList<>(2));
            if (edge.getData() instanceof Border border) {
                // The votes against cancel those for a sliver whose two sides were rounded onto one edge.
                double weight = line.getLength();
                onRight.addAll(List.of(new Vote(border.right(), weight), new Vote(border.left(), -weight)));
                onLeft.addAll(List.of(new Vote(border.left(), weight), new Vote(border.right(), -weight)));
            }
        }
        return new ArrayList<Polygon>(polygonizer.getPolygons());
    }

    private Step step(Coordinate from, Coordinate to) {
        return new Step(plane.lattice().nearest(from), plane.lattice().nearest(to));
    }

    private Optional<Patch> patchOver(Polygon face) {
        if (patches.isEmpty()) {
            return Optional.empty();
        }
        Coordinate within = InteriorPointArea.getInteriorPoint(face);
        List<Patch> near = patches.query(new Envelope(within));
        return near.stream()
                .filter(patch -> PointLocation.isInRing(within, patch.ring()))
                .findFirst();
    }

    /** The polygonizer's rings have the face on their right. */
    private int owner(Polygon face) {
        Map<Integer, Double> tally = new TreeMap<>();
        for (Coordinate[] ring : Rings.of(face)) {
            for (int k = 1; k < ring.length; k++) {
                for (Vote vote : votes.getOrDefault(step(ring[k - 1], ring[k]), List.of())) {
                    tally.merge(vote.cell, vote.weight, Double::sum);
                }
            }
        }
        return tally.entrySet().stream()
                .filter(cell -> cell.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(cell -> plane.whole(cell.getKey()))
                .orElseGet(() -> plane.areaAt(InteriorPointArea.getInteriorPoint(face)));
    }

    private Geometry merged(List<Polygon> faces) {
        if (faces.isEmpty()) {
            return GEOMETRY.createPolygon();
        }
        // CoverageUnion would be quicker, but it leaves a ring that touches itself as it is, which is not valid.
        Geometry cell = faces.size() == 1 ? faces.get(0) : OverlayNGRobust.union(GEOMETRY.buildGeometry(faces));
        // Faces share their Coordinate objects, so it is a copy that is moved.
        Geometry moved = Rings.anticlockwise(cell);
        moved.apply((Coordinate point) -> {
            point.x = plane.lattice().toUser(0, point.x);
            point.y = plane.lattice().toUser(1, point.y);
        });
        moved.geometryChanged();
        return moved;
    }
}
