package dev.catchment.formats.in;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catchment.solver.Point;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
    private static final Limits SMALL = new Limits(100, 1000, 10_000);
    private static final String TABLE = "x,y\n0.25,0.5\n";

    private static byte[] zip(String... namesAndContents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndContents.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndContents[i]));
                zip.write(namesAndContents[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static Point first(String keys, byte[] file) {
        return ProblemReader.read(
                        Problems.json("{'targets': {'file': 'f'" + keys + "}}"),
                        FileSource.of(Map.of("f", file)),
                        SMALL)
                .problem()
                .targets()
                .get(0)
                .position();
    }

    @Test
    void whatAFileManagerAddsIsPassedOver() throws IOException {
        assertThat(first("", zip("__MACOSX/a/._b.csv", "junk", "README.txt", "words", "../../a/b.csv", TABLE)))
                .isEqualTo(Point.of(0.25, 0.5));
    }

    @Test
    void severalFilesAreListedAndOneIsChosen() throws IOException {
        byte[] two = zip("old/a.csv", TABLE, "new/b.csv", "x,y\n0.75,0.5\n");
        assertThatThrownBy(() -> first("", two)).hasMessageContaining("\"old/a.csv\", \"new/b.csv\"");
        assertThat(first(", 'layer': 'b'", two)).isEqualTo(Point.of(0.75, 0.5));
    }

    @Test
    void whatUnpacksPastTheLimitIsRefused() throws IOException {
        String large = TABLE + "\n".repeat(20_000);
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(large.getBytes(UTF_8));
        }
        for (byte[] file : List.of(gzipped.toByteArray(), zip("a.csv", large), zip("xl/workbook.xml", large))) {
            assertThatThrownBy(() -> first("", file)).hasMessageContaining("more than the limit of 10,000 bytes");
        }
    }

    @Test
    void anEntryThatUnderstatesItsSizeIsRefused() throws IOException {
        byte[] file = zip("a.csv", TABLE + "\n".repeat(20_000));
        int directory = new String(file, ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, TABLE.length());
        assertThatThrownBy(() -> first("", file)).hasMessageContaining("size or checksum");
    }

    @Test
    void xmlLoadsNoExternalEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "0.25,0.5");
        String kml = "<!DOCTYPE kml [<!ENTITY e SYSTEM \"" + other.toUri()
                + "\">]><kml><Placemark><Point><coordinates>&e;</coordinates></Point></Placemark></kml>";
        assertThatThrownBy(() -> first("", kml.getBytes(UTF_8))).hasMessageContaining("not valid XML");
    }
}
