package dev.catchment.solver.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.Fidelity;
import dev.catchment.solver.diagram.RandomDiagram;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CellSurveyTest {
    /** One batch in which every cell is cut by all the others. */
    private static Survey survey(RandomDiagram drawn, double finer) {
        Model model = drawn.model();
        int unserved = model.sites().unserved();
        LevelParameters parameters = SolverState.start(0).parameters().priced(true, 0, finer * model.costCeiling());
        BatchBuilder builder = new BatchBuilder();
        int[] images = IntStream.range(0, model.images().size()).toArray();
        for (int cell : images) {
            int[] list = Stream.of(
                            IntStream.of(cell),
                            Arrays.stream(images).filter(other -> other != cell && other != unserved),
                            Arrays.stream(images).filter(other -> other == unserved))
                    .flatMapToInt(part -> part)
                    .toArray();
            if (cell != unserved) {
                builder.add(model.frame().domain(), 1, 0, 0, list, 0, list.length);
            }
        }
        Batch batch = builder.forSites(parameters, images, model.images().spread(drawn.prices()));
        Fidelity fidelity = new Fidelity(finer * 1e-4, finer * 1e-7 * model.costCeiling());
        return CellSurvey.of(model, drawn.diagram(), batch, fidelity, Workers.of(1, () -> false));
    }

    /** The integral of the least cost less price. */
    private static double dual(Survey survey) {
        Totals cells = survey.active();
        return IntStream.range(0, cells.costs().length)
                .mapToDouble(site -> cells.costs()[site] - survey.boundary().netPrice(site) * cells.masses()[site])
                .sum();
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("dev.catchment.solver.diagram.RandomDiagram#seeds")
    void costsAgreeWithSamplingAndARoughSurveyKnowsItsErrors(long seed) {
        RandomDiagram drawn = RandomDiagram.of(seed);
        double ceiling = drawn.model().costCeiling();
        double[][] sampled = drawn.sampled(20_000);

        Survey fine = survey(drawn, 1e-3);
        Survey rough = survey(drawn, 1e3);

        double sampledDual = IntStream.range(0, drawn.prices().length)
                .mapToDouble(site -> sampled[1][site] - drawn.prices()[site] * sampled[0][site])
                .sum();
        assertThat(dual(fine)).isCloseTo(sampledDual, within(1e-3 * ceiling));
        assertThat(doubt(fine)).isLessThan(1e-3 * drawn.model().problem().tolerance() * ceiling);
        assertThat(dual(rough)).isCloseTo(dual(fine), within(doubt(rough) + doubt(fine) + 1e-12 * ceiling));
        for (int site = 0; site < rough.massDoubts().length; site++) {
            // A doubt is an estimate, and need only have the right size.
            assertThat(rough.active().masses()[site])
                    .isCloseTo(fine.active().masses()[site], within(4 * rough.massDoubts()[site] + 1e-8));
        }
    }

    private static double doubt(Survey survey) {
        return survey.active().error() + survey.regret();
    }

    /**
     * Half of a ball is in the domain. Its centroid is 3/8 of the radius in, and its mean squared distance 3/5 of the
     * radius's.
     */
    @Test
    void halfABallHasItsClosedForm() {
        Model model = Model.of(Problem.builder()
                .domain(Box.unit(3))
                .density(Density.of(Raster.wrap(new int[] {3, 2, 1}, new double[] {1, 1, 1, 1, 1, 1}, null)))
                .cost(GroundCost.SQEUCLIDEAN)
                .target(Point.of(0.4, 0.55, 0), 1)
                .slack(1)
                .reach(0.09)
                .build());

        Totals cells = survey(new RandomDiagram(model, Diagram.POWER, new double[2]), 1)
                .active();

        double volume = 2 * Math.PI * 0.027 / 3;
        assertThat(cells.masses()[0]).isCloseTo(volume, within(1e-15));
        assertThat(cells.costs()[0]).isCloseTo(0.6 * 0.09 * volume, within(1e-15));
        assertThat(cells.moments())
                .startsWith(new double[] {0.4 * volume, 0.55 * volume, 0.3 * 3 / 8 * volume}, within(1e-15));
    }

    /** The mean distance in a disc is two thirds of its radius, and the mean square half of the radius's. */
    @ParameterizedTest
    @CsvSource({"1, 0.6666666666666666", "2, 0.5"})
    void aDiscHasItsClosedForm(int power, double mean) {
        double reach = Math.pow(0.3, power);
        Model model = Model.of(Problem.builder()
                .domain(Box.unit(2))
                .density(Density.of(Raster.wrap(new int[] {3, 2}, new double[] {1, 1, 1, 1, 1, 1}, null)))
                .cost(power == 1 ? GroundCost.EUCLIDEAN : GroundCost.SQEUCLIDEAN)
                .target(Point.of(0.4, 0.55), 1)
                .slack(1)
                .reach(reach)
                .build());

        Totals cells = survey(new RandomDiagram(model, Diagram.of(model).orElseThrow(), new double[2]), 1e-8)
                .active();

        double area = Math.PI * 0.09;
        assertThat(cells.masses()).containsExactly(new double[] {area, 1 - area}, within(1e-12));
        assertThat(cells.costs())
                .containsExactly(new double[] {mean * reach * area, reach * (1 - area)}, within(1e-12));
        assertThat(cells.moments()).startsWith(new double[] {0.4 * area, 0.55 * area}, within(1e-12));
        assertThat(cells.farthest()[0]).isCloseTo(reach, within(1e-12));
        assertThat(cells.estimated()).isFalse();
    }
}
