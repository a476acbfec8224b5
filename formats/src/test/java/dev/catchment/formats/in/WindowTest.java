package dev.catchment.formats.in;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTest {
    private static Submission read(String term, String more) {
        return Problems.read("{" + Problems.ONE_TARGET + ", 'density': {'type': 'raster', " + term + "}" + more + "}");
    }

    @Test
    void blocksThatDoNotDivideTheRasterKeepItsTotal() {
        Raster raster = Problems.raster(read("'values': [[1, 2, 4, 8, 16]], 'pixels': 2", ""));
        assertThat(Problems.rows(raster)[0]).containsExactly(1 + 2 + 2, 2 + 8 + 16);
    }

    @Test
    void blocksHoldOnlyWhatIsInTheDomain() {
        Raster raster = Problems.raster(read(
                "'values': [[1, 2, 4, 8]], 'pixels': 1, 'extent': {'min': [0, 0], 'max': [4, 1]}",
                ", 'domain': {'min': [0.5, 0], 'max': [3, 1]}"));
        assertThat(Problems.rows(raster)[0]).containsExactly(0.5 + 2 + 4);
        assertThat(raster.extent()).isEqualTo(new Box(Point.of(0.5, 0), Point.of(3, 1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'cost': 'geodesic'", "'crs': 'EPSG:4326'"})
    void aDomainFromEastToWestCrossesTheAntimeridian(String map) {
        Submission submission = read(
                "'values': [[1, 2, 4, 8]], 'extent': {'min': [-180, 0], 'max': [180, 1]}",
                ", 'domain': {'min': [177, 0], 'max': [-178, 1]}, " + map);
        assertThat(submission.problem().domain()).isEqualTo(new Box(Point.of(177, 0), Point.of(182, 1)));
        assertThat(Problems.rows(Problems.raster(submission))[0]).containsExactly(8, 1);
    }

    @Test
    void aMarkerPrintedToSixDigitsMatchesTheLeastFloat() {
        Raster raster = Problems.raster(read("'values': [[-3.4028234663852886e38, 1]], 'nodata': -3.40282e+38", ""));
        assertThat(Problems.rows(raster)[0]).containsExactly(Double.NaN, 1);
    }

    @Test
    void aMarkerThatNobodyDeclaredIsPointedOut() {
        String problem = "{" + Problems.ONE_TARGET + ", 'density': {'type': 'raster', 'file': 'f'}}";
        assertThat(Problems.warnings(Problems.read(problem, "65535,65535\n3,80\n")))
                .containsExactly("nodata-undeclared");
    }
}
