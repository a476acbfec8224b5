package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Prunes lists of candidates. A site is dropped from a box only when it is proved to lose, by more than a margin and
 * everywhere in the box, to one other: the site that is best at the centre.
 *
 * <p>Lists live on a stack: a box's list sits just above its parent's, so a descent allocates nothing.
 */
public final class CandidatePruner {
    /** The share of a margin that prices are in fact likely to use. */
    private static final double NEARLY = 1.0 / 64;

    private final Costs costs;
    private final Kernel kernel;
    private final int dimension;
    private final int[] sites;
    private final double[] prices;
    private final Rule rule;
    private final DominanceTest dominance;
    private final Extent reached;
    /** The costs minus prices that {@link #bestAt} found, and the least of them. */
    private double[] excesses = new double[64];

    private double least;
    private int[] stack = new int[256];

    /**
     * How much doubt a candidate gets the benefit of.
     *
     * @param tieBreak the weight of the tie break in the cost that is compared
     * @param margin a candidate that loses by no more than this is kept
     * @param likely the part of the margin that prices and the tie break are likely to use
     * @param reach a candidate that may win within this many box widths is kept
     */
    public record Rule(double tieBreak, double margin, double likely, int reach) {
        /** The rule that keeps only the candidates that may win as things are. */
        public static Rule strict(double tieBreak) {
            return new Rule(tieBreak, 0, 0, 0);
        }

        /** The classic method's rule, which keeps the candidates of all boxes that count as a box's neighbours. */
        public static Rule nearby(Model model, LevelParameters parameters) {
            return new Rule(model.tieBreak(parameters.costScale()), 0, 0, parameters.reach() + 1);
        }

        /** The hybrid method's rule. Its lists hold for the ground cost both with and without the tie break. */
        public static Rule withinMargin(Model model, LevelParameters parameters) {
            return exact(model, model.tieBreak(parameters.costScale()), parameters.margin());
        }

        /** The rule that keeps every site that may own part of a box while prices stay within a margin. */
        public static Rule exact(Model model, double tieBreak, double margin) {
            double tieWidth = tieBreak * model.costs().tieBreakCeiling();
            return new Rule(0, margin + tieWidth, NEARLY * margin + tieWidth, 0);
        }
    }

    /** A pruner for candidates that are indexes into {@code sites} and {@code prices}. */
    public CandidatePruner(Costs costs, int[] sites, double[] prices, Rule rule) {
        this.costs = costs;
        this.sites = sites;
        this.prices = prices;
        this.rule = rule;
        kernel = costs.kernel();
        dimension = costs.frame().dimension();
        dominance = DominanceTest.of(costs, rule.tieBreak);
        reached = new Extent(dimension);
    }

    /** The stack. It may be replaced by any later call. */
    public int[] stack() {
        return stack;
    }

    /** Puts a list at the bottom of the stack, and returns its end. */
    public int load(int[] list, int from, int to) {
        stack = IntArrays.grow(stack, to - from);
        System.arraycopy(list, from, stack, 0, to - from);
        return to - from;
    }

    /** The candidates of a list that survive in a box, best first. */
    public int[] prune(Extent box, int[] list) {
        if (list.length <= 1) {
            return list;
        }
        int end = prune(box, 0, load(list, 0, list.length));
        return Arrays.copyOfRange(stack, list.length, end);
    }

    /** Prunes the list in [from, to) for a box. The survivors start at {@code to}, best first; returns their end. */
    public int prune(Extent box, int from, int to) {

        stack = IntArrays.grow(stack, 2 * to - from);
        if (to - from == 1) {
            stack[to] = stack[from];
            return to + 1;
        }
        Extent area = rule.reach == 0 ? box : widen(box);
        int best = bestAt(box.center, from, to);
        dominance.defend(area, sites[best]);
        // Rounding must never decide that a site loses.
        double margin = rule.margin + 8 * Math.ulp(prices[best]);
        int end = to;
        stack[end++] = best;
        for (int i = from; i < to; i++) {
            if (stack[i] != best && (excesses[i - from] - least <= margin || mayWin(stack[i], best, margin))) {
                stack[end++] = stack[i];
            }
        }
        return end;
    }

    /** Whether, of a list that was pruned for this box, a second candidate may win at the prices as they are. */
    public boolean isContested(Extent box, int from, int to) {
        if (rule.margin == 0) {
            return to - from > 1;
        }
        dominance.defend(box, sites[stack[from]]);
        for (int i = from + 1; i < to; i++) {
            if (mayWin(stack[i], stack[from], rule.likely)) {
                return true;
            }
        }
        return false;
    }

    /** The candidate in [from, to) with the least cost minus price at a point. */
    public int bestAt(double[] point, int from, int to) {
        int best = stack[from];
        excesses = DoubleArrays.grow(excesses, to - from);
        least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double excess = cost(point, stack[i]) - prices[stack[i]];
            excesses[i - from] = excess;
            if (excess < least) {
                least = excess;
                best = stack[i];
            }
        }
        return best;
    }

    /** The cost from a point to a candidate, tie break included. */
    public double cost(double[] point, int candidate) {
        double cost = kernel.at(point, sites[candidate]);
        return rule.tieBreak == 0 ? cost : cost + rule.tieBreak * costs.tieBreak(point, sites[candidate]);
    }

    private boolean mayWin(int candidate, int best, double margin) {
        return dominance.mayWin(sites[candidate], prices[candidate] - prices[best] + margin);
    }

    private Extent widen(Extent box) {
        for (int axis = 0; axis < dimension; axis++) {
            double extra = 2 * rule.reach * box.half[axis];
            reached.set(
                    axis,
                    Math.max(0, box.min[axis] - extra),
                    Math.min(costs.frame().side(axis), box.max[axis] + extra));
        }
        return reached;
    }
}
