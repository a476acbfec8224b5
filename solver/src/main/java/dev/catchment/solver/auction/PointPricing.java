package dev.catchment.solver.auction;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.points.PointPlan;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The prices of a problem over points: {@link Annealing} until single points matter, and then the exact {@link PointPlan}. */
final class PointPricing {
    /** Annealing splits no box that is lighter than this many mean points, nor one over this share of a cell at first. */
    private static final double POINTS_PER_GRAIN = 2;

    private static final double COARSEST_GRAIN = 1.0 / 16;
    /** Points are first in doubt within this many of the last temperature. */
    private static final double DOUBT = 8;
    /** Ties keep cells blurred at any temperature. At this share of the greatest cost they stand out from all else. */
    private static final double COLDEST = 1e-9;

    private final Model model;
    private final Workers workers;
    private final BooleanSupplier late;

    PointPricing(Model model, Workers workers, BooleanSupplier late) {
        this.model = model;
        this.workers = workers;
        this.late = late;
    }

    Level price(Level level) {
        SolverState state = level.state();
        BoxTree tree = new BoxTree(model, level.batches(), workers);
        double pointsPerCell = (double) model.points().size() / model.sites().size();
        double grain = Math.min(COARSEST_GRAIN, POINTS_PER_GRAIN / pointsPerCell);
        Annealing annealing = new Annealing(model, 0, grain, workers);
        // Rounding the soft plan misplaces about the root of the number of points that a cell shares.
        double blur = Math.min(Annealing.SHARP, 1 / Math.sqrt(pointsPerCell));
        annealing.sharpen(
                grain, blur, () -> annealing.temperature() < COLDEST * model.costCeiling() || late.getAsBoolean());
        annealing.tighten(1.0 / model.points().size() * model.sites().size());

        double costScale = CostEstimate.of(model, tree, annealing.iterate().prices(), 0, workers);
        LevelParameters closed = state.parameters().priced(false, 0, costScale);
        PointPlan.Lister lister = (prices, margin) ->
                Listing.of(model, tree, prices, closed, new CandidatePruner.Rule(0, margin, 0, 0), workers);
        PointPlan plan = new PointPlan(model, annealing.iterate().prices().values(), workers);
        boolean solved = plan.solve(lister, DOUBT * annealing.temperature(), late);
        double upper = solved ? Double.POSITIVE_INFINITY : annealing.upperBound(closed);
        List<Batch> batches = workers.drain(lister.list(plan.prices(), PointPlan.tieWidth(model)), plan::award);
        SearchReport report = new SearchReport(solved, !solved && late.getAsBoolean(), 0, upper, Borders.NONE);
        return Level.of(state.withPrices(plan.prices(), report), closed, batches);
    }
}
