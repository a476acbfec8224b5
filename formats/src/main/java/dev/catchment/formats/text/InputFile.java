package dev.catchment.formats.text;

import dev.catchment.solver.InvalidProblemException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A file's content, with the names that a refusal gives it. */
public final class InputFile {
    /** Formats that people often bring and that are not text, by their first bytes. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry(
                    "PK\3\4", "a workbook or a zip, which cannot be used here; name it as the targets or the density"),
            Map.entry(
                    "\320\317\21\340",
                    "an old or protected Excel workbook; save it as .xlsx with no password, or as CSV"),
            Map.entry("\37\213", "compressed with gzip; unpack it first"),
            Map.entry("\0\0\47\n", "a Shapefile; name it as the targets, or as a density of the type \"regions\""),
            Map.entry(
                    "SQLite format",
                    "a GeoPackage; use its polygons as \"regions\", or convert its raster to GeoTIFF with gdal_translate"),
            Map.entry("7z\274\257", "a 7-Zip archive; unpack it first"),
            Map.entry("Rar!", "a RAR archive; unpack it first"),
            Map.entry("\3757zXZ", "compressed with xz; unpack it first"),
            Map.entry("PAR1", "a Parquet file; export it as CSV"),
            Map.entry("\211HDF", "an HDF or NetCDF file; convert it to GeoTIFF with gdal_translate"),
            Map.entry("CDF\1", "a NetCDF file; convert it to GeoTIFF with gdal_translate"),
            Map.entry("GIF8", "a GIF image; save it as PNG"),
            Map.entry("RIFF", "a WebP or other RIFF file; save it as PNG"),
            Map.entry("%PDF", "a PDF document; export the data as CSV"));

    /** Finds a file's neighbours, by their paths. */
    public interface Folder {
        Optional<InputFile> find(String path);
    }

    private final String field;
    private final String name;
    private final ByteBuffer bytes;
    private final String path;
    private final Folder folder;

    /**
     * Names some content.
     *
     * @param field the key of the problem that asked for it
     * @param name the file's name, or empty for the problem itself
     */
    public InputFile(String field, String name, ByteBuffer bytes) {
        this(field, name, name, bytes, path -> Optional.empty());
    }

    /**
     * Names some content that may have side files.
     *
     * @param path its name as the folder knows it
     */
    public InputFile(String field, String name, String path, ByteBuffer bytes, Folder folder) {
        this.path = path;
        this.folder = folder;
        this.field = field;
        this.name = name;
        this.bytes = bytes.slice();
    }

    public String name() {
        return name;
    }

    /** What follows the last dot of its name, in small letters. */
    public String extension() {
        return path.substring(Math.min(path.length(), stem().length() + 1)).toLowerCase(Locale.ROOT);
    }

    private String stem() {
        return path.replaceFirst("\\.[^./\\\\]*$", "");
    }

    /** The side file that has another extension in place of this file's, such as {@code .prj}. */
    public Optional<InputFile> beside(String extension) {
        return neighbour(stem(), extension);
    }

    /** The side file that has an ending after this file's whole name, such as {@code .aux.xml}. */
    public Optional<InputFile> appended(String ending) {
        return neighbour(path, ending);
    }

    private Optional<InputFile> neighbour(String start, String ending) {
        return folder.find(start + ending).or(() -> folder.find(start + ending.toUpperCase(Locale.ROOT)));
    }

    /** Other content under this file's name, with the side files of that name without {@code .gz}. */
    public InputFile decompressed(ByteBuffer content) {
        return new InputFile(field, name, path.replaceFirst("(?i)\\.gz$", ""), content, folder);
    }

    InputFile inner(String innerName, String innerPath, ByteBuffer content, Folder archive) {
        return new InputFile(field, innerName, innerPath, content, archive);
    }

    /** A copy of the content. */
    public byte[] toArray() {
        byte[] copy = new byte[size()];
        bytes().get(copy);
        return copy;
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

    /** Whether it is in a well-known format that is not text. */
    public boolean isForeign() {
        return FOREIGN.keySet().stream().anyMatch(this::startsWith);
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

    /** A refusal of a file that is not what its format demands. */
    public InvalidProblemException damaged(String format, String why) {
        return fault(
                "is a damaged or cut-off " + format + " file (" + Words.printable(why) + "); copy or export it again");
    }

    /** The content from its start. The stream needs no closing. */
    public InputStream stream() {
        ByteBuffer rest = bytes();
        return new InputStream() {
            @Override
            public int available() {
                return rest.remaining();
            }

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
