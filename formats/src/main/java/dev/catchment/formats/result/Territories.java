package dev.catchment.formats.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Cell;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * A 2-D result's cells as polygons, indexed. They know what the shifts do not: the density's outline, and the borders of
 * whole regions, served or not.
 */
public final class Territories {
    private final List<PreparedGeometry> cells;
    private final STRtree index = new STRtree();
    private final PreparedGeometry unserved;
    private final boolean overPoints;

    /** What a {@code partition.geojson} says beside its features. */
    private record Members(Geometry unserved, boolean overPoints) {}

    /** Indexes one polygon or multipolygon for each cell. */
    Territories(List<Geometry> polygons) {
        this(polygons, new Members(Polygons.FACTORY.createPolygon(), false));
    }

    private Territories(List<Geometry> polygons, Members members) {
        unserved = PreparedGeometryFactory.prepare(members.unserved());
        overPoints = members.overPoints();
        cells = polygons.stream().map(PreparedGeometryFactory::prepare).toList();
        for (int cell = 0; cell < cells.size(); cell++) {
            index.insert(polygons.get(cell).getEnvelopeInternal(), cell);
        }
        index.build();
    }

    /** The cells in a {@code partition.geojson}, unless it cannot be read or was written for another result. */
    public static Optional<Territories> read(InputFile file, Result result) {
        List<Geometry> polygons = new ArrayList<>();
        List<Cell> cells = result.cells();
        try {
            Layer layer = open(file);
            int id = layer.columns().named("id");
            int cost = layer.columns().named("cost");
            layer.forEach(List.of(cost), feature -> {
                Cell next = polygons.size() < cells.size() ? cells.get(polygons.size()) : null;
                if (next != null && feature.text(id).equals(next.id().strip()) && feature.number(cost) == next.cost()) {
                    polygons.add(feature.area());
                }
            });
            return polygons.size() == cells.size()
                    ? Optional.of(new Territories(polygons, members(file)))
                    : Optional.empty();
        } catch (InvalidProblemException | IOException notOurs) {
            return Optional.empty();
        }
    }

    private static Layer open(InputFile file) {
        return Layer.open(file, FileOptions.within(Integer.MAX_VALUE, file.size()), 2);
    }

    private static Members members(InputFile file) throws IOException {
        List<Geometry> unserved = new ArrayList<>();
        boolean overPoints = false;
        try (JsonParser json = new JsonFactory().createParser(file.stream())) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                overPoints |= key.equals("demand") && json.getText().equals("points");
                int start = (int) json.currentTokenLocation().getByteOffset();
                json.skipChildren();
                if (key.equals("unserved") && start >= 0) {
                    int length = (int) json.currentLocation().getByteOffset() - start;
                    open(new InputFile("result", file.name(), file.bytes().slice(start, length)))
                            .forEach(List.of(), feature -> unserved.add(feature.area()));
                }
            }
        }
        return new Members(Polygons.collect(unserved), overPoints);
    }

    /** Whether the demand is points. The polygons then know nothing that the result does not. */
    boolean areOverPoints() {
        return overPoints;
    }

    /** Whether a point lies on unserved ground. */
    boolean leaveUnserved(Point point) {
        return unserved.intersects(place(point));
    }

    PreparedGeometry get(int cell) {
        return cells.get(cell);
    }

    /** The cells whose extents meet a box, ascending. */
    IntStream near(Envelope box) {
        IntStream.Builder found = IntStream.builder();
        index.query(box, cell -> found.add((Integer) cell));
        return found.build().sorted();
    }

    /** The first cell that holds a point. */
    OptionalInt at(Point point) {
        Geometry place = place(point);
        return near(place.getEnvelopeInternal())
                .filter(cell -> cells.get(cell).intersects(place))
                .findFirst();
    }

    private static Geometry place(Point point) {
        return Polygons.FACTORY.createPoint(new Coordinate(point.get(0), point.get(1)));
    }
}
