package dev.catchment.formats.map;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The curve on which two cells' excesses are equal, directed so that one of them wins on its left. */
record Bisector(Plane plane, int left, int right) {
    /** Points are found to within this many steps of the lattice. */
    static final double PRECISION = 1.0 / 32;
    /** Central differences over this share of a chord see neither rounding nor the curve's bend. */
    private static final double DIFFERENCE = 1.0 / 256;
    /** A search that gets no nearer looks this many times as far. */
    private static final double WIDENING = 16;

    private static final int MOST_ITERATIONS = 128;

    /** By how much the left cell wins at a point; zero if rounding could account for it. */
    double lead(double x, double y) {
        double own = plane.excess(left, x, y);
        double other = plane.excess(right, x, y);
        return Math.abs(other - own) <= plane.noise(left, own) + plane.noise(right, other) ? 0 : other - own;
    }

    /** Whether the curve, at one of its points, heads less than a right angle away from a chord's direction. */
    boolean headsAlong(Coordinate at, Coordinate from, Coordinate to) {
        double share = Math.max(DIFFERENCE, 1 / from.distance(to));
        double dx = share * (from.y - to.y);
        double dy = share * (to.x - from.x);
        return lead(at.x + dx, at.y + dy) >= lead(at.x - dx, at.y - dy);
    }

    /** The curve's point beside the middle of a chord, or null if there is none within a share of its length. */
    @Nullable
    Coordinate besideMiddle(Coordinate from, Coordinate to, double share) {
        double length = from.distance(to);
        double offset = offset(from, to, 0.5, share * length);
        return Double.isNaN(offset)
                ? null
                : new Coordinate(
                        (from.x + to.x) / 2 + offset * (to.y - from.y) / length,
                        (from.y + to.y) / 2 - offset * (to.x - from.x) / length);
    }

    /**
     * How far the curve lies to the right of a point on a chord, or NaN if it is not within the limit. The secant
     * method approaches from one side, and so does not step over a thin cell.
     *
     * @param share how far along the chord the point is
     */
    double offset(Coordinate from, Coordinate to, double share, double limit) {
        double length = from.distance(to);
        double x = from.x + share * (to.x - from.x);
        double y = from.y + share * (to.y - from.y);
        double nearLead = lead(x, y);
        if (nearLead == 0) {
            return 0;
        }
        double side = Math.signum(nearLead);
        double dx = side * (to.y - from.y) / length;
        double dy = side * (from.x - to.x) / length;
        DoubleUnaryOperator lead = distance -> lead(x + distance * dx, y + distance * dy);
        double near = 0;
        double far = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS && near < limit; iteration++) {
            double farLead = lead.applyAsDouble(far);
            if (side * farLead <= 0) {
                return side * root(lead, near, nearLead, far, farLead);
            }
            double ahead = (far - near) * farLead / (nearLead - farLead);
            near = far;
            nearLead = farLead;
            far = Math.min(limit, ahead > 0 && ahead < limit ? far + ahead + PRECISION / 2 : WIDENING * far);
        }
        return Double.NaN;
    }

    /** A zero of a function between two places where its signs differ: false position, with bisection if that stalls. */
    static double root(DoubleUnaryOperator function, double from, double atFrom, double to, double atTo) {
        double low = from;
        double high = to;
        double atLow = atFrom;
        double atHigh = atTo;
        boolean stalled = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS && atLow != 0 && atHigh != 0; iteration++) {
            double width = high - low;
            double estimate = low + width * atLow / (atLow - atHigh);
            if (width <= PRECISION) {
                return estimate;
            }
            double next =
                    stalled ? low + width / 2 : Math.max(low + PRECISION / 2, Math.min(estimate, high - PRECISION / 2));
            double value = function.applyAsDouble(next);
            if ((value > 0) == (atLow > 0)) {
                low = next;
                atLow = value;
            } else {
                high = next;
                atHigh = value;
            }
            stalled = !stalled && high - low > width / 2;
        }
        return atLow == 0 ? low : high;
    }
}
