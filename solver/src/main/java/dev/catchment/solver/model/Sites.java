package dev.catchment.solver.model;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.search.Capacities;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The distinct positions that receive mass. Targets at one position, to rounding, share a site unless the problem is
 * discrete, and targets that can take nothing have none. Sites are numbered along a Z-order curve, so that neighbours are near each other in memory. If mass
 * may go unserved, one more site stands for that, and has the same cost everywhere.
 *
 * @param positions per site, in the user's coordinates; on a periodic axis, within the domain
 * @param capacities per site
 * @param siteOfTarget per target, its site or {@link #NONE}
 * @param unserved the site that stands for unserved mass, which is the last; or {@link #NONE}
 * @param scatter the farthest, along any axis of the frame, that a target is from its site
 */
public record Sites(List<Point> positions, Capacities capacities, int[] siteOfTarget, int unserved, double scatter) {
    public static final int NONE = -1;

    private static final int BITS_PER_AXIS = 15;
    /** Positions are told apart to this many bits of the domain's size. Prices have too few digits to part nearer ones. */
    private static final int RESOLVED_BITS = 42;

    static Sites of(
            List<Point> given, Shares shares, Box domain, List<Boolean> periodic, GroundCost cost, boolean merged) {
        Frame frame = new Frame(domain);
        List<Point> targets = periodic.contains(true)
                ? given.stream().map(target -> wrap(target, domain, periodic)).toList()
                : given;
        int[] order = IntStream.range(0, targets.size())
                .filter(target -> shares.most()[target] > 0)
                .toArray();
        long[] keys =
                targets.stream().mapToLong(target -> zOrder(target, frame)).toArray();
        IntArrays.mergeSort(order, (a, b) -> Long.compare(keys[a], keys[b]));

        Map<Point, Integer> known = new HashMap<>(2 * order.length);
        List<Point> positions = new ArrayList<>();
        Sums least = new Sums(order.length + 1);
        Sums most = new Sums(order.length + 1);
        int[] siteOfTarget = new int[targets.size()];
        Arrays.fill(siteOfTarget, NONE);
        double scatter = 0;
        for (int target : order) {
            double[] place = place(targets.get(target), frame, cost);
            Integer earlier = merged ? known.putIfAbsent(rounded(place), positions.size()) : null;
            siteOfTarget[target] = earlier == null ? positions.size() : earlier;
            if (earlier == null) {
                positions.add(targets.get(target));
            } else {
                double[] site = place(positions.get(earlier), frame, cost);
                for (int axis = 0; axis < place.length; axis++) {
                    scatter = Math.max(scatter, Math.abs(place[axis] - site[axis]));
                }
            }
            least.add(siteOfTarget[target], shares.least()[target]);
            most.add(siteOfTarget[target], shares.most()[target]);
        }
        int unserved = shares.unservedMost() > 0 ? positions.size() : NONE;
        if (unserved != NONE) {
            positions.add(frame.toUser(frame.domain().center));
            least.add(unserved, shares.unservedLeast());
            most.add(unserved, shares.unservedMost());
        }
        Capacities capacities = new Capacities(
                Arrays.copyOf(least.toArray(), positions.size()), Arrays.copyOf(most.toArray(), positions.size()));
        return new Sites(positions, capacities, siteOfTarget, unserved, scatter);
    }

    /** The same point within the domain, along each periodic axis. */
    public static Point wrap(Point point, Box domain, List<Boolean> periodic) {
        double[] wrapped = point.toArray();
        for (int axis = 0; axis < wrapped.length; axis++) {
            double period = domain.width(axis);
            wrapped[axis] -= periodic.get(axis)
                    ? period * Math.floor((wrapped[axis] - domain.min().get(axis)) / period)
                    : 0;
        }
        return Point.of(wrapped);
    }

    /** One name for each place, in the frame: longitudes wrap, and a pole has none. */
    private static double[] place(Point target, Frame frame, GroundCost cost) {
        double[] place = target.toArray();
        if (cost instanceof GroundCost.Geodesic) {
            place[0] = Math.abs(place[1]) == 90 ? 0 : place[0] - 360 * Math.floor((place[0] + 180) / 360);
        }
        return frame.toFrame(place);
    }

    /** Adding 0 turns −0 into 0. */
    private static Point rounded(double[] place) {
        double[] rounded = new double[place.length];
        Arrays.setAll(rounded, axis -> Math.rint(place[axis] * (1L << RESOLVED_BITS)) + 0.0);
        return Point.of(rounded);
    }

    private static long zOrder(Point target, Frame frame) {
        int dimension = frame.dimension();
        long key = 0;
        for (int axis = 0; axis < dimension; axis++) {
            // No side of the domain reaches 2 in the frame.
            double share = Math.max(0, Math.min(1, frame.toFrame(axis, target.get(axis)) / 2));
            long cell = (long) (share * ((1 << BITS_PER_AXIS) - 1));
            for (int bit = 0; bit < BITS_PER_AXIS; bit++) {
                key |= ((cell >> bit) & 1) << (bit * dimension + dimension - 1 - axis);
            }
        }
        return key;
    }

    public int size() {
        return positions.size();
    }

    /** Per site, the first of its targets; for unserved mass, one more than the last target. */
    public int[] firstTargets() {
        int[] first = new int[size()];
        Arrays.fill(first, siteOfTarget.length);
        for (int target = siteOfTarget.length - 1; target >= 0; target--) {
            if (siteOfTarget[target] != NONE) {
                first[siteOfTarget[target]] = target;
            }
        }
        return first;
    }
}
