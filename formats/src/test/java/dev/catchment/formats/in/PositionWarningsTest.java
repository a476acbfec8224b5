package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.geoTiff;
import static dev.catchment.formats.in.Problems.read;
import static dev.catchment.formats.in.Problems.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositionWarningsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            byte-strips | geodesic  | 12, 42          | ''
            byte-strips | geodesic  | -348, 42        | ''
            byte-strips | euclidean | 12, 42          | flat-cost
            byte-strips | geodesic  | 42, 12          | swapped-coordinates targets-outside
            byte-strips | geodesic  | -70, 5          | targets-outside
            projected   | euclidean | 510000, 6710000 | ''
            projected   | euclidean | 15.2, 60.5      | degrees-over-metres targets-outside
            """)
    void overARaster(String raster, String cost, String position, String codes) {
        String problem = "{'targets': [{'position': [%s]}], 'cost': '%s', 'density': {'type': 'raster', 'file': 'f'}}";
        assertThat(String.join(" ", warnings(read(problem.formatted(position, cost), geoTiff(raster)))))
                .isEqualTo(codes);
    }

    @Test
    void swappedPointsThatStayInTheBoxAreFoundAtSea() {
        String problem = """
                {'targets': 'f', 'cost': 'geodesic', 'domain': {'min': [0, 0], 'max': [20, 20]},
                 'density': {'type': 'raster', 'values': [[null, null], [null, 1]]}}""";
        assertThat(warnings(read(problem, "lon,lat\n" + "15,5\n".repeat(8)))).isEmpty();
        assertThat(warnings(read(problem, "lat,lon\n" + "15,5\n".repeat(8)))).containsExactly("swapped-coordinates");
    }

    @Test
    void plainCoordinatesAreNotTakenForDegrees() {
        assertThat(warnings(read("{'targets': 'f', 'domain': {'min': [0, 0], 'max': [80, 80]}}", "x,y\n50,60")))
                .isEmpty();
    }

    @Test
    void aLatitudePastThePoleLooksSwapped() {
        assertThatThrownBy(() -> read("{'targets': 'f', 'cost': 'geodesic'}", "lon,lat\n35.7,139.7"))
                .hasMessageContaining("line 2")
                .hasMessageContaining("look swapped");
    }
}
