package dev.catchment.solver.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.BruteForce;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.tree.BoxTree;
import dev.catchment.solver.tree.Descent;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TreeObjectiveTest {
    private static final int SITES = 100;
    private static final int SAMPLES = 400;

    private final Random random = new Random(3);
    private final List<Point> targets = Stream.generate(() -> Point.of(random.nextDouble(), random.nextDouble()))
            .limit(SITES)
            .toList();
    private final Workers workers = Workers.of(2, () -> false);

    private Model model(GroundCost cost) {
        Problem.Builder problem = Problem.builder().cost(cost);
        targets.forEach(target -> problem.target(target, 1));
        return Model.of(problem.build());
    }

    /** The cells' masses, counted on a grid of points with costs that share no code with the solver's. */
    private double[] sampledMasses(Model model, Prices prices) {
        double[] masses = new double[SITES];
        for (int sample = 0; sample < SAMPLES * SAMPLES; sample++) {
            int row = sample / SAMPLES;
            double[] point = {(sample % SAMPLES + 0.5) / SAMPLES, (row + 0.5) / SAMPLES};
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int target = 0; target < SITES; target++) {
                int site = model.sites().siteOfTarget()[target];
                double excess = BruteForce.cost(model.problem().cost(), point, targets.get(target)) - prices.get(site);
                best = excess < least ? site : best;
                least = Math.min(least, excess);
            }
            masses[best] += 1.0 / SAMPLES / SAMPLES;
        }
        return masses;
    }

    /** Splits a tree into 128 boxes each way, on which planes follow the borders closely. */
    private static final class EvenSplits extends Descent {
        private final Measure measure;

        EvenSplits(Model model, BoxTree.Tile tile, Workers workers) {
            super(model, tile, new double[SITES], CandidatePruner.Rule.strict(0), workers);
            measure = model.measure();
        }

        @Override
        protected boolean meet(BoxTree.Node node, int depth, int from, int to) {
            if (depth < 14) {
                BoxTree.split(node, box, new Bisection(measure), measure);
            }
            return node.lower != null;
        }
    }

    @Test
    void partsChangeNothingUntilTheTreeIsRefined() {
        Model model = model(GroundCost.MANHATTAN);
        TreeObjective objective = new TreeObjective(model, new BoxTree(model, workers), 1e-3, workers);
        Prices prices = Prices.of(random.doubles(SITES, 0, 0.02).toArray());
        List<TreeObjective.Part> first = objective.parts(prices);
        objective.parts(Prices.of(random.doubles(SITES, 0, 0.2).toArray()));
        List<TreeObjective.Part> second = objective.parts(prices);
        double[] masses = objective.sum(first).masses();

        assertThat(second.get(0).grafts())
                .isNotEmpty()
                .hasSameSizeAs(first.get(0).grafts());
        assertThat(objective.sum(second).masses()).containsExactly(masses);

        TreeObjective.refine(first);
        List<TreeObjective.Part> refined = objective.parts(prices);
        assertThat(refined.get(0).grafts()).isEmpty();
        assertThat(objective.sum(refined).masses()).containsExactly(masses);
    }

    @Test
    void keptListsGiveTheTrueCellsAndAreDroppedWhenPricesLeaveTheirMargin() {
        Model model = model(GroundCost.norm(3, 2));
        BoxTree tree = new BoxTree(model, workers);
        BoxTree.Tile whole =
                tree.tiles(new double[SITES], CandidatePruner.Rule.strict(0)).get(0);
        new EvenSplits(model, whole, workers).run();
        CachedListObjective objective = new CachedListObjective(model, tree, 0, workers);
        Prices prices = Prices.zero(SITES);
        for (int step = 0; step < 5; step++) {
            prices = prices.plus(1, random.doubles(SITES, 0, 2e-5).toArray());
            objective.evaluate(prices);
        }
        assertThat(objective.hasLists()).isTrue();
        assertThat(objective.evaluate(prices).masses()).containsExactly(sampledMasses(model, prices), within(1.5e-4));

        Prices far = prices.plus(1, random.doubles(SITES, 0, 5e-3).toArray());
        assertThat(objective.evaluate(far).masses()).containsExactly(sampledMasses(model, far), within(1.5e-4));
        assertThat(objective.hasLists()).isFalse();
    }
}
