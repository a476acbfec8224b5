package dev.catchment.solver;

import java.util.List;

/** The cost of moving one unit of mass from a point to a target. */
public sealed interface GroundCost {
    /** Straight-line distance. */
    GroundCost EUCLIDEAN = norm(2, 1);
    /** The square of straight-line distance, with no factor ½. */
    GroundCost SQEUCLIDEAN = norm(2, 2);
    /** The sum of the distances along the axes. */
    GroundCost MANHATTAN = norm(1, 1);
    /** The greatest distance along any axis. */
    GroundCost CHEBYSHEV = norm(Double.POSITIVE_INFINITY, 1);
    /** Great-circle kilometres between positions given as longitude and latitude in degrees. */
    GroundCost GEODESIC = new Geodesic();

    /**
     * {@return a p-norm of the displacement, raised to a power}
     *
     * @param p positive, or infinity
     * @param power positive
     */
    static GroundCost norm(double p, double power) {
        return new Norms(List.of(new Term(1, p, power)));
    }

    /**
     * One term of a cost: weight · ‖x − y‖ₚ^power.
     *
     * @param weight positive
     * @param p positive, or infinity
     * @param power positive
     */
    record Term(double weight, double p, double power) {}

    /**
     * A sum of powers of norms.
     *
     * @param terms at least one
     */
    record Norms(List<Term> terms) implements GroundCost {
        /**
         * Copies the terms.
         *
         * @param terms at least one
         */
        public Norms {
            terms = List.copyOf(terms);
        }
    }

    /** Great-circle kilometres on a sphere of radius {@link #RADIUS}. */
    record Geodesic() implements GroundCost {
        /** The Earth's mean radius in kilometres. */
        public static final double RADIUS = 6371.0088;
    }

    /**
     * A cost of your own, for solving in process. It must be deterministic, safe to call from several threads, finite
     * and never negative. The result's bounds hold only if {@link #slope} and {@link #curvature} are true bounds.
     */
    non-sealed interface Custom extends GroundCost {
        /**
         * {@return the cost of moving a unit of mass}
         *
         * @param point a point of the domain
         * @param target the target's position
         */
        double between(Point point, Point target);

        /**
         * {@return a finite upper bound, over a box, on the cost's change per unit of straight-line distance}
         *
         * @param box a part of the domain
         * @param target the target's position
         */
        double slope(Box box, Point target);

        /**
         * {@return an upper bound, over a box, on the size of the cost's second derivative along any line} Infinity,
         * the default, is right where the cost has a kink; finite values elsewhere make the solver far faster.
         *
         * @param box a part of the domain
         * @param target the target's position
         */
        default double curvature(Box box, Point target) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
