package dev.catchment.formats.text;

import dev.catchment.solver.InvalidProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** Takes a file out of gzip or zip, in memory: an entry's name is never used as a path, and nothing is written. */
public final class Archive {
    /** What is wanted from a zip, by the extensions that may hold it. Those before a semicolon hide those after it. */
    public enum Content {
        FEATURES("shp gpkg geojson kml kmz csv tsv xlsx npy json; txt dat tab"),
        RASTER("tif tiff asc xyz png jpg jpeg npy; csv tsv xlsx; txt dat grd");

        private final String tiers;

        Content(String tiers) {
            this.tiers = tiers;
        }
    }

    /** A file that is no archive, and what is left of the choices about it. */
    public record Unpacked(InputFile file, FileOptions options) {}

    /** Archives within archives are followed this far. */
    private static final int DEEPEST = 3;

    private static final String KMZ_ROOT = "doc.kml";
    private static final String WORKBOOK = "xl/workbook.xml";

    private final InputFile file;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
    private final long mostBytes;
    private long bytesLeft;

    private Archive(InputFile file, long mostBytes) {
        this.file = file;
        this.mostBytes = mostBytes;
        bytesLeft = mostBytes;
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.toArray()))
                    .get();
        } catch (IOException | RuntimeException e) {
            throw file.damaged("zip", "its list of entries cannot be read");
        }
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = entry.getName().replace('\\', '/');
            if (!entry.isDirectory() && !name.matches("(?s)(.*/)?(__MACOSX/.*|\\.[^/]*)")) {
                entries.put(name, entry);
            }
        }
    }

    public static boolean isZip(InputFile file) {
        return file.startsWith("PK\3\4") || file.startsWith("PK\5\6");
    }

    /** The file itself if it is no archive, or a workbook; otherwise the file in it. */
    public static Unpacked open(InputFile given, FileOptions options, Content content) {
        Unpacked now = new Unpacked(given, options);
        for (int depth = 0; depth <= DEEPEST; depth++) {
            InputFile file = now.file();
            if (file.startsWith("\37\213")) {
                now = new Unpacked(gunzip(file, options.mostBytes()), now.options());
            } else if (isZip(file)) {
                Archive archive = new Archive(file, options.mostBytes());
                if (archive.entries.containsKey(WORKBOOK)) {
                    archive.checkEveryEntry();
                    return now;
                }
                now = archive.choose(now.options(), content);
            } else {
                return now;
            }
        }
        throw given.fault("holds archives within archives; unpack it first");
    }

    /** Whether a zip holds polygons or points in a format of their own, and no raster. */
    public static boolean holdsFeatures(InputFile file) {
        Set<String> names = new Archive(file, 0).entries.keySet();
        return names.stream().anyMatch(name -> name.matches("(?is).*\\.(shp|gpkg|geojson|json|kml|kmz)"))
                && names.stream().noneMatch(name -> name.matches("(?is).*\\.(tiff?|asc|xyz)"));
    }

    private Unpacked choose(FileOptions options, Content content) {
        if (entries.containsKey("mimetype") || entries.containsKey("[Content_Types].xml")) {
            throw file.fault("is an office document, but no .xlsx workbook; save it as one, or as CSV");
        }
        if (entries.containsKey(KMZ_ROOT)
                && entries.keySet().stream()
                                .filter(name -> name.endsWith(".kml"))
                                .count()
                        > 1
                && !Text.of(extract(KMZ_ROOT)).whole().contains("Placemark")) {
            entries.remove(KMZ_ROOT); // It only links to the others.
        }
        List<String> names = Stream.of(content.tiers.split("; ", -1))
                .map(tier -> entries.keySet().stream()
                        .filter(name -> name.matches("(?is).*\\.(" + tier.replace(' ', '|') + ")(\\.gz)?"))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(entries.size() == 1 ? List.copyOf(entries.keySet()) : List.of());
        if (names.isEmpty()) {
            throw file.fault("holds no file that can be read here"
                    + (entries.isEmpty() ? "" : ": it has " + Words.list(entries.keySet())));
        }
        String layer = options.layer();
        List<String> chosen = layer == null ? names : named(layer, names);
        if (chosen.isEmpty() && names.size() == 1) {
            return new Unpacked(extract(names.get(0)), options); // The layer may be one of that file's.
        }
        String name = chosen.isEmpty()
                ? FileOptions.choose(file, "layer", layer, names)
                : FileOptions.choose(file, "layer", null, chosen);
        // A GeoPackage is often named after one of its layers.
        boolean passesOn = layer != null && names.size() == 1 && name.endsWith(".gpkg") && !layer.endsWith(".gpkg");
        return new Unpacked(extract(name), passesOn ? options : options.withoutLayer());
    }

    /** The entries that a user means by a path, a file's name, or a name without its extension. */
    private List<String> named(String layer, List<String> likely) {
        if (entries.containsKey(layer)) {
            return List.of(layer);
        }
        Pattern pattern = Pattern.compile("(?isu)(.*/)?" + Pattern.quote(layer) + "(\\.\\w+)?(\\.gz)?");
        return likely.stream().filter(pattern.asMatchPredicate()).toList();
    }

    private InputFile extract(String name) {
        ZipArchiveEntry entry = Objects.requireNonNull(entries.get(name));
        ByteBuffer bytes = ByteBuffer.allocate((int) spend(entry));
        copy(entry, bytes);
        return file.inner(
                file.name() + "/" + Words.printable(name),
                name,
                bytes.flip(),
                other -> entries.keySet().stream()
                        .filter(other::equalsIgnoreCase)
                        .findFirst()
                        .map(this::extract));
    }

    /** The reader of workbooks sets no limit of its own. */
    private void checkEveryEntry() {
        List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
        all.forEach(this::spend);
        all.forEach(entry -> copy(entry, null));
    }

    private long spend(ZipArchiveEntry entry) {
        if (entry.getSize() < 0 || entry.getSize() > bytesLeft) {
            throw tooLarge(file, mostBytes);
        }
        bytesLeft -= entry.getSize();
        return entry.getSize();
    }

    /** Unpacks no more than the entry says that it holds. */
    private void copy(ZipArchiveEntry entry, @Nullable ByteBuffer into) {
        if (!zip.canReadEntryData(entry)) {
            throw file.fault("has a password, or is packed in a way that is not supported; unpack it first");
        }
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (drain(in, into, entry.getSize()) != entry.getSize()
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw file.damaged("zip", "the size or checksum of " + entry.getName() + " is wrong");
            }
        } catch (IOException | NoClassDefFoundError e) {
            throw file.damaged("zip", entry.getName() + " cannot be unpacked");
        }
    }

    /** A gzip file does not reliably say how much it holds, so it is measured before any memory is taken. */
    private static InputFile gunzip(InputFile file, long mostBytes) {
        try (InputStream measured = new GZIPInputStream(file.stream(), 1 << 16);
                InputStream kept = new GZIPInputStream(file.stream(), 1 << 16)) {
            long size = drain(measured, null, mostBytes);
            if (size > mostBytes) {
                throw tooLarge(file, mostBytes);
            }
            ByteBuffer bytes = ByteBuffer.allocate((int) size);
            drain(kept, bytes, size);
            return file.decompressed(bytes.flip());
        } catch (IOException e) {
            throw file.damaged("gzip", Objects.requireNonNullElse(e.getMessage(), "it ends early"));
        }
    }

    /** Counts a stream's bytes, and stops as soon as there are too many. */
    private static long drain(InputStream in, @Nullable ByteBuffer into, long most) throws IOException {
        byte[] block = new byte[1 << 16];
        long total = 0;
        for (int count = in.read(block); count >= 0; count = in.read(block)) {
            total += count;
            if (total > most) {
                break;
            }
            if (into != null) {
                into.put(block, 0, count);
            }
        }
        return total;
    }

    private static InvalidProblemException tooLarge(InputFile file, long mostBytes) {
        return file.fault("unpacks to more than the limit of " + Words.count(mostBytes)
                + " bytes; use a smaller file, or raise the limit");
    }
}
