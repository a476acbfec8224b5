package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresentTargetsTest {
    private static final String WARDS = """
            now,wkt
            2,"POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"
            ,"POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))"
            """;

    private static Submission withDensity(String keys, String file) {
        return read("{'targets': [[0, 0], [1, 1]], 'density': {" + keys + "}}", file);
    }

    @Test
    void aColumnGivesThemAndEqualIdsShareOneString() {
        Submission read =
                withDensity("'type': 'points', 'file': 'f', 'current': 'now'", "x,y,now\n0,0,2\n0,1,\n1,1,2\n");
        List<String> current = read.problem().current();

        assertThat(current).containsExactly("2", "", "2");
        assertThat(current.get(0)).isSameAs(current.get(2));
        assertThat(read.notes()).singleElement().asString().contains("present target from \"now\"");
    }

    @Test
    void theyAreNeverFoundByName() {
        assertThat(withDensity("'type': 'points', 'file': 'f'", "x,y,current\n0,0,2\n1,1,1\n")
                        .problem()
                        .current())
                .isEmpty();
    }

    @Test
    void withNoHeaderTheirColumnIsNotTakenForMasses() {
        Problem problem = withDensity("'type': 'points', 'file': 'f', 'current': 3", "0.5,0,2\n1,1,1\n")
                .problem();

        assertThat(problem.current()).containsExactly("2", "1");
        assertThat(((Points) problem.density().terms().get(0).shape()).masses().get(0))
                .isEqualTo(1);
    }

    @Test
    void listedPointsAndWholeRegionsHaveThem() {
        String points = "[[0, 0], {'position': [1, 1], 'current': 2}, {'position': [0, 1], 'current': null}]";
        assertThat(withDensity("'type': 'points', 'points': " + points, "")
                        .problem()
                        .current())
                .containsExactly("", "2", "");
        assertThat(withDensity("'type': 'points', 'file': 'f'", points.replace('\'', '"'))
                        .problem()
                        .current())
                .containsExactly("", "2", "");
        assertThat(withDensity("'type': 'regions', 'file': 'f', 'whole': true, 'current': 'now'", WARDS)
                        .problem()
                        .current())
                .containsExactly("2", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    1 2        | 1.0 2.00 3.0 | 1 2 3.0
                    1.0 2.0    | 1 2          | 1.0 2.0
                    1 1.0      | 1.0 1 1.00   | 1.0 1 1.00
                    7 a        | 007 A a      | 007 A a
                    1 1000     | 1.000 1      | 1.000 1
                    """)
    void idsMatchAsTextButForAFractionOfZeros(String targets, String given, String expected) {
        String listed = Arrays.stream(targets.split(" "))
                .map(id -> "{'id': '" + id + "', 'position': [0, 0]}")
                .collect(Collectors.joining(", "));
        String file = Arrays.stream(given.split(" ")).collect(Collectors.joining("\n0,1,", "x,y,now\n1,0,", "\n"));

        Problem problem = read(
                        "{'targets': [" + listed + "], 'density': {'type': 'points', 'file': 'f', 'current': 'now'}}",
                        file)
                .problem();

        assertThat(problem.current()).containsExactly(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    'type': 'regions', 'file': 'f', 'current': 'now'                | needs regions that are whole
                    'type': 'regions', 'file': 'f', 'current': 'was', 'whole': true | no column or property "was"
                    'type': 'regions', 'file': 'f', 'current': 'wkt', 'whole': true | none is a target's
                    'type': 'points', 'points': [[0, 0]], 'current': 'now'          | each point has its own
                    'type': 'uniform', 'current': 'now'                             | not a known key
                    """)
    void refusals(String keys, String words) {
        assertThatThrownBy(() -> withDensity(keys, WARDS))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(words);
    }
}
