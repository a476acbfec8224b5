package dev.catchment.solver;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Demand as weighted points. It is the only term of its density. */
public final class Points implements Density.Shape {
    /** The most points that a problem may have. */
    public static final int LIMIT = 20_000_000;

    private final int dimension;
    private final double[] coordinates;
    private final double[] masses;

    private Points(int dimension, double[] coordinates, double[] masses) {
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.masses = masses;
    }

    /**
     * {@return points over the given arrays} They are not copied, since they can fill gigabytes: leave them unchanged.
     *
     * @param dimension the number of axes
     * @param coordinates each point's coordinates in turn
     * @param masses one per point, 0 or more
     */
    public static Points wrap(int dimension, double[] coordinates, double[] masses) {
        return new Points(dimension, coordinates, masses);
    }

    /** {@return the number of axes} */
    public int dimension() {
        return dimension;
    }

    /** {@return the number of points} */
    public int size() {
        return masses.length;
    }

    /** {@return a read-only view of the coordinates, in the order that <code>wrap</code> takes them} */
    public DoubleBuffer coordinates() {
        return DoubleBuffer.wrap(coordinates).asReadOnlyBuffer();
    }

    /** {@return a read-only view of the masses} */
    public DoubleBuffer masses() {
        return DoubleBuffer.wrap(masses).asReadOnlyBuffer();
    }

    /**
     * {@return where one point is}
     *
     * @param point counted from 0
     */
    public Point position(int point) {
        return Point.of(Arrays.copyOfRange(coordinates, point * dimension, (point + 1) * dimension));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Points points
                && Arrays.equals(coordinates, points.coordinates)
                && Arrays.equals(masses, points.masses);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(coordinates) + Arrays.hashCode(masses);
    }

    @Override
    public String toString() {
        return "Points[" + size() + "]";
    }
}
