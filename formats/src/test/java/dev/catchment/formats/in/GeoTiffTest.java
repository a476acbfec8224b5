package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.geoTiff;
import static dev.catchment.formats.in.Problems.raster;
import static dev.catchment.formats.in.Problems.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.catchment.solver.Box;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by GDAL; make.sh beside them gives their pixels. */
class GeoTiffTest {
    private static final Box EXTENT = new Box(Point.of(10, 40), Point.of(19.25, 45.75));

    private static double[][] pixels() {
        double[][] pixels = new double[23][37];
        for (int r = 0; r < 23; r++) {
            for (int c = 0; c < 37; c++) {
                pixels[r][c] = (7 * r * r + 13 * c + r * c) % 101;
            }
        }
        pixels[3][5] = Double.NaN;
        return pixels;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "byte-strips",
                "byte-packbits",
                "seven-bits",
                "int16-lzw-predictor-big-endian",
                "uint32-deflate-predictor-tiles",
                "float32-lzw-float-predictor-tiles",
                "float64-lzw-bigtiff",
                "pixel-is-point",
                "scaled",
                "masked",
                "zstd",
                "zstd-level-22"
            })
    void everyLayoutGivesTheSamePixels(String name) {
        Raster raster = raster(geoTiff(name), "");
        assertThat(rows(raster)).isEqualTo(pixels());
        assertThat(raster.extent()).isEqualTo(EXTENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bands-interleaved", "bands-planar"})
    void aChosenBand(String name) {
        assertThat(rows(raster(geoTiff(name), ", 'band': 2"))).isEqualTo(pixels());
    }

    @Test
    void southUpIsTurnedOver() {
        double[][] turned = pixels();
        Collections.reverse(Arrays.asList(turned));
        Raster raster = raster(geoTiff("south-up"), "");
        assertThat(rows(raster)).isEqualTo(turned);
        assertThat(raster.extent()).isEqualTo(EXTENT);
    }

    @ParameterizedTest
    @CsvSource({"rotated,rotated", "bands-planar,has 2 bands", "too-large,'9,000 by 9,000'"})
    void whatIsNotSupportedIsRefusedByName(String name, String message) {
        assertThatExceptionOfType(InvalidProblemException.class)
                .isThrownBy(() -> raster(geoTiff(name), ""))
                .withMessageContaining(message);
    }
}
