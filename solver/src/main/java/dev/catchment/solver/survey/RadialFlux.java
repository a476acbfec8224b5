package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.GaussRule;

/**
 * Integrates a distance or its square over the inside of a {@link Chain} on which the density is even. With r the way
 * from the site, the divergence theorem gives ∫ |r|ᵏ dA = ∮ |r|ᵏ (r × dr) / (k + 2).
 *
 * <p>Gauss's rule is exact for the square. For the distance, the integrand along a piece is analytic as far into the
 * complex plane as the piece stays clear of the site, which bounds the error (Trefethen, <i>Approximation Theory and
 * Approximation Practice</i>, 2013, theorem 19.3).
 */
final class RadialFlux {
    private static final int MOST_NODES = 8;

    /** A piece that passes through the site has no error left to speak of after this many halvings. */
    private static final int DEEPEST = 30;

    /** The relative error that rounding can cause in one piece's flux, with a wide margin. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    private final Kernel kernel;
    private final boolean squared;
    private final double weight;

    /** The piece, from the site: start + speed · t + bend · t². */
    private final double[] start = new double[2];

    private final double[] speed = new double[2];
    private final double[] bend = new double[2];

    private double flux;
    private double error;
    private double momentX;
    private double momentY;

    RadialFlux(Costs costs) {
        kernel = costs.kernel();
        squared = costs.isSquared();
        weight = costs.totalWeight();
    }

    /** Adds a chain's inside to some totals, with an error in its mean cost of no more than is allowed. */
    void add(Chain chain, double density, int site, double allowed, CellTotals totals) {
        double area = chain.area();
        double scale = density * weight / (squared ? 4 : 3);
        double allowance = 3 * allowed * Math.abs(area) / (weight * chain.size());
        flux = 0;
        error = 0;
        momentX = 0;
        momentY = 0;
        for (int piece = 0; piece < chain.size(); piece++) {
            for (int axis = 0; axis < 2; axis++) {
                start[axis] = chain.start(piece, axis) - kernel.position(site, axis);
                bend[axis] = chain.bend(piece, axis);
                speed[axis] = chain.end(piece, axis) - chain.start(piece, axis) - bend[axis];
            }
            if (squared) {
                integrate(0, 1, GaussRule.exactFor(chain.isStraight(piece) ? 2 : 6));
            } else {
                adapt(0, 1, allowance, 0);
            }
        }
        totals.add(density * area, scale * flux, scale * error);
        totals.moment[0] += density * (momentX / 3 + area * kernel.position(site, 0));
        totals.moment[1] += density * (momentY / 3 + area * kernel.position(site, 1));
    }

    private void adapt(double from, double to, double allowance, int depth) {
        double t = (from + to) / 2;
        double half = (to - from) / 2;
        double x = start[0] + t * (speed[0] + t * bend[0]);
        double y = start[1] + t * (speed[1] + t * bend[1]);
        double dx = half * (speed[0] + 2 * t * bend[0]);
        double dy = half * (speed[1] + 2 * t * bend[1]);
        double distance = Math.sqrt(x * x + y * y);
        double step = Math.sqrt(dx * dx + dy * dy);
        double curve = half * half * (Math.abs(bend[0]) + Math.abs(bend[1]));
        if (step + curve == 0) {
            return;
        }
        // Within this many half-lengths of the middle, the way from the site changes by less than its length.
        double radius = 2 * distance / (step + Math.sqrt(step * step + 4 * curve * distance));
        double reach = Math.max(1, radius);
        double cross = Math.abs(x * dy - y * dx)
                + half
                        * half
                        * reach
                        * (2 * Math.abs(x * bend[1] - y * bend[0]) + reach * Math.abs(dx * bend[1] - dy * bend[0]));
        double size = (distance + reach * (step + reach * curve)) * cross;
        double enough = allowance + ROUNDING * distance * distance * step;
        // Bernstein's ellipse with this parameter lies within that radius.
        double ellipse = (2 * reach - 1) * (2 * reach - 1);
        int nodes = 2;
        double bound = Math.min(4 * size, 64.0 / 15 * size / (ellipse * Math.max(Double.MIN_NORMAL, ellipse - 1)));
        while (bound > enough && nodes < MOST_NODES) {
            nodes++;
            bound = bound < 4 * size ? bound / ellipse : bound;
        }
        if (bound > enough && depth < DEEPEST) {
            adapt(from, t, allowance / 2, depth + 1);
            adapt(t, to, allowance / 2, depth + 1);
        } else {
            error += bound;
            integrate(from, to, GaussRule.of(nodes));
        }
    }

    private void integrate(double from, double to, GaussRule rule) {
        for (int node = 0; node < rule.nodes.length; node++) {
            double t = from + (to - from) * rule.nodes[node];
            double x = start[0] + t * (speed[0] + t * bend[0]);
            double y = start[1] + t * (speed[1] + t * bend[1]);
            double share = (to - from) * rule.weights[node];
            double forward = share * x * (speed[1] + 2 * t * bend[1]);
            double backward = share * y * (speed[0] + 2 * t * bend[0]);
            double cost = squared ? x * x + y * y : Math.sqrt(x * x + y * y);
            flux += cost * (forward - backward);
            error += ROUNDING * cost * (Math.abs(forward) + Math.abs(backward));
            momentX += x * (forward - backward);
            momentY += y * (forward - backward);
        }
    }
}
