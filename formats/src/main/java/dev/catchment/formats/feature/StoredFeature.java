package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A feature of a format whose numbers have one spelling.
 *
 * @param kind with {@code number}, its place in the file, such as "record 3"
 * @param values one per column, or fewer if the rest are blank
 */
record StoredFeature(
        Layer layer,
        String kind,
        long number,
        List<String> values,
        @Nullable Geometry geometry) implements Feature {
    /** Areas and intersections multiply coordinates, and must not overflow. */
    static final double FARTHEST = 1e50;

    @Override
    public String text(int column) {
        return column < values.size() ? values.get(column) : "";
    }

    @Override
    public double number(int column) {
        String text = text(column);
        double value = text.contains(",") ? Double.NaN : DecimalMark.POINT.parse(text);
        if (!Double.isFinite(value)) {
            throw layer.file()
                    .fault(
                            place(column),
                            text.isEmpty()
                                    ? "the value is missing or null; give it a number (0 for none)"
                                    : Words.quote(text) + " is not a finite number; write one such as 12.5");
        }
        return value;
    }

    @Override
    public double[] position(@Nullable Integer dimension) {
        return pointOf(geometry, dimension, this::fault);
    }

    @Override
    public Geometry area() {
        return areaOf(geometry, this::fault);
    }

    boolean isArea() {
        return geometry != null && geometry.getDimension() == 2;
    }

    @Override
    public String place(int column) {
        return kind + " " + number
                + (column < 0
                        ? ""
                        : " (" + Words.printable(layer.columns().names().get(column)) + ")");
    }

    private InvalidProblemException fault(String reason) {
        return layer.file().fault(place(GEOMETRY), reason);
    }

    static double[] pointOf(
            @Nullable Geometry geometry, @Nullable Integer dimension, Function<String, InvalidProblemException> fault) {
        if (geometry == null || geometry.isEmpty()) {
            throw fault.apply("it has no geometry; give it a point, or remove it");
        }
        if (geometry.getDimension() > 0 || geometry.getNumPoints() > 1) {
            throw fault.apply("it is a " + geometry.getGeometryType()
                    + "; give one Point for each, or read polygons as \"regions\"");
        }
        Coordinate point = geometry.getCoordinate();
        boolean solid = dimension != null && dimension == 3 && !Double.isNaN(point.getZ());
        return solid ? new double[] {point.x, point.y, point.getZ()} : new double[] {point.x, point.y};
    }

    static Geometry areaOf(@Nullable Geometry geometry, Function<String, InvalidProblemException> fault) {
        if (geometry == null || geometry.isEmpty()) {
            return Polygons.collect(List.of());
        }
        if (geometry.getDimension() < 2) {
            throw fault.apply(
                    "it is a " + geometry.getGeometryType() + "; give a Polygon or a MultiPolygon for each region");
        }
        if (!Arrays.stream(geometry.getCoordinates())
                .allMatch(corner -> Math.abs(corner.x) < FARTHEST && Math.abs(corner.y) < FARTHEST)) {
            throw fault.apply("a corner is not finite; export the file again");
        }
        return Polygons.collect(List.of(geometry));
    }
}
