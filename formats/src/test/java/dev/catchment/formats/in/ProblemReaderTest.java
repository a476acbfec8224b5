package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.ONE_TARGET;
import static dev.catchment.formats.in.Problems.json;
import static dev.catchment.formats.in.Problems.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Method;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemReaderTest {
    static final String EVERYTHING = """
            {'name': 'all', 'domain': {'min': [0, 0], 'max': [2, 1]},
             'targets': [{'id': 'north', 'position': [0.2, 0.8], 'mass': 2}, {'position': [0.7, 0.3]},
                         {'id': 12345678901234567890, 'position': [1, 1], 'mass': 0}],
             'density': [{'type': 'uniform', 'weight': 3, 'within': {'min': [0, 0], 'max': [1, 1]}},
                         {'type': 'monomial', 'exponents': [1, 2]}, {'type': 'exponential', 'rates': [1, -1]},
                         {'type': 'gaussian', 'mean': [1, 0.5], 'sigma': 0.1},
                         {'type': 'raster', 'values': [[1, null], [NaN, 4]], 'extent': {'min': [0, 0], 'max': [1, 1]}}],
             'cost': [{'weight': 2, 'p': 'inf'}, {'power': 3}], 'method': 'classic', 'tolerance': 1e-3,
             'massTolerance': 0.01, 'resolution': 64, 'timeLimit': 1.5, 'maxBoxes': 1e6, 'shifts': [0.1, -0.1, null]}
            """;

    @Test
    void everyKey() {
        Problem problem = read(EVERYTHING).problem();
        assertThat(problem.name()).hasValue("all");
        assertThat(problem.domain()).isEqualTo(new Box(Point.of(0, 0), Point.of(2, 1)));
        assertThat(problem.targets())
                .containsExactly(
                        new Target("north", Point.of(0.2, 0.8), 2),
                        new Target("2", Point.of(0.7, 0.3), 1),
                        new Target("12345678901234567890", Point.of(1, 1), 0));
        assertThat(problem.density().terms().get(0)).isEqualTo(new Density.Term(new Density.Uniform(), 3, Box.unit(2)));
        assertThat(problem.density().terms().stream().skip(1).map(Density.Term::shape))
                .containsExactly(
                        new Density.Monomial(Point.of(1, 2)),
                        new Density.Exponential(Point.of(1, -1)),
                        new Density.Gaussian(Point.of(1, 0.5), Point.of(0.1, 0.1)),
                        Raster.wrap(new int[] {2, 2}, new double[] {Double.NaN, 4, 1, Double.NaN}, Box.unit(2)));
        assertThat(problem.cost())
                .isEqualTo(new GroundCost.Norms(
                        List.of(new GroundCost.Term(2, Double.POSITIVE_INFINITY, 1), new GroundCost.Term(1, 2, 3))));
        assertThat(problem.method()).isEqualTo(Method.CLASSIC);
        assertThat(problem.tolerance()).isEqualTo(1e-3);
        assertThat(problem.massTolerance()).isEqualTo(0.01);
        assertThat(problem.resolution()).hasValue(64);
        assertThat(problem.timeLimit()).hasValue(Duration.ofMillis(1500));
        assertThat(problem.maxBoxes()).hasValue(1_000_000);
        assertThat(problem.shifts().orElseThrow()).containsExactly(0.1, -0.1, Double.NaN);
    }

    @Test
    void writtenProblemReadsBackTheSame() throws IOException {
        Problem problem = read(EVERYTHING).problem();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ProblemJson.write(problem, out);
        Problem again = ProblemReader.read(out.toByteArray(), FileSource.none(), Limits.DEFAULT)
                .problem();
        assertThat(again)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(problem);
    }

    @Test
    void slicesAscendAndRowsDescend() {
        Raster raster = Problems.raster(read("""
                {'targets': [{'position': [0, 0, 0]}],
                 'density': {'type': 'raster', 'values': [[[1, 2, 3], [4, 5, 6]], [[7, 8, 9], [10, 11, 12]]]}}"""));
        assertThat(raster)
                .isEqualTo(
                        Raster.wrap(new int[] {3, 2, 2}, new double[] {4, 5, 6, 1, 2, 3, 10, 11, 12, 7, 8, 9}, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'tolerence': 1                                     | tolerence          | did you mean "tolerance"
            'mass_tolerance': 1                                | mass_tolerance     | did you mean "massTolerance"
            'cost': 'euclidian'                                | cost               | did you mean "euclidean"
            'cost': {'pow': 2}                                 | cost.pow           | did you mean "power"
            'cost': {'p': 0}                                   | cost.p             | above 0
            'cost': ['geodesic', 'euclidean']                  | cost[0]            | give it alone
            'method': 'fast'                                   | method             | hybrid, classic
            'tolerance': '1e-6'                                | tolerance          | without quotes
            'resolution': 2.5                                  | resolution         | whole number
            'timeLimit': NaN                                   | timeLimit          | finite
            'domain': [0, 1]                                   | domain             | give a box
            'domain': {'min': [0, 0], 'max': [0, 1]}           | domain             | make max greater
            'density': {'type': 'gausian'}                     | density.type       | did you mean "gaussian"
            'density': {'typ': 'uniform'}                      | density.typ        | did you mean "type"
            'density': {'type': 'gaussian', 'mean': [0, 0]}    | density.sigma      | is missing
            'density': {'type': 'raster', 'values': [[1], []]} | density.values[1]  | equally long
            'density': {'type': 'raster', 'values': [[1, -2]]} | density.values     | row 1, column 2 is -2
            'density': {'type': 'raster', 'values': [[0, 0]]}  | density            | no mass
            'density': {'type': 'raster', 'file': 'a.tif'}     | density.file       | no files came with this problem
            'shifts': [1, 2]                                   | shifts             | 2 values for 1 targets
            """)
    void refusalNamesTheFieldAndTheFix(String member, String field, String fix) {
        assertThatExceptionOfType(InvalidProblemException.class)
                .isThrownBy(() -> read("{" + ONE_TARGET + ", " + member + "}"))
                .satisfies(e -> assertThat(e.field()).isEqualTo(field))
                .withMessageContaining(fix);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                               | targets: is missing
            {'targets': []}                                                  | targets: there are none
            {'targets': [[0, null]]}                                         | targets[0][1]: is null
            {'targets': [0.5]}                                               | targets[0]: is 0.5
            {'targets': [{'position': [NaN, 0]}]}                            | targets[0].position: is [NaN
            {'targets': [{'position': [1e999, 0]}]}                          | targets[0].position: is [Infinity
            {'targets': [{'position': [0], 'mass': null}]}                   | targets[0].mass: is null
            {'targets': [{'position': [0]}, {'position': [0, 1]}]}           | targets[1].position
            {'targets': [{'position': [0]}, {'id': '1', 'position': [1]}]}   | targets[1].id
            {'targets': [{'position': [0]}], 'targets': []}                  | Duplicate field 'targets'
            {'targets': [{'position': [0]},]}                                | remove the comma
            {'targets': [{'position': [0]}]                                  | ends too early
            {'targets': [{'position': [0]}]} {}                              | more follows
            x,y                                                              | is not a problem
            """)
    void refusesMalformedProblems(String json, String message) {
        assertThatExceptionOfType(InvalidProblemException.class)
                .isThrownBy(() -> read(json))
                .withMessageContaining(message);
    }

    @Test
    void theSolversRefusalPointsAtLineAndColumn() {
        assertThatThrownBy(() -> read("{'targets': [\n{'position': [0]},\n{'position': [1], 'mass': -3}]}"))
                .hasMessageStartingWith("targets[1].mass: is -3.0")
                .hasMessageEndingWith("(line 3, column 27)");
    }

    @Test
    void limitsAreInclusive() {
        byte[] problem = json("""
                {'targets': [{'position': [0, 0]}, {'position': [1, 1]}],
                 'density': [{'type': 'raster', 'values': [[1, 2]]}, {'type': 'raster', 'values': [[3]]}]}""");
        assertThat(ProblemReader.read(problem, FileSource.none(), new Limits(2, 3))
                        .problem()
                        .targets())
                .hasSize(2);
        assertThatThrownBy(() -> ProblemReader.read(problem, FileSource.none(), new Limits(1, 3)))
                .hasMessageContaining("limit of 1 targets");
        assertThatThrownBy(() -> ProblemReader.read(problem, FileSource.none(), new Limits(2, 2)))
                .hasMessageStartingWith("density[1].values");
    }
}
