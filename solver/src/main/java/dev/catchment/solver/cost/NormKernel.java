package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Extent;
import org.jspecify.annotations.Nullable;

/**
 * Any power of any p-norm. Away from its site, a norm with a bounded third derivative has a {@link SmoothNorm}'s series.
 * Any other model is built in two steps: a model of an inner function (the sum of |offset|ᵖ, or the norm itself where
 * that is convex and too sharp for a series), and then that model raised to a power.
 */
final class NormKernel extends Kernel {
    /** A series whose remainder is over this share of the cost's range in the box is worth trying to beat. */
    private static final double POOR_SERIES = 0.1;

    private final double weight;
    private final double p;
    private final double power;
    private final boolean chebyshev;
    /** Null unless the norm has a bounded third derivative. */
    private final @Nullable SmoothNorm smooth;

    private final double[] offsets;
    private final TaylorModel rival;

    NormKernel(int dimension, double[] positions, double weight, double p, double power) {
        super(dimension, positions);
        this.weight = weight;
        this.p = p;
        this.power = power;
        chebyshev = Double.isInfinite(p);
        smooth = SmoothNorm.exists(p) ? new SmoothNorm(dimension, weight, p, power) : null;
        offsets = new double[dimension];
        rival = new TaylorModel(dimension);
    }

    @Override
    public boolean isKinked() {
        return p < 2;
    }

    @Override
    public boolean isCreased() {
        return chebyshev;
    }

    @Override
    public double at(double[] point, int site) {
        if (p == 2) {
            return weight * raise(Math.sqrt(distanceSquared(point, site)), power);
        }
        if (dimension == 2) {
            return weight * raise(norm(point[0] - positions[2 * site], point[1] - positions[2 * site + 1], p), power);
        }
        setOffsets(point, site);
        return weight * raise(norm(), power);
    }

    private void setOffsets(double[] point, int site) {
        for (int axis = 0; axis < dimension; axis++) {
            offsets[axis] = point[axis] - position(site, axis);
        }
    }

    private double norm() {
        return norm(offsets, p);
    }

    /** The p-norm of a vector, which is scaled by its largest entry so that no p overflows. */
    static double norm(double[] vector, double p) {
        if (vector.length == 2) {
            return norm(vector[0], vector[1], p);
        }
        double largest = 0;
        double sum = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
            sum += Math.abs(entry);
        }
        if (p == 1 || p == Double.POSITIVE_INFINITY || largest == 0) {
            return p == 1 ? sum : largest;
        }
        sum = 0;
        for (double entry : vector) {
            sum += raise(Math.abs(entry) / largest, p);
        }
        return largest * raise(sum, 1 / p);
    }

    private static double norm(double first, double second, double p) {
        double x = Math.abs(first);
        double y = Math.abs(second);
        if (p == 1) {
            return x + y;
        }
        double largest = Math.max(x, y);
        return largest == 0 || p == Double.POSITIVE_INFINITY
                ? largest
                : largest * raise(1 + raise(Math.min(x, y) / largest, p), 1 / p);
    }

    static double raise(double base, double exponent) {
        if (exponent == 1 || base == 1) {
            return base;
        }
        if (exponent == 2 || exponent == 3) {
            return exponent == 2 ? base * base : base * base * base;
        }
        if (exponent == 0.5 || exponent == 0.25) {
            return Math.sqrt(exponent == 0.5 ? base : Math.sqrt(base));
        }
        return Math.pow(base, exponent);
    }

    /** The norm at the box's nearest point (side −1), centre (0) or farthest corner (1). */
    private double normAt(Extent box, int site, int side) {
        for (int axis = 0; axis < dimension; axis++) {
            offsets[axis] = Math.max(0, Math.abs(box.center[axis] - position(site, axis)) + side * box.half[axis]);
        }
        return norm();
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        if (smooth != null) {
            setOffsets(box.center, site);
            if (smooth.expand(offsets, box.half, POOR_SERIES, taylor)) {
                return;
            }
        }
        if (p >= 3) {
            expandConvex(box, site, taylor);
        } else {
            expandSeries(box, site, taylor);
            if (p > 1 && smooth == null && !(taylor.remainder <= POOR_SERIES * taylor.rise())) {
                expandConvex(box, site, rival);
                if (!(taylor.remainder <= rival.remainder)) {
                    expandConvex(box, site, taylor);
                }
            }
        }
        if (!(taylor.remainder <= taylor.rise())) {
            expandByRange(box, site, rival);
            if (!(taylor.remainder <= rival.remainder)) {
                expandByRange(box, site, taylor);
            }
        }
        taylor.encloseQuadratic();
    }

    private void expandSeries(Extent box, int site, TaylorModel taylor) {
        double unit = 0;
        for (int axis = 0; axis < dimension; axis++) {
            unit = Math.max(unit, Math.abs(box.center[axis] - position(site, axis)) + box.half[axis]);
        }
        unit = p == 1 ? 1 : unit;
        taylor.flatten(0);
        taylor.value = 0;
        double least = 0;
        double most = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = (box.center[axis] - position(site, axis)) / unit;
            double half = box.half[axis] / unit;
            double nearEnd = raise(Math.abs(Math.abs(offset) - half), p);
            double farEnd = raise(Math.abs(offset) + half, p);
            addAxis(taylor, axis, Math.abs(offset), half, nearEnd, farEnd);
            taylor.slope[axis] = Math.copySign(taylor.slope[axis], offset);
            least += Math.abs(offset) > half ? nearEnd : 0;
            most += farEnd;
        }
        raiseModel(taylor, least, most, power / p, weight * raise(unit, power));
    }

    /** Adds a model of |z + hξ|ᵖ, for z ≥ 0: a Taylor series, or near the kink a chord. */
    private void addAxis(TaylorModel taylor, int axis, double z, double h, double nearEnd, double farEnd) {
        double middle = raise(z, p);
        if (p == 2 || (p == 1 && z >= h)) {
            taylor.value += middle;
            taylor.slope[axis] = p == 1 ? h : 2 * z * h;
            taylor.curve[axis * (dimension + 1)] = p == 1 ? 0 : 2 * h * h;
        } else if (z > 3 * h) {
            double step = h / (z - h);
            taylor.value += middle;
            taylor.slope[axis] = p * middle * h / z;
            taylor.curve[axis * (dimension + 1)] = (p - 1) * taylor.slope[axis] * h / z;
            taylor.remainder += Math.abs(p * (p - 1) * (p - 2)) / 6 * nearEnd * step * step * step;
        } else {
            // A convex or concave function strays from its chord by at most twice what it does in the middle.
            double chord = 0.5 * (nearEnd + farEnd);
            boolean cusp = p < 1 && z < h;
            taylor.value += chord + 2.0 / 3 * (middle - chord);
            taylor.slope[axis] = 0.5 * (farEnd - nearEnd);
            taylor.remainder += cusp ? farEnd + taylor.slope[axis] : 4.0 / 3 * Math.abs(middle - chord);
        }
    }

    /** A norm lies above its tangent plane, and is farthest from it at a corner. */
    private void expandConvex(Extent box, int site, TaylorModel taylor) {
        double middle = normAt(box, site, 0);
        boolean found = false;
        for (int axis = 0; axis < dimension; axis++) {
            double share = middle == 0 ? 0 : offsets[axis] / middle;
            double gradient = chebyshev ? (share == 1 && !found ? 1 : 0) : raise(share, p - 1);
            found |= share == 1;
            taylor.slope[axis] = Math.copySign(gradient * box.half[axis], box.center[axis] - position(site, axis));
        }
        double gap = 0;
        for (int corner = 0; corner < 1 << dimension; corner++) {
            double plane = middle;
            for (int axis = 0; axis < dimension; axis++) {
                int side = 2 * ((corner >> axis) & 1) - 1;
                offsets[axis] = box.center[axis] - position(site, axis) + side * box.half[axis];
                plane += side * taylor.slope[axis];
            }
            gap = Math.max(gap, norm() - plane);
        }
        // A gap of a few ulps is rounding, which the bounds allow for elsewhere; kept, it would blur exact ties.
        gap = gap <= 4 * Math.ulp(middle + taylor.rise()) ? 0 : gap;
        taylor.value = middle + gap / 4;
        taylor.flatten(0.75 * gap);
        if (power == 1) {
            taylor.scale(weight);
        } else {
            raiseModel(taylor, normAt(box, site, -1), normAt(box, site, 1), power, weight);
        }
    }

    /** Turns a model of s, which lies in [least, most] and has a diagonal curve, into a model of factor · s^exponent. */
    private void raiseModel(TaylorModel taylor, double least, double most, double exponent, double factor) {
        double inner = taylor.value;
        double value = factor * raise(inner, exponent);
        double first = exponent == 1 ? factor : exponent * value / inner;
        double second = exponent == 1 ? 0 : (exponent - 1) * first / inner;
        double nonlinear = taylor.remainder;
        for (int axis = 0; axis < dimension; axis++) {
            nonlinear += 0.5 * Math.abs(taylor.curve[axis * (dimension + 1)]);
        }
        double remainder =
                first * taylor.remainder + 0.5 * Math.abs(second) * (2 * taylor.rise() + nonlinear) * nonlinear;
        if (exponent != 1 && exponent != 2) {
            double step = Math.max(most - inner, inner - least);
            double extreme = exponent > 3 ? Math.max(most, inner) : Math.min(least, inner);
            double worst = raise(extreme, exponent) / (extreme * extreme * extreme);
            remainder += Math.abs(exponent * (exponent - 1) * (exponent - 2)) / 6 * factor * worst * step * step * step;
        }
        if (exponent != 1
                && !(remainder <= POOR_SERIES * first * taylor.rise())
                && raiseByChord(taylor, least, most, exponent, factor, remainder)) {
            return;
        }
        taylor.value = value;
        taylor.remainder = remainder;
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                taylor.curve[a * dimension + b] =
                        first * taylor.curve[a * dimension + b] + second * taylor.slope[a] * taylor.slope[b];
            }
        }
        for (int axis = 0; axis < dimension; axis++) {
            taylor.slope[axis] *= first;
        }
    }

    /**
     * Raises a model by the chord of the power, unless that leaves more than the given remainder. A power lies to one side
     * of its chord, and is farthest from it where the two are parallel. On average it is two thirds as far.
     */
    private static boolean raiseByChord(
            TaylorModel taylor, double least, double most, double exponent, double factor, double toBeat) {
        double start = raise(least, exponent);
        double slope = (raise(most, exponent) - start) / (most - least);
        double parallel = Math.pow(slope / exponent, 1 / (exponent - 1));
        double bulge = raise(parallel, exponent) - start - slope * (parallel - least);
        double remainder = factor * (slope * taylor.remainder + 2.0 / 3 * Math.abs(bulge));
        if (!Double.isFinite(remainder) || remainder >= toBeat) {
            return false;
        }
        double value = factor * (start + slope * (taylor.value - least) + 2.0 / 3 * bulge);
        taylor.scale(factor * slope);
        taylor.value = value;
        taylor.remainder = remainder;
        return true;
    }

    /** The last resort, beside the site: the cost lies between its values at the nearest and the farthest point. */
    private void expandByRange(Extent box, int site, TaylorModel taylor) {
        double least = weight * raise(normAt(box, site, -1), power);
        double most = weight * raise(normAt(box, site, 1), power);
        for (int axis = 0; axis < dimension; axis++) {
            normAt(box, site, 0);
            double offset = box.center[axis] - position(site, axis);
            offsets[axis] = offset + box.half[axis];
            double ahead = raise(norm(), power);
            offsets[axis] = offset - box.half[axis];
            taylor.slope[axis] = 0.5 * weight * (ahead - raise(norm(), power));
        }
        taylor.value = 0.5 * (least + most);
        taylor.flatten(0.5 * (most - least) + taylor.rise());
    }

    /** The p-th power of a p-norm is a sum over the axes, with the closed form of the paper's Table 2. */
    @Override
    public double mean(Extent box, int site, double tolerance) {
        double mean = super.mean(box, site, tolerance);
        if (meanError <= tolerance || (p != power && dimension > 1)) {
            return mean;
        }
        double closed = 0;
        double rounding = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double upper = antiderivative(box.max[axis] - position(site, axis)) / (2 * box.half[axis]);
            double lower = antiderivative(box.min[axis] - position(site, axis)) / (2 * box.half[axis]);
            closed += upper - lower;
            rounding += (power + 4) * Math.ulp(Math.abs(upper) + Math.abs(lower));
        }
        if (rounding >= meanError) {
            return mean;
        }
        meanError = rounding;
        return closed;
    }

    private double antiderivative(double offset) {
        return weight * offset * raise(Math.abs(offset), power) / (power + 1);
    }
}
