package dev.catchment.solver.planning.whole;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Improves a choice for a small {@link WholeProblem} by tabu search with strategic oscillation (Glover and Laguna, <i>Tabu
 * Search</i>, 1997). Each step makes the best move of one unit, or exchange of two, even if that is a loss; and a unit may
 * not go back for a few steps.
 *
 * <p>Tight limits leave few choices that keep them, with no short way from one to the next. So limits may be broken for a
 * fine, which rises at each site while it breaks its own, and falls everywhere whenever none does.
 */
final class TabuSearch {
    private static final int NONE = -1;

    /** A unit stays away from the pair that it left for at least this many steps, and for up to this many more. */
    private static final int TENURE = 3;

    private static final int TENURE_RANGE = 8;

    /** Fines fall by this factor in a step. Each search draws their rise from a range, since no one pace suits all problems. */
    private static final double FALL = 0.6;

    private static final double LEAST_RISE = 1.01;
    private static final double MOST_RISE = 1.2;

    /** A fine stays within this factor of the mean cost, so that it can soon come back. */
    private static final double FINE_RANGE = 1e6;

    private final WholeProblem problem;
    private final SplittableRandom random;
    private final long[] supplies;
    private final int[] sites;
    /** Per pair, the cost of its whole unit. */
    private final double[] costs;
    /** Per unit and site, their pair or {@link #NONE}. */
    private final int[][] pairOf;

    private final IntArrayList[] members;
    private final int[] choice;
    private final long[] loads;
    private final double rise;
    private final double meanCost;
    private final double[] fines;
    /** Per pair, the step from which it may be chosen again. */
    private final int[] tabuUntil;

    private int step;
    private long work;

    /** The best move of this step: its change in cost and fines, and one or two units with their new pairs. */
    private double bestChange;

    private final int[] move = new int[4];

    TabuSearch(WholeProblem problem, int[] start, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        rise = random.nextDouble(LEAST_RISE, MOST_RISE);
        supplies = problem.supplies();
        sites = problem.sites();
        choice = start.clone();
        loads = problem.loads(choice);
        costs = new double[sites.length];
        tabuUntil = new int[sites.length];
        pairOf = new int[choice.length][loads.length];
        members = Stream.generate(IntArrayList::new).limit(loads.length).toArray(IntArrayList[]::new);
        for (int unit = 0; unit < choice.length; unit++) {
            Arrays.fill(pairOf[unit], NONE);
            members[sites[choice[unit]]].add(unit);
            for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                pairOf[unit][sites[pair]] = pair;
                costs[pair] = (double) supplies[unit] * problem.costs()[pair];
            }
        }
        fines = new double[loads.length];
        meanCost = Math.max(
                Double.MIN_NORMAL, Arrays.stream(problem.costs()).average().orElse(0));
        Arrays.fill(fines, meanCost);
    }

    /** The cheapest choice that keeps the limits among those that so much work visits, or else the first. */
    int[] run(long budget) {
        int[] best = choice.clone();
        double cost = problem.cost(choice);
        double bestCost = problem.violation(loads) == 0 ? cost : Double.POSITIVE_INFINITY;
        for (; work < budget; step++) {
            findMove();
            for (int i = 0; i < move.length && move[i] != NONE; i += 2) {
                cost += apply(move[i], move[i + 1]);
            }
            if (adjustFines() && cost < bestCost) {
                bestCost = cost;
                System.arraycopy(choice, 0, best, 0, best.length);
            }
        }
        return best;
    }

    private double fine(int site, long load) {
        return fines[site] * (double) problem.violation(site, load);
    }

    private void findMove() {
        bestChange = Double.POSITIVE_INFINITY;
        move[0] = NONE;
        for (int unit = 0; unit < choice.length; unit++) {
            for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                if (pair != choice[unit] && tabuUntil[pair] <= step) {
                    consider(unit, pair);
                }
            }
        }
        work += sites.length + 1;
    }

    /** Weighs a unit's move to a pair: alone, and in exchange for each unit that is there. */
    private void consider(int unit, int pair) {
        int from = sites[choice[unit]];
        int to = sites[pair];
        long left = loads[from] - supplies[unit];
        long grown = loads[to] + supplies[unit];
        double base = costs[pair] - costs[choice[unit]] - fine(from, loads[from]) - fine(to, loads[to]);
        if (base < bestChange) {
            offer(base + fine(from, left) + fine(to, grown), unit, pair, NONE, NONE);
        }
        // Each exchange is met from both ends, and is weighed from that of the lower site.
        for (int i = 0; from < to && i < members[to].size(); i++) {
            int other = members[to].getInt(i);
            int back = pairOf[other][from];
            double change = back == NONE ? Double.POSITIVE_INFINITY : base + costs[back] - costs[choice[other]];
            if (change < bestChange && tabuUntil[back] <= step) {
                offer(
                        change + fine(from, left + supplies[other]) + fine(to, grown - supplies[other]),
                        unit,
                        pair,
                        other,
                        back);
            }
        }
        work += from < to ? members[to].size() / 2 : 0;
    }

    private void offer(double change, int unit, int pair, int other, int back) {
        if (change < bestChange) {
            bestChange = change;
            move[0] = unit;
            move[1] = pair;
            move[2] = other;
            move[3] = back;
        }
    }

    /** Moves a unit, and returns the change in cost. */
    private double apply(int unit, int pair) {
        int old = choice[unit];
        tabuUntil[old] = step + TENURE + random.nextInt(TENURE_RANGE);
        members[sites[old]].rem(unit);
        members[sites[pair]].add(unit);
        loads[sites[old]] -= supplies[unit];
        loads[sites[pair]] += supplies[unit];
        choice[unit] = pair;
        return costs[pair] - costs[old];
    }

    /** Says whether the choice keeps the limits. */
    private boolean adjustFines() {
        boolean feasible = problem.violation(loads) == 0;
        for (int site = 0; site < fines.length; site++) {
            double factor = feasible ? FALL : problem.violation(site, loads[site]) > 0 ? rise : 1;
            fines[site] = Math.max(meanCost / FINE_RANGE, Math.min(meanCost * FINE_RANGE, factor * fines[site]));
        }
        return feasible;
    }
}
