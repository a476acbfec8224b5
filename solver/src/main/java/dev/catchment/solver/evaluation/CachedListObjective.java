package dev.catchment.solver.evaluation;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.DualObjective;
import dev.catchment.solver.search.Evaluation;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Listing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dual over a tree, which keeps candidate lists while prices move little. Most of a descent's time goes into the
 * costs' Taylor models, which do not depend on the prices. So once the steps are short, it lists the candidates within
 * a margin, with their planes, and evaluates those lists until prices leave the margin.
 */
public final class CachedListObjective implements DualObjective {
    private final Model model;
    private final BoxTree tree;
    private final double tieBreak;
    private final Workers workers;
    private final TreeObjective descents;

    /** The lists, which are complete within the margin of the anchor; null while there are none. */
    private @Nullable ListObjective lists;

    private Prices anchor;

    /** A typical rise, which about doubles the lists. */
    private double margin;

    /** The number of descents that were made at the anchor, or since then within its margin. */
    private int nearbyDescents;

    public CachedListObjective(Model model, BoxTree tree, double tieBreak, Workers workers) {
        this.model = model;
        this.tree = tree;
        this.tieBreak = tieBreak;
        this.workers = workers;
        descents = new TreeObjective(model, tree, tieBreak, workers);
        anchor = Prices.zero(model.sites().size());
    }

    @Override
    public Evaluation evaluate(Prices prices) {
        if (!(Prices.drift(prices.minus(anchor)) < margin)) {
            lists = null;
            nearbyDescents = 0;
        }
        // Listing costs about two descents, so it waits until two have been made that it would have saved.
        if (lists == null && nearbyDescents > 2) {
            anchor = prices;
            lists = list();
        }
        if (lists != null) {
            return lists.evaluate(prices);
        }
        CutEvaluation evaluation = descents.evaluate(prices);
        if (nearbyDescents++ == 0) {
            anchor = prices;
            margin = evaluation.typicalRise();
        }
        return evaluation;
    }

    boolean hasLists() {
        return lists != null;
    }

    private ListObjective list() {
        LevelParameters closed = SolverState.start(0).parameters().priced(false, margin, 0);
        CandidatePruner.Rule rule = new CandidatePruner.Rule(tieBreak, margin, 0, 0);
        List<Batch> batches = Listing.of(model, tree, anchor.values(), closed, rule, false, workers);
        return new ListObjective(model, batches, new double[anchor.size()], tieBreak, workers);
    }
}
