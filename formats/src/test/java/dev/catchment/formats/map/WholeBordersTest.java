package dev.catchment.formats.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Solver;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;

class WholeBordersTest {
    static Stream<Problem.Builder> problems() {
        return Stream.of(
                Results.scattered(2, 60, 1),
                Results.scattered(2, 20, 2).periodic(true, true).slack(0.5).reach(0.12),
                Results.scattered(2, 20, 3)
                        .cost(GroundCost.SQEUCLIDEAN)
                        .slack(0.5)
                        .reach(0.02),
                Problem.builder()
                        .domain(new Box(Point.of(-180, -90), Point.of(180, 90)))
                        .cost(GroundCost.GEODESIC)
                        .target(Point.of(170, 70), 1)
                        .target(Point.of(-20, 5), 2)
                        .target(Point.of(80, -40), 1));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theyEncloseTheCellsThatTracingFinds(Problem.Builder problem) {
        Plane plane = new Plane(Solver.create().solve(problem.build()));

        List<Geometry> whole = cells(plane, WholeBorders.of(plane).orElseThrow());
        List<Geometry> traced = cells(plane, Tracer.trace(plane));

        double all = traced.stream().mapToDouble(Geometry::getArea).sum();
        for (int cell = 0; cell < traced.size(); cell++) {
            assertThat(whole.get(cell).symDifference(traced.get(cell)).getArea())
                    .isCloseTo(0, within(1e-5 * all));
        }
    }

    @Test
    void thinCellsClose() {
        Problem problem = Results.scattered(2, 600, 4)
                .density(Density.of(new Density.Gaussian(Point.of(0.2, 0.3), Point.of(0.02, 0.02))))
                .build();

        assertThat(WholeBorders.of(new Plane(Solver.create().solve(problem)))).isPresent();
    }

    @Test
    void otherCostsHaveNone() {
        Problem problem = Results.scattered(2, 4, 1).cost(GroundCost.MANHATTAN).build();

        assertThat(WholeBorders.of(new Plane(Solver.create().solve(problem)))).isEmpty();
    }

    private static List<Geometry> cells(Plane plane, List<Border> borders) {
        double tolerance = 1e-6 * plane.lattice().longestSide();
        List<Border> fitted =
                borders.stream().map(border -> border.fitted(tolerance, plane)).toList();
        return new Faces(plane, fitted, null, List.of()).clipped();
    }
}
