package dev.catchment.cli;

import static dev.catchment.cli.Run.catchment;
import static dev.catchment.cli.Run.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags for limits, points, siting and periodic domains, on problems with answers in closed form. */
class PlanningCommandTest {
    @TempDir
    Path folder;

    private Path saved(Object... flags) throws IOException {
        Run run = catchment(
                Stream.concat(Stream.of("solve", "--json"), Stream.of(flags)).toArray());
        return write(folder.resolve("result.json"), run.expect(0).out());
    }

    /** The first target is full at a radius of 0.1, and the second stops at the reach. */
    @Test
    void limitsAndReachLeaveGroundUnserved() throws IOException {
        Path clinics =
                write(folder.resolve("c.csv"), "id,x,y,beds\nsmall,0.25,0.25," + Math.PI / 100 + "\nlarge,0.7,0.7,\n");

        String summary = catchment("solve", "--targets", clinics, "--max-column", "beds", "--reach", 0.2)
                .expect(0)
                .out();

        assertThat(summary)
                .containsPattern("Unserved +0\\.8429\\d* \\(84\\.29%\\)")
                .containsPattern("small .* 100% +max ")
                .contains("1 of 2 targets at their max");
        Path out = saved("--targets", clinics, "--max-column", "beds", "--reach", 0.2);
        Path homes = write(folder.resolve("h.csv"), "x,y\n0.25,0.3\n0.25,0.4\n0.7,0.85\n");
        assertThat(catchment("locate", out, homes).expect(0).out())
                .isEqualTo("x,y,cell\n0.25,0.3,small\n0.25,0.4,\n0.7,0.85,large\n");
    }

    @Test
    void aPointIsSplitUnlessItIsWhole() throws IOException {
        Path towns = write(folder.resolve("towns.csv"), "code,e,n,people\nA,0,0,4\nB,1,0,4\nC,4,0,2\n");
        Path depots = write(folder.resolve("depots.csv"), "id,x,y\nwest,0,0\neast,4,0\n");
        Path problem = write(folder.resolve("p.json"), "{\"targets\": \"" + depots.getFileName() + "\"}");

        catchment(
                        "solve",
                        problem,
                        "--points",
                        towns,
                        "--density-position",
                        "e,n",
                        "--density-mass",
                        "people",
                        "--density-id",
                        "code",
                        "-o",
                        folder.resolve("split"))
                .expect(0);
        Result whole = catchment(
                        "solve",
                        problem,
                        "--points",
                        towns,
                        "--density-position",
                        "e,n",
                        "--density-mass",
                        "people",
                        "--whole",
                        "--json")
                .expect(0)
                .result();

        assertThat(Files.readAllLines(folder.resolve("split/assignments.csv")))
                .map(line -> line.replaceAll("^(\\w+,\\w+,\\w+),.*", "$1"))
                .containsExactlyInAnyOrder("point,id,target", "1,A,west", "2,B,west", "2,B,east", "3,C,east");
        assertThat(whole.transportCost()).isCloseTo(1, within(1e-12));
        assertThat(whole.whole().transportCost()).isCloseTo(1.2, within(1e-12));
        assertThat(whole.whole().massError()).isCloseTo(0.2, within(1e-12));
    }

    /** The towns are 0, 1 and 4 along a line, and the depots are at its ends. */
    private Run solveTowns(Object... flags) throws IOException {
        Path towns = write(folder.resolve("towns.csv"), "x,y,mass,now\n0,0,4,west\n1,0,4,east\n4,0,2,east\n");
        Path depots = write(folder.resolve("depots.csv"), "id,x,y,mass\nwest,0,0,1\neast,4,0,9\n");
        return catchment(
                Stream.concat(Stream.of("solve", "--json", "--targets", depots, "--points", towns), Stream.of(flags))
                        .toArray());
    }

    @Test
    void nearestAndSharedLimitsReplaceTheMasses() throws IOException {
        assertThat(solveTowns("--nearest").expect(0).result().transportCost()).isCloseTo(0.4, within(1e-12));
        assertThat(solveTowns("--max", 7).expect(0).result().transportCost()).isCloseTo(0.6, within(1e-12));
        assertThat(solveTowns("--min", 4).expect(0).result().transportCost()).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void flagsOverrideTheLimitsBesideACountAndAnotherCountKeepsThem() throws IOException {
        Path problem = write(folder.resolve("p.json"), """
                {"targets": {"count": 3, "min": 1, "max": 2}, "density": {"type": "points", "points": [[0], [1], [5], [6]]}}
                """);

        assertThat(catchment("solve", problem, "--json", "--max", 3)
                        .expect(0)
                        .result()
                        .cells())
                .map(Cell::capacity)
                .containsExactly(new Capacity(1, 3), new Capacity(1, 3), new Capacity(1, 3));
        assertThat(catchment("solve", problem, "--json", "--count", 2)
                        .expect(0)
                        .result()
                        .cells())
                .map(Cell::capacity)
                .containsExactly(new Capacity(1, 2), new Capacity(1, 2));
    }

    @Test
    void aCutoffLeavesAFarTownUnserved() throws IOException {
        Result result = solveTowns("--nearest", "--cutoff", 0.5).expect(0).result();

        assertThat(result.cutoff()).isEqualTo(0.5);
        assertThat(result.unserved().amount()).isCloseTo(4, within(1e-12));
    }

    /** The second town would gain 2 by its move. */
    @Test
    void aTownMovesOnlyIfThatPays() throws IOException {
        Result cheap = solveTowns("--nearest", "--current", "now", "--move-cost", 1)
                .expect(0)
                .result();
        Result dear = solveTowns("--nearest", "--current", "now", "--move-cost", 3)
                .expect(0)
                .result();

        assertThat(cheap.transportCost()).isCloseTo(0.8, within(1e-12));
        assertThat(cheap.rebalancing().changedPoints()).isEqualTo(1);
        assertThat(dear.transportCost()).isCloseTo(1.2, within(1e-12));
        assertThat(dear.rebalancing().changedPoints()).isZero();
    }

    /** No towns of 4, 4 and 2 make up 5. */
    @Test
    void limitsThatNoWholePlanKeepsGiveTheStatus3() throws IOException {
        Run run = solveTowns("--whole", "--min", 5, "--max", 5).expect(3);

        assertThat(run.result().whole().feasible()).isFalse();
        assertThat(run.err()).contains("limits-broken");
    }

    @Test
    void aCountOfTargetsSettlesInTheMiddlesOfEqualParts() {
        Result result = catchment(
                        "solve", "--count", 2, "--seed", 5, "--domain", "0,4", "--cost", "sqeuclidean", "--json")
                .expect(0)
                .result();

        assertThat(result.cells().stream()
                        .mapToDouble(cell -> cell.position().get(0))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {1, 3}, within(1e-2));
    }

    @Test
    void aFixedTargetStays() throws IOException {
        Path depots = write(folder.resolve("d.csv"), "x,stays\n0.1,yes\n0.6,no\n");

        Result result = catchment(
                        "solve",
                        "--targets",
                        depots,
                        "--relocate",
                        "--fixed-column",
                        "stays",
                        "--cost",
                        "sqeuclidean",
                        "--json")
                .expect(0)
                .result();

        assertThat(result.cells()).map(Cell::start).containsExactly(Point.of(0.1), Point.of(0.6));
        assertThat(result.cells().get(0).position()).isEqualTo(Point.of(0.1));
        assertThat(result.cells().get(1).position().get(0)).isCloseTo(0.75, within(1e-3));
    }

    @Test
    void locateWrapsOnAPeriodicAxis() throws IOException {
        Path depots = write(folder.resolve("d.csv"), "id,x,y\na,0.1,0.5\nb,0.6,0.5\n");
        Path out = saved("--targets", depots, "--periodic-axes", "true,false");

        Run located = catchment("locate", out, write(folder.resolve("h.csv"), "x,y\n0.95,0.5\n-1.4,0.5\n"))
                .expect(0);

        assertThat(located.out()).isEqualTo("x,y,cell\n0.95,0.5,a\n-1.4,0.5,b\n");
        assertThat(located.err()).isEmpty();
    }
}
