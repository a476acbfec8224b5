package dev.catchment.solver.report;

import dev.catchment.solver.Assignments;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Points;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** Finds the {@link PinnedPoints} of a plan, by asking the shifts where each point would go. */
final class Pinning {
    private static final int POINTS_PER_TASK = 1 << 14;

    private Pinning() {}

    static PinnedPoints of(
            Points points, PointTree tree, Assignments rows, ToIntFunction<double[]> byShifts, Workers workers) {
        int[] cells = mainCells(points.size(), rows);
        DoubleBuffer coordinates = points.coordinates();
        int dimension = points.dimension();
        // In the tree's order, each point is near the last, and the index answers from memory that is at hand.
        List<LongArrayList> parts = workers.map((points.size() - 1) / POINTS_PER_TASK + 1, task -> {
            LongArrayList strays = new LongArrayList();
            double[] position = new double[dimension];
            for (int i = task * POINTS_PER_TASK; i < Math.min(points.size(), (task + 1) * POINTS_PER_TASK); i++) {
                int place = tree.size() == points.size() ? tree.place(i) : i;
                coordinates.get(place * dimension, position);
                if (byShifts.applyAsInt(position) != cells[place]) {
                    strays.add(hash(coordinates, place, dimension));
                }
            }
            return strays;
        });
        // Two positions with one hash only pin a point that need not be.
        LongOpenHashSet strays = new LongOpenHashSet();
        parts.forEach(strays::addAll);
        IntArrayList pinned = new IntArrayList();
        for (int place = 0; place < points.size() && !strays.isEmpty(); place++) {
            if (strays.contains(hash(coordinates, place, dimension))) {
                pinned.add(place);
            }
        }
        DoubleBuffer masses = points.masses();
        pinned.sort((a, b) -> Double.compare(masses.get(b), masses.get(a)));
        double[] positions = new double[pinned.size() * dimension];
        Arrays.setAll(positions, i -> coordinates.get(pinned.getInt(i / dimension) * dimension + i % dimension));
        return new PinnedPoints(
                pinned.toIntArray(),
                positions,
                pinned.intStream().map(place -> cells[place]).toArray());
    }

    /** Per point, the first of the cells that get most of it. */
    private static int[] mainCells(int size, Assignments rows) {
        int[] cells = new int[size];
        for (int row = 0, largest = 0; row < rows.size(); row++) {
            boolean first = row == 0 || rows.points()[row] != rows.points()[row - 1];
            largest = first || rows.shares()[row] > rows.shares()[largest] ? row : largest;
            cells[rows.points()[row]] = rows.cells()[largest];
        }
        return cells;
    }

    private static long hash(DoubleBuffer coordinates, int place, int dimension) {
        long hash = 0;
        for (int axis = 0; axis < dimension; axis++) {
            hash = HashCommon.murmurHash3(hash + Double.doubleToLongBits(coordinates.get(place * dimension + axis)));
        }
        return hash;
    }
}
