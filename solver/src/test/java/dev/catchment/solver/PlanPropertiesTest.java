package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of every problem over points. {@code -Dproblems=20000} makes the long run. */
class PlanPropertiesTest {
    private static final double CLOSE = 1e-9;

    private Problem problem;
    private Points points;
    private Result result;
    private PlanReference reference;

    static LongStream seeds() {
        long first = Long.getLong("firstSeed", 1);
        return LongStream.range(first, first + Long.getLong("problems", 600));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void hold(long seed) {
        problem = RandomPlans.of(seed);
        points = (Points) problem.density().terms().get(0).shape();
        try {
            result = Solver.create().solve(problem);
        } catch (InvalidProblemException refusal) {
            assertThat(refusal).hasMessageContainingAll("cutoff", "cannot all be met");
            // Where relocated targets had got to is not known.
            if (!problem.relocate()) {
                List<Point> given =
                        problem.targets().stream().map(Target::position).toList();
                assertThat(new PlanReference(problem, given).split()).isEmpty();
            }
            return;
        }
        reference = new PlanReference(
                problem, result.cells().stream().map(Cell::position).toList());

        isTheLinearProgramsOptimum();
        cellsAreTheSumsOfTheAssignments();
        locatesItsOwnPoints();
        if (!problem.whole()) {
            keepsTheLimits();
            shiftsProveThePlan();
        } else if (problem.hasLimits()) {
            isTheBestWholePlan();
        }
    }

    private boolean warns(String code) {
        return result.warnings().stream().anyMatch(warning -> warning.code().equals(code));
    }

    private void isTheLinearProgramsOptimum() {
        PlanReference.Optimum best = reference.split().orElseThrow();
        double close = CLOSE * reference.scale;

        assertThat(result.stopReason()).isEqualTo(StopReason.TOLERANCE);
        assertThat(result.transportCost()).isCloseTo(best.cost(), within(close));
        assertThat(best.cost())
                .isBetween(result.bounds().lower() - close, result.bounds().upper() + close);
        assertThat(warns("unreachable")).isEqualTo(reference.reachable < 1 - CLOSE);
        double room =
                Arrays.stream(reference.limits).mapToDouble(limit -> limit[1]).sum();
        assertThat(warns("unserved")).isEqualTo(problem.reach().isEmpty() && room < reference.reachable - CLOSE);
        if (result.unserved() != null && problem.reach().isEmpty() && !problem.whole()) {
            assertThat(result.unserved().mass()).isCloseTo(best.unserved(), within(CLOSE));
        }
    }

    private void cellsAreTheSumsOfTheAssignments() {
        Assignments rows = result.assignments();
        double[] shares = new double[points.size()];
        double[] loads = new double[result.cells().size()];
        double cost = 0;
        double changed = 0;
        for (int row = 0; row < rows.size(); row++) {
            int point = rows.points()[row];
            int cell = rows.cells()[row];
            double mass = rows.shares()[row] * reference.masses[point];
            boolean served = cell != Assignments.UNSERVED;
            assertThat(rows.costs()[row])
                    .isCloseTo(
                            served
                                    ? reference.costs[point][cell]
                                    : problem.reach().orElse(0),
                            within(1e-7 * reference.scale));
            shares[point] += rows.shares()[row];
            cost += mass * rows.costs()[row];
            loads[served ? cell : 0] += served ? mass : 0;
            String current =
                    problem.current().isEmpty() ? "" : problem.current().get(point);
            changed += current.isEmpty()
                            || (served
                                    && current.equals(result.cells().get(cell).id()))
                    ? 0
                    : mass;
        }
        assertThat(Arrays.stream(shares)).allSatisfy(share -> assertThat(share).isCloseTo(1, within(1e-12)));
        assertThat(rows.size() - points.size()).isBetween(0, problem.whole() ? 0 : loads.length);
        assertThat(result.cells().stream().mapToDouble(Cell::mass).toArray()).containsExactly(loads, within(1e-12));
        assertThat(cost)
                .isCloseTo(
                        problem.whole() ? result.whole().transportCost() : result.transportCost(),
                        within(CLOSE * reference.scale));
        assertThat(result.rebalancing() == null ? 0 : result.rebalancing().changedAmount())
                .isCloseTo(changed * reference.total, within(CLOSE));
    }

    private void locatesItsOwnPoints() {
        Assignments rows = result.assignments();
        Locator locator = result.locator();
        for (int row = 0, largest = 0; row < rows.size(); row++) {
            int point = rows.points()[row];
            largest = rows.points()[largest] != point || rows.shares()[row] > rows.shares()[largest] ? row : largest;
            if (row + 1 == rows.size() || rows.points()[row + 1] != point) {
                assertThat(locator.find(points.position(point), point)
                                .map(result.cells()::indexOf)
                                .orElse(Assignments.UNSERVED))
                        .isEqualTo(rows.cells()[largest]);
            }
        }
    }

    private void keepsTheLimits() {
        for (int target = 0; target < reference.limits.length; target++) {
            assertThat(result.cells().get(target).mass())
                    .isBetween(reference.limits[target][0] - 1e-10, reference.limits[target][1] + 1e-10);
        }
    }

    /** Every share goes where its cost less the shift is least, and a shift has the sign of the limit that binds. */
    private void shiftsProveThePlan() {
        double close = 1e-7 * reference.scale;
        Double threshold = result.unserved() == null ? null : result.unserved().threshold();
        Assignments rows = result.assignments();
        for (int row = 0; row < rows.size(); row++) {
            double[] costs = reference.costs[rows.points()[row]];
            double least = threshold == null ? Double.POSITIVE_INFINITY : threshold;
            for (int cell = 0; cell < costs.length; cell++) {
                least = Math.min(
                        least,
                        costs[cell]
                                - Objects.requireNonNullElse(
                                        result.cells().get(cell).shift(), 0.0));
            }
            int cell = rows.cells()[row];
            assertThat(
                            cell == Assignments.UNSERVED
                                    ? threshold
                                    : costs[cell] - result.cells().get(cell).shift())
                    .isLessThanOrEqualTo(least + close);
        }
        for (int target = 0; target < reference.limits.length && problem.hasLimits(); target++) {
            Cell cell = result.cells().get(target);
            if (cell.shift() != null && Math.abs(cell.shift()) > close) {
                assertThat(cell.mass()).isCloseTo(reference.limits[target][cell.shift() > 0 ? 0 : 1], within(1e-10));
            }
        }
    }

    private void isTheBestWholePlan() {
        Optional<PlanReference.Optimum> best = reference.whole();
        Result.Whole whole = result.whole();

        assertThat(whole.feasible()).isEqualTo(best.isPresent());
        assertThat(warns("limits-broken")).isEqualTo(best.isEmpty());
        if (best.isEmpty()) {
            assertThat(result.warnings())
                    .anySatisfy(warning -> assertThat(warning.message()).contains("None can exist"));
            return;
        }
        keepsTheLimits();
        if (problem.reach().isEmpty()) {
            assertThat(result.unserved().mass()).isCloseTo(best.get().unserved(), within(problem.massTolerance()));
        }
        // A plan that serves a trifle less may cost less.
        if (problem.reach().isPresent() || result.unserved().mass() < best.get().unserved() + CLOSE) {
            assertThat(whole.transportCost()).isCloseTo(best.get().cost(), within(2e-6 * reference.scale));
        }
        assertThat(whole.lowerBound())
                .isBetween(
                        whole.transportCost() - 1e-5 * reference.scale,
                        best.get().cost() + CLOSE * reference.scale);
    }
}
