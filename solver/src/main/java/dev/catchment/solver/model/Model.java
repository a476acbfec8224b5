package dev.catchment.solver.model;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.Problem;

/** A problem, prepared for the stages. It is immutable, safe to share between threads, and worth caching. */
@SuppressWarnings("DoNotCallSuggester")
public final class Model {
    private final Problem problem;

    private Model(Problem problem) {
        this.problem = problem;
    }

    public static Model of(Problem problem) {
        return new Model(problem);
    }

    public Problem problem() {
        return problem;
    }

    /** The same place in the problem's own coordinates, for a coordinate of a batch's corners. */
    public double toUser(int axis, double coordinate) {
        throw new UnsupportedOperationException();
    }

    /** The density at a point in the problem's own coordinates, scaled so that its total mass is 1. */
    public double densityAt(double[] point) {
        throw new UnsupportedOperationException();
    }

    public static boolean hasMass(Density density, Box domain) {
        return true;
    }

    public static void requireRepresentableCosts(Problem problem) {}
}
