package dev.catchment.cli;

import static dev.catchment.cli.Run.CURVED;
import static dev.catchment.cli.Run.catchment;
import static dev.catchment.cli.Run.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.cli.serve.LocalPipeline;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that talk to a gateway, against a whole pipeline. */
@Timeout(300)
class SubmitCommandIT {
    private static final String KEY = "open-sesame";
    private static LocalPipeline pipeline;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        pipeline = LocalPipeline.start(Map.of("catchment.gateway.api-key", KEY, "catchment.limits.targets", 8));
    }

    @AfterAll
    static void stop() {
        pipeline.close();
    }

    private static Run remote(Object... arguments) {
        return catchment(
                Stream.concat(Stream.of(arguments), Stream.of("--server", pipeline.gateway(), "--api-key", KEY))
                        .toArray());
    }

    @Test
    void sideFilesTravelWithTheirFiles() throws IOException {
        for (String name : List.of("shapefile-points", "aux-geotransform")) {
            Path problem = Path.of("../formats/src/test/resources/files", name, "problem.json");
            Run submitted = remote("submit", problem, "--json", "--out", folder.resolve("there"))
                    .expect(0);

            submitted.expectResultOf(catchment("solve", problem, "--json", "--out", folder.resolve("here")));
            assertThat(submitted.result().crs()).isEqualTo("EPSG:32633");
            assertThat(folder.resolve("there/labels.tif")).hasSameBinaryContentAs(folder.resolve("here/labels.tif"));
        }
    }

    @Test
    void usersFilesGiveTheSameResultAndFilesAsInProcess() throws IOException {
        write(
                folder.resolve("maps/área.geojson"),
                "{\"type\": \"Polygon\", \"coordinates\": [[[10, 50], [12, 50], [11, 52], [10, 50]]]}");
        Files.writeString(
                folder.resolve("dépôts.csv"),
                "name;lat;lon\r\nGöttingen;51,5;10,9\r\nCoburg;50,3;11,0\r\n",
                Charset.forName("windows-1252"));
        Path problem = write(
                folder.resolve("p.json"),
                "{\"targets\": \"dépôts.csv\", \"density\": {\"type\": \"regions\", \"file\": \"maps/área.geojson\"}}");

        Run submitted = remote("submit", problem, "--pixels", 32, "--json", "--out", folder.resolve("there"))
                .expect(0);

        submitted.expectResultOf(
                catchment("solve", problem, "--pixels", 32, "--json", "--out", folder.resolve("here")));
        assertThat(submitted.result().warnings()).map(Warning::code).contains("encoding-guessed", "flat-cost");
        for (String file : List.of(
                "cells.csv",
                "partition.geojson",
                "partition.svg",
                "partition.png",
                "partition.gpkg",
                "partition.wgs84.geojson")) {
            assertThat(folder.resolve("there").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("here").resolve(file));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'density': {'type': 'points', 'points': [{'id': 'é', 'position': [0, 0]}, [1, 1], [3, 0], [4, 2]]}, 'reach': 2,"
                        + " 'targets': [{'position': [0, 1], 'max': 1.5}, {'position': [3, 1], 'min': 1}]",
                "'density': {'type': 'regions', 'file': 'r.csv', 'mass': 'people', 'whole': true}, 'targets': {'count': 2}",
                "'density': {'type': 'regions', 'file': 'r.csv', 'mass': 'people', 'pixels': 16}, 'targets': [[0.5, 0], [2, 1]],"
                        + " 'slack': 0.1, 'periodic': [true, false]"
            })
    void assignmentsAreTheSameAsInProcess(String keys) throws IOException {
        write(folder.resolve("r.csv"), """
                name,people,wkt
                west,3,"POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"
                middle,2,"POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))"
                east,4,"POLYGON ((2 0, 4 0, 4 1, 2 1, 2 0))"
                """);
        Path problem = write(folder.resolve("p.json"), ("{" + keys + "}").replace('\'', '"'));

        remote("submit", problem, "--json", "--out", folder.resolve("there"))
                .expect(0)
                .expectResultOf(catchment("solve", problem, "--json", "--out", folder.resolve("here")));

        for (String file : List.of("assignments.csv", "cells.csv")) {
            assertThat(folder.resolve("there").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("here").resolve(file));
        }
    }

    @Test
    void filesWithOneNameInTwoFoldersStayApart() throws IOException {
        write(folder.resolve("day/people.csv"), "1,0\n0,0\n");
        write(folder.resolve("night/people.csv"), "0,0\n0,4\n");
        Path problem = write(folder.resolve("p.json"), """
                {"targets": [{"position": [0.5, 0.5]}], "density": [
                  {"type": "raster", "file": "day/people.csv"}, {"type": "raster", "file": "night/people.csv"}]}
                """);

        assertThat(remote("submit", problem, "--json").expect(0).result().totalMass())
                .isEqualTo(5);
    }

    @Test
    void aProblemThatIsLeftCanBeListedAndFetched() throws IOException {
        Path problem = write(folder.resolve("p.json"), CURVED);
        String id = remote("submit", problem, "--no-wait").expect(0).out().strip();

        remote("result", id, "--wait").expect(0).expectResultOf(catchment("solve", problem, "--json"));
        assertThat(remote("status", id).expect(0).out()).containsPattern("state +succeeded");
        assertThat(remote("list", "--state", "succeeded").expect(0).out()).containsPattern(id + " +succeeded.*curved");
        assertThat(remote("list", "--state", "failed", "--json").expect(0).out())
                .doesNotContain(id);
        assertThat(remote("result", id, "--out", folder.resolve("out"))
                        .expect(0)
                        .out())
                .startsWith("curved: converged");
        assertThat(folder.resolve("out/partition.svg")).isNotEmptyFile();
    }

    @Test
    void aCancelledProblemHasNoResult() throws IOException {
        Path problem = write(folder.resolve("p.json"), CURVED);
        String id = remote("submit", problem, "--method", "classic", "--resolution", 1 << 30, "--no-wait")
                .expect(0)
                .out()
                .strip();

        assertThat(remote("result", id).expect(1).err()).contains("add --wait");
        remote("cancel", id).expect(0);
        assertThat(remote("result", id, "--wait").expect(1).err()).contains("was cancelled");
    }

    @Test
    void aLimitThatStopsTheWorkGivesStatusThree() throws IOException {
        Path problem = write(folder.resolve("p.json"), CURVED);

        Run run = remote("submit", problem, "--method", "classic", "--max-boxes", 1200, "--json");

        assertThat(run.expect(3).result().converged()).isFalse();
    }

    @Test
    void whatTheGatewayRefusesIsBadInput() throws IOException {
        Path nine = write(folder.resolve("nine.csv"), "x,y\n" + "0,0\n0,1\n1,0\n".repeat(3));

        assertThat(remote("submit", "--targets", nine).expect(2).err()).contains("limit of 8");
        assertThat(remote("status", "no-such-id").expect(2).err()).contains("no-such-id");
        assertThat(remote("list", "--state", "done").expect(2).err()).contains("succeeded");
    }

    @Test
    void aWrongKeyIsNamedButNotShown() {
        Run run = catchment("list", "--server", pipeline.gateway(), "--api-key", "hunter2");

        assertThat(run.expect(1).err()).contains("refused the API key").doesNotContain("hunter2");
    }
}
