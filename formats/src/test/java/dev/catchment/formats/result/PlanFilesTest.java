package dev.catchment.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of results with limits, points and regions. */
class PlanFilesTest {
    /** Two squares of side 2, side by side, with a gap at the top of the second. */
    private static final String COUNTIES = """
            name,people,wkt
            west,30,"POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))"
            east,10,"POLYGON ((2 0, 4 0, 4 1, 2 1, 2 0))"
            """;

    private static final String HALVES = "{'cost': 'sqeuclidean', 'targets': [[0, 1], [4, 1]],"
            + " 'density': {'type': 'regions', 'file': 'f', 'mass': 'people'}}";

    private static Result limited(Assignments assignments) {
        Point a = Point.of(0, 0);
        Point b = Point.of(1, 1);
        List<Cell> cells = List.of(
                new Cell("=a", a, 0.25, 0.25, -0.5, 0.125, a, List.of(), 0.75, new Capacity(0, 2), b),
                new Cell(
                        "b", b, 0.5, 0.5, 0.25, 0.25, b, List.of(), 1.5, new Capacity(4, Double.POSITIVE_INFINITY), a));
        return new Result(
                null,
                Box.unit(2),
                GroundCost.EUCLIDEAN,
                StopReason.TOLERANCE,
                0.5,
                new Bounds(0.5, 0.5, true),
                0,
                8,
                0,
                cells,
                List.of(),
                1,
                List.of(),
                null,
                Result.Units.UNKNOWN,
                List.of(true, false),
                0.375,
                new Result.Unserved(0.25, 2, 0.5),
                new Result.Relocation(7, 0.75, true),
                new Result.Whole(0.625, 0.125, 3),
                assignments);
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private static String text(Content content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        content.writeTo(out);
        return out.toString(UTF_8);
    }

    private static Submission read(String json, String file) {
        return ProblemReader.read(
                json.replace('\'', '"').getBytes(UTF_8),
                FileSource.of(Map.of("f", file.getBytes(UTF_8))),
                Limits.DEFAULT);
    }

    private static InputFile file(String content) {
        return new InputFile("points", "f", UTF_8.encode(content));
    }

    private static Located locate(Result result, Territories drawn, String rows) {
        return Located.of(result, drawn, file(rows), FileOptions.within(100, 1000), null);
    }

    private static List<String[]> rows(String csv) {
        return csv.lines().skip(1).map(line -> line.split(",", -1)).toList();
    }

    @Test
    void jsonHasTheContractsKeysAndReadsBackEqual() throws IOException {
        String json = text(out -> ResultJson.write("one", limited(null), out));
        assertThat(json.replace('"', '\''))
                .contains(
                        "'nearestCost':0.375",
                        "'unserved':{'mass':0.25,'amount':2.0,'threshold':0.5}",
                        "'relocation':{'rounds':7,'startCost':0.75,'settled':true}",
                        "'whole':{'transportCost':0.625,'massError':0.125,'moved':3}",
                        "'periodic':[true,false]",
                        "'min':4.0,'max':null",
                        "'farthest':1.5",
                        "'start':[1.0,1.0]")
                .doesNotContain("wasserstein", "cutoff", "current", "changes", "pinned");
        assertThat(ResultJson.read(json.getBytes(UTF_8)).result()).isEqualTo(limited(null));
    }

    private static Result rebalanced() {
        return limited(null).toBuilder()
                .cutoff(2.5)
                .whole(new Result.Whole(0.625, 0.125, 3, 0.5625, false))
                .rebalancing(new Result.Rebalancing(0.875, List.of(5.0, 3.0), 2, 1.5, 0.25))
                .pinned(new PinnedPoints(new int[] {0, 6}, new double[] {0.1, 0.2, 1, 0.5}, new int[] {1, -1}))
                .build();
    }

    @Test
    void jsonHasThePresentPlanTheWholePlansBoundAndThePinnedPoints() throws IOException {
        String json = text(out -> ResultJson.write("one", rebalanced(), out));
        assertThat(json.replace('"', '\''))
                .contains(
                        "'meanCost':0.5,",
                        "'cutoff':2.5",
                        "'moved':3,'lowerBound':0.5625,'feasible':false}",
                        "'current':{'transportCost':0.875,'loads':[5.0,3.0]}",
                        "'changes':{'count':2,'amount':1.5,'moveCost':0.25}",
                        "'pinned':{'points':[1,7],'positions':[[0.1,0.2],[1.0,0.5]],'cells':[2,null]}");
        assertThat(ResultJson.read(json.getBytes(UTF_8)).result()).isEqualTo(rebalanced());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    [2,null]  | [3,null] | pinned.cells[0]
                    [2,null]  | [2]      | has 1 items for 2 points
                    [1,7]     | [0,7]    | pinned.points[0]
                    [0.1,0.2] | [0.1]    | pinned.positions[0]
                    [5.0,3.0] | [5.0]    | current.loads
                    """)
    void columnsThatDoNotFitTheResultAreRefused(String written, String altered, String words) throws IOException {
        String json = text(out -> ResultJson.write("one", rebalanced(), out)).replace(written, altered);
        assertThatThrownBy(() -> ResultJson.read(json.getBytes(UTF_8))).hasMessageContaining(words);
    }

    @Test
    void cellsWithExactMassesHaveNoLimitsThoughSomeMassIsUnserved() throws IOException {
        Point at = Point.of(0, 0);
        Result result = limited(null).toBuilder()
                .relocation(null)
                .cells(List.of(new Cell("a", at, 0.75, 0.75, 0.0, 0.375, at, List.of())))
                .build();
        assertThat(text(out -> CellsCsv.write(result, out))).isEqualTo("""
                id,x,y,targetMass,mass,amount,shift,cost,meanCost,centroid_x,centroid_y,farthest
                a,0.0,0.0,0.75,0.75,6.0,0.0,0.375,0.5,0.0,0.0,
                ,,,,0.25,2.0,,,,,,
                """);
    }

    @Test
    void cellsSayHowFullTheyAreAndWhatIsUnserved() throws IOException {
        assertThat(text(out -> CellsCsv.write(limited(null), out))).isEqualTo("""
                id,x,y,targetMass,mass,amount,shift,cost,meanCost,centroid_x,centroid_y,farthest,min,max,full,binds,start_x,start_y
                '=a,0.0,0.0,0.25,0.25,2.0,-0.5,0.125,0.5,0.0,0.0,0.75,0.0,2.0,1.0,max,1.0,1.0
                b,1.0,1.0,0.5,0.5,4.0,0.25,0.25,0.5,1.0,1.0,1.5,4.0,,,min,0.0,0.0
                ,,,,0.25,2.0,,,,,,,,,,,,
                """);
    }

    @Test
    void assignmentsGiveAmountsInTheDensitysUnits() throws IOException {
        Submission points = read(
                "{'targets': [[0, 0]], 'density': {'type': 'points', 'file': 'f', 'weight': 2}}",
                "id,x,y,mass\n@p,0,0,2\n\"q,r\",1,1,2\n");
        Result result = limited(new Assignments(
                new int[] {0, 0, 1}, new int[] {0, -1, 1}, new double[] {0.5, 0.5, 1}, new double[] {0.25, 0.5, 0}));
        assertThat(text(out -> AssignmentsCsv.write(points, result, () -> null, out)))
                .isEqualTo("""
                point,id,target,share,amount,cost
                1,'@p,'=a,0.5,2.0,0.25
                1,'@p,,0.5,2.0,0.5
                2,"q,r",b,1.0,4.0,0.0
                """);
    }

    @Test
    void assignmentsSayWhereEachWas() throws IOException {
        Submission points = read(
                "{'targets': [{'id': '=a', 'position': [0, 0]}], 'density': {'type': 'points', 'file': 'f', 'current': 'now'}}",
                "x,y,now\n0,0,=a\n1,1,\n");
        Result result =
                limited(new Assignments(new int[] {0, 1}, new int[] {1, 0}, new double[] {1, 1}, new double[] {2, 3}));
        assertThat(text(out -> AssignmentsCsv.write(points, result, () -> null, out)))
                .isEqualTo("""
                point,id,target,share,amount,cost,was
                1,1,b,1.0,1.0,2.0,'=a
                2,2,'=a,1.0,1.0,3.0,
                """);
    }

    /** The border is at x = 4/3. The mean of x² + (y − 1)² over [0, w] × [0, 2] is (w² + 1) / 3. */
    @Test
    void regionsThatMayBeSplitGiveTheirSharesOfTheCells() throws IOException {
        Submission submission = read(HALVES, COUNTIES);
        Result result = Solver.create().solve(submission.problem());
        List<String[]> rows = rows(
                text(out -> AssignmentsCsv.write(submission, result, () -> Partition.of(submission, result), out)));
        assertThat(rows).extracting(row -> row[1] + " " + row[2]).containsExactly("west 1", "west 2", "east 2");
        assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[4])).toArray())
                .containsExactly(new double[] {20, 10, 10}, within(1e-2));
        assertThat(Double.parseDouble(rows.get(0)[5])).isCloseTo((16.0 / 9 + 1) / 3, within(1e-3));
    }

    @Test
    void locateSharesPolygonsAndWarnsOutsideTheOutline() throws IOException {
        Submission submission = read(HALVES, COUNTIES);
        Result result = Solver.create().solve(submission.problem());
        InputFile partition = file(
                text(out -> PartitionFile.GEOJSON.write(submission, result, Partition.of(submission, result), out)));
        Territories drawn = Territories.read(partition, result).orElseThrow();
        assertThat(Territories.read(partition, limited(null))).isEmpty();

        Located points = locate(result, drawn, "x,y\n0.5,0.5\n3,1.5\n");
        assertThat(text(points::write)).isEqualTo("x,y,cell\n0.5,0.5,1\n3,1.5,2\n");
        assertThat(points.warnings())
                .singleElement()
                .asString()
                .contains("1 of 2 points lie outside the density's outline");

        Located polygons = locate(result, drawn, "wkt\n\"POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))\"\n");
        List<String[]> rows = rows(text(polygons::write));
        assertThat(rows).extracting(row -> row[row.length - 2]).containsExactly("1", "2", "");
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[row.length - 1]))
                        .toArray())
                .containsExactly(new double[] {1.0 / 3, 5.0 / 12, 0.25}, within(1e-4));
        assertThat(polygons.warnings()).extracting(Warning::code).containsExactly("outside-cells");
    }
}
