package dev.catchment.formats.feature;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One row of a {@link Layer}. Each accessor refuses what is missing or of the wrong kind, and names its place. */
public interface Feature {
    /** In place of a column, the feature as a whole. */
    int WHOLE = -1;

    /** In place of a column, the feature's geometry. */
    int GEOMETRY = -2;

    /** A column's value without the space around it; empty if it is blank or null. */
    String text(int column);

    /** The value of one of the columns that {@link Layer#forEach} was told are numeric. */
    double number(int column);

    /**
     * Its point, in the file's own system.
     *
     * @param dimension the domain's if that is known, which decides whether an altitude is a coordinate
     */
    double[] position(@Nullable Integer dimension);

    /** Its polygons as a multipolygon, in the file's own system. It is empty if there is no geometry, and may be invalid. */
    Geometry area();

    /** The id that the format gives it apart from its columns, or empty. */
    default String id() {
        return "";
    }

    /** The place of a column's value, of {@link #WHOLE} or of {@link #GEOMETRY}, as a message names it. */
    String place(int column);
}
