package dev.catchment.solver.model;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.Sums;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The distinct positions that receive mass. Targets at one position share a site, and targets of mass 0 have none.
 * Sites are numbered along a Z-order curve, so that neighbours are near each other in memory.
 *
 * @param positions per site, in the user's coordinates
 * @param masses per site, summing to 1
 * @param siteOfTarget per target, its site or {@link #NONE}
 * @param targetMasses per target, summing to 1
 */
public record Sites(List<Point> positions, double[] masses, int[] siteOfTarget, double[] targetMasses) {
    public static final int NONE = -1;

    private static final int BITS_PER_AXIS = 15;

    public static Sites of(List<Point> targets, double[] weights, Frame frame, GroundCost cost) {
        double largest = Arrays.stream(weights).max().orElseThrow();
        double[] shares = Arrays.stream(weights).map(weight -> weight / largest).toArray();
        double total = Sums.of(shares);
        Arrays.setAll(shares, target -> shares[target] / total);

        int[] order = IntStream.range(0, targets.size())
                .filter(target -> shares[target] > 0)
                .toArray();
        long[] keys =
                targets.stream().mapToLong(target -> zOrder(target, frame)).toArray();
        IntArrays.mergeSort(order, (a, b) -> Long.compare(keys[a], keys[b]));

        Map<Point, Integer> known = new HashMap<>(2 * order.length);
        List<Point> positions = new ArrayList<>();
        Sums masses = new Sums(order.length);
        int[] siteOfTarget = new int[targets.size()];
        Arrays.fill(siteOfTarget, NONE);
        for (int target : order) {
            Integer earlier = known.putIfAbsent(place(targets.get(target), frame, cost), positions.size());
            siteOfTarget[target] = earlier == null ? positions.size() : earlier;
            if (earlier == null) {
                positions.add(targets.get(target));
            }
            masses.add(siteOfTarget[target], shares[target]);
        }
        return new Sites(positions, Arrays.copyOf(masses.toArray(), positions.size()), siteOfTarget, shares);
    }

    /** One name for each place: −0 is 0, longitudes wrap, and a pole has none. */
    private static Point place(Point target, Frame frame, GroundCost cost) {
        double[] place = target.toArray();
        if (cost instanceof GroundCost.Geodesic) {
            place[0] = Math.abs(place[1]) == 90 ? 0 : place[0] - 360 * Math.floor((place[0] + 180) / 360);
        }
        for (int axis = 0; axis < place.length; axis++) {
            place[axis] = frame.toFrame(axis, place[axis]) + 0.0;
        }
        return Point.of(place);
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
        return masses.length;
    }

    /** The lightest site's mass over the heaviest's. */
    public double massRatio() {
        DoubleSummaryStatistics range = Arrays.stream(masses).summaryStatistics();
        return range.getMin() / range.getMax();
    }

    /** Per site, the first of its targets. */
    public int[] firstTargets() {
        int[] first = new int[size()];
        for (int target = siteOfTarget.length - 1; target >= 0; target--) {
            if (siteOfTarget[target] != NONE) {
                first[siteOfTarget[target]] = target;
            }
        }
        return first;
    }
}
