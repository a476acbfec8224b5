package dev.catchment.solver.diagram;

import dev.catchment.solver.geometry.Extent;

/**
 * The border between two cells under the Euclidean distance. Let the sites lie at ∓c on an axis, and the border cross
 * it at α. Its point at the parameter t is (α S / c, k t), where S = √(c² + t²) is the mean distance to the two sites,
 * and k = √(c² − α²) / c. That stays accurate when either cell is a needle, and is the same curve from both sides.
 */
final class Hyperbola implements Curve {
    /** A parabola through three values that lie in a range is within this many times that range of any other in it. */
    private static final double OVERSHOOT = 1.125;

    private final double middleX;
    private final double middleY;
    private final double axisX;
    private final double axisY;
    private final double c;
    private final double slant;
    private final double k;
    private final double weight;

    /** The border that crosses the way from a site to its rival at these distances from the one and the other. */
    Hyperbola(double[] site, double[] rival, double fromSite, double fromRival, double weight) {
        this.weight = weight;
        double dx = rival[0] - site[0];
        double dy = rival[1] - site[1];
        c = Math.sqrt(dx * dx + dy * dy) / 2;
        middleX = (site[0] + rival[0]) / 2;
        middleY = (site[1] + rival[1]) / 2;
        axisX = dx / (2 * c);
        axisY = dy / (2 * c);
        slant = (fromSite - fromRival) / (2 * c);
        k = Math.sqrt(fromSite * fromRival) / c;
    }

    /** The parameter of the point that lies this far to the left of the axis. */
    double parameter(double offset) {
        return offset / k;
    }

    /** A parameter beyond which, on either side, the curve has left a box for good. */
    double leaves(Extent box) {
        double dx = Math.abs(middleX - box.center[0]) + box.half[0];
        double dy = Math.abs(middleY - box.center[1]) + box.half[1];
        return Math.sqrt(dx * dx + dy * dy);
    }

    @Override
    public Sample at(double t) {
        double mean = Math.sqrt(c * c + t * t);
        double along = slant * mean;
        double across = k * t;
        return new Sample(
                middleX + along * axisX - across * axisY,
                middleY + along * axisY + across * axisX,
                (k * c * k * c + t * t) / (2 * weight * mean * k * c));
    }

    /** Only S is not linear in t. Its third derivative is at most 3c² / S⁴, and it stays near its asymptotes. */
    @Override
    public Deviation deviation(double from, double to, Sample middle) {
        double step = Math.abs(to - from) / 2;
        boolean passesVertex = from * to < 0;
        double nearest = passesVertex ? 0 : Math.min(Math.abs(from), Math.abs(to));
        double squared = c * c + nearest * nearest;
        double mean = Math.sqrt(squared);
        double smooth = INTERPOLATION * step * step * step * 3 * c * c / (squared * squared);
        double distance =
                Math.abs(slant) * (passesVertex ? smooth : Math.min(smooth, OVERSHOOT * c * c / (mean + nearest)));
        // The two distances' gradients differ by at most 2c / S.
        double slope = 2 * weight * c / Math.max(c, mean - distance);
        return new Deviation(distance, 2 * step * k * distance * slope * distance);
    }
}
