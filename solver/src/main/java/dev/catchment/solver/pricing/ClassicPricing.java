package dev.catchment.solver.pricing;

import dev.catchment.solver.auction.GeneralAuction;
import dev.catchment.solver.auction.Lots;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Listing;
import dev.catchment.solver.tree.NearestCost;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The classic method's prices: the general auction over whole boxes, each at its centre. The first level's candidate
 * lists, and its opening prices, come from a {@link PriceSearch}, so that no box has to bid on every site.
 */
public final class ClassicPricing {
    /** ε, as shares of the typical change in cost across a box. At the last, it adds a few percent to the O(w²) error. */
    private static final double FIRST_EPSILON = 0.25;

    private static final double LAST_EPSILON = 1.0 / 128;

    /** Prices that must move by this many times the widest choice of any box have lost their boundary. */
    private static final double LOST = 16;

    /** Masses are sums of very many boxes, and agree with their sites' only to this share. */
    private static final double ROUNDING = 1e-13;

    private final Model model;
    private final Workers workers;
    private final PhaseLog log = new PhaseLog();
    private final double[] shares;

    public ClassicPricing(Model model, Workers workers) {
        this.model = model;
        this.workers = workers;
        shares = IntStream.range(0, model.capacities().size())
                .mapToDouble(model.capacities()::least)
                .toArray();
    }

    public Level price(Level level) {
        return log.attachTo(NearestCost.after(this::search, model, level, workers));
    }

    private Level search(Level level) {
        SolverState state = level.state();
        if (!state.parameters().open()) {
            return log.run("auction", () -> auction(state, state.parameters(), level.batches(), state.prices()));
        }
        BoxTree tree = new BoxTree(model, level.batches(), workers);
        PriceSearch.Found opening = new PriceSearch(
                        model, state, new BoxCells(model, tree, false, workers), log, workers)
                .runWithoutBound();
        LevelParameters parameters = state.parameters().priced(false, 0, opening.costScale());
        List<Batch> batches = Listing.of(
                model,
                tree,
                opening.prices().values(),
                parameters,
                CandidatePruner.Rule.nearby(model, parameters),
                true,
                workers);
        return log.run(
                "auction",
                () -> auction(state, parameters, batches, opening.prices().values()));
    }

    private Level auction(SolverState state, LevelParameters parameters, List<Batch> batches, double[] prices) {
        Lots lots = new Lots(model, parameters, batches, workers);
        double[] slack =
                Arrays.stream(shares).map(share -> ROUNDING * share + 1e-17).toArray();
        GeneralAuction auction = new GeneralAuction(lots.bidders(), capacities(state, batches), slack, workers::isLate);
        double width = model.width(parameters.resolution());
        double step = Math.max(lots.typicalSpread() / (parameters.reach() + 1), Math.ulp(parameters.costScale()));
        // Tied sites differ only by the tie break, and ε must resolve that too.
        double tieStep =
                model.tieBreak(parameters.costScale()) * width * Math.pow(shares.length, -1.0 / model.dimension());
        double last = LAST_EPSILON * step;
        auction.run(
                FIRST_EPSILON * step,
                lots.hasTies() ? Math.min(last, tieStep / 8) : last,
                LOST * (lots.widestSpread() + step) * Math.sqrt(shares.length));
        double[] found = Prices.of(prices).plus(-1, auction.tolls()).values();
        double[] none = new double[shares.length];
        List<Batch> awarded =
                workers.map(batches.size(), i -> lots.award(i, auction).priced(found, none));
        return Level.of(state.withPrices(found, SearchReport.solved(0, Borders.NONE)), parameters, awarded);
    }

    /** What each site still needs once it has its retired boxes, and those that have no other candidate. */
    private double[] capacities(SolverState state, List<Batch> batches) {
        Sums needs = new Sums(shares.length);
        needs.addAll(shares);
        needs.addAll(Arrays.stream(state.retired().masses()).map(mass -> -mass).toArray());
        for (Batch batch : batches) {
            for (int box = 0; box < batch.size(); box++) {
                if (batch.candidateCount(box) == 1) {
                    needs.add(batch.sites()[batch.candidates()[batch.starts()[box]]], -batch.masses()[box]);
                }
            }
        }
        return needs.toArray();
    }
}
