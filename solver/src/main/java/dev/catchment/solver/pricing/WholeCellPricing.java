package dev.catchment.solver.pricing;

import dev.catchment.solver.diagram.CellObjective;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.Fidelity;
import dev.catchment.solver.diagram.Neighbors;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.survey.CellSurvey;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The hybrid method's prices where cells are cut whole. The search runs on borders that are followed roughly, and the
 * last steps on those that the interior stage will measure. The level is then dealt into batches of cells.
 */
public final class WholeCellPricing {
    /** The relative error in a rough mass or cost. */
    private static final double ROUGHLY = 1e-2;

    /** A rough cost is taken from about this many cells. */
    private static final int SAMPLED_CELLS = 32;

    /** A level is dealt into about this many batches, unless they would be smaller than the second number. */
    private static final int BATCHES = 16;

    private static final int LEAST_CELLS = 8;

    private final Model model;
    private final Diagram diagram;
    private final Workers workers;
    private final PhaseLog log = new PhaseLog();
    private final Fidelity rough;
    private final CellObjective objective;

    public WholeCellPricing(Model model, Diagram diagram, Workers workers) {
        this.model = model;
        this.diagram = diagram;
        this.workers = workers;
        rough = new Fidelity(ROUGHLY, ROUGHLY * ROUGHLY * model.costCeiling());
        objective = new CellObjective(model, diagram, workers);
    }

    public Level price(Level level) {
        SolverState state = level.state();
        // These are the search's first lists, and the cells of the nearest cost.
        Neighbors nearest = objective.neighborsAt(Prices.zero(model.sites().size()));
        PriceSearch search = new PriceSearch(model, state, new RoughCells(state.parameters()), log, workers);
        PriceSearch.Found found = search.run();
        if (found.needless()) {
            return Level.of(state, state.parameters(), List.of());
        }
        LevelParameters parameters = state.parameters().priced(true, 0, found.costScale());
        Prices prices = found.prices();
        SearchReport report = found.report();
        if (found.solved()) {
            DualObjective fine = objective.at(Fidelity.of(model, parameters));
            Iterate end = search.polish(found, fine, new Goal(model, parameters, workers));
            prices = end.prices();
            report = SearchReport.solved(0, end.evaluation().borders());
        }
        List<Batch> batches = deal(prices, objective.neighborsAt(prices), parameters, 1);
        // Late, the time is better spent on measuring the level.
        if (Double.isNaN(state.nearestCost()) && !model.isMoving(state.siting()) && !workers.isLate()) {
            state = state.withNearestCost(nearestCost(nearest, parameters));
        }
        return log.attachTo(Level.of(state.withPrices(prices.values(), report), parameters, batches));
    }

    private final class RoughCells implements Cells {
        private final LevelParameters parameters;

        RoughCells(LevelParameters parameters) {
            this.parameters = parameters;
        }

        @Override
        public DualObjective objective(double tieBreak) {
            return objective.at(rough);
        }

        /** The size of the cost is not known yet, so it is integrated as if it were small. */
        @Override
        public double roughCost(Prices prices, double tieBreak) {
            LevelParameters loose =
                    loose(parameters, model.costCeiling() / model.sites().size());
            return meanCost(deal(
                    prices, objective.neighborsAt(prices), loose, model.images().size() / SAMPLED_CELLS + 1));
        }
    }

    private double nearestCost(Neighbors nearest, LevelParameters parameters) {
        double[] equal = new double[model.sites().size()];
        if (model.sites().unserved() != Sites.NONE) {
            equal[model.sites().unserved()] = -2 * model.costCeiling();
        }
        return meanCost(deal(Prices.of(equal), nearest, loose(parameters, parameters.costScale()), 1));
    }

    /** Parameters under which a survey gives a cost of some size to four digits, and shows no borders. */
    private LevelParameters loose(LevelParameters parameters, double cost) {
        return parameters.at(1).priced(true, 0, ROUGHLY * ROUGHLY * cost / model.integrationBudget());
    }

    /** The mean cost in the cells of some batches. Unserved ground is not among them. */
    private double meanCost(List<Batch> batches) {
        List<Totals> surveyed = workers.map(
                batches.size(),
                i -> CellSurvey.of(model, diagram, batches.get(i), rough, workers)
                        .active());
        double mass = 0;
        double cost = 0;
        for (int i = 0; i < batches.size(); i++) {
            Batch batch = batches.get(i);
            for (int box = 0; box < batch.size(); box++) {
                int cell = batch.candidates()[batch.starts()[box]];
                mass += surveyed.get(i).masses()[cell];
                cost += surveyed.get(i).costs()[cell];
            }
        }
        return mass > 0 && cost > 0 ? cost / mass : model.costCeiling();
    }

    /** Batches of every so many cells that are not empty, as a {@link CellSurvey} takes them. */
    private List<Batch> deal(Prices prices, Neighbors neighbors, LevelParameters parameters, int stride) {
        int[] cells = IntStream.range(0, neighbors.size())
                .filter(cell -> !neighbors.isEmpty(cell))
                .toArray();
        int count = (cells.length - 1) / stride + 1;
        int size = Math.max(LEAST_CELLS, Math.min(BatchBuilder.BOXES_PER_BATCH, count / BATCHES + 1));
        Prices spread = prices.pick(model.images().owners());
        Extent domain = model.frame().domain();
        return workers.map((count - 1) / size + 1, batch -> {
            BatchBuilder builder = new BatchBuilder();
            for (int i = batch * size; i < Math.min(count, (batch + 1) * size); i++) {
                int cell = cells[i * stride];
                IntArrayList list = IntArrayList.of(cell);
                list.addElements(1, neighbors.of(cell));
                if (model.sites().unserved() != Sites.NONE) {
                    list.add(model.sites().unserved());
                }
                builder.add(domain, 1, 0, 0, list.elements(), 0, list.size());
            }
            return builder.withPrices(parameters, spread.bases()).priced(spread.bases(), spread.nudges());
        });
    }
}
