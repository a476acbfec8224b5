package dev.catchment.solver.density;

import dev.catchment.solver.Raster;
import dev.catchment.solver.geometry.Extent;
import java.nio.DoubleBuffer;

/** A raster, read in place. */
final class RasterTerm extends DensityTerm {
    private final DoubleBuffer values;
    private final int dimension;
    /** Per axis, every pixel edge. All lookups use these same numbers, so a box cut at an edge is exactly aligned. */
    private final double[][] edges;

    private final double[] pixelsPerUnit;
    private final double pixelsPerVolume;

    RasterTerm(Extent support, Extent extent, Raster raster) {
        super(support);
        values = raster.values();
        dimension = raster.dimension();
        edges = new double[dimension][];
        pixelsPerUnit = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            int size = raster.size(axis);
            edges[axis] = new double[size + 1];
            for (int i = 0; i < size; i++) {
                edges[axis][i] = extent.min[axis] + 2 * extent.half[axis] * i / size;
            }
            edges[axis][size] = extent.max[axis];
            pixelsPerUnit[axis] = size / (2 * extent.half[axis]);
        }
        pixelsPerVolume = values.limit() / extent.volume();
    }

    private double value(int pixel) {
        double value = values.get(pixel);
        return value > 0 ? value : 0;
    }

    /** The value on a pixel of a raster in the plane. */
    double at(int column, int row) {
        return value(row * size(0) + column) * pixelsPerVolume;
    }

    double[] edges(int axis) {
        return edges[axis];
    }

    private int size(int axis) {
        return edges[axis].length - 1;
    }

    /** The pixel that holds a coordinate; at an edge, the later one. */
    int pixelAt(int axis, double x) {
        double[] along = edges[axis];
        int last = along.length - 2;
        int pixel = Math.max(0, Math.min(last, (int) ((x - along[0]) * pixelsPerUnit[axis])));
        if (pixel > 0 && x < along[pixel]) {
            return pixel - 1;
        }
        return pixel < last && x >= along[pixel + 1] ? pixel + 1 : pixel;
    }

    @Override
    public double at(double[] point) {
        int pixel = 0;
        for (int axis = dimension - 1; axis >= 0; axis--) {
            pixel = pixel * size(axis) + pixelAt(axis, point[axis]);
        }
        return value(pixel) * pixelsPerVolume;
    }

    @Override
    public double mass(Extent box) {
        return excess(box, 0, dimension - 1, 0) * pixelsPerVolume;
    }

    @Override
    Rows rows() {
        return new PixelRows(this);
    }

    @Override
    double logUnit() {
        return 0;
    }

    @Override
    double unevenness(Extent box) {
        double mean = excess(box, 0, dimension - 1, 0) / box.volume();
        // The mean of equal pixels can differ from them by rounding.
        return excess(box, mean * (1 + 1e-14), dimension - 1, 0) * pixelsPerVolume;
    }

    /** The integral over the box of what the pixel values exceed a level by, over this axis and those before it. */
    private double excess(Extent box, double level, int axis, int outer) {
        double[] along = edges[axis];
        double sum = 0;
        double lost = 0;
        for (int i = pixelAt(axis, box.min[axis]); i < size(axis) && along[i] < box.max[axis]; i++) {
            int pixel = outer * size(axis) + i;
            double height = axis == 0 ? value(pixel) - level : excess(box, level, axis - 1, pixel);
            if (height > 0) {
                double from = along[i] > box.min[axis] ? along[i] : box.min[axis];
                double to = along[i + 1] < box.max[axis] ? along[i + 1] : box.max[axis];
                double term = height * (to - from) - lost;
                double next = sum + term;
                lost = next - sum - term;
                sum = next;
            }
        }
        return sum;
    }

    @Override
    double step(Extent box, int axis) {
        int pixel = pixelAt(axis, box.center[axis]);
        return box.moreCentral(axis, edges[axis][pixel], edges[axis][pixel + 1]);
    }

    @Override
    void visit(Extent box, double factor, Patches visitor) {
        visit(box, factor * pixelsPerVolume, visitor, dimension - 1, 0);
    }

    private void visit(Extent box, double factor, Patches visitor, int axis, int outer) {
        double[] along = edges[axis];
        double from = box.min[axis];
        double to = box.max[axis];
        for (int i = pixelAt(axis, from); i < size(axis) && along[i] < to; i++) {
            int pixel = outer * size(axis) + i;
            if (axis > 0 || value(pixel) > 0) {
                box.set(axis, Math.max(from, along[i]), Math.min(to, along[i + 1]));
                if (axis > 0) {
                    visit(box, factor, visitor, axis - 1, pixel);
                } else {
                    visitor.even(box, factor * value(pixel) * box.volume());
                }
            }
        }
        box.set(axis, from, to);
    }
}
