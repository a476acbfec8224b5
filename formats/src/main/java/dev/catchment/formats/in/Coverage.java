package dev.catchment.formats.in;

import dev.catchment.formats.crs.Longitudes;
import dev.catchment.solver.Box;
import dev.catchment.solver.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Spreads masses over pixels in proportion to the exact area that polygons cover of each.
 *
 * <p>By Green's theorem, the area inside a ring is a signed sum, over its edges, of the area to each edge's right. An
 * edge is cut at the pixels' sides. Each piece adds a trapezium to its own pixel and its full height to every pixel
 * further right, so the pieces are stored as differences and one running sum along each row gives the areas.
 */
final class Coverage {
    /** The running sums leave this much rounding where no polygon is, and empty space must stay exactly empty. */
    private static final double ROUNDING = 1e-11;

    private final Box extent;
    private final int width;
    private final int height;
    private final double[] masses;

    /** The size of each row's pixels, which on the sphere shrink towards the poles. */
    private final double[] sizes;

    Coverage(Box extent, int width, int height, boolean onSphere) {
        this.extent = extent;
        this.width = width;
        this.height = height;
        masses = new double[width * height];
        double south = extent.min().get(1);
        double step = extent.width(1) / height;
        sizes = IntStream.range(0, height)
                .mapToDouble(
                        row -> onSphere ? Longitudes.squareDegree(south + row * step, south + (row + 1) * step) : 1)
                .toArray();
    }

    int pixels() {
        return masses.length;
    }

    /** The longer side of a pixel. */
    double side() {
        return Math.max(extent.width(0) / width, extent.width(1) / height);
    }

    /** Adds a mass, spread evenly over a valid polygon that lies in the extent. */
    void spread(Polygon polygon, double mass) {
        new Window(polygon).deposit(mass);
    }

    Raster raster() {
        return Raster.wrap(new int[] {width, height}, masses, extent);
    }

    private double column(double x) {
        return Math.max(0, Math.min(width, (x - extent.min().get(0)) / extent.width(0) * width));
    }

    private double row(double y) {
        return Math.max(0, Math.min(height, (y - extent.min().get(1)) / extent.width(1) * height));
    }

    /** The pixels around one polygon, so that a small one costs little. */
    private final class Window {
        private final int left;
        private final int bottom;
        private final int columns;
        private final int rows;
        private final double[] areas;

        Window(Polygon polygon) {
            Envelope bounds = polygon.getEnvelopeInternal();
            left = Math.min(width - 1, (int) column(bounds.getMinX()));
            bottom = Math.min(height - 1, (int) row(bounds.getMinY()));
            columns = Math.max(1, (int) Math.ceil(column(bounds.getMaxX())) - left);
            rows = Math.max(1, (int) Math.ceil(row(bounds.getMaxY())) - bottom);
            areas = new double[columns * rows];
            List<LinearRing> rings = new ArrayList<>(List.of(polygon.getExteriorRing()));
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                rings.add(polygon.getInteriorRingN(hole));
            }
            for (int i = 0; i < rings.size(); i++) {
                Coordinate[] corners = rings.get(i).getCoordinates();
                int sign = corners.length > 0 && Orientation.isCCWArea(corners) == (i == 0) ? -1 : 1;
                for (int k = 1; k < corners.length; k++) {
                    addEdge(corners[k - 1], corners[k], sign);
                }
            }
        }

        private void addEdge(Coordinate from, Coordinate to, int sign) {
            if (from.y > to.y) {
                addEdge(to, from, -sign);
                return;
            }
            double x0 = column(from.x) - left;
            double y0 = row(from.y) - bottom;
            double y1 = row(to.y) - bottom;
            double run = column(to.x) - left - x0;
            for (int row = (int) y0; row < y1 && y0 < y1; row++) {
                double low = Math.max(row, y0);
                double high = Math.min(row + 1, y1);
                double enters = x0 + run * ((low - y0) / (y1 - y0));
                double leaves = x0 + run * ((high - y0) / (y1 - y0));
                addInRow(row, Math.min(enters, leaves), Math.max(enters, leaves), sign * (high - low));
            }
        }

        private void addInRow(int row, double west, double east, double rise) {
            int first = Math.min(columns - 1, (int) west);
            int last = Math.max(first, Math.min(columns - 1, (int) Math.ceil(east) - 1));
            for (int column = first; column <= last; column++) {
                double from = column == first ? west : column;
                double to = column == last ? east : column + 1;
                double share = first == last ? rise : rise * (to - from) / (east - west);
                double own = share * (column + 1 - (from + to) / 2);
                areas[row * columns + column] += own;
                if (column + 1 < columns) {
                    areas[row * columns + column + 1] += share - own;
                }
            }
        }

        void deposit(double mass) {
            for (int row = 0; row < rows; row++) {
                double area = 0;
                for (int i = row * columns; i < (row + 1) * columns; i++) {
                    area += areas[i];
                    areas[i] = area > ROUNDING ? area * sizes[bottom + row] : 0;
                }
            }
            double total = Arrays.stream(areas).sum();
            if (!(total > 0)) {
                areas[rows / 2 * columns + columns / 2] = total = 1; // A speck still carries its whole mass.
            }
            for (int i = 0; i < areas.length; i++) {
                masses[(bottom + i / columns) * width + left + i % columns] += mass * (areas[i] / total);
            }
        }
    }
}
