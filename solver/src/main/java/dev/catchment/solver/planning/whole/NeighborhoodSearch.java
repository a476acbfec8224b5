package dev.catchment.solver.planning.whole;

import dev.catchment.solver.geometry.PointArray;
import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Improves a choice by large neighbourhood search (Shaw, CP 1998): the border units of a few adjacent sites are freed, and
 * chosen for again. {@link BranchAndBound} does that best where a site has many units, and {@link TabuSearch} where it has
 * few, so they share the work. Where a violation stays, its site's weight is raised, so that it is passed on to the
 * neighbours until it meets some room.
 */
final class NeighborhoodSearch {
    /** How many sites a step takes, how many units of each it frees, and the work that it may do. */
    private record Step(int leastSites, int mostSites, int unitsPerSite, long work) {}

    private static final Step BRANCHING = new Step(2, 6, 8, 100_000);
    private static final Step TABU = new Step(4, 12, 12, 1_000_000);

    /** The search ends once this share of its work in a row has found nothing better. */
    private static final double PATIENCE = 0.4;

    /** A violation that may yet be mended is worth this many times more work. */
    private static final int REPAIR_EFFORT = 4;

    /** Setting up a step takes about as long as this much work. */
    private static final int STEP_OVERHEAD = 2000;

    /** A neighbour is found by the cheapest of this many random moves. */
    private static final int DRAWS = 8;

    /** Weights start again from 1 once one has grown to this, since the simplex has only so many digits. */
    private static final double HEAVIEST = 1 << 10;

    private final WholeProblem problem;
    private final double tolerance;
    private final Workers workers;
    private final SplittableRandom random = new SplittableRandom(1);
    /** Per site, the units that have a pair with it. */
    private final IntArrayList[] unitsOfSite;

    private final double[] weights;
    private final boolean[] inside;
    private final int[] choice;
    private final long[] loads;
    private double cost;
    private long work;
    private long tabuWork;

    NeighborhoodSearch(WholeProblem problem, int[] start, double tolerance, Workers workers) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.workers = workers;
        choice = start.clone();
        loads = problem.loads(choice);
        cost = problem.cost(choice);
        weights = new double[loads.length];
        Arrays.fill(weights, 1);
        inside = new boolean[loads.length];
        unitsOfSite = Stream.generate(IntArrayList::new).limit(loads.length).toArray(IntArrayList[]::new);
        for (int unit = 0; unit < choice.length; unit++) {
            for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                unitsOfSite[problem.sites()[pair]].add(unit);
            }
        }
    }

    /**
     * The best choice that so much work finds.
     *
     * @param goal a cost that cannot be beaten
     * @param hopeful whether some choice may keep the limits
     */
    int[] run(long budget, double goal, boolean hopeful) {
        int[] best = choice.clone();
        double bestViolation = problem.violation(loads);
        double bestCost = cost;
        long gainedAt = 0;
        long repairedAt = 0;
        for (int step = 0; !workers.isLate() && (bestViolation > 0 || bestCost > goal + tolerance); step++) {
            boolean repairs = hopeful && bestViolation > 0;
            repairedAt = repairs ? work : repairedAt;
            double allowed = (double) budget * (repairs ? REPAIR_EFFORT : 1);
            if (work - (repairs ? 0 : repairedAt) > allowed || work - gainedAt > PATIENCE * allowed) {
                break;
            }
            int seed = repairs ? violatedSite() : step % loads.length;
            if (2 * tabuWork < work) {
                searchByTabu(seed);
            } else {
                branch(seed, repairs);
            }
            double violation = problem.violation(loads);
            if (violation < bestViolation || (violation == bestViolation && cost < bestCost)) {
                gainedAt = violation < bestViolation || cost < bestCost - tolerance ? work : gainedAt;
                System.arraycopy(choice, 0, best, 0, best.length);
                bestViolation = violation;
                bestCost = cost;
            }
            work += loads.length;
        }
        return best;
    }

    private int violatedSite() {
        int site = random.nextInt(loads.length);
        while (problem.violation(site, loads[site]) == 0) {
            site = (site + 1) % loads.length;
        }
        return site;
    }

    private void raiseWeight(int site) {
        weights[site] *= 2;
        if (weights[site] > HEAVIEST) {
            Arrays.fill(weights, 1);
        }
    }

    /** A few sites around one. Each is the other choice of a random unit of an earlier one, which favours long borders. */
    private IntArrayList around(int seed, Step step) {
        Arrays.fill(inside, false);
        IntArrayList sites = IntArrayList.of(seed);
        inside[seed] = true;
        int wanted = random.nextInt(step.leastSites, step.mostSites + 1);
        for (int draw = 0; draw < 4 * wanted && sites.size() < wanted; draw++) {
            int next = neighbor(sites.getInt(random.nextInt(sites.size())));
            if (!inside[next]) {
                inside[next] = true;
                sites.add(next);
            }
        }
        return sites;
    }

    /** The other end of the cheapest of a few random moves into or out of a site. */
    private int neighbor(int site) {
        IntArrayList units = unitsOfSite[site];
        int neighbor = site;
        double least = Double.POSITIVE_INFINITY;
        for (int draw = 0; draw < DRAWS && !units.isEmpty(); draw++) {
            int unit = units.getInt(random.nextInt(units.size()));
            int owner = problem.sites()[choice[unit]];
            for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
                int other = problem.sites()[pair];
                double loss = problem.net(pair) - problem.net(choice[unit]);
                if ((owner == site ? !inside[other] : other == site && !inside[owner]) && loss < least) {
                    least = loss;
                    neighbor = owner == site ? other : owner;
                }
            }
        }
        return neighbor;
    }

    /** Of each site's units, those that would lose least by going to another of the sites, with some chance in that. */
    private int[] freeUnits(IntArrayList sites, Step step) {
        IntArrayList free = new IntArrayList();
        // Light units fit a load to its limit, and heavy ones may be needed to get near it.
        boolean byMass = random.nextBoolean();
        for (int i = 0; i < sites.size(); i++) {
            int site = sites.getInt(i);
            IntArrayList units = new IntArrayList();
            DoubleArrayList losses = new DoubleArrayList();
            unitsOfSite[site].forEach(unit -> {
                double loss = problem.sites()[choice[unit]] == site ? leastLoss(unit) : Double.POSITIVE_INFINITY;
                if (loss < Double.POSITIVE_INFINITY) {
                    units.add(unit);
                    losses.add(loss * (byMass ? (double) problem.supplies()[unit] : 1) * random.nextDouble());
                }
            });
            int kept = Math.min(units.size(), step.unitsPerSite);
            new PointArray(1, losses.elements(), units.elements()).partition(0, units.size(), kept - 1, 0);
            free.addElements(free.size(), units.elements(), 0, kept);
            work += unitsOfSite[site].size();
        }
        return free.toIntArray();
    }

    private double leastLoss(int unit) {
        double least = Double.POSITIVE_INFINITY;
        for (int pair = problem.starts()[unit]; pair < problem.starts()[unit + 1]; pair++) {
            if (pair != choice[unit] && inside[problem.sites()[pair]]) {
                least = Math.min(least, problem.net(pair) - problem.net(choice[unit]));
            }
        }
        return least;
    }

    private WholeProblem.Part neighborhood(int seed, Step step) {
        int[] free = freeUnits(around(seed, step), step);
        WholeProblem.Part part = problem.part(free, pair -> inside[problem.sites()[pair]], choice, loads);
        work += part.pairs().length + STEP_OVERHEAD;
        return part;
    }

    private void searchByTabu(int seed) {
        WholeProblem.Part part = neighborhood(seed, TABU);
        long budget = Math.min(TABU.work, (long) part.pairs().length * part.pairs().length * TABU.unitsPerSite);
        adopt(part, new TabuSearch(part.problem(), part.pick(choice), random).run(budget));
        work += budget;
        tabuWork += budget + STEP_OVERHEAD;
    }

    private void branch(int seed, boolean repairs) {
        WholeProblem.Part part = neighborhood(seed, BRANCHING);
        double[] own =
                Arrays.stream(part.sites()).mapToDouble(site -> weights[site]).toArray();
        BranchAndBound search = new BranchAndBound(part.problem(), part.pick(choice), own, tolerance, workers);
        search.run(BRANCHING.work);
        work += search.work();
        adopt(part, search.best());
        if (repairs && problem.violation(seed, loads[seed]) > 0) {
            raiseWeight(seed);
        }
    }

    private void adopt(WholeProblem.Part part, int[] found) {
        for (int i = 0; i < found.length; i++) {
            int unit = part.units()[i];
            int pair = part.pairs()[found[i]];
            loads[problem.sites()[choice[unit]]] -= problem.supplies()[unit];
            loads[problem.sites()[pair]] += problem.supplies()[unit];
            cost += (double) problem.supplies()[unit] * (problem.costs()[pair] - problem.costs()[choice[unit]]);
            choice[unit] = pair;
        }
    }
}
