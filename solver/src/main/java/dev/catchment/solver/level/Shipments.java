package dev.catchment.solver.level;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plan over points: a row for each point and each site that gets some of it.
 *
 * @param points per row, the point's place in the density's tree; a point's rows are together
 * @param sites per row
 * @param shares per row, the share of the point
 * @param costs per row, the cost of a unit of mass
 */
public record Shipments(int[] points, int[] sites, double[] shares, double[] costs) {
    public static final Shipments NONE = new Shipments(new int[0], new int[0], new double[0], new double[0]);

    public int size() {
        return points.length;
    }

    public static Shipments concat(List<Shipments> parts) {
        return new Shipments(
                parts.stream().flatMapToInt(part -> Arrays.stream(part.points)).toArray(),
                parts.stream().flatMapToInt(part -> Arrays.stream(part.sites)).toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.shares))
                        .toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.costs))
                        .toArray());
    }

    /** Collects rows. */
    public static final class Builder {
        private final IntArrayList points = new IntArrayList();
        private final IntArrayList sites = new IntArrayList();
        private final DoubleArrayList shares = new DoubleArrayList();
        private final DoubleArrayList costs = new DoubleArrayList();

        public void add(int point, int site, double share, double cost) {
            points.add(point);
            sites.add(site);
            shares.add(share);
            costs.add(cost);
        }

        public Shipments build() {
            return new Shipments(
                    points.toIntArray(), sites.toIntArray(), shares.toDoubleArray(), costs.toDoubleArray());
        }
    }
}
