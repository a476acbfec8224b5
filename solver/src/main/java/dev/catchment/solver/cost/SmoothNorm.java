package dev.catchment.solver.cost;

/**
 * The Taylor series of N^q, for a p-norm N with p = 2 or p ≥ 3. Such a norm has a bounded third derivative away from 0.
 *
 * <p>Take a point x and a step h, and let u be hₖ / xₖ with the probability |xₖ / N|ᵖ. With the mean A, the variance V
 * and the third central moment M of u, the third derivative along h is
 *
 * <pre>q N^q ((p − 1)(p − 2) M + 3 (p − 1)(q − 2) A V + (q − 1)(q − 2) A³)</pre>
 *
 * <p>The mean of |u|ᵖ is at most ρᵖ, where ρ = N(h) / N(x). So A² + V ≤ ρ², which bounds |A V| by 2ρ³ / 3√3. For p ≥ 3,
 * |M| ≤ 4ρ³ / 3, since (A − u)³ − 9A² (A − u) ≤ 4|u|³ / 3 for A ≥ 0 and any u, and the second term has the mean 0.
 */
final class SmoothNorm {
    private final int dimension;
    private final double weight;
    private final double p;
    private final double power;

    /** A sixth of the greatest third derivative along a step of norm 1, at the distance 1, over the power. */
    private final double cubic;

    /** The last box's half widths and their norm. A box is expanded for many sites in a row. */
    private final double[] lastHalf;

    private double radius;

    SmoothNorm(int dimension, double weight, double p, double power) {
        this.dimension = dimension;
        this.weight = weight;
        this.p = p;
        this.power = power;
        lastHalf = new double[dimension];
        double mixed = 2 * (p - 1) / Math.sqrt(3);
        // For p = 2 there is no M, and the greatest value of the other two terms has a closed form.
        double bend = p == 2
                ? Math.max(Math.abs(power - 1), power < 3 ? 2 / Math.sqrt(4 - power) : 0)
                : mixed + Math.abs(power - 1);
        cubic = (4.0 / 3 * (p - 1) * (p - 2) + Math.abs(power - 2) * bend) / 6;
    }

    static boolean exists(double p) {
        return p == 2 || (p >= 3 && Double.isFinite(p));
    }

    /**
     * Fills a model, and says whether it is good enough. It is not if the site is too near for a series.
     *
     * @param offsets the box's centre less the site
     * @param share the most that the remainder may be, as a share of about how far the cost rises over the box
     */
    boolean expand(double[] offsets, double[] half, double share, TaylorModel taylor) {
        double distance = p == 2 ? length(offsets) : NormKernel.norm(offsets, p);
        double reach = radius(half);
        double extreme = power > 3 ? distance + reach : distance - reach;
        double ratio = reach / extreme;
        if (2 * reach >= distance || cubic * ratio * ratio > share) {
            return false;
        }
        double inverse = 1 / distance;
        taylor.value = weight * NormKernel.raise(distance, power);
        taylor.remainder = cubic * power * weight * NormKernel.raise(extreme, power) * ratio * ratio * ratio;
        double first = power * taylor.value;
        if (dimension == 2) {
            fillPlanar(offsets[0] * inverse, offsets[1] * inverse, half[0] * inverse, half[1] * inverse, first, taylor);
            return true;
        }
        for (int a = 0; a < dimension; a++) {
            double step = half[a] * inverse;
            double bend = bend(offsets[a] * inverse) * step;
            double rate = bend * offsets[a] * inverse;
            taylor.slope[a] = first * rate;
            for (int b = 0; b <= a; b++) {
                taylor.curve[a * dimension + b] = (power - p) * rate * taylor.slope[b];
                taylor.curve[b * dimension + a] = taylor.curve[a * dimension + b];
            }
            taylor.curve[a * (dimension + 1)] += (p - 1) * first * bend * step;
        }
        taylor.encloseQuadratic();
        return true;
    }

    /**
     * The same terms for two axes, without the loops, which would take most of the time. Lengths are over the distance.
     */
    private void fillPlanar(double x, double y, double stepX, double stepY, double first, TaylorModel taylor) {
        double bendX = bend(x) * stepX;
        double bendY = bend(y) * stepY;
        double rateX = bendX * x;
        double rateY = bendY * y;
        double xx = first * ((power - p) * rateX * rateX + (p - 1) * bendX * stepX);
        double yy = first * ((power - p) * rateY * rateY + (p - 1) * bendY * stepY);
        double xy = first * (power - p) * rateX * rateY;
        taylor.slope[0] = first * rateX;
        taylor.slope[1] = first * rateY;
        taylor.curve[0] = xx;
        taylor.curve[1] = xy;
        taylor.curve[2] = xy;
        taylor.curve[3] = yy;
        double either = taylor.remainder + Math.abs(xy) + (Math.abs(xx) + Math.abs(yy)) / 4;
        taylor.below = either - (xx + yy) / 4;
        taylor.above = either + (xx + yy) / 4;
    }

    private double bend(double coordinate) {
        return p == 2 ? 1 : NormKernel.raise(Math.abs(coordinate), p - 2);
    }

    private double length(double[] vector) {
        double sum = vector[0] * vector[0] + vector[1] * vector[1];
        for (int axis = 2; axis < dimension; axis++) {
            sum += vector[axis] * vector[axis];
        }
        return Math.sqrt(sum);
    }

    private double radius(double[] half) {
        boolean same = half[0] == lastHalf[0] && half[1] == lastHalf[1];
        for (int axis = 2; axis < dimension; axis++) {
            same &= half[axis] == lastHalf[axis];
        }
        if (!same) {
            System.arraycopy(half, 0, lastHalf, 0, dimension);
            radius = NormKernel.norm(half, p);
        }
        return radius;
    }
}
