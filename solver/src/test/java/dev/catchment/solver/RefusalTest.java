package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalTest {
    private static Problem.Builder raster(double... values) {
        return Layouts.nwse().density(Density.of(Raster.wrap(new int[] {2, 1}, values, null)));
    }

    static Stream<Arguments> faults() {
        Point middle = Point.of(0.5, 0.5);
        return Stream.of(
                arguments(Problem.builder(), "targets", "none"),
                arguments(Layouts.of(0.5, Double.NaN), "targets[0].position", "NaN"),
                arguments(Layouts.nwse().target(middle, -2), "targets[2].mass", "-2"),
                arguments(Layouts.nwse().target(middle, Double.POSITIVE_INFINITY), "targets[2].mass", "Infinity"),
                arguments(Problem.builder().target(middle, 0), "targets", "every mass is 0"),
                arguments(Layouts.nwse().target(Point.of(1, 2, 3), 1), "targets[2].position", "3"),
                arguments(Problem.builder().target(Point.of(1, 2, 3, 4, 5), 1), "targets[0].position", "5"),
                arguments(
                        Problem.builder()
                                .targets(List.of(new Target("a", middle, 1), new Target("a", Point.of(0, 0), 1))),
                        "targets[1].id",
                        "\"a\""),
                arguments(Layouts.nwse().domain(Layouts.square(1, 1)), "domain", "1.0 to 1.0"),
                arguments(raster(1, -4), "density", "-4"),
                arguments(raster(0, Double.NaN), "density", "no mass"),
                arguments(Layouts.nwse().cost(GroundCost.norm(0, 1)), "cost.p", "0.0"),
                arguments(Layouts.of(10, 95).cost(GroundCost.GEODESIC), "targets[0].position", "95"),
                arguments(Layouts.nwse().tolerance(0), "tolerance", "0.0"),
                arguments(Layouts.nwse().resolution(0), "resolution", "0"),
                arguments(Layouts.nwse().shifts(1, 2, 3), "shifts", "3"));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource("faults")
    void namesTheFieldAndTheValue(Problem.Builder problem, String field, String value) {
        assertThatExceptionOfType(InvalidProblemException.class)
                .isThrownBy(problem::build)
                .satisfies(fault -> {
                    assertThat(fault.field()).startsWith(field);
                    assertThat(fault.reason()).contains(value);
                });
    }
}
