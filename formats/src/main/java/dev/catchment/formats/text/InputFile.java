package dev.catchment.formats.text;

import dev.catchment.solver.InvalidProblemException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** A file's content, with the names that a refusal gives it. */
public final class InputFile {
    /** Formats that people often bring and that no reader takes, by their first bytes. */
    private static final Map<String, String> FOREIGN = Map.of(
            "PK\3\4", "an Excel workbook or a ZIP archive; save the sheet as CSV, or unpack the archive",
            "\320\317\21\340", "an Excel workbook; save the sheet as CSV",
            "\37\213", "compressed with gzip; unpack it first",
            "\0\0\47\n", "a shapefile; convert it with: ogr2ogr out.geojson in.shp",
            "SQLite format", "a GeoPackage; convert it to GeoJSON with ogr2ogr, or to GeoTIFF with gdal_translate",
            "\211HDF", "an HDF or NetCDF file; convert it to GeoTIFF with gdal_translate",
            "CDF\1", "a NetCDF file; convert it to GeoTIFF with gdal_translate",
            "GIF8", "a GIF image; save it as PNG",
            "RIFF", "a WebP or other RIFF file; save it as PNG",
            "%PDF", "a PDF document; export the data as CSV");

    private final String field;
    private final String name;
    private final ByteBuffer bytes;

    /**
     * Names some content.
     *
     * @param field the key of the problem that asked for it
     * @param name the file's name, or empty for the problem itself
     */
    public InputFile(String field, String name, ByteBuffer bytes) {
        this.field = field;
        this.name = name;
        this.bytes = bytes.slice();
    }

    public String name() {
        return name;
    }

    public int size() {
        return bytes.limit();
    }

    /** A big-endian view of the content, with its own position. */
    public ByteBuffer bytes() {
        return bytes.duplicate();
    }

    /** Whether the first bytes are these characters' codes. */
    public boolean startsWith(String signature) {
        return bytes.slice(0, Math.min(size(), signature.length()))
                .equals(StandardCharsets.ISO_8859_1.encode(signature));
    }

    /** Refuses an empty file, and names a well-known format that cannot be read. */
    public void refuseForeign() {
        if (size() == 0) {
            throw fault("is empty; check that it was saved or copied in full");
        }
        FOREIGN.forEach((signature, what) -> {
            if (startsWith(signature)) {
                throw fault("is " + what);
            }
        });
    }

    /** A refusal of the whole file. The reason reads on from the file's name. */
    public InvalidProblemException fault(String reason) {
        return new InvalidProblemException(field, name.isEmpty() ? reason : name + " " + reason);
    }

    /** A refusal of one place in the file. */
    public InvalidProblemException fault(String place, String reason) {
        return new InvalidProblemException(field, (name.isEmpty() ? "" : name + ", ") + place + ": " + reason);
    }

    InputStream stream() {
        ByteBuffer rest = bytes();
        return new InputStream() {
            @Override
            public int read() {
                return rest.hasRemaining() ? rest.get() & 0xFF : -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                int count = Math.min(length, rest.remaining());
                rest.get(into, offset, count);
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }
}
