package dev.catchment.formats.feature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dBASE table of a Shapefile: a header, a descriptor for each column, and rows of fixed width. */
final class Dbase {
    private static final int DESCRIPTOR = 32;
    private static final int LONGEST_NAME = 11;
    private static final int LANGUAGE_DRIVER = 29;

    /** The usual code pages, by the header's byte for them. Programs write 0x57, for Western, whatever the text is. */
    private static final Map<Integer, String> CODE_PAGES = Map.ofEntries(
            Map.entry(0x01, "437"),
            Map.entry(0x02, "850"),
            Map.entry(0x03, "1252"),
            Map.entry(0x13, "932"),
            Map.entry(0x26, "866"),
            Map.entry(0x4D, "936"),
            Map.entry(0x4E, "949"),
            Map.entry(0x4F, "950"),
            Map.entry(0x64, "852"),
            Map.entry(0x65, "866"),
            Map.entry(0xC8, "1250"),
            Map.entry(0xC9, "1251"),
            Map.entry(0xCA, "1254"),
            Map.entry(0xCB, "1253"));

    private record Column(int offset, int length, char type) {}

    private final byte[] bytes;
    private final int size;
    private final int start;
    private final int width;
    private final List<Column> layout = new ArrayList<>();
    private final Columns columns;
    private final Charset charset;
    private final boolean guessed;

    Dbase(InputFile file, @Nullable Charset chosen) {
        bytes = file.toArray();
        if (bytes.length < DESCRIPTOR) {
            throw file.damaged("dBASE", "it ends early");
        }
        ByteBuffer header = file.bytes().order(ByteOrder.LITTLE_ENDIAN);
        size = header.getInt(4);
        start = header.getChar(8);
        width = header.getChar(10);
        if (size < 0 || width < 1 || start + (long) size * width > bytes.length) {
            throw file.damaged("dBASE", "it ends early");
        }
        Charset stated = Optional.ofNullable(chosen)
                .or(() -> file.beside(".cpg")
                        .filter(cpg -> cpg.size() > 0)
                        .flatMap(cpg -> codePage(Text.of(cpg).opening().strip())))
                .or(() -> Optional.ofNullable(CODE_PAGES.get(bytes[LANGUAGE_DRIVER] & 0xFF))
                        .flatMap(Dbase::codePage))
                .orElse(null);
        Charset guess = stated != null ? null : Text.guess(file.decompressed(header.slice(start, size * width)));
        guessed = guess != null;
        charset = stated != null ? stated : guess != null ? guess : UTF_8;
        List<String> names = new ArrayList<>();
        int offset = 1;
        for (int at = DESCRIPTOR; at + DESCRIPTOR <= start && bytes[at] != '\r'; at += DESCRIPTOR) {
            names.add(text(at, LONGEST_NAME));
            layout.add(new Column(offset, bytes[at + 16] & 0xFF, (char) bytes[at + LONGEST_NAME]));
            offset += bytes[at + 16] & 0xFF;
        }
        if (offset > width) {
            throw file.damaged("dBASE", "its columns are wider than its rows");
        }
        columns = new Columns(file, names);
    }

    /** A .cpg holds a name such as UTF-8, or a number such as 1252, ANSI 1252 or 88591. */
    private static Optional<Charset> codePage(String given) {
        String number = given.replaceFirst("(?i)^(ANSI|OEM|CP) ?", "");
        return Stream.of(
                        number.equals("65001") ? "UTF-8" : "windows-" + number,
                        number.replaceFirst("^8859-?", "ISO-8859-"),
                        "cp" + number)
                .filter(name -> name.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(name))
                .findFirst()
                .map(Charset::forName);
    }

    int size() {
        return size;
    }

    Columns columns() {
        return columns;
    }

    @Nullable
    Charset guessedEncoding() {
        return guessed ? charset : null;
    }

    boolean isText(int column) {
        return layout.get(column).type() != 'N' && layout.get(column).type() != 'F';
    }

    boolean isDeleted(int row) {
        return bytes[start + row * width] == '*';
    }

    /** A row's values, each decoded when it is asked for. */
    List<String> row(int row) {
        return new AbstractList<>() {
            @Override
            public String get(int column) {
                String text = text(
                        start + row * width + layout.get(column).offset(),
                        layout.get(column).length());
                if (isText(column)) {
                    return text;
                }
                // A null is written as stars, and a number is padded with zeros to its column's decimals.
                double number = DecimalMark.POINT.parse(text.replace(',', '.'));
                return text.startsWith("*")
                        ? ""
                        : Double.isFinite(number) && !text.matches("-?\\d+") ? DecimalMark.spell(number) : text;
            }

            @Override
            public int size() {
                return layout.size();
            }
        };
    }

    private String text(int at, int most) {
        int length = 0;
        while (length < most && bytes[at + length] != 0) {
            length++;
        }
        return new String(bytes, at, length, charset).strip();
    }
}
