package dev.catchment.solver;

import static dev.catchment.solver.ProblemRules.require;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What the keys that forbid a pair of a point and a target, or charge more for it, must satisfy. */
final class PairRules {
    private static final String NEEDS_POINTS = "needs points, or regions that are whole; give those, or ";

    private PairRules() {}

    static void check(Problem problem) {
        int points = problem.density().terms().get(0).shape() instanceof Points given ? given.size() : 0;
        problem.cutoff().ifPresent(cutoff -> {
            ProblemRules.checkNotNegative("cutoff", cutoff);
            require(points > 0, "cutoff", NEEDS_POINTS + "use reach, which leaves far ground unserved");
        });
        problem.moveCost().ifPresent(moveCost -> {
            ProblemRules.checkNotNegative("moveCost", moveCost);
            require(
                    !problem.current().isEmpty(),
                    "moveCost",
                    "is " + moveCost
                            + ", but nobody has a present target to move from; give the density's current, or leave it out");
        });
        if (!problem.current().isEmpty()) {
            checkCurrent(problem, points);
        }
    }

    private static void checkCurrent(Problem problem, int points) {
        List<String> current = problem.current();
        require(points > 0, "density.current", NEEDS_POINTS + "leave it out");
        require(
                current.size() == points,
                "density.current",
                "has " + current.size() + " ids for " + points
                        + " points; give one for each, and an empty one for none");
        Set<String> ids = problem.targets().stream().map(Target::id).collect(Collectors.toSet());
        String first = current.stream().filter(id -> !id.isEmpty()).findFirst().orElse("");
        require(
                first.isEmpty() || current.stream().anyMatch(ids::contains),
                "density.current",
                "has ids such as \"" + first + "\", and none is a target's, such as \""
                        + problem.targets().get(0).id() + "\"; check the column, and the targets' ids");
    }
}
