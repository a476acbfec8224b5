package dev.catchment.solver.cost;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A ground cost to a list of sites, and the tie break that goes with it.
 *
 * <p>The tie break is the squared distance to each site's <em>proxy</em>: its position, with the whole list moved and
 * scaled to fit the domain. A little of it settles ties over an area.
 */
public final class Costs {
    /** The share of each side that is left free around proxies that had to be moved. */
    private static final double PROXY_BORDER = 0.05;

    private final Frame frame;
    private final GroundCost cost;
    private final CostFamily family;
    private final Supplier<Kernel> kernels;
    private final List<Point> targets;
    private final int dimension;
    private final double[] positions;
    private final double[] proxies;
    private final double[] directions;
    private final double span;
    private final Cutting cutting;
    private final boolean periodic;
    private final int unserved;
    private final double unservedCost;

    /** Costs to plain sites. */
    public Costs(Frame frame, GroundCost cost, List<Point> targets) {
        this(frame, cost, targets, false, -1, 0);
    }

    /**
     * Costs to sites of any kind.
     *
     * @param periodic whether some are images of others, and must stay a period apart
     * @param unserved the one whose cost is a constant, or −1
     */
    public Costs(
            Frame frame, GroundCost cost, List<Point> targets, boolean periodic, int unserved, double unservedCost) {
        this.periodic = periodic;
        this.unserved = unserved;
        this.unservedCost = unservedCost;
        this.frame = frame;
        this.cost = cost;
        this.targets = targets;
        dimension = frame.dimension();
        positions = new double[targets.size() * dimension];
        Arrays.setAll(
                positions,
                i -> frame.toFrame(i % dimension, targets.get(i / dimension).get(i % dimension)));
        family = NamedCost.familyOf(cost);
        kernels = family.kernels(frame, targets, positions);
        proxies = periodic ? positions : fitToDomain();
        directions = cost instanceof GroundCost.Geodesic ? Bearing.directions(frame, positions) : new double[0];
        span = hull().longestSide();
        cutting = chooseCutting();
    }

    private Cutting chooseCutting() {
        if (polyhedralWeight(false) + polyhedralWeight(true) > 0) {
            return Cutting.LINEAR_REGIONS;
        }
        // The border of unserved ground is a circle, which bisectors cannot follow.
        return isSquared() && unserved < 0 ? Cutting.BISECTORS : Cutting.TANGENT_PLANES;
    }

    public Cutting cutting() {
        return cutting;
    }

    /** Whether the cost is a multiple of the distance in the plane or on the globe. */
    public boolean isSurfaceDistance() {
        return cost instanceof GroundCost.Geodesic
                || (dimension == 2
                        && cost instanceof GroundCost.Norms norms
                        && norms.terms().stream().allMatch(term -> term.p() == 2 && term.power() == 1));
    }

    /** Each site's coordinates in the frame, in turn. */
    public double[] positions() {
        return positions;
    }

    /** On the globe, each site's unit vector in space. */
    public double[] directions() {
        return directions;
    }

    /** The longest side of the least box around the domain and all sites. */
    public double span() {
        return span;
    }

    private Extent hull() {
        Extent hull = frame.domain();
        for (int at = 0; at < positions.length; at++) {
            int axis = at % dimension;
            hull.set(axis, Math.min(hull.min[axis], positions[at]), Math.max(hull.max[axis], positions[at]));
        }
        return hull;
    }

    private double[] fitToDomain() {
        Extent spread = new Extent(dimension);
        double zoom = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < dimension; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int at = axis; at < positions.length; at += dimension) {
                least = Math.min(least, positions[at]);
                most = Math.max(most, positions[at]);
            }
            spread.set(axis, least, most);
            zoom = Math.min(zoom, fit(spread, axis));
        }
        Extent domain = frame.domain();
        // Sites that are all at one position have no spread to fit.
        if (Double.isInfinite(zoom) || (domain.contains(spread.min) && domain.contains(spread.max) && zoom < 2)) {
            return positions;
        }
        double[] moved = new double[positions.length];
        for (int at = 0; at < moved.length; at++) {
            int axis = at % dimension;
            double scale = Math.min(fit(spread, axis), Math.max(1, zoom));
            moved[at] = domain.center[axis] + scale * (positions[at] - spread.center[axis]);
        }
        return moved;
    }

    private double fit(Extent spread, int axis) {
        return (0.5 - PROXY_BORDER) * frame.side(axis) / spread.half[axis];
    }

    public int size() {
        return targets.size();
    }

    public Frame frame() {
        return frame;
    }

    /** The ground cost between any two points, in the user's coordinates. A kernel is quicker. */
    public double between(double[] point, double[] target) {
        return family.between(point, target);
    }

    /** A new kernel, for one task. */
    public Kernel kernel() {
        return unserved < 0 ? kernels.get() : new UnservedKernel(kernels.get(), unserved, unservedCost);
    }

    private double weight(GroundCost.Term term) {
        return NormFamily.weight(term, frame);
    }

    /** The sum of the terms' weights, in the frame. Where all terms are alike, the cost is that multiple of one. On the globe it is the radius. */
    public double totalWeight() {
        return cost instanceof GroundCost.Norms norms
                ? norms.terms().stream().mapToDouble(this::weight).sum()
                : cost instanceof GroundCost.Geodesic ? GroundCost.Geodesic.RADIUS : 1;
    }

    /** For a distance in the plane or on the globe, three coordinates per site, between which no straight line is longer than the cost. */
    public double[] pointsInSpace() {
        double[] points = new double[3 * size()];
        double weight = totalWeight();
        Arrays.setAll(
                points,
                i -> directions.length > 0
                        ? weight * directions[i]
                        : i % 3 < 2 ? weight * positions[i / 3 * 2 + i % 3] : 0);
        return points;
    }

    /** For a sum of Manhattan and Chebyshev distances, the weight of one of the two; for any other cost, 0. */
    public double polyhedralWeight(boolean chebyshev) {
        if (!(cost instanceof GroundCost.Norms norms)
                || !norms.terms().stream()
                        .allMatch(term -> term.power() == 1
                                && (dimension == 1 || term.p() == 1 || Double.isInfinite(term.p())))) {
            return 0;
        }
        return norms.terms().stream()
                .filter(term -> chebyshev == (dimension > 1 && term.p() > 1))
                .mapToDouble(this::weight)
                .sum();
    }

    /** Whether differences of costs are linear, so that cuts are exact on boxes of any size. */
    public boolean isSquared() {
        return cost instanceof GroundCost.Norms norms
                && norms.terms().stream().allMatch(term -> term.power() == 2 && (term.p() == 2 || dimension == 1));
    }

    /** Whether two sites' costs can differ by a constant, exactly or to rounding, over a whole area. */
    public boolean canTie() {
        return family.canTie(dimension);
    }

    public double proxy(int site, int axis) {
        return proxies[site * dimension + axis];
    }

    /** The tie break at a point. */
    public double tieBreak(double[] point, int site) {
        if (dimension == 2) {
            double x = point[0] - proxies[2 * site];
            double y = point[1] - proxies[2 * site + 1];
            return x * x + y * y;
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = point[axis] - proxy(site, axis);
            sum += offset * offset;
        }
        return sum;
    }

    /** A bound on the tie break anywhere in the domain. */
    public double tieBreakCeiling() {
        return (periodic ? 9 : 4) * frame.domain().radiusSquared();
    }

    /** A bound on the cost from anywhere in the domain to any site. */
    public double ceiling() {
        Kernel kernel = kernel();
        Extent domain = frame.domain();
        return IntStream.range(0, size())
                .mapToDouble(site -> kernel.ceiling(domain, site))
                .max()
                .orElseThrow();
    }

    /** A bound on how much a cost changes when its site moves by no more than a tiny distance along each axis. */
    public double variation(double distance) {
        return distance == 0 ? 0 : family.variation(frame, targets, hull(), distance);
    }
}
