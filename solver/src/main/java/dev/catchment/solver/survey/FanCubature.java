package dev.catchment.solver.survey;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.GaussRule;
import dev.catchment.solver.model.Model;

/**
 * Integrates a cost over the inside of a {@link Chain} that is far from its site, as a fan of curved triangles from the
 * first vertex. Gauss's rules are made exact for the cost's Taylor polynomial of some degree, so on an even density the
 * error is bounded by that polynomial's remainder. On a smooth one, it is estimated from the error in the mass.
 */
final class FanCubature {
    /** Past this degree, it is cheaper to split the chain. */
    private static final int HIGHEST_DEGREE = 9;

    /** A smooth density gets at least this degree, and its error is taken to be that of the second. */
    private static final int SMOOTH_DEGREE = 8;

    private static final int CHECKING_DEGREE = 5;

    private final Diagram diagram;
    private final Frame frame;
    private final Kernel kernel;
    private final double weight;
    private final Measure measure;
    private final boolean smooth;
    private final double[] point = new double[2];

    /** The remainder after degree m is at most scale · ratioᵐ⁺¹ / (1 − ratio), and never more than the range. */
    private double ratio;

    private double scale;
    private double range;
    private int worstAxis;

    private double mass;
    private double absoluteMass;
    private double cost;
    private double momentX;
    private double momentY;

    FanCubature(Model model, Diagram diagram) {
        this.diagram = diagram;
        frame = model.frame();
        kernel = model.costs().kernel();
        weight = model.costs().totalWeight();
        measure = model.measure();
        smooth = !measure.isPiecewiseEven();
    }

    /**
     * Adds the inside of a chain to some totals, and says so, unless the error would be more than is allowed.
     *
     * @param box holds the chain, and no step of the density
     * @param held the mass inside the chain
     */
    boolean add(Chain chain, Extent box, double held, int site, double allowed, CellTotals totals) {
        double central = kernel.at(box.center, site);
        expand(box, central);
        int degree = smooth ? SMOOTH_DEGREE : 1;
        while (2 * Math.abs(held) * remainder(degree) > allowed) {
            if (++degree > HIGHEST_DEGREE) {
                return false;
            }
        }
        double doubt = 0;
        if (smooth) {
            integrate(chain, box, PricedSites.NONE, central, CHECKING_DEGREE);
            doubt = Math.abs(held - mass);
            if (doubt * range > allowed) {
                return false;
            }
        }
        integrate(chain, box, site, central, degree);
        double error = (Math.abs(held) + absoluteMass) * remainder(degree) + (doubt + Math.abs(held - mass)) * range;
        if (absoluteMass * remainder(degree) > 2 * allowed) {
            // The triangles overlap, and cancel each other for the most part.
            return false;
        }
        totals.add(held, held * central + cost, error);
        totals.moment[0] += held * box.center[0] + momentX;
        totals.moment[1] += held * box.center[1] + momentY;
        totals.estimated |= smooth;
        return true;
    }

    /** The axis across which the last box is best halved. Near a pole, a degree of longitude counts for little. */
    int worstAxis() {
        return worstAxis;
    }

    private double remainder(int degree) {
        double remainder = ratio < 1 ? scale / (1 - ratio) : range;
        for (int power = 0; power <= degree && ratio < 1; power++) {
            remainder *= ratio;
        }
        return Math.min(range, remainder);
    }

    /**
     * Bounds the cost's Taylor series about the centre of a box, by how far it is analytic. docs/method.md has the
     * argument.
     */
    private void expand(Extent box, double central) {
        double radius = Math.sqrt(box.radiusSquared());
        worstAxis = box.longestAxis();
        if (diagram == Diagram.GEODESIC) {
            double radians = Math.toRadians(frame.unit());
            double cosLatitude = Math.cos(Math.toRadians(frame.toUser(1, box.center[1])));
            double turn = radians * box.half[0];
            double east = turn * cosLatitude;
            double north = radians * box.half[1];
            double speed = Math.sqrt(east * east + north * north);
            double curving = 0.72 * east * turn + 1.72 * north * (turn + north);
            double chord = 0.9 * Math.min(central / weight, Math.PI - central / weight);
            double room = 0.6 * chord;
            ratio = Math.max(turn + north, (speed + Math.sqrt(speed * speed + 4 * curving * room)) / (2 * room));
            scale = 6 * weight * chord;
            range = weight * (speed + turn * north);
            worstAxis = turn * Math.max(cosLatitude, room) > north ? 0 : 1;
        } else if (diagram == Diagram.EUCLIDEAN) {
            ratio = weight * radius / central;
            scale = central;
            range = weight * radius;
        } else {
            ratio = 0;
            range = radius * (weight * radius + 2 * Math.sqrt(weight * central));
        }
    }

    /**
     * The cost is taken less its value at the box's centre, and so are the coordinates. With no site, it is left out.
     */
    private void integrate(Chain chain, Extent box, int site, double central, int degree) {
        mass = 0;
        absoluteMass = 0;
        cost = 0;
        momentX = 0;
        momentY = 0;
        double even = smooth ? 0 : measure.at(box.center);
        GaussRule outwards = GaussRule.exactFor(degree + 1);
        for (int piece = 0; piece < chain.size(); piece++) {
            GaussRule along = GaussRule.exactFor(chain.isStraight(piece) ? degree : 2 * degree + 2);
            for (int i = 0; i < along.nodes.length; i++) {
                double t = along.nodes[i];
                double x = chain.at(piece, 0, t) - chain.start(0, 0);
                double y = chain.at(piece, 1, t) - chain.start(0, 1);
                double dx = chain.end(piece, 0) - chain.start(piece, 0) + (2 * t - 1) * chain.bend(piece, 0);
                double dy = chain.end(piece, 1) - chain.start(piece, 1) + (2 * t - 1) * chain.bend(piece, 1);
                double swept = along.weights[i] * (x * dy - y * dx);
                for (int j = 0; j < outwards.nodes.length && swept != 0; j++) {
                    double u = outwards.nodes[j];
                    point[0] = Math.max(box.min[0], Math.min(box.max[0], chain.start(0, 0) + u * x));
                    point[1] = Math.max(box.min[1], Math.min(box.max[1], chain.start(0, 1) + u * y));
                    double share = swept * u * outwards.weights[j] * (smooth ? measure.at(point) : even);
                    mass += share;
                    absoluteMass += Math.abs(share);
                    cost += site == PricedSites.NONE ? 0 : share * (kernel.at(point, site) - central);
                    momentX += share * (point[0] - box.center[0]);
                    momentY += share * (point[1] - box.center[1]);
                }
            }
        }
    }
}
