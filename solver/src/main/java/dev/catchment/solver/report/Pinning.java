package dev.catchment.solver.report;

import dev.catchment.solver.Assignments;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.points.PointSource;
import dev.catchment.solver.query.CellIndex;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Finds the {@link PinnedPoints} of a plan, by asking the shifts where each point would go. */
final class Pinning {
    private static final int POINTS_PER_TASK = 1 << 15;

    private final Points points;
    private final DoubleBuffer coordinates;
    private final int dimension;
    /** Per point, the first of the cells that get most of it. */
    private final int[] cells;

    private Pinning(Points points, Assignments rows) {
        this.points = points;
        coordinates = points.coordinates();
        dimension = points.dimension();
        cells = new int[points.size()];
        for (int row = 0, largest = 0; row < rows.size(); row++) {
            boolean first = row == 0 || rows.points()[row] != rows.points()[row - 1];
            largest = first || rows.shares()[row] > rows.shares()[largest] ? row : largest;
            cells[rows.points()[row]] = rows.cells()[largest];
        }
    }

    /**
     * The pins of a result; or nothing if they are overdue, and its points are too many to ask about in a moment.
     *
     * @param index that of the result's shifts
     */
    static Optional<PinnedPoints> of(
            PointSource source, Result result, Assignments rows, CellIndex index, Workers workers) {
        Points points = source.demand().points();
        int tasks = (points.size() - 1) / POINTS_PER_TASK + 1;
        BooleanSupplier givesUp = () -> tasks > 1 && workers.isOverdue();
        if (givesUp.getAsBoolean()) {
            return Optional.empty();
        }
        Pinning pinning = new Pinning(points, rows);
        LongOpenHashSet strays = new LongOpenHashSet();
        workers.map(
                        tasks,
                        task -> givesUp.getAsBoolean()
                                ? new LongArrayList()
                                : pinning.strays(source.tree(), index, task))
                .forEach(strays::addAll);
        // That a result has pins is what tells a locator to follow its tie break.
        if (result.tieBreak() > 0) {
            strays.add(pinning.hash(0));
        }
        return givesUp.getAsBoolean() ? Optional.empty() : Optional.of(pinning.at(strays));
    }

    /** The hashes of the positions at which a run of the points goes elsewhere than the shifts say. */
    private LongArrayList strays(PointTree tree, CellIndex index, int task) {
        LongArrayList strays = new LongArrayList();
        double[] position = new double[dimension];
        for (int i = task * POINTS_PER_TASK; i < Math.min(points.size(), (task + 1) * POINTS_PER_TASK); i++) {
            // In the tree's order each point is near the last, which keeps the index's nodes in the cache.
            int place = tree.size() == points.size() ? tree.place(i) : i;
            for (int axis = 0; axis < dimension; axis++) {
                position[axis] = coordinates.get(place * dimension + axis);
            }
            if (index.locate(position) != (cells[place] == Assignments.UNSERVED ? index.unserved() : cells[place])) {
                strays.add(hash(place));
            }
        }
        return strays;
    }

    /** All the points at some positions. Two positions with one hash only pin a point that need not be. */
    private PinnedPoints at(LongOpenHashSet hashes) {
        IntArrayList pinned = new IntArrayList();
        for (int place = 0; place < points.size() && !hashes.isEmpty(); place++) {
            if (hashes.contains(hash(place))) {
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

    private long hash(int place) {
        long hash = 0;
        for (int axis = 0; axis < dimension; axis++) {
            hash = HashCommon.murmurHash3(hash + Double.doubleToLongBits(coordinates.get(place * dimension + axis)));
        }
        return hash;
    }
}
