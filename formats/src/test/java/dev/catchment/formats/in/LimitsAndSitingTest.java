package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.read;
import static dev.catchment.formats.in.Problems.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsAndSitingTest {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final String CLINICS =
            "x,y,least,capacity,open\n0.1,0.2,,0.5,yes\n0.7,0.6,0.25,,\n0.3,0.9,0,0,FALSE\n";

    @Test
    void aLimitOnOneListedTargetFreesTheOthersOfTheirMasses() {
        Problem problem =
                read("{'targets': [[0, 0], {'position': [1, 1], 'max': 0.3}, {'position': [0, 1], 'min': 0.1, 'max': null}]}")
                        .problem();
        assertThat(problem.targets())
                .extracting(Target::capacity)
                .containsExactly(Capacity.ANY, new Capacity(0, 0.3), new Capacity(0.1, NO_LIMIT));
    }

    @Test
    void namedColumnsGiveLimitsAndAnEmptyFieldIsTheDefault() {
        Submission read = read(
                "{'relocate': true, 'targets': {'file': 'f', 'min': 'least', 'max': 'capacity', 'fixed': 'open'}}",
                CLINICS);
        assertThat(read.problem().targets())
                .extracting(Target::capacity)
                .containsExactly(new Capacity(0, 0.5), new Capacity(0.25, NO_LIMIT), new Capacity(0, 0));
        assertThat(read.problem().targets()).extracting(Target::fixed).containsExactly(true, false, false);
        assertThat(read.notes())
                .singleElement()
                .asString()
                .contains("max from \"capacity\"")
                .doesNotContain("mass");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void eachLimitThatAListedTargetLacksIsTheProblems() {
        Problem problem = read("{'min': 0.1, 'max': 0.4, 'targets': [[0, 0], {'position': [1, 1], 'max': 0.7},"
                        + " {'position': [0, 1], 'min': 0, 'max': null}, {'position': [1, 0], 'max': 'inf'}]}")
                .problem();
        assertThat(problem.targets())
                .extracting(Target::capacity)
                .containsExactly(
                        new Capacity(0.1, 0.4),
                        new Capacity(0.1, 0.7),
                        new Capacity(0, 0.4),
                        new Capacity(0.1, NO_LIMIT));
    }

    @Test
    void anEmptyFieldTakesTheProblemsLimit() {
        Problem problem = read(
                        "{'min': 0.1, 'max': 0.4, 'targets': {'file': 'f', 'min': 'least', 'max': 'capacity'}}",
                        CLINICS + "0.5,0.5,,Inf,\n")
                .problem();
        assertThat(problem.targets())
                .extracting(Target::capacity)
                .containsExactly(
                        new Capacity(0.1, 0.5),
                        new Capacity(0.25, 0.4),
                        new Capacity(0, 0),
                        new Capacity(0.1, NO_LIMIT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    'targets': 'f', 'max': 0.5                       | 0   | 0.5
                    'targets': 'f', 'min': 0                         | 0   | Infinity
                    'targets': 'f', 'nearest': true                  | 0   | Infinity
                    'targets': {'count': 3}, 'nearest': true         | 0   | Infinity
                    'targets': {'count': 3, 'min': 0.2, 'max': 0.5}  | 0.2 | 0.5
                    'targets': {'count': 3, 'min': 0.2}, 'max': 0.5  | 0.2 | 0.5
                    """)
    void sharedLimitsAndNearestPassOverAColumnOfMasses(String keys, double min, double max) {
        Submission read = read("{" + keys + "}", CLINICS);
        assertThat(read.problem().targets()).hasSize(3).allSatisfy(target -> {
            assertThat(target.capacity()).isEqualTo(new Capacity(min, max));
            assertThat(target.mass()).isNaN();
        });
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void limitsAreNeverFoundByName() {
        Problem problem = read("{'targets': 'f'}", "x,y,min,max,fixed\n0.1,0.2,0.1,0.2,1\n")
                .problem();
        assertThat(problem.hasLimits()).isFalse();
        assertThat(problem.targets().get(0).fixed()).isFalse();
    }

    @Test
    void aTargetThatIsMovedByATurnKeepsItsLimits() {
        Target target = read("{'crs': 'EPSG:4326', 'domain': {'min': [170, 0], 'max': [190, 10]},"
                        + " 'targets': [{'position': [-175, 5], 'max': 7, 'fixed': true}]}")
                .problem()
                .targets()
                .get(0);
        assertThat(target.position().get(0)).isEqualTo(185);
        assertThat(target.capacity()).isEqualTo(new Capacity(0, 7));
        assertThat(target.fixed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'targets': [{'position': [0, 0], 'mass': 1}, {'position': [1, 1], 'max': 1}] | targets[0].mass",
                "'targets': {'file': 'f', 'max': 'capacity', 'mass': 'least'} | masses play no part",
                "'targets': {'file': 'f', 'min': 'capacity', 'max': 'least'} | line 4",
                "'targets': {'file': 'f', 'min': 'y', 'max': 'x'} | line 2, column 1 (x)",
                "'targets': {'file': 'f', 'min': 'y'} | add up to 1.7, but the density holds only 1",
                "'targets': {'file': 'f', 'max': 'capacity', 'fixed': 'x'} | does not say whether the target is fixed",
                "'targets': {'file': 'f', 'max': 'beds'} | no column or property \"beds\"",
                "'targets': [[0, 0]], 'reach': 1 | exact masses",
                "'targets': [[0, 0]], 'periodic': [true] , 'cost': 'geodesic' | periodic",
                "'targets': [[0, 0]], 'periodic': [true, false, true] | 3 flags for 2 axes",
                "'targets': [[0, 0]], 'periodic': [1, 0] | true or false",
                "'targets': [{'position': [0, 0], 'mass': 1}], 'max': 2 | targets[0].mass",
                "'targets': [{'position': [0, 0], 'mass': 1}], 'nearest': true | targets[0] has the mass 1",
                "'targets': {'file': 'f', 'mass': 'x'}, 'max': 2 | masses play no part once",
                "'targets': {'file': 'f', 'mass': 'x'}, 'nearest': true | masses play no part with nearest",
                "'targets': {'file': 'f', 'max': 'capacity'}, 'nearest': true | has a min or max",
                "'targets': 'f', 'max': 'capacity' | name a column beside",
                "'targets': 'f', 'min': 0.2, 'max': 0.1 | give at least its min",
                "'targets': {'count': 2, 'max': 1}, 'max': 2 | is 1, but the problem's own max is 2",
                "'targets': {'count': 0} | targets.count",
                "'targets': {'count': 2.5} | whole number",
                "'targets': {'count': 2, 'file': 'f'} | beside a count",
                "'targets': {'count': 2}, 'relocate': false | always relocated",
                "'targets': {'count': 2}, 'seed': 0.5 | seed"
            })
    void refusals(String keys, String words) {
        assertThatThrownBy(() -> read("{" + keys + "}", CLINICS.replace("0,0,FALSE", "0,0.1,FALSE")))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aSeedIsReadExactlyInEitherPlace() {
        assertThat(read("{'targets': {'count': 3, 'seed': 9007199254740993}}")
                        .problem()
                        .seed())
                .isEqualTo(9007199254740993L);
        assertThat(read("{'targets': {'count': 3, 'seed': 5}, 'seed': 2}")
                        .problem()
                        .seed())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'targets': {'count': 9}, 'cost': 'geodesic', 'domain': {'min': [0, 0], 'max': [1, 1]}",
                "'targets': [[1.5, 0.5], [-0.2, 3.5]], 'periodic': true"
            })
    void unplacedAndWrappedTargetsAreNotOutside(String keys) {
        assertThat(warnings(read("{" + keys + "}"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'targets': [{'position': [0, 0], 'min': 0.1, 'fixed': true}, {'position': [1, 1], 'max': 0.7}], 'reach': 0.3, 'relocate': true",
                "'targets': [[0, 0], {'position': [1, 1], 'min': 0, 'max': 'inf'}], 'min': 0.1, 'max': 0.2",
                "'targets': {'count': 4, 'min': 0}",
                "'targets': [[0, 0]], 'nearest': true, 'reach': 1",
                "'targets': [[0, 0]], 'cutoff': 4, 'moveCost': 2, 'density': {'type': 'points', 'points': [[0, 1], {'position': [2, 3], 'current': 1}]}",
                "'targets': {'count': 4}, 'seed': 7, 'slack': 0.1, 'periodic': [false, true]",
                "'targets': [[0, 0]], 'density': {'type': 'points', 'whole': true, 'points': [[0, 1], {'position': [2, 3], 'mass': 0.1}]}"
            })
    void problemsAreWrittenAsTheyWereRead(String keys) throws IOException {
        Problem problem = read("{" + keys + "}").problem();
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ProblemJson.write(problem, json);
        assertThat(ProblemReader.read(json.toByteArray(), FileSource.none(), Limits.DEFAULT)
                        .problem())
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(problem);
    }
}
