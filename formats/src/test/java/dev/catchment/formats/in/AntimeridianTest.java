package dev.catchment.formats.in;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AntimeridianTest {
    private static final String FIJI = "'points': [[179.5, -17], [-179.5, -16], [179, -18], [-179, -18]]";
    private static final String TARGETS = "'targets': [[179.9, -16.2], [-179.9, -17.9]]";

    private static Submission read(String points, String keys) {
        return Problems.read(
                "{'density': {'type': 'points', " + points + "}, " + keys + "}",
                "lon,lat\n179.5,-17\n-179.5,-16\n179,-18\n-179,-18\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {FIJI, "'file': 'f'"})
    void pointsOnBothSidesGetTheNarrowDomain(String points) {
        Submission near = read(points, "'cost': 'geodesic', " + TARGETS);
        assertThat(near.problem().domain()).isEqualTo(new Box(Point.of(179, -18), Point.of(181, -16)));
        assertThat(near.warnings()).isEmpty();

        Submission far = read(points, "'cost': 'geodesic', 'targets': [[0, -17], [30, -17]]");
        assertThat(Problems.warnings(far)).contains("targets-outside");
    }

    @ParameterizedTest
    @ValueSource(strings = {FIJI, "'file': 'f'"})
    void pointsAreTurnedIntoAGivenDomain(String points) {
        Submission submission =
                read(points, "'cost': 'geodesic', 'domain': {'min': [177, -20], 'max': [-178, -15]}, " + TARGETS);
        assertThat(submission.problem().domain()).isEqualTo(new Box(Point.of(177, -20), Point.of(182, -15)));
        assertThat(submission.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "geodesic, -170, 10, 150, -170, 150",
        "geodesic, -120, -100, 20, -120, 20",
        "geodesic, 359, 1, 3, -1, 3",
        "geodesic, 144, -157, -66, 144, 294",
        "euclidean, 179, -179, 178, -179, 179"
    })
    void onlyABandOfUnderHalfTheGlobeIsMoved(String cost, double a, double b, double c, double west, double east) {
        Box domain = read(
                        "'points': [[%s, 0], [%s, 1], [%s, 2]]".formatted(a, b, c),
                        "'cost': '" + cost + "', " + TARGETS)
                .problem()
                .domain();
        assertThat(domain).isEqualTo(new Box(Point.of(west, 0), Point.of(east, 2)));
    }
}
