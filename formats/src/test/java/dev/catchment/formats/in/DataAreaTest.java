package dev.catchment.formats.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class DataAreaTest {
    private static final String GRID = "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\nNODATA_value -1\n";

    @Test
    void zerosAreDataBesideNoDataAndOtherwiseAreNot() throws ParseException {
        assertThat(outline("-1 5 0\n-1 -1 7\n")
                        .equalsTopo(
                                new WKTReader().read("POLYGON ((12 24, 16 24, 16 20, 14 20, 14 22, 12 22, 12 24))")))
                .isTrue();
        assertThat(outline("0 5 0\n0 0 7\n").getArea()).isEqualTo(8);
    }

    @Test
    void aSpeckledRasterIsOutlinedInBlocksThatLoseNoPixel() {
        double[] values =
                new Random(1).doubles(180 * 180).map(draw -> draw < 0.3 ? 1 : 0).toArray();
        Geometry area = DataArea.of(
                Raster.wrap(new int[] {180, 180}, values, null), new Box(Point.of(0, 0), Point.of(180, 180)));
        assertThat(area.isValid()).isTrue();
        assertThat(area.getNumPoints()).isLessThan(30_000);
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(area);
        for (int pixel = 0; pixel < values.length; pixel++) {
            Coordinate centre = new Coordinate(pixel % 180 + 0.5, Math.floorDiv(pixel, 180) + 0.5);
            assertThat(values[pixel] == 0 || locator.locate(centre) == Location.INTERIOR)
                    .isTrue();
        }
    }

    @Test
    void aClipThatWouldCutOffAnotherTermIsRefused() {
        assertThatThrownBy(() -> Problems.read("{" + Problems.ONE_TARGET
                        + ", 'density': [{'type': 'raster', 'values': [[1, 0]], 'clip': true}, {'type': 'uniform'}]}"))
                .hasMessageContaining("density[0].clip");
    }

    private static Geometry outline(String rows) {
        return Problems.read(
                        "{'targets': [[13, 23]], 'density': {'type': 'raster', 'file': 'f', 'clip': true}}",
                        GRID + rows)
                .outline()
                .geometry();
    }
}
