package dev.catchment.solver;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A grid of pixels, each holding a mass that is spread evenly over it. */
public final class Raster implements Density.Shape {
    private final int[] size;
    private final double[] values;
    private final @Nullable Box extent;

    private Raster(int[] size, double[] values, @Nullable Box extent) {
        this.size = size;
        this.values = values;
        this.extent = extent;
    }

    /**
     * {@return a raster over the given values} They are not copied, since they can fill gigabytes: leave them unchanged.
     *
     * @param size the number of pixels along each axis
     * @param values the pixels' masses, with the first axis varying fastest and every axis ascending, so that the
     *     bottom row comes first; NaN counts as zero
     * @param extent where the raster lies, or null to stretch it over the domain
     */
    public static Raster wrap(int[] size, double[] values, @Nullable Box extent) {
        return new Raster(size.clone(), values, extent);
    }

    /** {@return the number of axes} */
    public int dimension() {
        return size.length;
    }

    /**
     * {@return the number of pixels along an axis}
     *
     * @param axis counted from 0
     */
    public int size(int axis) {
        return size[axis];
    }

    /** {@return a read-only view of the pixels, in the order that <code>wrap</code> takes them} */
    public DoubleBuffer values() {
        return DoubleBuffer.wrap(values).asReadOnlyBuffer();
    }

    /** {@return where the raster lies, or null if it is stretched over the domain} */
    public @Nullable Box extent() {
        return extent;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Raster raster
                && Arrays.equals(size, raster.size)
                && Arrays.equals(values, raster.values)
                && Objects.equals(extent, raster.extent);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(size), Arrays.hashCode(values), extent);
    }

    @Override
    public String toString() {
        return "Raster" + Arrays.toString(size);
    }
}
