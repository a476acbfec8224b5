package dev.catchment.services.shifts;

import dev.catchment.formats.map.Provisional;
import dev.catchment.runtime.wire.Columns;
import dev.catchment.runtime.wire.CommonRecords;
import dev.catchment.schemas.internal.ProvisionalRecord;
import dev.catchment.schemas.internal.SketchRecord;
import dev.catchment.solver.Box;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A picture of a level's boundary boxes: the boxes themselves if they are few, else the cells of a grid that they touch. */
final class Sketch {
    private static final int MOST_EXACT = 4_096;
    private static final int MOST_MERGED = 16_384;
    /** The finest grid has 2^18 cells: 512 a side in 2-D. */
    private static final int GRID_BITS = 18;

    private final Model model;
    private final Box domain;
    private final int dimension;
    private final List<Batch> batches;

    private Sketch(Model model, List<Batch> batches) {
        this.model = model;
        this.domain = model.problem().domain();
        this.dimension = domain.dimension();
        this.batches = batches;
    }

    static SketchRecord of(Model model, LevelParameters parameters, List<Batch> boundary) {
        Sketch sketch = new Sketch(model, boundary);
        long boxes = boundary.stream().mapToLong(Batch::contestedBoxes).sum();
        boolean merged = boxes > MOST_EXACT;
        float[] corners = merged ? sketch.merged() : sketch.exact();
        return new SketchRecord(
                parameters.level(),
                parameters.resolution(),
                boxes,
                merged,
                CommonRecords.write(sketch.domain),
                Columns.of(corners));
    }

    /**
     * What a map of the best level so far is drawn from, or null if there is to be none. Targets that have just moved have
     * no level yet, only the prices that they start from.
     */
    static @Nullable ProvisionalRecord best(Model model, SolverState state) {
        Outcome best = state.best();
        double[] shifts = best == null ? state.prices() : best.shifts();
        if (shifts.length == 0 || !Provisional.suits(model.problem())) {
            return null;
        }
        Model placed = model.at(state.parameters());
        Sites sites = placed.sites();
        return new ProvisionalRecord(
                placed.positions().stream()
                        .flatMapToDouble(position -> Arrays.stream(position.toArray()))
                        .boxed()
                        .toList(),
                Arrays.stream(sites.siteOfTarget())
                        .mapToObj(site -> site == Sites.NONE ? Double.NaN : shifts[site])
                        .toList(),
                sites.unserved() == Sites.NONE ? null : placed.shares().unservedCost() - shifts[sites.unserved()]);
    }

    private float[] exact() {
        int boxes = batches.stream().mapToInt(batch -> contested(batch).length).sum();
        float[] corners = new float[2 * dimension * boxes];
        int next = 0;
        for (Batch batch : batches) {
            for (int box : contested(batch)) {
                for (int i = 0; i < 2 * dimension; i++) {
                    corners[next++] = (float) share(i % dimension, batch.corners()[2 * dimension * box + i]);
                }
            }
        }
        return corners;
    }

    /** While a level is open its batches keep the interior boxes too. */
    private static int[] contested(Batch batch) {
        return IntStream.range(0, batch.size())
                .filter(box -> batch.candidateCount(box) > 1 && batch.masses()[box] > 0)
                .toArray();
    }

    private float[] merged() {
        int bits = GRID_BITS / dimension;
        BitSet cells = new BitSet();
        for (Batch batch : batches) {
            for (int box : contested(batch)) {
                mark(cells, bits, batch.corners(), 2 * dimension * box, 0, 0);
            }
        }
        while (cells.cardinality() > MOST_MERGED) {
            cells = coarsened(cells, bits--);
        }
        float[] corners = new float[2 * dimension * cells.cardinality()];
        int next = 0;
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
            for (int i = 0; i < 2 * dimension; i++) {
                corners[next++] = Math.scalb((float) (coordinate(cell, i % dimension, bits) + i / dimension), -bits);
            }
        }
        return corners;
    }

    /** Marks the cells that a box overlaps, given their coordinates on the axes before this one. */
    private void mark(BitSet cells, int bits, double[] corners, int start, int axis, int cell) {
        if (axis == dimension) {
            cells.set(cell);
            return;
        }
        int side = 1 << bits;
        int first = Math.max(0, Math.min(side - 1, (int) (share(axis, corners[start + axis]) * side)));
        int end = Math.min(side, (int) Math.ceil(share(axis, corners[start + dimension + axis]) * side));
        for (int at = first; at < Math.max(end, first + 1); at++) {
            mark(cells, bits, corners, start, axis + 1, cell | (at << (axis * bits)));
        }
    }

    private BitSet coarsened(BitSet cells, int bits) {
        BitSet coarse = new BitSet();
        cells.stream()
                .forEach(cell -> coarse.set(IntStream.range(0, dimension)
                        .map(axis -> (coordinate(cell, axis, bits) >> 1) << (axis * (bits - 1)))
                        .sum()));
        return coarse;
    }

    private static int coordinate(int cell, int axis, int bits) {
        return (cell >> (axis * bits)) & ((1 << bits) - 1);
    }

    private double share(int axis, double coordinate) {
        return (model.toUser(axis, coordinate) - domain.min().get(axis)) / domain.width(axis);
    }
}
