package dev.catchment.solver;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Frame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a problem must satisfy. Each refusal names the field, the value and the fix. */
final class ProblemRules {
    private static final int MAX_DIMENSION = 4;
    /** Below this, rounding in double precision is wider than the tolerance. */
    private static final double LEAST_TOLERANCE = 1e-14;

    private static final int MAX_COUNT = 1_000_000;
    private static final int MAX_RESOLUTION = 1 << 30;

    /** Squares of costs and of their small differences must stay within a double's range. */
    private static final double COST_RANGE = 1e100;

    private ProblemRules() {}

    /** The number of axes: that of the first target, or for a count of targets the one that is implied. */
    static int dimension(List<Target> targets, @Nullable Integer count, int implied) {
        if (count != null) {
            require(
                    count >= 1 && count <= MAX_COUNT,
                    "targets.count",
                    "is " + count + "; give a whole number from 1 to " + MAX_COUNT);
            require(targets.isEmpty(), "targets", "are given beside a count; give one or the other");
        }
        require(count != null || !targets.isEmpty(), "targets", "there are none; give at least one target");
        int dimension = count != null ? implied : targets.get(0).position().dimension();
        require(
                dimension >= 1 && dimension <= MAX_DIMENSION,
                count != null ? "domain" : "targets[0].position",
                "has " + dimension + " coordinates; give 1 to " + MAX_DIMENSION);
        return dimension;
    }

    static void check(Problem problem) {
        int dimension = problem.targets().get(0).position().dimension();
        checkTargets(problem.targets(), dimension);

        checkBox("domain", problem.domain(), dimension);
        CapacityRules.check(problem, DensityRules.checkMass(problem.density(), problem.domain()));
        checkCombinations(problem, dimension);
        checkCost(problem);
        checkStopping(problem);
    }

    private static void checkTargets(List<Target> targets, int dimension) {
        Map<String, Integer> places = new HashMap<>();

        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            String field = "targets[" + i + "]";
            checkPoint(field + ".position", target.position(), dimension);

            Integer earlier = places.putIfAbsent(target.id(), i);
            if (earlier != null) {
                throw new InvalidProblemException(
                        field + ".id",
                        "\"" + target.id() + "\" is also the id of targets[" + earlier + "]; give each target its own");
            }
        }
    }

    private static void checkCombinations(Problem problem, int dimension) {
        require(
                problem.periodic().size() == dimension,
                "periodic",
                "has " + problem.periodic().size() + " flags for " + dimension
                        + " axes; give one for each, or one for all");
        boolean periodic = problem.periodic().contains(true);
        boolean points = problem.density().terms().get(0).shape() instanceof Points;
        require(
                !periodic || !(problem.cost() instanceof GroundCost.Geodesic),
                "periodic",
                "is set with the geodesic cost, under which longitudes already wrap; leave it out");
        require(
                points || !problem.whole(),
                "whole",
                "needs points or regions, since any other density can be cut anywhere; leave it out");
        PairRules.check(problem);
        require(
                !problem.relocate() || problem.targets().stream().anyMatch(target -> !target.fixed()),
                "relocate",
                "is set, but every target is fixed; free one, or leave it out");
        require(
                problem.count().isEmpty() || problem.shifts().isEmpty(),
                "shifts",
                "are given for targets that have no positions yet; leave them out, or give the targets");
        require(
                problem.method() != Method.CLASSIC
                        || !(periodic || points || problem.hasLimits() || problem.relocate()),
                "method",
                "is classic, which takes no limits, points, siting or periodic domain; use hybrid");
    }

    private static void checkCost(Problem problem) {
        if (problem.cost() instanceof GroundCost.Norms norms) {
            List<GroundCost.Term> terms = norms.terms();
            require(!terms.isEmpty(), "cost", "has no terms; give at least one");
            for (int i = 0; i < terms.size(); i++) {
                String field = terms.size() == 1 ? "cost" : "cost[" + i + "]";
                GroundCost.Term term = terms.get(i);
                checkPositive(field + ".weight", term.weight());
                require(term.p() > 0, field + ".p", "is " + term.p() + "; give a number above 0, or \"inf\"");
                checkPositive(field + ".power", term.power());
            }
        } else if (problem.cost() instanceof GroundCost.Geodesic) {
            checkSphere(problem);
        }
        List<Point> positions = problem.targets().stream()
                .filter(target -> target.mass() != 0)
                .map(Target::position)
                .toList();
        double greatest = new Costs(new Frame(problem.domain()), problem.cost(), positions).ceiling();
        require(
                greatest > 1 / COST_RANGE && greatest < COST_RANGE,
                "cost",
                "reaches " + greatest + " over this domain, outside the range of " + 1 / COST_RANGE + " to "
                        + COST_RANGE
                        + " that can be computed with; change the units of the coordinates, or the cost's weight or power");
    }

    private static void checkSphere(Problem problem) {
        Box domain = problem.domain();
        require(
                domain.dimension() == 2,
                "cost",
                "geodesic needs longitude and latitude, but positions have " + domain.dimension()
                        + " coordinates; give 2, or choose another cost");
        String fix = "; the geodesic cost needs longitude, then latitude from -90 to 90, in degrees";
        // A world raster's edge often passes the pole by rounding, or by half a pixel.
        require(
                domain.min().get(1) >= -91 && domain.max().get(1) <= 91 && domain.width(0) <= 362,
                "domain",
                "is " + domain.min() + " to " + domain.max() + fix);
        for (int i = 0; i < problem.targets().size(); i++) {
            Point position = problem.targets().get(i).position();
            if (Math.abs(position.get(1)) > 90 || Math.abs(position.get(0)) > 720) {
                throw new InvalidProblemException("targets[" + i + "].position", "is " + position + fix);
            }
        }
    }

    private static void checkStopping(Problem problem) {
        checkTolerance("tolerance", problem.tolerance());
        checkTolerance("massTolerance", problem.massTolerance());
        problem.resolution()
                .ifPresent(value -> require(
                        value >= 1 && value <= MAX_RESOLUTION,
                        "resolution",
                        "is " + value + "; give a whole number from 1 to " + MAX_RESOLUTION));
        problem.timeLimit()
                .ifPresent(value -> require(
                        !value.isNegative() && !value.isZero(),
                        "timeLimit",
                        "is " + value.toMillis() / 1e3 + " seconds; give more than 0"));
        problem.maxBoxes().ifPresent(value -> require(value >= 1, "maxBoxes", "is " + value + "; give 1 or more"));
        problem.shifts().ifPresent(shifts -> {
            int count = problem.targets().size();
            require(
                    shifts.length == count,
                    "shifts",
                    "has " + shifts.length + " values for " + count + " targets; give one for each");
            for (int i = 0; i < count; i++) {
                if (Double.isInfinite(shifts[i])) {
                    throw new InvalidProblemException(
                            "shifts[" + i + "]", "is " + shifts[i] + "; give a finite number, or null");
                }
            }
        });
    }

    private static void checkTolerance(String field, double value) {
        require(
                value >= LEAST_TOLERANCE && value <= 1,
                field,
                "is " + value + "; give a share from " + LEAST_TOLERANCE + " to 1, such as 1e-6");
    }

    static void checkBox(String field, Box box, int dimension) {
        checkPoint(field + ".min", box.min(), dimension);
        checkPoint(field + ".max", box.max(), dimension);
        for (int axis = 0; axis < dimension; axis++) {
            require(
                    box.width(axis) > 0 && Double.isFinite(box.width(axis)),
                    field,
                    "runs from " + box.min().get(axis) + " to " + box.max().get(axis) + " on axis " + (axis + 1)
                            + "; make max greater than min on every axis");
        }
    }

    static void checkPoint(String field, Point point, int dimension) {
        if (point.dimension() != dimension) {
            throw new InvalidProblemException(
                    field,
                    point + " has " + point.dimension() + " coordinates, but the first target has " + dimension
                            + "; give the same number everywhere");
        }
        for (int axis = 0; axis < dimension; axis++) {
            if (!Double.isFinite(point.get(axis))) {
                throw new InvalidProblemException(field, "is " + point + "; give finite numbers");
            }
        }
    }

    static void checkPositive(String field, double value) {
        require(value > 0 && Double.isFinite(value), field, "is " + value + "; give a finite number above 0");
    }

    static void checkNotNegative(String field, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidProblemException(field, "is " + value + "; give a finite number, 0 or more");
        }
    }

    static void require(boolean holds, String field, String reason) {
        if (!holds) {
            throw new InvalidProblemException(field, reason);
        }
    }
}
