package dev.catchment.cli;

import static dev.catchment.cli.Run.CURVED;
import static dev.catchment.cli.Run.STRIPS;
import static dev.catchment.cli.Run.catchment;
import static dev.catchment.cli.Run.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Path strips;
    private Path curved;
    private Path out;

    @BeforeEach
    void writeProblems() throws IOException {
        strips = write(folder.resolve("strips.json"), STRIPS);
        curved = write(folder.resolve("curved.json"), CURVED);
        out = folder.resolve("out");
    }

    @Test
    void theSummaryGoesToStandardOutputAndProgressToStandardError() {
        Run run = catchment("solve", strips).expect(0);

        assertThat(run.out())
                .startsWith("strips: converged")
                .contains("0.1354166")
                .containsPattern("east +75%");
        assertThat(run.err()).contains("level 1, grid", "level 1, auction", "level 1, interior", "level 1, shifts");
        assertThat(catchment("solve", strips, "--quiet").err()).isEmpty();
    }

    @Test
    void jsonIsOneResultToALineInTheOrderGiven() {
        Run run = catchment("solve", strips, curved, strips, "--json").expect(0);

        assertThat(run.results()).map(Result::name).containsExactly("strips", "curved", "strips");
        assertThat(run.results().get(0).transportCost()).isCloseTo(Run.STRIPS_COST, within(1e-7));
    }

    @Test
    void aResultThatDidNotConvergeIsStillWritten() throws IOException {
        Run run = catchment("solve", curved, "--json", "--method", "classic", "--max-boxes", 1200, "--out", out)
                .expect(3);

        assertThat(run.result().stopReason()).isEqualTo(StopReason.BOX_LIMIT);
        assertThat(run.err()).contains("Not converged (box-limit)");
        assertThat(Files.readString(out.resolve("result.json"))).isEqualTo(run.out());
    }

    @Test
    void nothingIsSolvedUntilEveryProblemHasBeenRead() throws IOException {
        Path bad = write(folder.resolve("bad.json"), STRIPS.replace("3}", "-3}"));

        Run run = catchment("solve", strips, bad, folder.resolve("absent.json"), "--json", "--out", out)
                .expect(2);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(2).contains("bad.json: targets[1].mass", "-3", "line 2", "absent.json");
        assertThat(out).doesNotExist();
    }

    @Test
    void aFailureOutranksAResultThatDidNotConverge() {
        assertThat(ExitStatus.worse(3, 1)).isEqualTo(1);
        assertThat(ExitStatus.worse(1, 3)).isEqualTo(1);
        assertThat(ExitStatus.worse(3, 0)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "--tolerence,  1e-3,      --tolerance",
        "--tolerance,  -1,        tolerance: is -1",
        "--tolerance,  small,     small",
        "--cost,       manhatan,  did you mean \"manhattan\"",
        "--threads,    0,         --threads is 0",
        "--resolution, 2.5,       whole number",
        "--domain,     '0,0,1',   least corner",
        "--density,    none.tif,  none.tif",
        "--mass-column, size,     --targets"
    })
    void aBadFlagIsBadInput(String flag, String value, String message) {
        Run run = catchment("solve", strips, flag, value).expect(2);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message);
    }

    @Test
    void flagsOverrideTheFile() {
        Result result = catchment("solve", strips, "--json", "--cost", "manhattan", "--resolution", 64)
                .expect(0)
                .result();

        assertThat(result.cost()).isEqualTo(GroundCost.MANHATTAN);
        assertThat(result.stopReason()).isEqualTo(StopReason.RESOLUTION);
    }

    @Test
    void flagsStandInForTheFileAndTheSummaryNamesTheColumns() throws IOException {
        Path people = write(folder.resolve("people.csv"), "10,30\n20,40\n");
        Path depots = write(folder.resolve("depots.csv"), "Name;Y;X;beds\nA;0,5;0,25;1\nB;0,5;0,75;3\n");

        Run run = catchment("solve", "--density", people, "--targets", depots, "--mass-column", "beds")
                .expect(0);

        assertThat(run.out())
                .contains("position from \"X\", \"Y\"; mass from \"beds\"; id from \"Name\"")
                .containsPattern("Total mass +100\\R");
    }

    @Test
    void theNumberOfThreadsDoesNotChangeTheResult() {
        catchment("solve", curved, "--json", "--threads", 1)
                .expectResultOf(catchment("solve", curved, "--json", "--threads", 5));
    }

    @Test
    void anEarlierResultGivesTheStartingShifts() {
        Result first = catchment("solve", curved, "--json", "--out", out).result();
        Result again =
                catchment("solve", curved, "--json", "--shifts", out).expect(0).result();

        assertThat(again.transportCost()).isCloseTo(first.transportCost(), within(1e-6));
        assertThat(again.cells()).map(Cell::id).containsExactly("1", "2");
    }

    @Test
    void outHoldsTheFilesAndNoDrafts() {
        catchment("solve", strips, "--out", out).expect(0);

        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "result.json",
                        "cells.csv",
                        "partition.geojson",
                        "partition.svg",
                        "partition.png",
                        "partition.gpkg");
    }

    @Test
    void severalProblemsGetAFolderEachEvenIfTheirFilesShareAName() throws IOException {
        Path namesake = write(folder.resolve("other/strips.json"), CURVED);

        catchment("solve", strips, namesake, "--out", out).expect(0);

        assertThat(out.resolve("strips/result.json")).content().contains("\"strips\"");
        assertThat(out.resolve("strips-2/result.json")).content().contains("\"curved\"");
    }

    @Test
    void aLineSaysWhichFilesDoNotApply() throws IOException {
        Path line = write(folder.resolve("line.json"), "{\"targets\": [{\"position\": [0.2]}, {\"position\": [0.9]}]}");

        assertThat(catchment("solve", line, "--out", out).expect(0).out()).contains("partition.svg");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("result.json", "cells.csv");
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path cells = write(out.resolve("cells.csv"), "x,y\n0.2,0.3\n");

        Run run = catchment("solve", "--targets", cells, "--out", out.resolve("../out"))
                .expect(2);

        assertThat(run.err()).contains("is an input");
        assertThat(cells).hasContent("x,y\n0.2,0.3\n");
    }

    @Test
    void usersTextCannotControlTheTerminal() {
        Run run = catchment("solve", strips, "--name", "a\033[2Jb").expect(0);

        assertThat(run.out() + run.err()).contains("a\\u001b[2Jb").doesNotContain("\033");
    }

    @Test
    void locateAddsEachPointsCellToItsRow() throws IOException {
        catchment("solve", strips, "--out", out).expect(0);
        Path points = write(folder.resolve("points.csv"), "who,y,x\n\"Ng, A\",0.9,0.24\nB,0.1,0.26\nC,0.5,7\n");

        Run run = catchment("locate", out, points).expect(0);

        assertThat(run.out()).isEqualTo("who,y,x,cell\n\"Ng, A\",0.9,0.24,west\nB,0.1,0.26,east\nC,0.5,7,east\n");
        assertThat(run.err()).contains("1 of 3 points lie outside");
        assertThat(catchment("locate", out, points, "--out", points).expect(2).err())
                .contains("is an input");
    }

    @Test
    void locateWritesNothingIfARowIsBad() throws IOException {
        catchment("solve", strips, "--out", out).expect(0);
        Path points = write(folder.resolve("points.csv"), "x,y\n0.1,0.1\n0.2,\n");

        Run run = catchment("locate", out.resolve("result.json"), points).expect(2);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("points.csv, line 3, column 2");
        assertThat(catchment("locate", out, curved).expect(2).err()).contains("is JSON but not GeoJSON");
    }
}
