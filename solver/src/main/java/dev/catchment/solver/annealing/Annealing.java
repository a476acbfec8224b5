package dev.catchment.solver.annealing;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.PhaseLog;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Capacities;
import dev.catchment.solver.search.DampedNewton;
import dev.catchment.solver.search.Iterate;
import dev.catchment.solver.search.Prices;
import dev.catchment.solver.search.QuadraticModel;
import dev.catchment.solver.tree.BoxTree;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds rough prices from nothing, by ε-scaling on the {@link SmoothedObjective} with truncated lists and boxes that
 * shrink with ε (Schmitzer, SIAM J. Sci. Comput. 41(3), 2019). It starts so hot that every site shares every box. Each
 * <em>stage</em> cools, lists the boxes' candidates, and balances the masses.
 */
public final class Annealing {
    /** The first temperature, as a share of the greatest cost. */
    private static final double HOTTEST = 1.0 / 8;

    /** At first no box is split that is lighter than this share of its cells. */
    public static final double GRAIN = 1.0 / 8;

    private static final double COOLING = 3;
    private static final double LEAST_COOLING = 1.2;
    private static final double TIED_COOLING = 81;
    /** A stage is balanced when its cells are within this share of their due. The next moves them by more. */
    private static final double BALANCED = 0.1;
    /** A stage has failed if more than a few cells are off by this share. */
    private static final double UNBALANCED = 0.5;
    /** Candidates that lose by this many temperatures are left out; by twice as many while boxes are few. */
    private static final double CUTOFF = 8;
    /** A cell is sharp when it shares less than this part of its mass. */
    public static final double SHARP = 0.4;
    /** The share of the cells that may stay blurred, or be far off, and the share of its due at which one is lost. */
    private static final double FEW = 0.02;
    /** A stage of this many entries takes about 200 MB. */
    private static final long MAX_ENTRIES = 12_000_000;
    /** The stage after one of this size takes a few tenths of a second. */
    private static final long SMALL_ENTRIES = 200_000;

    private static final long SMALL_BOXES = 4000;
    /** That many stages span the 100 orders of magnitude that costs may. */
    private static final int MAX_STAGES = 200;
    /** Cooling ends when this share of the blur is in boxes that are too wide for it: prices would only fit their centres. */
    private static final double COARSE = 0.3;

    private static final int PATIENCE = 6;

    private final Model model;
    private final Capacities capacities;
    private final Workers workers;
    private final PhaseLog log;
    private final BoxTree tree;
    private final double tieBreak;
    private final double cutoff;

    private double grain;
    private double mostMisplaced = 1;
    private double stageSeconds;

    /** The last stage that was balanced, and the one before it. */
    private Stage good;

    private @Nullable Stage earlier;

    private record Stage(SmoothedObjective objective, Iterate iterate) {
        SmoothedObjective.SoftPlan plan() {
            return (SmoothedObjective.SoftPlan) iterate.evaluation();
        }
    }

    public Annealing(Model model, double tieBreak, double grain, PhaseLog log, Workers workers) {
        this.log = log;
        this.grain = grain;
        this.model = model;
        this.workers = workers;
        capacities = model.capacities();
        tree = new BoxTree(model, workers);
        this.tieBreak = tieBreak;
        // A light site fills itself from shares that are smaller in proportion.
        double lightest = sites().mapToDouble(capacities::typical).min().orElseThrow();
        cutoff = CUTOFF + Math.max(0, -Math.log(lightest * capacities.size()));
        double hottest =
                HOTTEST * (model.costCeiling() + tieBreak * model.costs().tieBreakCeiling());
        good = balance(Prices.zero(capacities.size()), hottest, 2 * cutoff);
    }

    public BoxTree tree() {
        return tree;
    }

    public Iterate iterate() {
        return good.iterate;
    }

    /**
     * Cools until few cells share more of their mass than the blur, or boxes of the given grain can make them no sharper, or it is late. It may be called
     * again with a finer grain.
     */
    public void sharpen(double finest, double blur, BooleanSupplier late) {
        boolean finer = finest < grain;
        grain = Math.min(grain, finest);
        for (int stage = 0; stage < MAX_STAGES && isBlurred(blur) && !late.getAsBoolean(); stage++) {
            if (good.objective.entries() > MAX_ENTRIES
                    || (!finer && good.plan().coarseShare() > COARSE)
                    || !cool(late)) {
                return;
            }
            finer = false;
        }
    }

    /** Goes one stage colder however sharp the cells are, on a finer grain if need be, and says whether it could. */
    public boolean coolFurther(BooleanSupplier late) {
        grain /= good.plan().coarseShare() > COARSE ? 2 : 1;
        if (good.objective.entries() > MAX_ENTRIES || !cool(late)) {
            return false;
        }
        if (good.iterate.misplaced() > mostMisplaced && !late.getAsBoolean()) {
            // The sites that are still off have come to the end of their lists.
            Stage relisted = balance(good.iterate.prices(), temperature(), 2 * cutoff);
            good = relisted.iterate.misplaced() < good.iterate.misplaced() ? relisted : good;
        }
        return true;
    }

    /** Goes one stage colder. If that cannot be balanced, wider lists are tried, and then a smaller fall. */
    private boolean cool(BooleanSupplier late) {
        // Lists that no longer change hold only ties, whose prices are linear in the temperature however far it falls.
        boolean tied = earlier != null
                && good.objective.boxes() > capacities.size()
                && Math.abs(earlier.objective.entries() - good.objective.entries()) < FEW * good.objective.entries()
                && Math.abs(earlier.objective.boxes() - good.objective.boxes()) < FEW * good.objective.boxes();
        for (double cooling = tied ? TIED_COOLING : COOLING;
                cooling > LEAST_COOLING && !late.getAsBoolean();
                cooling = Math.sqrt(cooling)) {
            double temperature = good.objective.temperature() / cooling;
            Prices start = good.iterate.prices();
            if (earlier != null) {
                // Prices are nearly linear in the temperature.
                double fall = earlier.objective.temperature() - good.objective.temperature();
                start = start.plus(
                        (good.objective.temperature() - temperature) / fall, start.minus(earlier.iterate.prices()));
            }
            boolean wide = cooling < COOLING || good.objective.boxes() < capacities.size();
            Stage stage = balance(raised(start, good), temperature, wide ? 2 * cutoff : cutoff);
            if (hasFailed(stage)) {
                stage = balance(raised(stage.iterate.prices(), stage), temperature, 2 * cutoff);
            }
            if (!hasFailed(stage)) {
                earlier = good;
                good = stage;
                return true;
            }
        }
        return false;
    }

    private boolean hasFailed(Stage stage) {
        return countOff(stage.iterate, UNBALANCED) > FEW * capacities.size();
    }

    private boolean isBlurred(double blur) {
        SmoothedObjective.SoftPlan plan = good.plan();
        return sites().filter(site -> plan.blur(site) > blur * Math.max(plan.masses()[site], capacities.typical(site)))
                        .count()
                > FEW * capacities.size();
    }

    /** Whether its stages are still so small that the next takes moments. */
    public boolean isSmall() {
        return good.objective.entries() < SMALL_ENTRIES && good.objective.boxes() < SMALL_BOXES;
    }

    /** The time that the last stage took. */
    public double stageSeconds() {
        return stageSeconds;
    }

    /** An estimate of the least cost, which is low while it is hot. */
    public double cost() {
        return good.objective.dualValue(good.iterate.dues());
    }

    public double temperature() {
        return good.objective.temperature();
    }

    /** Has each later stage balanced until it misplaces no more than this mass, if it can be. */
    public void keepWithin(double misplaced) {
        mostMisplaced = misplaced;
    }

    /** A bound on the least cost, from the better plan of the last two stages. The colder may be too stiff to balance. */
    public double upperBound(LevelParameters parameters) {
        Stage stage = earlier != null && waste(earlier) < waste(good) ? earlier : good;
        double negligible = SoftPlanBound.ACCURACY * parameters.costScale() / model.costCeiling();
        DampedNewton newton = new DampedNewton(capacities, QuadraticModel.JACOBIAN, model.costCeiling(), workers);
        Iterate balanced = newton.solve(stage.objective, stage.iterate, it -> it.misplaced() < negligible, PATIENCE);
        return SoftPlanBound.of(model, parameters, new Stage(stage.objective, balanced).plan(), workers);
    }

    /** About how much more than the best a stage's plan costs, by its blur and by the mass that it misplaces. */
    private double waste(Stage stage) {
        return stage.objective.temperature() / 2 + stage.iterate.misplaced() * model.costCeiling();
    }

    /** A site that has lost its boxes is raised, so that the new lists find it again. */
    private Prices raised(Prices prices, Stage last) {
        double raise = last.objective.temperature() * cutoff / 2;
        return Prices.of(sites().mapToDouble(site -> capacities.admissible(
                        site,
                        prices.get(site)
                                + (last.iterate.mass(site) < FEW * last.iterate.dues()[site] ? raise : 0)))
                .toArray());
    }

    private Stage balance(Prices start, double temperature, double temperatures) {
        long began = System.nanoTime();
        CandidatePruner.Rule rule = new CandidatePruner.Rule(tieBreak, temperatures * temperature, 0, 0);
        tree.recount();
        double[] values = model.images().spread(start.values());
        List<BoxTree.Tile> tiles = tree.tiles(values, rule);
        List<SampleTile> samples = workers.map(
                tiles.size(), i -> Sampling.of(model, tiles.get(i), values, rule, temperature, grain, workers));
        SmoothedObjective objective = new SmoothedObjective(samples, start, temperature, log, workers);
        DampedNewton newton = new DampedNewton(capacities, QuadraticModel.JACOBIAN, 1e3 * model.costCeiling(), workers);
        Stage stage = new Stage(objective, newton.evaluate(objective, start));
        for (double last = Double.POSITIVE_INFINITY;
                stage.iterate.misfit() < last / 2 && !isBalanced(stage.iterate); ) {
            last = stage.iterate.misfit();
            stage = new Stage(objective, newton.evaluate(objective, sinkhorn(stage)));
        }
        stage = new Stage(objective, newton.solve(objective, stage.iterate, this::isBalanced, PATIENCE));
        stageSeconds = (System.nanoTime() - began) / 1e9;
        return stage;
    }

    /** Sinkhorn's step, which needs no Jacobian: each price moves as if its mass were in proportion to its exponential. */
    private Prices sinkhorn(Stage stage) {
        double[] prices = stage.iterate.prices().values();
        for (int site = 0; site < prices.length; site++) {
            double mass = stage.iterate.mass(site);
            if (mass > 0) {
                double temperature = stage.objective.temperature();
                double least = prices[site] + temperature * Math.min(cutoff, Math.log(capacities.least(site) / mass));
                double most = prices[site] + temperature * Math.min(cutoff, Math.log(capacities.most(site) / mass));
                prices[site] = capacities.admissible(site, least > 0 ? least : Math.min(0, most));
            }
        }
        return Prices.of(prices);
    }

    /** Sites that no box lists cannot be balanced, and a few stragglers are not worth another step. */
    private boolean isBalanced(Iterate iterate) {
        return countOff(iterate, BALANCED) <= iterate.countBelow(Double.MIN_NORMAL) + capacities.size() / 500
                && iterate.misplaced() <= mostMisplaced;
    }

    private long countOff(Iterate iterate, double share) {
        return sites().filter(site -> Math.abs(iterate.shortfall(site)) > share * iterate.dues()[site])
                .count();
    }

    private IntStream sites() {
        return IntStream.range(0, capacities.size());
    }
}
