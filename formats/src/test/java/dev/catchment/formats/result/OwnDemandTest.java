package dev.catchment.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Dots;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.map.RegionsFile;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import dev.catchment.solver.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Locating a problem's own points and regions gives their assignments. */
class OwnDemandTest {
    /** A crescent whose centroid, at (1 5/14, 1.5), lies in the bay that it surrounds; and an island. */
    private static final String REGIONS = """
            name,people,wkt
            crescent,1,"POLYGON ((0 0, 3 0, 3 1, 1 1, 1 2, 3 2, 3 3, 0 3, 0 0))"
            bay,1,"POLYGON ((1 1, 3 1, 3 2, 1 2, 1 1))"
            island,1,"POLYGON ((4 0, 5 0, 5 1, 4 1, 4 0))"
            """;

    private static Submission read(String json, String file) {
        return ProblemReader.read(
                json.replace('\'', '"').getBytes(UTF_8),
                FileSource.of(Map.of("f", file.getBytes(UTF_8))),
                Limits.DEFAULT);
    }

    private static Submission points(String keys, String file) {
        return read("{'density': {'type': 'points', 'file': 'f', 'whole': true}, " + keys + "}", file);
    }

    /** The solver's result with other assignments, and with these points pinned in this order. */
    private static Result assigned(Submission submission, int[] cells, int... pinned) {
        Points points = Dots.pointsOf(submission.problem()).orElseThrow();
        double[] ones = Arrays.stream(cells).mapToDouble(cell -> 1).toArray();
        double[] costs = IntStream.range(0, cells.length)
                .mapToDouble(point -> 10 + point)
                .toArray();
        return submission.annotate(Solver.create().solve(submission.problem()).toBuilder()
                .assignments(new Assignments(IntStream.range(0, cells.length).toArray(), cells, ones, costs))
                .unserved(new Result.Unserved(0, 0, null))
                .pinned(new PinnedPoints(
                        pinned,
                        Arrays.stream(pinned)
                                .mapToObj(point -> points.position(point).toArray())
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        Arrays.stream(pinned).map(point -> cells[point]).toArray()))
                .build());
    }

    /** The cell column that locate adds to a file, from the result's files. */
    private static List<String> locate(Submission submission, Result solved, String file) throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultJson.write("one", solved, json);
        Result result = ResultJson.read(json.toByteArray()).result();
        ByteArrayOutputStream map = new ByteArrayOutputStream();
        PartitionFile.GEOJSON.write(submission, solved, Partition.of(submission, solved), map);
        Territories drawn = Territories.read(new InputFile("result", "p", ByteBuffer.wrap(map.toByteArray())), result)
                .orElseThrow();
        Located located = Located.of(
                result,
                drawn,
                new InputFile("points", "f", UTF_8.encode(file)),
                FileOptions.within(1000, 100_000),
                null);
        assertThat(located.warnings()).map(Warning::code).doesNotContain("outside-outline", "outside-domain");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        located.write(out);
        int fromEnd = file.contains("POLYGON") ? 2 : 1;
        return out.toString(UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> row[row.length - fromEnd])
                .toList();
    }

    @Test
    void pointsAtOnePositionAreToldApartByTheirRows() throws IOException {
        String file = "x,y,mass\n0,0,1\n0,0,3\n0,0,2\n1,1,1\n";
        Submission submission = points("'targets': [[0, 0], [1, 1]]", file);
        Result result = assigned(submission, new int[] {0, 1, Assignments.UNSERVED, 0}, 1, 2, 0, 3);

        assertThat(locate(submission, result, file)).containsExactly("1", "2", "", "1");
        assertThat(locate(submission, result, "x,y\n1,1\n1,1\n1,1\n0,0\n")).containsExactly("1", "1", "1", "2");
        assertThat(Trip.from(Point.of(0, 0), result, () -> submission)).isEqualTo(new Trip(1, 11));
    }

    @Test
    void aPlaceBesideAPinnedPointGoesByTheShiftsThoughItIsInThePatch() throws IOException {
        Submission submission = points("'targets': [[0, 0], [1, 1]], 'slack': 1", "x,y\n0,0\n1,1\n");
        Result result = assigned(submission, new int[] {1, 1}, 0);
        assertThat(locate(submission, result, "x,y\n0.001,0.001\n0,0\n")).containsExactly("1", "2");
    }

    /** Every point is pinned to a cell at random, and the rows are reversed, so each must be found bit for bit. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'cost': 'geodesic', 'targets': [[179.5, -17], [-179.5, -17]]",
                "'cost': 'geodesic', 'domain': {'min': [177, -20], 'max': [-178, -15]}, 'targets': [[179.5, -17], [-179.5, -17]]",
                "'crs': 'EPSG:32760', 'targets': [[770000, 8100000], [870000, 8100000]]",
                "'periodic': [true, false], 'targets': [[100, -17], [-100, -17]]"
            })
    void theSameFileGivesTheSamePositions(String keys) throws IOException {
        Random random = new Random(1);
        List<String> rows = IntStream.range(0, 40)
                .mapToObj(k -> (k % 2 == 0 ? 1 : -1) * (179 + random.nextDouble()) + ","
                        + (-18 + 2 * random.nextDouble()) + "\n")
                .toList();
        Submission submission = points(keys, "lon,lat\n" + String.join("", rows));
        int[] cells = random.ints(40, 0, 2).toArray();
        Result result = assigned(submission, cells, IntStream.range(0, 40).toArray());

        String reversed = IntStream.range(0, 40).mapToObj(k -> rows.get(39 - k)).collect(Collectors.joining());
        assertThat(locate(submission, result, "lon,lat\n" + reversed))
                .isEqualTo(IntStream.range(0, 40)
                        .mapToObj(k -> "" + (cells[39 - k] + 1))
                        .toList());
    }

    @Test
    void aPinnedPointIsKnownInItsRowAfterRoundingOrInAnotherPeriod() throws IOException {
        Submission submission = points(
                "'targets': [[0.1, 0.5], [0.6, 0.5]], 'slack': 1, 'periodic': true, 'domain': {'min': [0, 0], 'max': [1, 1]}",
                "x,y\n0.1,0.5\n0.6,0.5\n");
        Result result = assigned(submission, new int[] {1, 0}, 0, 1);
        assertThat(locate(submission, result, "x,y\n3.1,0.5\n0.600000000001,0.5\n"))
                .containsExactly("2", "1");
    }

    @Test
    void wholeRegionsGoByTheirGroundAndTheirCentroidsAsAssigned() throws IOException {
        Submission submission = read(
                "{'density': {'type': 'regions', 'file': 'f', 'mass': 'people', 'whole': true},"
                        + " 'targets': [[1, 1.5], [2.2, 1.5]], 'slack': 1}",
                REGIONS);
        Result result = assigned(submission, new int[] {0, 1, Assignments.UNSERVED}, 2);
        List<Point> places = List.of(
                Dots.pointsOf(submission.problem()).orElseThrow().position(0),
                Point.of(1.3, 1.5),
                Point.of(2.9, 0.5),
                Point.of(4.1, 0.1));

        assertThat(locate(submission, result, REGIONS)).containsExactly("1", "2", "");
        assertThat(locate(submission, result, "x,y\n2.9,0.5\n1.35714285714,1.5\n1.3,1.5\n4.1,0.1\n"))
                .containsExactly("1", "1", "2", "");
        assertThat(places)
                .map(place -> Trip.from(place, result, () -> submission))
                .containsExactly(new Trip(0, 10), new Trip(1, 11), new Trip(0, 10), new Trip(Assignments.UNSERVED, 12));
    }

    @Test
    void regionsKeepTheirPresentTargetsThroughTheirGeoJson() throws IOException {
        String problem = "{'density': {'type': 'regions', 'file': 'f', 'whole': true, 'current': '%s'},"
                + " 'targets': [{'id': 'bay', 'position': [1, 1]}]}";
        Submission first = read(problem.formatted("name"), REGIONS);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RegionsFile.write(first.regions(), first.ids(), first.problem().current(), out);

        assertThat(read(problem.formatted("current"), out.toString(UTF_8))
                        .problem()
                        .current())
                .containsExactly("crescent", "bay", "island");
    }

    /** This relies on the solver's own pins. */
    @ParameterizedTest
    @ValueSource(strings = {"'whole': true", "'whole': false"})
    void aSolvedPlanIsLocatedAsAssigned(String whole) throws IOException {
        Random random = new Random(2);
        String file = IntStream.range(0, 60)
                .mapToObj(k -> random.nextInt(9) + "," + random.nextInt(9) + "," + (1 + random.nextDouble()) + "\n")
                .collect(Collectors.joining("", "x,y,mass\n", ""));
        Submission submission = read(
                "{'density': {'type': 'points', 'file': 'f', " + whole + "}, 'cost': 'manhattan', 'slack': 0.05,"
                        + " 'targets': [[0, 0], [2, 2], [8, 3], [4, 7]]}",
                file);
        Result result = submission.annotate(Solver.create().solve(submission.problem()));
        Assignments rows = result.assignments();

        assertThat(locate(submission, result, file))
                .isEqualTo(Dots.mainRows(rows)
                        .mapToObj(row -> "" + (rows.cells()[row] + 1))
                        .toList());
    }
}
