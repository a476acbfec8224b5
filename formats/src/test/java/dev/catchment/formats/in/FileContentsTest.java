package dev.catchment.formats.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class FileContentsTest {
    private static final String SQUARE = "{'type': 'Polygon', 'coordinates': [[[0, 0], [1, 0], [1, 1], [0, 0]]]}";
    private static final String POINT = "{'type': 'Point', 'coordinates': [0, 0]}";

    @Test
    void aTableListsItsColumnsEvenIfNoneIsNamedLikeACoordinate() {
        assertThat(contents("Site,Across,Up,Beds\nA,1,2,30\n".getBytes(UTF_8), ""))
                .isEqualTo(new FileContents(
                        "table", "points", List.of(), List.of(), List.of("Site", "Across", "Up", "Beds")));
    }

    @Test
    void gridsAreRasters() {
        assertThat(contents(Problems.geoTiff("projected"), "").kind()).isEqualTo("raster");
        assertThat(contents("ncols 1\nnrows 1\ncellsize 1\n5\n".getBytes(UTF_8), "")
                        .kind())
                .isEqualTo("raster");
        assertThat(contents("1,2,3,4,5\n5,4,3,2,1\n".getBytes(UTF_8), "").density())
                .isEqualTo("raster");
    }

    @Test
    void layersAreListedWithTheColumnsOfTheChosenOneOrElseTheFirst() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("areas.geojson"));
            zip.write(features("people", SQUARE));
            zip.putNextEntry(new ZipEntry("sites.geojson"));
            zip.write(features("beds", POINT));
        }
        List<String> layers = List.of("areas.geojson", "sites.geojson");
        assertThat(contents(bytes.toByteArray(), ""))
                .isEqualTo(new FileContents("features", "regions", layers, List.of(), List.of("people")));
        assertThat(contents(bytes.toByteArray(), ", 'layer': 'sites.geojson'"))
                .isEqualTo(new FileContents("features", "points", layers, List.of(), List.of("beds")));
        assertThatThrownBy(() -> contents(bytes.toByteArray(), ", 'layer': 'roads'"))
                .hasMessageContaining("has no layer \"roads\"");
    }

    private static byte[] features(String property, String geometry) {
        return Problems.json("{'type': 'FeatureCollection', 'features': [{'type': 'Feature', 'properties': {'"
                + property + "': 1}, 'geometry': " + geometry + "}]}");
    }

    private static FileContents contents(byte[] file, String moreKeys) {
        return FileContents.read(
                Problems.json("{'file': 'f'" + moreKeys + "}"), FileSource.of(Map.of("f", file)), Limits.DEFAULT);
    }
}
