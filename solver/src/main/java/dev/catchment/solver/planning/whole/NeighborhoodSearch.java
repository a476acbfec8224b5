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
 * {@link BranchAndBound} chooses for them again. Where a violation stays, its site's weight is raised, so that it is
 * passed on to the neighbours until it meets some room.
 */
final class NeighborhoodSearch {
    private static final int MOST_SITES = Integer.getInteger("sites", 6);
    private static final int UNITS_PER_SITE = Integer.getInteger("ups", 8);
    private static final long WORK_PER_STEP = Integer.getInteger("wps", 100_000);

    /** The search ends after this many steps a site in which it has found nothing better. */
    private static final int PATIENCE = Integer.getInteger("patience", 40);

    /** A violation is worth this many times more steps. */
    private static final int PATIENCE_WITH_VIOLATION = 10;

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
        long idle = 0;
        for (int step = 0; work < budget && !workers.isLate(); step++) {
            boolean repairs = hopeful && bestViolation > 0;
            if (idle > (long) PATIENCE * loads.length * (repairs ? PATIENCE_WITH_VIOLATION : 1)
                    || (bestViolation == 0 && bestCost <= goal + tolerance)) {
                break;
            }
            int seed = repairs ? violatedSite() : step % loads.length;
            chooseAgain(freeUnits(around(seed)));
            if (repairs && problem.violation(seed, loads[seed]) > 0) {
                raiseWeight(seed);
            }
            double violation = problem.violation(loads);
            idle = violation < bestViolation || cost < bestCost - tolerance && violation == bestViolation
                    ? 0
                    : idle + 1;
            if (violation < bestViolation || (violation == bestViolation && cost < bestCost)) {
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
    private IntArrayList around(int seed) {
        Arrays.fill(inside, false);
        IntArrayList sites = IntArrayList.of(seed);
        inside[seed] = true;
        int wanted = 2 + random.nextInt(MOST_SITES - 1);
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
        for (int draw = 0; draw < UNITS_PER_SITE && !units.isEmpty(); draw++) {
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
    private int[] freeUnits(IntArrayList sites) {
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
            int kept = Math.min(units.size(), UNITS_PER_SITE);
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

    private void chooseAgain(int[] free) {
        WholeProblem.Part part = problem.part(free, pair -> inside[problem.sites()[pair]], choice, loads);
        double[] own =
                Arrays.stream(part.sites()).mapToDouble(site -> weights[site]).toArray();
        BranchAndBound search = new BranchAndBound(part.problem(), part.pick(choice), own, tolerance, workers);
        search.run(WORK_PER_STEP);
        work += search.work() + part.pairs().length;
        for (int i = 0; i < free.length; i++) {
            int unit = free[i];
            int pair = part.pairs()[search.best()[i]];
            loads[problem.sites()[choice[unit]]] -= problem.supplies()[unit];
            loads[problem.sites()[pair]] += problem.supplies()[unit];
            cost += (double) problem.supplies()[unit] * (problem.costs()[pair] - problem.costs()[choice[unit]]);
            choice[unit] = pair;
        }
    }
}
