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
        // Groups of cells that few points join drift apart unless each stage balances them to within those points.
        annealing.keepWithin(Math.sqrt(model.sites().size()) / model.points().size());
        annealing.sharpen(
                grain,
                blur,
                () -> annealing.temperature() <= PointPlan.COLDEST * model.costCeiling() || late.getAsBoolean());

        double costScale = CostEstimate.of(model, tree, annealing.iterate().prices(), 0, workers);
        LevelParameters closed = state.parameters().priced(false, 0, costScale);
        PointPlan.Lister lister = (prices, margin) ->
                Listing.of(model, tree, prices, closed, new CandidatePruner.Rule(0, margin, 0, 0), workers);
        PointPlan plan = new PointPlan(model, annealing.iterate().prices().values(), workers);
        boolean solved = plan.solve(lister, annealing.temperature(), costScale, late);
        double upper = solved ? Double.POSITIVE_INFINITY : annealing.upperBound(closed);
        List<Batch> batches = workers.drain(lister.list(plan.prices(), PointPlan.tieWidth(model)), plan::award);
        SearchReport report = new SearchReport(solved, !solved && late.getAsBoolean(), 0, upper, Borders.NONE);
        return Level.of(state.withPrices(plan.prices(), report), closed, batches);
    }
}
