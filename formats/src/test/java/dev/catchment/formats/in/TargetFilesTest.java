package dev.catchment.formats.in;

import static dev.catchment.formats.in.Problems.json;
import static dev.catchment.formats.in.Problems.read;
import static dev.catchment.formats.in.Problems.warnings;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Target;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetFilesTest {
    private static final String PROBLEM = "{'targets': 'f'}";
    static final String CLEAN = "name,x,y,mass\nZoë,0.25,0.5,1200\n\"B, the 2nd\",0.75,0.125,3.5\n";
    static final String FEATURES = """
            {'type': 'FeatureCollection', 'features': [
            {'type': 'Feature', 'properties': {'Name': 'Zoë', 'pop': 9, 'capacity': 1200},
             'geometry': {'type': 'Point', 'coordinates': [0.25, 0.5, 17]}},
            {'type': 'Feature', 'properties': {'Name': 'B, the 2nd', 'pop': null, 'capacity': '3.5'},
             'geometry': {'type': 'MultiPoint', 'coordinates': [[0.75, 0.125]]}}]}""";
    private static final List<Target> TARGETS =
            List.of(new Target("Zoë", Point.of(0.25, 0.5), 1200), new Target("B, the 2nd", Point.of(0.75, 0.125), 3.5));

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\uFEFFname,x,y,mass\r\nZoë,0.25,0.5,1200\r\n\"B, the 2nd\",0.75,0.125,3.5",
                "name,x,y,mass\rZoë,.25,5e-1,\"1,200\"\r\"B, the 2nd\",+0.75,0.125,3.5\r",
                "name;x;y;mass\nZoë;0,25;0,5;1.200\nB, the 2nd;0,75;0,125;3,5\n",
                "name;x;y;mass\nZoë;0.25;0.5;1\u00a0200\nB, the 2nd;0.75;0.125;3.5\n",
                "name,x,y,mass\nZoë,\"0,25\",\"0,5\",1200\n\"B, the 2nd\",\"0,75\",\"0,125\",\"3,5\"\n",
                "name\tnote\tx\ty\tmass\nZoë\t\t0.25\t0.5\t1200\n\"B, the 2nd\"\t\t0.75\t0.125\t3.5\n",
                "sep=|\nname|x|y|mass\nZoë|0.25|0.5|1200\nB, the 2nd|0.75|0.125|3.5\n",
                "# x  y  mass name\n0.25 0.5   1200 Zoë\n  0.75 0.125 3.5 \"B, the 2nd\"\n",
                " name , x , y , mass \n Zoë , 0.25 , 0.5 , 1200 \n \"B, the 2nd\" , 0.75 , 0.125 , 3.5 \n",
                "Depots, 2024;;;\n\nname;x;y;mass;\n\nZoë;0,25;0,5;1200;\n;;;;\nB, the 2nd;0,75;0,125;3,5;\n  \n",
                "Capacity (t),Latitude_deg,long_name,LNG,NAME\n1200,0.5,a,0.25,Zoë\n3.5,0.125,b,0.75,\"B, the 2nd\"\n",
                "name,X (m),Y [m],weight_kg\nZoë,0.25,0.5,1200\n# moved\n\"B, the 2nd\",0.75,0.125,3.5\n",
                "[{\"id\": \"Zoë\", \"position\": [0.25, 0.5], \"mass\": 1200},"
                        + "{\"id\": \"B, the 2nd\", \"position\": [0.75, 0.125], \"mass\": 3.5}]"
            })
    void filesAsPeopleSaveThem(String file) {
        Submission submission = read(PROBLEM, file);
        assertThat(submission.problem().targets()).isEqualTo(TARGETS);
        assertThat(submission.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-16,false", "UTF-16LE,false", "x-UTF-16LE-BOM,false", "X-UTF-32BE-BOM,false", "windows-1252,true"})
    void encodings(String charset, boolean guessed) {
        Submission submission = read(PROBLEM, CLEAN.getBytes(Charset.forName(charset)));
        assertThat(submission.problem().targets()).isEqualTo(TARGETS);
        assertThat(warnings(submission)).isEqualTo(guessed ? List.of("encoding-guessed") : List.of());
    }

    @Test
    void aCommentBeforeGeoJsonIsRefusedAsAComment() {
        assertThatThrownBy(() -> read(PROBLEM, json("// exported today\n" + FEATURES)))
                .hasMessageContaining("JSON has no comments");
    }

    @Test
    void otherCodePages() {
        byte[] file = "id,x\nМосква,0.1\nНовосибирск,0.2\n".getBytes(Charset.forName("windows-1251"));
        assertThat(read(PROBLEM, file).problem().targets().get(0).id()).isEqualTo("Москва");
        Submission named = read(
                "{'targets': {'file': 'f', 'encoding': 'windows-1250'}}",
                "id,x\nŁódź,0.1\n".getBytes(Charset.forName("windows-1250")));
        assertThat(named.problem().targets().get(0).id()).isEqualTo("Łódź");
        assertThat(named.warnings()).isEmpty();
    }

    @Test
    void namedColumns() {
        String file = "Depots\ncode,E,N,beds,mass\n007,0.1,0.2,5,9\n";
        Submission submission =
                read("{'targets': {'file': 'f', 'id': 'code', 'position': ['e', 'N'], 'mass': 4}}", file);
        assertThat(submission.problem().targets()).containsExactly(new Target("007", Point.of(0.1, 0.2), 5));
        assertThat(submission.notes())
                .containsExactly("f: 1 target; position from \"E\", \"N\"; mass from \"beds\"; id from \"code\"");
    }

    @Test
    void withNoHeaderTheDomainDecides() {
        String file = "0.1,0.2,0.3\n";
        assertThat(read("{'targets': 'f', 'domain': {'min': [0, 0, 0], 'max': [1, 1, 1]}}", file)
                        .problem()
                        .targets())
                .containsExactly(new Target("1", Point.of(0.1, 0.2, 0.3), 1));
        assertThat(read(PROBLEM, file).problem().targets()).containsExactly(new Target("1", Point.of(0.1, 0.2), 0.3));
        assertThat(warnings(read(PROBLEM, file))).containsExactly("columns-guessed");
    }

    @Test
    void foundIdsThatRepeatArePassedOverAndNamedOnesRefused() {
        String file = "id,name,x,population\n7,a,0.1,5\n7,b,0.2,6\n";
        Submission submission = read(PROBLEM, file);
        assertThat(submission.problem().targets())
                .containsExactly(new Target("a", Point.of(0.1), 1), new Target("b", Point.of(0.2), 1));
        assertThat(warnings(submission)).containsExactly("id-column-unused");
        assertThatThrownBy(() -> read("{'targets': {'file': 'f', 'id': 'id'}}", file))
                .hasMessageContaining("f, line 3, column 1 (id): the id repeats \"7\" from line 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,y,mass/0.1,0.2,1/0.3,,1        | f, line 3, column 2 (y): the value is missing
            x,y,mass/0.1,0.2,1//0.3,0.4      | f, line 4, column 3 (mass): the value is missing
            x,y,mass/0.1,0.2,NA              | line 2, column 3 (mass): "NA" is not a finite number
            x,y,mass/0.1,0.2,2d              | "2d" is not a finite number
            x,y,mass/0.1,0.2,1/0.3,0.4,-5    | f, line 3, column 3 (mass): the mass is -5.0
            x,y/0,1,0,2                      | line 2, column 4: "2" is beyond the 2 columns
            x;y/0,1;0,2/0.3;0,4              | line 3, column 1 (x): "0.3" has another decimal mark
            x,y,mass/1,2,"1,200"             | could have a decimal comma or a thousands comma
            x,y,note/0.1,0.2,"open/0.3,0.4,b | line 2, column 3: a quote is never closed
            x,y,n/0.1,0.2,"a/0.3,0.4,"b/0,0,c | line 2
            x,y,lon,lat/1,2,3,4              | each of "x", "lon" could be the x coordinate
            x,y,mass,weight/1,2,3,4          | choose with --mass-column
            east,north/1,2                   | it has "east", "north"; name the coordinates
            lon,height/1,2                   | has no columns named x and y
            x,y                              | has a header but no targets
            NA,/0.1,0.2                      | line 1, column 1
            0.1,oops/0.1,0.2                 | line 1, column 2
            id,x/a,1/b,2/Total,3             | line 4: this is a row of totals
            """)
    void badTablesAreNamedByLineAndColumn(String file, String message) {
        assertThatExceptionOfType(InvalidProblemException.class)
                .isThrownBy(() -> read(PROBLEM, file.replace('/', '\n')))
                .withMessageStartingWith("targets: f")
                .withMessageContaining(message);
    }

    @Test
    void anOldWorkbookIsNamed() {
        assertThatThrownBy(() -> read(PROBLEM, "\320\317\21\340rest".getBytes(ISO_8859_1)))
                .hasMessageContaining("save it as .xlsx");
    }

    @Test
    void geoJsonOverAFlatDensity() {
        String problem = "{'targets': 'f', 'density': {'type': 'raster', 'values': [[1]]}}";
        assertThat(read(problem, json(FEATURES)).problem().targets()).isEqualTo(TARGETS);
    }

    @Test
    void badFeaturesAreNamed() {
        assertThatThrownBy(() -> read("{'targets': {'file': 'f', 'mass': 'pop'}}", json(FEATURES)))
                .hasMessageContaining("f, line 4, column 1 (features[1]): the property \"pop\" is missing or null");
        assertThatThrownBy(() -> read(PROBLEM, json(FEATURES.replace("1200", "-1"))))
                .hasMessageContaining("(features[0].properties.capacity): the mass is -1.0");
        assertThatThrownBy(() -> read(PROBLEM, json(FEATURES.replace("MultiPoint", "LineString"))))
                .hasMessageContaining("is \"LineString\"; give one Point");
    }
}
