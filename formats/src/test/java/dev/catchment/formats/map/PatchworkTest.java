package dev.catchment.formats.map;

import static dev.catchment.formats.map.Results.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.Assignments;
import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Over points, the polygons hold the points that the assignments give them. */
class PatchworkTest {
    /** The shifts give the first the left half and the second the right. The third is where the first is. */
    private static final Result HALVES = Results.withShifts(
            Box.unit(2), GroundCost.SQEUCLIDEAN, row(0.25, 0.5, 0), row(0.75, 0.5, 0), row(0.25, 0.5, 0));

    private static Partition drawn(double[] coordinates, double[] masses, int... cells) {
        Problem problem = Problem.builder()
                .domain(Box.unit(2))
                .density(Density.of(Points.wrap(2, coordinates, masses)))
                .target(Point.of(0, 0), 1)
                .build();
        Assignments rows = new Assignments(
                IntStream.range(0, cells.length).toArray(), cells, ones(cells.length), ones(cells.length));
        return Partition.of(
                Results.plain(problem), HALVES.toBuilder().assignments(rows).build());
    }

    private static double[] ones(int count) {
        return IntStream.range(0, count).mapToDouble(any -> 1).toArray();
    }

    /** The areas that hold a place or touch it, with -1 for the unserved ground. */
    private static int[] holders(Partition partition, double x, double y) {
        Geometry place = Faces.GEOMETRY.createPoint(new Coordinate(x, y));
        List<Geometry> areas = partition.withUnserved();
        return IntStream.range(0, areas.size())
                .filter(area -> areas.get(area).intersects(place))
                .map(area -> area == areas.size() - 1 ? Assignments.UNSERVED : area)
                .toArray();
    }

    private static void assertHolds(Partition partition, double[] coordinates, int[] cells) {
        for (int point = 0; point < cells.length; point++) {
            assertThat(holders(partition, coordinates[2 * point], coordinates[2 * point + 1]))
                    .as("point %d", point)
                    .containsExactly(cells[point]);
        }
        assertThat(partition.warnings()).isEmpty();
        assertThat(partition.withUnserved()).allMatch(Geometry::isValid);
        assertThat(CoverageValidator.isValid(partition.withUnserved().toArray(Geometry[]::new)))
                .isTrue();
    }

    @Test
    void pointsOnBordersInCornersAndCloseTogetherLieInTheirOwnCells() {
        double[] coordinates = {0.5, 0.2, 0.5, 0.4, 0, 0, 1, 0.5, 0.5, 1, 0.1, 0.7, 0.1000001, 0.7, 0.9, 0.9, 0.3, 0.3};
        int[] cells = {0, 1, 1, 0, 1, 1, 0, Assignments.UNSERVED, 2};
        Partition partition = drawn(coordinates, ones(cells.length), cells);

        assertHolds(partition, coordinates, cells);
        assertThat(partition.polygons().get(0).getArea()).isCloseTo(0.5, within(1e-3));
        assertThat(partition.withUnserved().stream()
                        .mapToDouble(Geometry::getArea)
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void anyAssignmentOfACrowdCanBeDrawn() {
        Random random = new Random(1);
        double[] coordinates =
                random.doubles(1200).map(x -> 0.5 + 4 * Math.pow(x - 0.5, 3)).toArray();
        int[] cells = random.ints(600, -1, 3).toArray();
        assertHolds(drawn(coordinates, ones(600), cells), coordinates, cells);
    }

    @Test
    void theHeaviestOfThePointsAtOnePositionDecides() {
        Partition partition =
                drawn(new double[] {0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0.2, 0.2}, new double[] {1, 2, 1, 2}, 0, 1, 1, 0);
        assertHolds(partition, new double[] {0.1, 0.1, 0.2, 0.2}, new int[] {1, 0});
    }

    @Test
    void pointsTooCloseToDrawApartAreWarnedOf() {
        assertThat(drawn(new double[] {0.1, 0.1, 0.1 + 2e-9, 0.1}, ones(2), 0, 1)
                        .warnings())
                .singleElement()
                .asString()
                .contains("drawing", "1 point lies outside the cell that it goes to: point 2.", "so close together");
    }

    @Test
    void tooManyPatchesGiveAWarningInstead() {
        int count = Patchwork.MOST_PATCHES + 1;
        int[] cells = new int[count];
        Arrays.fill(cells, 1);
        Partition partition = drawn(new Random(1).doubles(2L * count, 0, 0.4).toArray(), ones(count), cells);

        assertThat(partition.polygons().get(1).getNumGeometries()).isOne();
        assertThat(partition.warnings()).singleElement().asString().contains("drawing", "20,001 points lie outside");
    }

    /** On a grid, many points tie. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solvedPlansAgreeWithTheirPolygons(boolean whole) {
        double[] coordinates = IntStream.range(0, 242)
                .mapToDouble(k -> (k % 2 == 0 ? k / 2 % 11 : k / 22) / 10.0)
                .toArray();
        Problem problem = Results.scattered(2, 7, 3)
                .density(Density.of(Points.wrap(2, coordinates, ones(121))))
                .cost(GroundCost.MANHATTAN)
                .whole(whole)
                .build();
        Result result = Results.solved(problem);
        int[] cells = Dots.mainRows(result.assignments())
                .map(row -> result.assignments().cells()[row])
                .toArray();
        assertHolds(Partition.of(Results.plain(problem), result), coordinates, cells);
    }
}
