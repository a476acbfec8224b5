package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.ONE_TARGET;
import static dev.catchment.formats.in.Problems.read;
import static dev.catchment.formats.in.Problems.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointDensityTest {
    private static final String FROM_FILE = "{" + ONE_TARGET + ", 'density': {'type': 'points', 'file': 'f'}}";
    private static final String TWO_SQUARES = """
            name,people,wkt
            west,10,"POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))"
            east,30,"POLYGON ((1 0, 5 0, 5 2, 1 2, 1 0))"
            """;

    private static Points points(Submission submission) {
        return (Points) submission.problem().density().terms().get(0).shape();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,mass\n0,0.5,2\n1,1,0\n",
                "Weight;Y;X\r\n2;0,5;0\r\n0;1;1\r\n",
                "0 0.5 2\n1 1 0\n",
                "x,y,z,mass\n0,0.5,9,2\n1,1,9,0\n",
                "[{\"position\": [0, 0.5], \"mass\": 2}, {\"position\": [1, 1], \"mass\": 0}]",
                "{\"type\": \"FeatureCollection\", \"features\": ["
                        + "{\"type\": \"Feature\", \"properties\": {\"mass\": 2}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [0, 0.5]}},"
                        + "{\"type\": \"Feature\", \"properties\": {\"mass\": 0}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [1, 1]}}]}"
            })
    void anyFileOfTargetsIsAFileOfPoints(String file) {
        assertThat(points(read(FROM_FILE, file)))
                .isEqualTo(Points.wrap(2, new double[] {0, 0.5, 1, 1}, new double[] {2, 0}));
    }

    @Test
    void idsMayRepeatAndOtherwiseCountFromOne() {
        Ids ids =
                read(FROM_FILE, "name,x,y\nSão José,0,0\n,1,1\nSão José,1,0\n").ids();
        assertThat(new String[] {ids.get(0), ids.get(1), ids.get(2)}).containsExactly("São José", "", "São José");
        assertThat(read(FROM_FILE, "x,y\n0,0\n1,1\n").ids().get(1)).isEqualTo("2");
    }

    @Test
    void pointsAreBroughtIntoTheProblemsSystem() {
        Submission read = read(
                "{'crs': 'EPSG:32633', 'targets': [[500000, 10]], 'density': {'type': 'points', 'file': 'f'}}",
                "lon,lat\n15,0\n15.01,0.01\n");
        assertThat(points(read).position(0).toArray()).containsExactly(new double[] {500_000, 0}, within(1e-6));
    }

    @Test
    void warningsSuitPoints() {
        String geodesic = "{'cost': 'geodesic', 'density': {'type': 'points', 'file': 'f'}, 'targets': ";
        String towns = "lon,lat\n10,40\n20,60\n";
        assertThat(warnings(read(geodesic + "[[15, 50]]}", towns))).isEmpty();
        assertThat(warnings(read(geodesic + "[[50, 15]]}", towns))).contains("swapped-coordinates");
        assertThat(warnings(read(geodesic + "[[15, 50]]}", towns + "0,0\n"))).containsExactly("stray-point");
        assertThat(warnings(read(FROM_FILE.replace("{'targets", "{'periodic': true, 'targets"), "x,y\n0,0\n1,1\n")))
                .containsExactly("period-guessed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type': 'points', 'file': 'f', 'mass': 'debt'} | line 3, column 3 (debt): the mass is -1",
                "{'type': 'points', 'file': 'f'}, 'domain': {'min': [0, 0], 'max': [1, 1]} | line 3, column 1 (x): the position",
                "{'type': 'points'} | either",
                "{'type': 'points', 'points': []} | has 0 points",
                "{'type': 'points', 'points': [[0, 0], [1]]} | density.points[1]",
                "{'type': 'points', 'points': [[0, 0]], 'mass': 'debt'} | applies to a file",
                "{'type': 'points', 'file': 'f', 'perArea': true} | no area",
                "[{'type': 'points', 'file': 'f'}, {'type': 'uniform'}] | give them alone",
                "{'type': 'uniform', 'whole': true} | density.whole"
            })
    void refusals(String density, String words) {
        assertThatThrownBy(() -> read("{" + ONE_TARGET + ", 'density': " + density + "}", "x,y,debt\n0,0,1\n2,1,-1\n"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(words);
    }

    @Test
    void tooManyRowsAreRefusedBeforeAnyIsParsed() {
        assertThatThrownBy(() -> read(FROM_FILE, "x,y\n0,bad\n" + "1,2\n".repeat(Points.LIMIT + 200)))
                .hasMessageContaining("limit of 20,000,000 points");
    }

    @Test
    void wholeRegionsArePointsAtTheirCentroids() {
        Submission read = read(
                "{" + ONE_TARGET + ", 'density': {'type': 'regions', 'file': 'f', 'mass': 'people', 'whole': true}}",
                TWO_SQUARES);
        assertThat(read.problem().whole()).isTrue();
        assertThat(points(read)).isEqualTo(Points.wrap(2, new double[] {1, 1, 3, 1}, new double[] {10, 30}));
        assertThat(read.problem().domain()).isEqualTo(new Box(Point.of(0, 0), Point.of(5, 2)));
        assertThat(read.regions().polygons()).hasSize(2);
        assertThat(read.ids().get(1)).isEqualTo("east");
    }

    @Test
    void uniformRegionsStayApartAndCountAnOverlapOnce() {
        Submission read = read("{" + ONE_TARGET + ", 'density': {'type': 'regions', 'file': 'f'}}", TWO_SQUARES);
        assertThat(read.regions().masses()).containsExactly(4, 6);
    }
}
