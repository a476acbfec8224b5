package dev.catchment.formats.result;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Cell;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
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
 * whole regions.
 */
public final class Territories {
    private final List<PreparedGeometry> cells;
    private final STRtree index = new STRtree();

    /** Indexes one polygon or multipolygon for each cell. */
    Territories(List<Geometry> polygons) {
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
            Layer layer = Layer.open(file, FileOptions.within(Integer.MAX_VALUE, file.size()), 2);
            int id = layer.columns().named("id");
            int cost = layer.columns().named("cost");
            layer.forEach(List.of(cost), feature -> {
                Cell next = polygons.size() < cells.size() ? cells.get(polygons.size()) : null;
                if (next != null && feature.text(id).equals(next.id().strip()) && feature.number(cost) == next.cost()) {
                    polygons.add(feature.area());
                }
            });
        } catch (InvalidProblemException notOurs) {
            return Optional.empty();
        }
        return polygons.size() == cells.size() ? Optional.of(new Territories(polygons)) : Optional.empty();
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
    public OptionalInt at(Point point) {
        Geometry place = Polygons.FACTORY.createPoint(new Coordinate(point.get(0), point.get(1)));
        return near(place.getEnvelopeInternal())
                .filter(cell -> cells.get(cell).intersects(place))
                .findFirst();
    }
}
