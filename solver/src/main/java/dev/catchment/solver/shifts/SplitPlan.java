package dev.catchment.solver.shifts;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How often to halve each boundary box for the next level. */
final class SplitPlan {
    /** With cuts, a halving divides a box's part of the gap by about 2⁴, and its mass error by about 2². */
    private static final int GAP_ORDER = 4;

    private static final int MASS_ORDER = 2;

    /** Gaps are sorted into bins this many to a factor of two, by the leading bits of their floats. */
    private static final int BIN_SHIFT = 21;

    private static final int BINS_PER_OCTAVE = 1 << (23 - BIN_SHIFT);

    private final Model model;
    private final List<Survey> surveys;
    private final List<byte[]> halvings;
    private final Measure measure;
    private final Extent corner;

    private SplitPlan(Model model, List<Survey> surveys) {
        this.model = model;
        this.surveys = surveys;
        measure = model.measure();
        corner = new Extent(model.dimension());
        halvings = surveys.stream()
                .map(survey -> new byte[survey.boundary().size()])
                .toList();
    }

    /** Every box alike; but a box whose cut shows no error only if that is asked for. */
    static SplitPlan uniform(Model model, List<Survey> surveys, int times, boolean exactCutsToo) {
        SplitPlan plan = new SplitPlan(model, surveys);
        plan.mark((survey, box) -> exactCutsToo || survey.boxGaps()[box] > 0 ? times : 0);
        return plan;
    }

    /**
     * The fewest splits that are expected to meet both goals.
     *
     * @param gapGoal the sum of the boxes' gaps to aim for
     * @param strains per site, its mass error over the error to aim for
     */
    static SplitPlan byError(Model model, List<Survey> surveys, double gapGoal, double[] strains, int most) {
        SplitPlan plan = new SplitPlan(model, surveys);
        plan.markForGap(gapGoal, most);
        plan.markForMasses(model.images().spread(strains), most);
        return plan;
    }

    /** Work is least when all boxes end up with the same gap, so it finds the highest common level that will do. */
    private void markForGap(double goal, int most) {
        double[] bins = new double[1 << (Integer.SIZE - 1 - BIN_SHIFT)];
        for (Survey survey : surveys) {
            for (float gap : survey.boxGaps()) {
                bins[bin(gap)] += gap;
            }
        }
        int binsPerHalving = BINS_PER_OCTAVE * (GAP_ORDER + model.dimension() - 1);
        int low = 0;
        int high = bins.length;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            double expected = 0;
            for (int bin = 0; bin < bins.length; bin++) {
                expected +=
                        bins[bin] == 0 ? 0 : Math.scalb(bins[bin], -GAP_ORDER * steps(bin - middle, binsPerHalving));
            }
            low = expected <= goal ? middle : low;
            high = expected <= goal ? high : middle;
        }
        int level = low;
        mark((survey, box) -> Math.min(most, steps(bin(survey.boxGaps()[box]) - level, binsPerHalving)));
    }

    private static int bin(float gap) {
        return Float.floatToIntBits(Math.abs(gap)) >> BIN_SHIFT;
    }

    private static int steps(int distance, int stride) {
        return distance <= 0 ? 0 : (distance + stride - 1) / stride;
    }

    /** Along a strained cell's border, each box is split in proportion to its part of that cell's error. */
    private void markForMasses(double[] strains, int most) {
        if (Arrays.stream(strains).noneMatch(strain -> strain > 1)) {
            return;
        }
        double[] doubts = new double[strains.length];
        int[] counts = new int[strains.length];
        for (Survey survey : surveys) {
            Batch batch = survey.boundary();
            for (int box = 0; box < batch.size(); box++) {
                for (int i = batch.starts()[box]; i < batch.starts()[box + 1] && survey.boxDoubts()[box] > 0; i++) {
                    doubts[batch.sites()[batch.candidates()[i]]] += survey.boxDoubts()[box];
                    counts[batch.sites()[batch.candidates()[i]]]++;
                }
            }
        }
        int octavesPerHalving = MASS_ORDER + model.dimension() - 1;
        mark((survey, box) -> {
            Batch batch = survey.boundary();
            double need = 0;
            for (int i = batch.starts()[box]; i < batch.starts()[box + 1] && survey.boxDoubts()[box] > 0; i++) {
                int site = batch.sites()[batch.candidates()[i]];
                need = Math.max(
                        need,
                        strains[site] > 1
                                ? 2 * strains[site] * survey.boxDoubts()[box] * counts[site] / doubts[site]
                                : 0);
            }
            return Math.min(most, steps(Math.getExponent(need) + 1, octavesPerHalving));
        });
    }

    private interface Marker {
        int halvings(Survey survey, int box);
    }

    private void mark(Marker marker) {
        Extent extent = new Extent(model.dimension());
        for (int i = 0; i < surveys.size(); i++) {
            Batch batch = surveys.get(i).boundary();
            byte[] marks = halvings.get(i);
            for (int box = 0; box < marks.length; box++) {
                int times = batch.candidateCount(box) > 1 ? marker.halvings(surveys.get(i), box) : 0;
                if (times > marks[box] && Bisection.isPossible(extent.load(batch.corners(), box), batch.depth(box))) {
                    marks[box] = (byte) times;
                }
            }
        }
    }

    boolean isEmpty() {
        return halvings.stream()
                .allMatch(marks -> IntStream.range(0, marks.length).allMatch(box -> marks[box] == 0));
    }

    /** Each halving multiplies the boxes on a border by 2ᵈ⁻¹, and leaves about as many again beside it. */
    private long children(int survey, int box) {
        int times = halvingsWithJumps(surveys.get(survey).boundary(), box, halvings.get(survey)[box]);
        return times == 0 ? 1 : model.dimension() == 1 ? times + 1 : 2L << (times * (model.dimension() - 1));
    }

    /** {@link Subdivision} halves a box up to twice as often while it holds jumps. The child in one corner stands for all. */
    private int halvingsWithJumps(Batch batch, int box, int marked) {
        int times = marked;
        for (; times < 2 * marked && model.problem().resolution().isEmpty(); times++) {
            corner.load(batch.corners(), box);
            for (int axis = 0; axis < corner.dimension; axis++) {
                corner.set(axis, corner.min[axis], corner.min[axis] + Math.scalb(corner.half[axis], 1 - times));
            }
            if (!measure.hasSteps(corner)) {
                break;
            }
        }
        return times;
    }

    long expectedBoxes() {
        return IntStream.range(0, halvings.size())
                .mapToLong(survey -> IntStream.range(0, halvings.get(survey).length)
                        .mapToLong(box -> children(survey, box))
                        .sum())
                .sum();
    }

    /** The side of the smallest box that the splits will make. */
    double finestSide() {
        Extent extent = new Extent(model.dimension());
        double finest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < surveys.size(); i++) {
            byte[] marks = halvings.get(i);
            for (int box = 0; box < marks.length; box++) {
                if (marks[box] > 0) {
                    Batch batch = surveys.get(i).boundary();
                    double side = extent.load(batch.corners(), box).longestSide();
                    finest = Math.min(finest, Math.scalb(side, -halvingsWithJumps(batch, box, marks[box])));
                }
            }
        }
        return finest;
    }

    /** The marked boxes, in order, dealt into batches that will be of about equal size once split. */
    List<Batch> batches(LevelParameters parameters, double[] sitePrices) {
        double[] prices = model.images().spread(sitePrices);
        List<Batch> batches = new ArrayList<>();
        BatchBuilder builder = new BatchBuilder();
        Extent extent = new Extent(model.dimension());
        int[] sites = new int[0];
        long weight = 0;
        for (int i = 0; i < surveys.size(); i++) {
            Batch batch = surveys.get(i).boundary();
            for (int box = 0; box < batch.size(); box++) {
                int count = batch.candidateCount(box);
                sites = IntArrays.grow(sites, count);
                for (int k = 0; k < count; k++) {
                    sites[k] = batch.sites()[batch.candidates()[batch.starts()[box] + k]];
                }
                builder.add(
                        extent.load(batch.corners(), box),
                        batch.masses()[box],
                        batch.depth(box),
                        halvings.get(i)[box],
                        sites,
                        0,
                        count);
                weight += children(i, box);
                if (weight >= BatchBuilder.BOXES_PER_BATCH) {
                    batches.add(builder.withPrices(parameters, prices));
                    builder = new BatchBuilder();
                    weight = 0;
                }
            }
        }
        if (builder.size() > 0) {
            batches.add(builder.withPrices(parameters, prices));
        }
        return batches;
    }
}
