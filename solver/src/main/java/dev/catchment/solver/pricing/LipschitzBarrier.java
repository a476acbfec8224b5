package dev.catchment.solver.pricing;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Images;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.search.Barrier;
import dev.catchment.solver.search.Capacities;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The constraints |aᵢ − aⱼ| < c(yᵢ, yⱼ) of Kantorovich and Rubinstein. Under a distance, a cell vanishes as soon as
 * another's price exceeds its own by the distance between their sites, and what is left of that distance is their
 * <em>slack</em>. Newton's method overshoots it in a few places, for which the whole step would have to be cut short.
 *
 * <p>The bent step is the mean of the nearest ones, from above and from below, that use no more slack than they may.
 * Each is a Lipschitz envelope, found by branch and bound on a tree over the sites, which lie along a Z-order curve.
 */
final class LipschitzBarrier implements Barrier {
    /** The share of each slack that one step may use. */
    private static final double USABLE = 0.9;

    /** Prices that still overdraw slacks after this many rounds of blame were no good start. */
    private static final int MAX_BLAMINGS = 8;

    /** The value of a site that has no price, which reaches no other. */
    private static final double FORGOTTEN = Double.NEGATIVE_INFINITY;

    private static final int LEAF_SITES = 8;
    private static final int SITES_PER_TASK = 512;
    private static final int SPACE = 3;

    private final Costs costs;
    private final Images images;
    private final Workers workers;
    private final double[] points;

    /** On the globe, a squared arc exceeds its squared chord by at least this times the square of that. */
    private final double arcExcess;
    /** The site that has no position, and so no constraints; or none. */
    private final int unserved;

    /** Per node, the least and the greatest corner of its points. The children of node n are 2n and 2n + 1. */
    private final double[] corners;

    /** The barrier of a distance in the plane or on the globe, unless a price may rightly empty another site's cell. */
    static Barrier of(Model model, Workers workers) {
        Capacities capacities = model.capacities();
        int unserved = model.sites().unserved();
        long kinds = IntStream.range(0, capacities.size())
                .filter(site -> site != unserved)
                .map(site -> capacities.least(site) > 0 ? 1 : 0)
                .distinct()
                .count();
        boolean holds = model.costs().isSurfaceDistance() && kinds == 1;
        return holds ? new LipschitzBarrier(model, workers) : Barrier.NONE;
    }

    private LipschitzBarrier(Model model, Workers workers) {
        costs = model.costs();
        images = model.images();
        unserved = model.sites().unserved();
        this.workers = workers;
        points = costs.pointsInSpace();
        arcExcess = costs.directions().length > 0 ? 1 / (12 * costs.totalWeight() * costs.totalWeight()) : 0;
        corners = new double[2 * SPACE * 4 * (costs.size() / LEAF_SITES + 1)];
        enclose(1, 0, costs.size());
    }

    private void enclose(int node, int from, int to) {
        for (int axis = 0; axis < SPACE; axis++) {
            int offset = axis;
            DoubleSummaryStatistics range = IntStream.range(from, to)
                    .mapToDouble(site -> points[SPACE * site + offset])
                    .summaryStatistics();
            corners[2 * SPACE * node + axis] = range.getMin();
            corners[2 * SPACE * node + SPACE + axis] = range.getMax();
        }
        if (to - from > LEAF_SITES) {
            enclose(2 * node, from, (from + to) / 2);
            enclose(2 * node + 1, (from + to) / 2, to);
        }
    }

    @Override
    public double[] bend(double[] prices, double[] step) {
        double[] aims = new double[step.length];
        Arrays.setAll(aims, site -> prices[site] + step[site] / USABLE);
        double[] raised = envelope(aims);
        double[] lowered = envelope(negate(aims));
        double[] bent = new double[step.length];
        Arrays.setAll(bent, site -> step[site] + USABLE * (raised[site] - lowered[site]) / 2);
        return bent;
    }

    /**
     * Prices like these that empty no cell. The sites that are to blame for overdrawn slacks forget their prices, and
     * take the middle of what the others allow. That is the mean of two Lipschitz extensions, so it overdraws none.
     */
    @Override
    public double[] restore(double[] prices) {
        double[] values = prices.clone();
        double[] negated = negate(prices);
        for (int round = 0; round < MAX_BLAMINGS; round++) {
            int[] blamed = blame(tightest(values, site -> 0), tightest(negated, site -> 0));
            if (blamed.length == 0) {
                break;
            }
            for (int site : blamed) {
                values[site] = FORGOTTEN;
                negated[site] = FORGOTTEN;
            }
        }
        Search least = new Search(values);
        Search most = new Search(negated);
        return IntStream.range(0, prices.length)
                .mapToDouble(site -> (least.from(site, values[site]) - most.from(site, negated[site])) / 2)
                .toArray();
    }

    /** Of the two sites of each overdrawn slack, the one that more others name: a moved site harms many, and each victim one. */
    private static int[] blame(Tightest... sides) {
        int[] votes = new int[sides[0].others.length];
        for (Tightest side : sides) {
            side.overdrawn().forEach(site -> votes[side.others[site]]++);
        }
        return Arrays.stream(sides)
                .flatMapToInt(side -> side.overdrawn().map(site -> {
                    int other = side.others[site];
                    return votes[other] > votes[site] || (votes[other] == votes[site] && other < site) ? other : site;
                }))
                .toArray();
    }

    /**
     * Ties each site to the two others with which it has the least slack, one above it and one below, as a logarithmic
     * barrier would: a spring's stiffness is the site's force over that slack.
     */
    @Override
    public void addSprings(double[] prices, double[] forces, double[] weakest, Pairs springs) {
        IntToDoubleFunction widest = site -> forces[site] > 0 ? forces[site] / weakest[site] : 0;
        for (Tightest side : workers.map(2, i -> tightest(i == 0 ? prices : negate(prices), widest))) {
            for (int site = 0; site < prices.length; site++) {
                if (side.slacks[site] > 0 && forces[site] > 0) {
                    springs.add(site, side.others[site], forces[site] / side.slacks[site], 0);
                }
            }
        }
    }

    /** Per site, the other that comes nearest to taking its whole cell, and the slack between them. */
    private record Tightest(int[] others, double[] slacks) {
        IntStream overdrawn() {
            return IntStream.range(0, slacks.length).filter(site -> slacks[site] < 0);
        }
    }

    /** A site that has no slack narrower than its widest gets 0. */
    private Tightest tightest(double[] values, IntToDoubleFunction widest) {
        Tightest tightest = new Tightest(new int[values.length], new double[values.length]);
        Search search = new Search(values);
        for (int site = 0; site < values.length; site++) {
            double floor = values[site] - widest.applyAsDouble(site);
            double reached = values[site] == FORGOTTEN ? floor : search.from(site, floor);
            tightest.others[site] = images.owners()[search.winner];
            tightest.slacks[site] = reached == floor ? 0 : values[site] - reached;
        }
        return tightest;
    }

    private double[] peaks(double[] values) {
        double[] peaks = new double[corners.length / (2 * SPACE)];
        findPeaks(values, peaks, 1, 0, values.length);
        return peaks;
    }

    /** Per site, the most by which another's value, less their distance, exceeds its own; or 0. */
    private double[] envelope(double[] values) {
        Search shared = new Search(values);
        double[] excesses = new double[values.length];
        workers.map((values.length - 1) / SITES_PER_TASK + 1, task -> {
            Search search = new Search(shared.values, shared.peaks);
            for (int site = task * SITES_PER_TASK;
                    site < Math.min(values.length, (task + 1) * SITES_PER_TASK);
                    site++) {
                excesses[site] = search.from(site, values[site]) - values[site];
            }
            return task;
        });
        return excesses;
    }

    private static double findPeaks(double[] values, double[] peaks, int node, int from, int to) {
        peaks[node] = to - from > LEAF_SITES
                ? Math.max(
                        findPeaks(values, peaks, 2 * node, from, (from + to) / 2),
                        findPeaks(values, peaks, 2 * node + 1, (from + to) / 2, to))
                : Arrays.stream(values, from, to).max().orElseThrow();
        return peaks[node];
    }

    private final class Search {
        private final Kernel kernel = costs.kernel();
        private final double[] position = new double[2];
        private final double[] values;
        private final double[] peaks;
        private int site;
        private double best;

        /** The last site's winner is likely to do well for the next, which prunes most of the tree. */
        private int winner;

        Search(double[] siteValues) {
            values = images.spread(siteValues).clone();
            if (unserved != Sites.NONE) {
                values[unserved] = FORGOTTEN;
            }
            peaks = peaks(values);
        }

        Search(double[] values, double[] peaks) {
            this.values = values;
            this.peaks = peaks;
        }

        /** The most that another site's value, less its distance from this one, comes to; or the floor, if more. */
        double from(int start, double floor) {
            if (start == unserved) {
                return floor;
            }
            workers.checkpoint(start);
            site = start;
            best = floor;
            position[0] = kernel.position(site, 0);
            position[1] = kernel.position(site, 1);
            consider(winner);
            visit(1, 0, values.length);
            return best;
        }

        private void visit(int node, int from, int to) {
            if (!mayBeat(peaks[node], corners, 2 * SPACE * node, 2 * SPACE * node + SPACE)) {
                return;
            }
            if (to - from > LEAF_SITES) {
                visit(2 * node, from, (from + to) / 2);
                visit(2 * node + 1, (from + to) / 2, to);
            } else {
                for (int other = from; other < to; other++) {
                    consider(other);
                }
            }
        }

        private void consider(int other) {
            if (images.owners()[other] != site && mayBeat(values[other], points, SPACE * other, SPACE * other)) {
                double reached = values[other] - kernel.at(position, other);
                winner = reached > best ? other : winner;
                best = Math.max(best, reached);
            }
        }

        /** Whether a value in a box of space, whose corners are at two places in an array, may beat the best. */
        private boolean mayBeat(double value, double[] box, int least, int greatest) {
            double lead = value - best;
            if (!(lead > 0)) {
                return false;
            }
            double squared = 0;
            for (int axis = 0; axis < SPACE; axis++) {
                double below = box[least + axis] - points[SPACE * site + axis];
                double above = points[SPACE * site + axis] - box[greatest + axis];
                double gap = (below + Math.abs(below) + above + Math.abs(above)) / 2;
                squared += gap * gap;
            }
            return lead * lead > squared * (1 + arcExcess * squared);
        }
    }

    private static double[] negate(double[] values) {
        return Arrays.stream(values).map(value -> -value).toArray();
    }
}
