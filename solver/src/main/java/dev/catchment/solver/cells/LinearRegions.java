package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Piece;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Divides a box into convex regions on which Manhattan and Chebyshev distances are linear, so that planes cut it exactly.
 *
 * <p>It is a binary space partition. A region is split at a <em>crease</em>, where the gradient of a contender's cost
 * jumps, but only if that contender may win there. Such costs are convex, so a contender loses everywhere in a region
 * if its tangent plane loses to the leader's true cost at every vertex.
 */
final class LinearRegions {
    /** A crease that is nearer a vertex than this share of the box passes through it. */
    private static final double ON_CREASE = 1e-13;
    /** A bound on the recursion. A polytope has room for no more walls than this. */
    private static final int MAX_DEPTH = 48;

    private static final int NOBODY = -1;

    private final Costs costs;
    private final Kernel kernel;
    private final int dimension;
    private final PolyhedralNorm norm;
    private final double tieBreak;
    private final List<Piece> regions = new ArrayList<>();
    /** Per depth, the offset and then the normal of the crease that splits it. */
    private final double[][] creases;

    private final double[] normal;
    private final double[] middle;
    private double[] ceilings = new double[0];
    /** Per contender and axis: the box's centre less the site, the cost's gradient, and the slope of its plane. */
    private double[] offsets = new double[0];

    private double[] gradients = new double[0];
    private double[] slopes = new double[0];
    /** Per contender, its plane at the box's centre, and the part of that which is not the ground cost. */
    private double[] heights = new double[0];

    private double[] constants = new double[0];
    private int[] sites = new int[0];
    /** Per contender, the depth at which it was found to lose, or more than any depth. */
    private int[] lostAt = new int[0];

    private Extent box;
    private int count;
    private int reference;
    private int depth;
    private Runnable visitor = () -> {};

    LinearRegions(Costs costs, double tieBreak) {
        this.costs = costs;
        this.tieBreak = tieBreak;
        kernel = costs.kernel();
        dimension = costs.frame().dimension();
        norm = PolyhedralNorm.of(costs);
        creases = new double[MAX_DEPTH][dimension + 1];
        normal = new double[dimension];
        middle = new double[dimension];
        box = costs.frame().domain();
        regions.add(Piece.of(dimension));
    }

    /** Starts on a box, with no contenders. */
    void start(Extent divided) {
        box = divided;
        count = 0;
    }

    void add(int site, double price) {
        int end = (count + 1) * dimension;
        offsets = DoubleArrays.grow(offsets, end);
        gradients = DoubleArrays.grow(gradients, end);
        slopes = DoubleArrays.grow(slopes, end);
        heights = DoubleArrays.grow(heights, count + 1);
        constants = DoubleArrays.grow(constants, count + 1);
        sites = IntArrays.grow(sites, count + 1);
        lostAt = IntArrays.grow(lostAt, count + 1);
        for (int axis = 0; axis < dimension; axis++) {
            offsets[count * dimension + axis] = box.center[axis] - kernel.position(site, axis);
        }
        constants[count] = tieBreak * costs.tieBreak(box.center, site) - price;
        sites[count] = site;
        lostAt[count++] = Integer.MAX_VALUE;
    }

    /**
     * Runs the visitor on each region in turn.
     *
     * @param withCosts whether the costs of the winner and of the first contender must be linear too, where a region has
     *     only one winner; masses alone do not need that
     */
    void visit(boolean withCosts, Runnable regionVisitor) {
        reference = withCosts ? 0 : NOBODY;
        visitor = regionVisitor;
        regions.get(0).reset();
        divide(0);
    }

    private void divide(int level) {
        Piece region = regions.get(level);
        int leader = linearise(region, level);
        int rivals = prune(region, leader, level);
        boolean settled = rivals == 0 && (reference == NOBODY || leader == reference);
        if (settled || level == MAX_DEPTH || !findCrease(region, leader, creases[level])) {
            depth = level;
            visitor.run();
        } else {
            if (regions.size() == level + 1) {
                regions.add(Piece.of(dimension));
            }
            for (int side = -1; side <= 1; side += 2) {
                Piece half = regions.get(level + 1);
                half.copy(region);
                for (int axis = 0; axis < dimension; axis++) {
                    normal[axis] = side * creases[level][axis + 1];
                }
                if (half.clip(side * creases[level][0], normal, Piece.WALL)) {
                    divide(level + 1);
                }
            }
        }
        for (int i = 0; i < count; i++) {
            lostAt[i] = lostAt[i] == level ? Integer.MAX_VALUE : lostAt[i];
        }
    }

    /** Takes the tangent planes at a point inside a region, and returns the contender that is best there. */
    private int linearise(Piece region, int level) {
        Arrays.fill(middle, 0);
        for (int vertex = 0; level > 0 && vertex < region.vertexCount(); vertex++) {
            for (int axis = 0; axis < dimension; axis++) {
                middle[axis] += region.coordinate(vertex, axis) / region.vertexCount();
            }
        }
        int leader = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double excess = mayWin(i) || i == reference ? linearise(i) : least;
            if (mayWin(i) && excess < least) {
                least = excess;
                leader = i;
            }
        }
        return leader;
    }

    private double linearise(int contender) {
        int at = contender * dimension;
        for (int axis = 0; axis < dimension; axis++) {
            normal[axis] = along(contender, axis, middle[axis]);
        }
        norm.gradient(normal, gradients, at);
        double height = constants[contender] + kernel.constant(sites[contender]);
        double rise = 0;
        for (int axis = 0; axis < dimension; axis++) {
            gradients[at + axis] = isFlat(contender) ? 0 : gradients[at + axis];
            double pull = 2 * tieBreak * (box.center[axis] - costs.proxy(sites[contender], axis));
            slopes[at + axis] = (gradients[at + axis] + pull) * box.half[axis];
            height += gradients[at + axis] * offsets[at + axis];
            rise += slopes[at + axis] * middle[axis];
        }
        heights[contender] = height;
        return height + rise;
    }

    private boolean isFlat(int contender) {
        return kernel.isConstant(sites[contender]);
    }

    /** A point less a contender's site, on one axis. The point is in the box's own coordinates. */
    private double along(int contender, int axis, double coordinate) {
        return offsets[contender * dimension + axis] + box.half[axis] * coordinate;
    }

    /** Marks the contenders that lose to the leader all over a region, and counts the others. */
    private int prune(Piece region, int leader, int level) {
        ceilings = DoubleArrays.grow(ceilings, region.vertexCount());
        for (int vertex = 0; vertex < region.vertexCount(); vertex++) {
            ceilings[vertex] = plane(leader, region, vertex) + aboveTangent(leader, region, vertex);
        }
        int rivals = 0;
        for (int i = 0; i < count; i++) {
            if (i != leader && mayWin(i)) {
                double rounding =
                        8 * Math.ulp(Math.abs(constants[i]) + Math.abs(heights[i]) + Math.abs(constants[leader]));
                boolean wins = false;
                for (int vertex = 0; vertex < region.vertexCount() && !wins; vertex++) {
                    wins = plane(i, region, vertex) <= ceilings[vertex] + rounding;
                }
                lostAt[i] = wins ? lostAt[i] : level;
                rivals += wins ? 1 : 0;
            }
        }
        return rivals;
    }

    private double plane(int contender, Piece region, int vertex) {
        double height = heights[contender];
        for (int axis = 0; axis < dimension; axis++) {
            height += slopes[contender * dimension + axis] * region.coordinate(vertex, axis);
        }
        return height;
    }

    private double aboveTangent(int contender, Piece region, int vertex) {
        double excess = 0;
        double largest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = along(contender, axis, region.coordinate(vertex, axis));
            excess += norm.manhattan() * Math.abs(offset) - gradients[contender * dimension + axis] * offset;
            largest = Math.max(largest, Math.abs(offset));
        }
        return isFlat(contender) ? 0 : Math.max(0, excess + norm.chebyshev() * largest);
    }

    /** The leader's creases come first, since they weaken the pruning of all the others. */
    private boolean findCrease(Piece region, int leader, double[] crease) {
        boolean found = findCrease(leader, region, crease);
        for (int i = 0; i < count && !found; i++) {
            found = i != leader && (mayWin(i) || i == reference) && findCrease(i, region, crease);
        }
        return found;
    }

    /** The tangent holds where each offset keeps its sign (Manhattan), and the farthest axis stays so (Chebyshev). */
    private boolean findCrease(int contender, Piece region, double[] crease) {
        for (int a = 0; a < dimension && !isFlat(contender); a++) {
            double gradient = gradients[contender * dimension + a];
            double sign = Math.signum(gradient);
            if (norm.manhattan() > 0 && crosses(region, contender, a, sign, a, 0, crease)) {
                return true;
            }
            for (int b = 0; b < dimension && Math.abs(gradient) > norm.manhattan(); b++) {
                if (b != a
                        && (crosses(region, contender, a, sign, b, 1, crease)
                                || crosses(region, contender, a, sign, b, -1, crease))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether sign · (the offset on axis a) + factor · (that on b) is negative in a region. Sets the crease to it. */
    private boolean crosses(Piece region, int contender, int a, double sign, int b, double factor, double[] crease) {
        double offset = sign * offsets[contender * dimension + a] + factor * offsets[contender * dimension + b];
        double onA = sign * box.half[a];
        double onB = factor * box.half[b];
        double reach = Math.abs(onA) + Math.abs(onB);
        for (int vertex = 0; offset < reach && vertex < region.vertexCount(); vertex++) {
            if (offset + onA * region.coordinate(vertex, a) + onB * region.coordinate(vertex, b) < -ON_CREASE * reach) {
                Arrays.fill(crease, 0);
                crease[0] = offset;
                crease[1 + b] = onB;
                crease[1 + a] = onA;
                return true;
            }
        }
        return false;
    }

    /** Whether a contender may win part of the current region. */
    boolean mayWin(int contender) {
        return lostAt[contender] == Integer.MAX_VALUE;
    }

    /** Whether the current region is the whole box. */
    boolean isWhole() {
        return depth == 0;
    }

    /** Makes a piece the whole of the current region. */
    void fill(Piece piece) {
        piece.copy(regions.get(depth));
    }

    /** A contender's tangent plane, which is its cost in the current region if it may win there. */
    void expand(int contender, TaylorModel taylor) {
        taylor.flatten(0);
        taylor.value = kernel.constant(sites[contender]);
        for (int axis = 0; axis < dimension; axis++) {
            taylor.value += gradients[contender * dimension + axis] * offsets[contender * dimension + axis];
            taylor.slope[axis] = gradients[contender * dimension + axis] * box.half[axis];
        }
    }

    /** A contender's tangent plane at the frame's origin. It is the same number in every box that shares the plane. */
    double intercept(int contender) {
        double intercept = kernel.constant(sites[contender]);
        for (int axis = 0; axis < dimension; axis++) {
            intercept -= gradients[contender * dimension + axis] * kernel.position(sites[contender], axis);
        }
        return intercept;
    }

    /** What that plane gains from there to the box's centre. It is the same number for contenders that tie. */
    double climb(int contender) {
        double climb = 0;
        for (int axis = 0; axis < dimension; axis++) {
            climb += gradients[contender * dimension + axis] * box.center[axis];
        }
        return climb;
    }

    /** A bound on how far a difference of two costs varies over the box. */
    double swing() {
        return 4
                * (norm.manhattan() + norm.chebyshev())
                * Arrays.stream(box.half).sum();
    }
}
