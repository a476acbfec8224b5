package dev.catchment.solver.search;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of cut cells, with what it cannot see added from earlier evaluations. It sees only the borders that exist
 * now, so it misses an empty cell's neighbours, and a tie or a dense town that lies just ahead. Three things are added,
 * and all fade as the error does, so that convergence stays quadratic:
 *
 * <ul>
 *   <li>A border keeps part of its last conductance. An emptied cell so stays tied to its neighbours, and its price is
 *       raised against theirs by growing steps until it returns.
 *   <li>Where a rejected trial moved more mass across a border than was predicted, the border gets the secant's slope.
 *   <li>A {@link Barrier} adds its springs.
 * </ul>
 */
public final class SecantModel implements QuadraticModel {
    /** While some cell is off by this share, old borders and springs count. Nearer the answer no cell is at risk. */
    private static final double FAR = 0.3;
    /** The share of a remembered or learned conductance that is left after a step. */
    private static final double MEMORY = 0.6;
    /** After this many steps with no rejection, what was learned is dropped. */
    private static final int QUIET_STEPS = 3;
    /** A secant through a kink is flatter than the far side of the kink, so its slope is multiplied by this. */
    private static final double STEEPENING = 2;
    /** Borders must explain this share of a trial's error, for the same step to be worth solving again. */
    private static final double EXPLAINED = 0.2;
    /** A spring's force per unit of its cell's shortfall. At about 1, a step doubles the slack of an empty cell. */
    private static final double OWN_FORCE = 1.2;
    /** Its force per unit of the site's due times the misplaced mass, which keeps full cells clear of their limits too. */
    private static final double COMMON_FORCE = 2;
    /** A spring is left out if it would add less than this share to its cell's conductance. */
    private static final double NEGLIGIBLE = 0.1;

    private final Barrier barrier;
    private Borders remembered;
    private Borders learned = Borders.NONE;
    private Borders known = Borders.NONE;
    private int quietSteps;

    /** A model that starts with the borders of a similar problem: the opening's, or the last level's. */
    public SecantModel(Barrier barrier, Borders similar) {
        this.barrier = barrier;
        remembered = similar;
    }

    @Override
    public Borders at(Iterate iterate) {
        known = iterate.evaluation().borders();
        if (iterate.worst() >= FAR) {
            Pairs pairs = Pairs.of(known);
            pairs.raiseTo(MEMORY, Pairs.of(remembered).toBorders());
            remembered = pairs.toBorders();
            double[] forces = new double[iterate.dues().length];
            Arrays.setAll(
                    forces,
                    site -> OWN_FORCE * Math.max(0, iterate.shortfall(site))
                            + COMMON_FORCE * iterate.misplaced() * iterate.dues()[site]);
            double[] weakest = new double[forces.length];
            for (int end = 0; end < known.pairs().length; end++) {
                weakest[known.pairs()[end]] += NEGLIGIBLE * known.weights()[end / 2];
            }
            barrier.addSprings(iterate.prices().values(), forces, weakest, pairs);
            known = pairs.toBorders();
        } else {
            remembered = known;
        }
        learned = ++quietSteps > QUIET_STEPS ? Borders.NONE : learned.times(MEMORY);
        return Borders.concat(List.of(known, learned));
    }

    @Override
    public @Nullable Borders corrected(Iterate from, Iterate trial) {
        double[] step = trial.prices().minus(from.prices());

        Borders used = Borders.concat(List.of(known, learned));
        double[] errors = new double[step.length];
        Laplacian.addFlows(used.pairs(), used.weights(), step, errors);
        Arrays.setAll(errors, site -> trial.mass(site) - from.mass(site) - errors[site]);

        // A border is blamed if one side gained too much, the other lost too much, and the step pushed that way.
        int[] pairs = Pairs.of(Borders.concat(List.of(used, trial.evaluation().borders())))
                .toBorders()
                .pairs();
        double[] flows = new double[pairs.length / 2];
        double[] drops = new double[step.length];
        for (int edge = 0; edge < flows.length; edge++) {
            int one = pairs[2 * edge];
            int other = pairs[2 * edge + 1];
            double sign = Math.signum(step[one] - step[other]);
            flows[edge] = Math.max(0, Math.min(sign * errors[one], -sign * errors[other]));
            double drop = flows[edge] > 0 ? Math.abs(step[one] - step[other]) : 0;
            drops[one] += drop;
            drops[other] += drop;
        }
        Pairs secants = Pairs.of(learned);
        double explained = 0;
        for (int edge = 0; edge < flows.length; edge++) {
            int one = pairs[2 * edge];
            int other = pairs[2 * edge + 1];
            if (flows[edge] > 0) {
                double secant = Math.min(Math.abs(errors[one]) / drops[one], Math.abs(errors[other]) / drops[other]);
                // A border so stiff that the misplaced mass could not move it as far again would be too slow to
                // recover.
                secants.add(
                        one,
                        other,
                        Math.min(STEEPENING * secant, from.misplaced() / Math.abs(step[one] - step[other])),
                        0);
                explained += 2 * secant * Math.abs(step[one] - step[other]);
            }
        }
        learned = secants.toBorders();
        quietSteps = 0;

        boolean worthwhile =
                explained > EXPLAINED * Arrays.stream(errors).map(Math::abs).sum();
        return worthwhile ? Borders.concat(List.of(known, learned)) : null;
    }

    @Override
    public double[] bend(Prices from, double[] step) {
        return barrier.bend(from.values(), step);
    }
}
