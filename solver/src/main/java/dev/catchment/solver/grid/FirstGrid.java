package dev.catchment.solver.grid;

import dev.catchment.solver.Raster;
import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The first level: the leaves of a tree of bisections, in order, with a few boxes for each cell. There are no prices
 * yet, so its boxes have no lists: any site may be a candidate anywhere.
 */
public final class FirstGrid {
    /** By dimension, the coarsest grid worth a trip through the stages. */
    private static final int[] LEAST_RESOLUTION = {0, 64, 32, 8, 4};

    /** Planes follow curved borders well enough, with this many boxes to a cell, for the prices to be near. */
    private static final int BOXES_PER_CELL = 4;

    /** Whole boxes need many more. */
    private static final int WHOLE_BOXES_PER_CELL = 32;

    /** Pixels are told apart until a box holds this small a share of a cell, or of the whole. */
    private static final double PIXEL_SHARE_OF_CELL = 1.0 / 16;

    private static final double PIXEL_SHARE_OF_WHOLE = 1.0 / 16_384;

    /** An evaluation on this many pixels takes a tenth of a second, which the ties of a few sites are not worth. */
    private static final int FEW_PIXELS = 1 << 18;

    private static final int FEW_SITES = 32;

    private static final int[] ANY_SITE = {};

    private final LevelParameters parameters;
    private final Workers workers;
    /** Every batch carries the targets' positions if they have moved, and must be large enough to be worth that. */
    private final int boxesPerBatch;

    private boolean late;
    private final Measure measure;
    private final Bisection bisection;
    private final Extent box;
    private final double width;
    private final double grain;
    private final double pixelGrain;
    private final List<Batch> batches = new ArrayList<>();
    private BatchBuilder builder = new BatchBuilder();
    private double finest = Double.POSITIVE_INFINITY;

    /** The most mass in a box, and in one that holds several pixels. */
    private record Grains(double box, double pixels) {}

    private FirstGrid(Model model, LevelParameters parameters, long resolution, Grains grains, Workers workers) {
        this.parameters = parameters;
        this.workers = workers;
        boxesPerBatch = Math.max(BatchBuilder.BOXES_PER_BATCH, parameters.positions().length / 2);
        measure = model.measure();
        bisection = new Bisection(measure);
        box = model.frame().domain();
        width = model.width(resolution);
        grain = grains.box;
        pixelGrain = grains.pixels;
        divide(0);
        flush();
    }

    /** Where costs tie, every level that moves the prices must take the tie break away again, so the first is made exact. */
    private static boolean startsAtPixels(Model model) {
        long pixels = model.problem().density().terms().stream()
                .mapToLong(term ->
                        term.shape() instanceof Raster raster ? raster.values().limit() : 0)
                .sum();
        return model.cutting() == Cutting.LINEAR_REGIONS
                && pixels <= FEW_PIXELS
                && model.sites().size() > FEW_SITES;
    }

    /** The classic method's grid, whose boxes go whole. */
    public static Level ofWholeBoxes(Model model, SolverState state, Workers workers) {
        long resolution = LEAST_RESOLUTION[model.dimension()];
        double volume = model.frame().domain().volume();
        while (boxCount(model, resolution, volume)
                < (double) WHOLE_BOXES_PER_CELL * model.sites().size()) {
            resolution *= 2;
        }
        return lay(
                model,
                state,
                resolution,
                true,
                coarsening -> new Grains(coarsening / model.sites().size() / WHOLE_BOXES_PER_CELL, 1),
                workers);
    }

    /** The hybrid method's grid, whose boxes are cut. */
    public static Level ofCutBoxes(Model model, SolverState state, Workers workers) {
        DoubleFunction<Grains> grains = coarsening -> {
            double cell = coarsening / model.sites().size();
            return new Grains(
                    cell / (model.cutting().isExactOnAnyBox() ? 1 : BOXES_PER_CELL),
                    coarsening == 1 && startsAtPixels(model)
                            ? 0
                            : Math.min(cell * PIXEL_SHARE_OF_CELL, coarsening * PIXEL_SHARE_OF_WHOLE));
        };
        return lay(
                model,
                state,
                LEAST_RESOLUTION[model.dimension()],
                model.problem().resolution().isPresent(),
                grains,
                workers);
    }

    /** Lays ever coarser grids until one is within the limit on boxes. */
    private static Level lay(
            Model model,
            SolverState state,
            long wanted,
            boolean uniform,
            DoubleFunction<Grains> grains,
            Workers workers) {
        long resolution = wanted;
        while (resolution / 2 >= model.problem().resolution().orElse(Integer.MAX_VALUE)) {
            resolution /= 2;
        }
        for (double coarsening = 1; ; coarsening *= 1 << model.dimension()) {
            FirstGrid grid = new FirstGrid(model, state.parameters(), resolution, grains.apply(coarsening), workers);
            if (Batch.boxesIn(grid.batches) <= model.maxBoxes()) {
                long reported = uniform ? resolution : Math.round(model.width(1) / grid.finest);
                return Level.of(state, state.parameters().at(reported), grid.batches);
            }
            resolution = Math.max(1, resolution / 2);
        }
    }

    private static double boxCount(Model model, long resolution, double volume) {
        return Math.max((double) resolution, volume / Math.pow(model.width(resolution), model.dimension()));
    }

    private void divide(int depth) {
        double mass = measure.mass(box);
        // Rounding must not split one box of a uniform grid and leave its twin.
        double weight = mass * (1 - 1e-9);
        boolean coarse = box.longestSide() > width || weight > grain || (weight > pixelGrain && measure.hasSteps(box));
        if (!coarse || late || !Bisection.isPossible(box, depth)) {
            builder.add(box, mass, depth, 0, ANY_SITE, 0, 0);
            finest = Math.min(finest, box.longestSide());
            if (builder.size() % BatchBuilder.BOXES_PER_BATCH == 0) {
                late = workers.isLate();
            }
            if (builder.size() == boxesPerBatch) {
                flush();
            }
            return;
        }
        bisection.choose(box);
        int axis = bisection.axis();
        double cut = bisection.cut();
        double min = box.min[axis];
        double max = box.max[axis];
        box.set(axis, min, cut);
        divide(depth + 1);
        box.set(axis, cut, max);
        divide(depth + 1);
        box.set(axis, min, max);
    }

    private void flush() {
        if (builder.size() > 0) {
            batches.add(builder.withPrices(parameters, new double[0]));
            builder = new BatchBuilder();
        }
    }
}
