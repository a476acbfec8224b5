package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.ONE_TARGET;
import static dev.catchment.formats.in.Problems.json;
import static dev.catchment.formats.in.Problems.raster;
import static dev.catchment.formats.in.Problems.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class RegionsTest {
    /** A square of side 2, and a triangle that overlaps its lower right quarter and reaches on to x = 4. */
    static final String TWO = """
            {'type': 'FeatureCollection', 'features': [
            {'type': 'Feature', 'properties': {'people': 40},
             'geometry': {'type': 'Polygon', 'coordinates': [[[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]]}},
            {'type': 'Feature', 'properties': {'people': 9},
             'geometry': {'type': 'MultiPolygon', 'coordinates': [[[[1, 0], [1, 1], [4, 0], [1, 0]]]]}}]}""";

    private static Submission read(String file, String moreKeys) {
        return Problems.read(
                "{" + ONE_TARGET + ", 'density': {'type': 'regions', 'file': 'f', 'pixels': 4" + moreKeys + "}}",
                json(file));
    }

    @Test
    void eachRegionSpreadsItsMassOverItself() {
        Submission submission = read(TWO, ", 'mass': 'people'");
        double[][] rows = rows(raster(submission));
        assertThat(rows[0]).containsExactly(new double[] {10, 10, 0, 0}, within(1e-12));
        assertThat(rows[1]).containsExactly(new double[] {10, 15, 3, 1}, within(1e-12));
        assertThat(submission.problem().domain()).isEqualTo(new Box(Point.of(0, 0), Point.of(4, 2)));
    }

    @Test
    void withNoMassOverlapsCountOnce() {
        Submission submission = read(TWO, "");
        assertThat(rows(raster(submission))[1]).containsExactly(new double[] {1, 1, 0.5, 1 / 6.0}, within(1e-12));
        assertThat(Outline.fromWkb(submission.outline().toWkb()).geometry().getArea())
                .isCloseTo(4 + 2 / 3.0, within(1e-12));
    }

    @Test
    void aBowTieIsMended() {
        Submission submission = read("{'type': 'Polygon', 'coordinates': [[[0, 0], [2, 2], [2, 0], [0, 2]]]}", "");
        assertThat(submission.outline().geometry().getArea()).isEqualTo(2);
        assertThat(Problems.warnings(submission)).containsExactly("regions-mended");
    }

    @Test
    void badRegionsAreNamed() {
        assertThatThrownBy(() -> read(TWO.replace("9", "-9"), ", 'mass': 'people'"))
                .hasMessageContaining("f, line 4, column 46 (features[1].properties.people): is -9");
        assertThatThrownBy(() -> read(TWO, ", 'mass': 'peple'")).hasMessageContaining("did you mean \"people\"");
        assertThatThrownBy(() -> read(TargetFilesTest.FEATURES, "")).hasMessageContaining("give a Polygon");
    }

    /** Random rings cross themselves, so that once mended they have holes, several parts and slivers. */
    @Property(tries = 60, seed = "1")
    void coverageIsTheAreaOfEachPixelsIntersection(@ForAll long seed) {
        Random random = new Random(seed);
        GeometryFactory factory = new GeometryFactory();
        Coordinate[] ring = new Coordinate[13];
        for (int i = 0; i < 12; i++) {
            ring[i] = random.nextBoolean()
                    ? new Coordinate(random.nextInt(8), random.nextInt(6))
                    : new Coordinate(random.nextDouble(7), random.nextDouble(5));
        }
        ring[12] = ring[0];
        Geometry area = OverlayNGRobust.union(GeometryFixer.fix(factory.createPolygon(ring)));
        Coverage coverage = new Coverage(new Box(Point.of(0, 0), Point.of(7, 5)), 7, 5, false);
        Polygons.in(area).forEach(polygon -> coverage.spread(polygon, polygon.getArea()));
        for (int i = 0; i < 35; i++) {
            Geometry pixel = factory.toGeometry(new Envelope(i % 7, i % 7 + 1, i / 7, i / 7 + 1));
            assertThat(coverage.raster().values().get(i))
                    .isCloseTo(
                            OverlayNGRobust.overlay(area, pixel, 1).getArea(),
                            within(area.intersects(pixel) ? 1e-10 : 0));
        }
    }
}
