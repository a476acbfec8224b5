package dev.catchment.solver.cost;

import java.util.Arrays;

/**
 * A model of one site's cost over one box, in the box's own coordinates ξ ∈ [−1, 1]ᵈ. Two things are proved of it:
 *
 * <ul>
 *   <li>the cost is within {@code remainder} of value + slope · ξ + ½ ξᵀ curve ξ;
 *   <li>cost − (value + slope · ξ) lies in [−{@code below}, {@code above}], apart from any term common to all sites.
 * </ul>
 */
public final class TaylorModel {
    public final double[] slope;
    public final double[] curve;
    public double value;
    public double remainder;
    public double below;
    public double above;
    private final int dimension;

    public TaylorModel(int dimension) {
        this.dimension = dimension;
        slope = new double[dimension];
        curve = new double[dimension * dimension];
    }

    /** The quadratic's mean over the box. */
    public double mean() {
        double trace = 0;
        for (int axis = 0; axis < dimension; axis++) {
            trace += curve[axis * (dimension + 1)];
        }
        return value + trace / 6;
    }

    /** The most that the linear term adds anywhere in the box. */
    public double rise() {
        double sum = 0;
        for (double component : slope) {
            sum += Math.abs(component);
        }
        return sum;
    }

    /** A bound on how far this cost minus another's falls below the difference of their tangent planes. */
    public double sagAgainst(TaylorModel other) {
        double sag = remainder + other.remainder;
        for (int a = 0; a < dimension; a++) {
            double bend = other.curve[a * (dimension + 1)] - curve[a * (dimension + 1)];
            sag += 0.25 * (bend + Math.abs(bend));
            for (int b = 0; b < a; b++) {
                sag += Math.abs(curve[a * dimension + b] - other.curve[a * dimension + b]);
            }
        }
        return Math.min(sag, below + other.above);
    }

    /** Derives {@code below} and {@code above} from the quadratic and its remainder. */
    void encloseQuadratic() {
        below = remainder;
        above = remainder;
        for (int a = 0; a < dimension; a++) {
            double bend = 0.5 * curve[a * (dimension + 1)];
            below += Math.max(0, -bend);
            above += Math.max(0, bend);
            for (int b = 0; b < a; b++) {
                below += Math.abs(curve[a * dimension + b]);
                above += Math.abs(curve[a * dimension + b]);
            }
        }
    }

    /** Keeps only the value and slope, which are within the given distance of the cost. */
    public void flatten(double distance) {
        Arrays.fill(curve, 0);
        remainder = distance;
        below = distance;
        above = distance;
    }

    /** Multiplies the model by a positive factor. */
    void scale(double factor) {
        value *= factor;
        remainder *= factor;
        below *= factor;
        above *= factor;
        for (int i = 0; i < slope.length; i++) {
            slope[i] *= factor;
        }
        for (int i = 0; i < curve.length; i++) {
            curve[i] *= factor;
        }
    }

    void add(TaylorModel other) {
        value += other.value;
        remainder += other.remainder;
        below += other.below;
        above += other.above;
        for (int i = 0; i < slope.length; i++) {
            slope[i] += other.slope[i];
        }
        for (int i = 0; i < curve.length; i++) {
            curve[i] += other.curve[i];
        }
    }
}
