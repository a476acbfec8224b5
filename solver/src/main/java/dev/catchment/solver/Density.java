package dev.catchment.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mass that is shared among the targets: a sum of terms, scaled to total 1.
 *
 * @param terms at least one
 */
public record Density(List<Term> terms) {
    /** The same everywhere in the domain. */
    public static final Density UNIFORM = of(new Uniform());

    /**
     * Copies the terms.
     *
     * @param terms at least one
     */
    public Density {
        terms = List.copyOf(terms);
    }

    /**
     * {@return the density with one term, of weight 1, over the whole domain}
     *
     * @param shape that term's shape
     */
    public static Density of(Shape shape) {
        return new Density(List.of(new Term(shape, 1, null)));
    }

    /**
     * One term of a density.
     *
     * @param shape its value at each point
     * @param weight a factor, zero or more
     * @param within a box outside which the term is zero, or null for the whole domain
     * @param perArea whether the coordinates are longitude and latitude, and the shape's values are masses per square
     *     kilometre: not per square degree, or for a raster per pixel
     */
    public record Term(Shape shape, double weight, @Nullable Box within, boolean perArea) {
        /**
         * A term whose values are taken as they are.
         *
         * @param shape its value at each point
         * @param weight a factor, zero or more
         * @param within a box outside which the term is zero, or null for the whole domain
         */
        public Term(Shape shape, double weight, @Nullable Box within) {
            this(shape, weight, within, false);
        }
    }

    /** A function from points to values that are zero or more. */
    public sealed interface Shape permits Uniform, Monomial, Exponential, Gaussian, Raster, Points, Custom {}

    /** The value 1. */
    public record Uniform() implements Shape {}

    /**
     * The product of the coordinates, each raised to a power.
     *
     * @param exponents one per axis
     */
    public record Monomial(Point exponents) implements Shape {}

    /**
     * The exponential of a weighted sum of the coordinates.
     *
     * @param rates one per axis
     */
    public record Exponential(Point rates) implements Shape {}

    /**
     * The normal density with independent axes.
     *
     * @param mean its centre
     * @param sigma its standard deviation on each axis
     */
    public record Gaussian(Point mean, Point sigma) implements Shape {}

    /**
     * A shape of your own, for solving in process. It must be deterministic, safe to call from several threads, finite
     * and never negative. The result's bounds hold only if {@link #mass} is right to rounding and {@link #spread} is a
     * true bound.
     */
    public non-sealed interface Custom extends Shape {
        /**
         * {@return the value at a point}
         *
         * @param point a point of the domain
         */
        double at(Point point);

        /**
         * {@return the integral of the value over a box}
         *
         * @param box a part of the domain
         */
        double mass(Box box);

        /**
         * {@return an upper bound on the greatest value in a box minus the least} It should shrink with the box.
         *
         * @param box a part of the domain
         */
        double spread(Box box);
    }
}
