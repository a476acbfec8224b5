package dev.catchment.formats.map;

import static dev.catchment.formats.map.Results.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.catchment.formats.in.Outline;
import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Locator;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.coverage.CoverageUnion;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class PartitionTest {
    private static final Box SQUARE = Box.unit(2);

    static Stream<GroundCost> costs() {
        return Stream.of(
                GroundCost.EUCLIDEAN,
                GroundCost.SQEUCLIDEAN,
                GroundCost.MANHATTAN,
                GroundCost.CHEBYSHEV,
                GroundCost.norm(0.5, 1),
                GroundCost.norm(2, 0.5),
                GroundCost.norm(3, 3));
    }

    @ParameterizedTest
    @MethodSource("costs")
    void areasAreTheMassesOfAUniformDensity(GroundCost cost) {
        Result result = Results.solved(
                Results.scattered(2, 6, 1).cost(cost).tolerance(1e-4).build());
        List<Geometry> cells = coverage(result);
        for (int cell = 0; cell < cells.size(); cell++) {
            assertThat(cells.get(cell).getArea())
                    .isCloseTo(result.cells().get(cell).mass(), withinPercentage(0.1));
        }
    }

    @Property(tries = 40, seed = "7")
    void anyShiftsGiveACoverageThatAgreesWithTheLocator(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
        Random random = new Random(seed);
        GroundCost cost = costs().toList().get(random.nextInt(7));
        double[][] rows = new double[size][];
        Arrays.setAll(rows, k -> row(random.nextDouble(-0.2, 1.2), random.nextDouble(), random.nextDouble(0.1)));
        Result result = Results.withShifts(SQUARE, cost, rows);
        List<Geometry> cells = coverage(result);
        Locator locator = result.locator();
        for (int k = 0; k < 200; k++) {
            Coordinate at = new Coordinate(random.nextDouble(), random.nextDouble());
            Geometry cell = cells.get(result.cells().indexOf(locator.locate(Point.of(at.x, at.y))));
            assertThat(cell.isEmpty()).isFalse();
            assertThat(cell.distance(Faces.GEOMETRY.createPoint(at))).isLessThan(3e-5);
        }
    }

    @Test
    void hyperbolaIsSmooth() {
        Result result = Results.withShifts(SQUARE, GroundCost.EUCLIDEAN, row(0.3, 0.5, 0), row(0.7, 0.5, 0.2));
        Coordinate[] ring = coverage(result).get(0).getCoordinates();
        int onCurve = 0;
        for (int k = 1; k < ring.length; k++) {
            double x = (ring[k - 1].x + ring[k].x) / 2;
            double y = (ring[k - 1].y + ring[k].y) / 2;
            if (x > 0 && y > 0 && y < 1) {
                assertThat(x).isCloseTo(0.5 - 0.1 * Math.sqrt(1 + (y - 0.5) * (y - 0.5) / 0.03), within(2e-5));
                onCurve++;
            }
        }
        assertThat(onCurve).isBetween(30, 500);
    }

    @Test
    void tinyCellIsAHoleInItsNeighbour() {
        // Near the second target the first one's cost is almost flat, so the cell is a disc of radius 0.01².
        double shift = 0.01 - Math.sqrt(0.5);
        Result result = Results.withShifts(SQUARE, GroundCost.norm(2, 0.5), row(0.13, 0.41, 0), row(0.63, 0.41, shift));
        List<Geometry> cells = coverage(result);
        assertThat(((Polygon) cells.get(0)).getNumInteriorRing()).isEqualTo(1);
        assertThat(cells.get(1).getArea()).isCloseTo(Math.PI * 1e-8, withinPercentage(0.1));
    }

    @Test
    void sliverKeepsItsArea() {
        // Behind the second target, a hyperbola with semi-axes a and b encloses the integral of 2b·sqrt(u² − 1)·a du.
        double a = 0.1 - 1e-9;
        double b = Math.sqrt(0.01 - a * a);
        double u = 0.7 / a;
        double area = a * b * (u * Math.sqrt(u * u - 1) - Math.log(u + Math.sqrt(u * u - 1)));
        Result result = Results.withShifts(SQUARE, GroundCost.EUCLIDEAN, row(0.2, 0.37, 0), row(0.4, 0.37, -2 * a));
        assertThat(area).isLessThan(1e-4);
        assertThat(coverage(result).get(1).getArea()).isCloseTo(area, withinPercentage(0.005));
    }

    @Test
    void concaveCostCutsACellInPieces() {
        Result result = Results.withShifts(SQUARE, GroundCost.norm(0.5, 1), row(0.2, 0.45, 0), row(0.4, 0.55, 0));
        List<Geometry> cells = coverage(result);
        Geometry farAlongItsRow = Faces.GEOMETRY.createPoint(new Coordinate(0.99, 0.45));
        assertThat(cells.get(0).contains(farAlongItsRow)).isTrue();
        assertThat(cells.get(0).getNumGeometries()).isGreaterThan(1);
    }

    @ParameterizedTest
    @MethodSource("costs")
    void fourCellsMeetAtEachCornerOfAGrid(GroundCost cost) {
        double[][] rows = new double[16][];
        Arrays.setAll(rows, k -> row((k % 4 + 0.5) / 4, (k / 4 + 0.5) / 4, 0));
        for (Geometry cell : coverage(Results.withShifts(SQUARE, cost, rows))) {
            assertThat(cell.getArea()).isCloseTo(1.0 / 16, withinPercentage(0.1));
        }
    }

    @Test
    void manyCellsMeetAtTheCentreOfACircle() {
        double[][] rows = new double[60][];
        Arrays.setAll(
                rows, k -> row(0.5 + 0.3 * Math.cos(k * Math.PI / 30), 0.5 + 0.3 * Math.sin(k * Math.PI / 30), 0));
        List<Geometry> cells = coverage(Results.withShifts(SQUARE, GroundCost.EUCLIDEAN, rows));
        assertThat(cells.get(0).getArea()).isCloseTo(0.25 * Math.tan(Math.PI / 60), withinPercentage(0.1));
    }

    @Test
    void tiedAreasAreSharedAsThePlanSharesThem() {
        Result result = Results.solved(Problem.builder()
                .cost(GroundCost.MANHATTAN)
                .target(Point.of(0.25, 0.75), 1)
                .target(Point.of(0.75, 0.25), 1)
                .build());
        assertThat(coverage(result))
                .allSatisfy(cell -> assertThat(cell.getArea()).isCloseTo(0.5, withinPercentage(0.1)));
    }

    @ParameterizedTest
    @CsvSource({"6712000.3, 1000, 1000", "-3e-6, 1e-6, 2e-6", "0, 1e6, 1", "1e9, 1, 1"})
    void anyScaleAndOffset(double min, double width, double height) {
        Box domain = new Box(Point.of(min, min), Point.of(min + width, min + height));
        Result result = Results.withShifts(
                domain,
                GroundCost.EUCLIDEAN,
                row(min + 0.25 * width, min + 0.25 * height, 0),
                row(min + 0.75 * width, min + 0.75 * height, 0));
        assertThat(coverage(result).get(0).getArea()).isCloseTo(width * height / 2, withinPercentage(0.1));
    }

    @Test
    void cellsAreClippedToTheOutline() throws ParseException {
        Geometry land = new WKTReader().read("""
                MULTIPOLYGON (((-1 0.1, 0.8 0.1, 0.8 0.7, -1 0.7, -1 0.1), (0.4 0.3, 0.6 0.3, 0.6 0.5, 0.4 0.5, 0.4 0.3)),
                              ((0.9 0.8, 1 0.8, 1 0.9, 0.9 0.9, 0.9 0.8)))""");
        Result result = Results.withShifts(SQUARE, GroundCost.EUCLIDEAN, row(0.25, 0.5, 0), row(0.75, 0.5, 0));
        List<Geometry> cells = Partition.of(result, new Outline(land)).polygons();
        assertThat(CoverageValidator.isValid(cells.toArray(Geometry[]::new))).isTrue();
        assertThat(cells.get(0).getArea()).isCloseTo(0.5 * 0.6 - 0.02, within(1e-8));
        assertThat(cells.get(1).getArea()).isCloseTo(0.3 * 0.6 - 0.02 + 0.01, within(1e-8));
        assertThat(cells.get(1).getNumGeometries()).isEqualTo(2);
    }

    @Test
    void comesBackFromItsPlainData() {
        Result result = Results.withShifts(
                SQUARE, GroundCost.EUCLIDEAN, row(0.2, 0.3, 0), row(0.2, 0.3, 0), row(0.8, 0.6, 0.1));
        Partition partition = Partition.of(result, null);
        assertThat(partition.wkb().get(1)).isEmpty();
        assertThat(Partition.from(partition.wkb(), partition.meshes()).polygons())
                .isEqualTo(partition.polygons());
    }

    @Test
    void stopsWhenInterrupted() {
        Result result = Results.withShifts(SQUARE, GroundCost.EUCLIDEAN, row(0.2, 0.3, 0), row(0.8, 0.6, 0.1));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Partition.of(result, null)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** The cells, once JTS has found them valid, edge-matched, and together exactly the domain. */
    private static List<Geometry> coverage(Result result) {
        List<Geometry> cells = Partition.of(result, null).polygons();
        Geometry[] drawn = cells.stream().filter(cell -> !cell.isEmpty()).toArray(Geometry[]::new);
        assertThat(drawn).allMatch(Geometry::isValid);
        assertThat(CoverageValidator.isValid(drawn)).isTrue();
        Box box = result.domain();
        Envelope domain = new Envelope(
                box.min().get(0), box.max().get(0), box.min().get(1), box.max().get(1));
        assertThat(CoverageUnion.union(drawn).equalsTopo(Faces.GEOMETRY.toGeometry(domain)))
                .isTrue();
        return cells;
    }
}
