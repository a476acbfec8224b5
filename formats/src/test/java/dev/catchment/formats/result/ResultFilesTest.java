package dev.catchment.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.LevelSummary;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Warning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultFilesTest {
    /** Under the squared cost, these shifts put the edge between the first two cells at x = 0.75. */
    private static final Result RESULT = new Result(
            "<i>north & \"south\"</i>\n\uD83D\uDE00",
            Box.unit(2),
            GroundCost.SQEUCLIDEAN,
            StopReason.TIME_LIMIT,
            0.1 + 0.2,
            new Bounds(0.25, 1 / 3.0, true),
            Double.POSITIVE_INFINITY,
            1000,
            1e-9,
            List.of(
                    new Cell("=1+1", Point.of(0, 0.5), 0.75, 0.75, 0.125, 0.1875, Point.of(0.375, 0.5), List.of("a,b")),
                    new Cell("a,b", Point.of(1, 0.5), 0.25, 0.25, -0.375, 0.025, Point.of(0.875, 0.5), List.of("=1+1")),
                    new Cell("-3", Point.of(-2, 0), 0, 0, null, 0, null, List.of())),
            List.of(new LevelSummary(
                    1L << 33,
                    1024,
                    105,
                    0.004,
                    new Bounds(0, 1, false),
                    List.of(new LevelSummary.Phase("newton", 7, 0.003)))),
            0.05,
            List.of(new Warning("ties", "Cells tie.")));

    private static byte[] json() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultJson.write("one", RESULT, out);
        return out.toByteArray();
    }

    private static Located locate(String points) {
        return Located.of(
                RESULT,
                null,
                new InputFile("points", "p.csv", UTF_8.encode(points)),
                FileOptions.within(100, 1000),
                null);
    }

    @Test
    void jsonReadsBackEqual() throws IOException {
        assertThat(ResultJson.read(json())).isEqualTo(new ResultJson.Identified("one", RESULT));
    }

    @Test
    void jsonIsOneLineWithTheContractsKeys() throws IOException {
        assertThat(new String(json(), UTF_8))
                .hasLineCount(1)
                .contains(
                        "\"converged\":false,\"stopReason\":\"time-limit\",\"transportCost\":0.30000000000000004",
                        "\"wasserstein\":{\"order\":2.0,\"distance\":0.547722557505166",
                        "\"cost\":\"sqeuclidean\"",
                        "\"shift\":null");
    }

    @Test
    void everyTruncationOfAResultIsRefused() throws IOException {
        byte[] json = json();
        for (int length = 0; length < json.length; length++) {
            byte[] cut = Arrays.copyOf(json, length);
            assertThatExceptionOfType(InvalidProblemException.class).isThrownBy(() -> ResultJson.read(cut));
        }
    }

    @Test
    void cellsKeepIdsAsTextAndGiveTheDensitysOwnUnits() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CellsCsv.write(RESULT, out);
        assertThat(out.toString(UTF_8)).isEqualTo("""
                id,x,y,targetMass,mass,amount,shift,cost,meanCost,centroid_x,centroid_y,farthest
                '=1+1,0.0,0.5,0.75,0.75,750.0,0.125,0.1875,0.25,0.375,0.5,
                "a,b",1.0,0.5,0.25,0.25,250.0,-0.375,0.025,0.1,0.875,0.5,
                -3,-2.0,0.0,0.0,0.0,0.0,,0.0,,,,
                """);
    }

    @Test
    void locateKeepsTheUsersRows() throws IOException {
        Located located = locate("Shops\nY;X;cell;note\n0,5;0,74;7;\"a;b\"\n\n0,5;1,76;8\n");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        located.write(out);
        assertThat(out.toString(UTF_8)).isEqualTo("Y;X;cell;note;cell_2\n0,5;0,74;7;\"a;b\";'=1+1\n0,5;1,76;8;;a,b\n");
        assertThat(located.warnings()).singleElement().asString().contains("1 of 2 points lie outside");
    }

    @Test
    void locateNamesABadPoint() {
        assertThatThrownBy(() -> locate("x,y\n0.1,0.2\n0.3,?\n")).hasMessageContaining("p.csv, line 3, column 2 (y)");
    }
}
