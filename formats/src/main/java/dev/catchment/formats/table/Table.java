package dev.catchment.formats.table;

import dev.catchment.formats.text.Archive;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file that are not empty. They can be gone through more than once. */
public interface Table extends Iterable<Row> {
    /** A title and a header are looked for among this many rows. */
    int HEAD = 100;

    /** Reads a file that is out of its archive, in the format that its content shows. */
    static Table of(InputFile file, FileOptions options) {
        if (Archive.isZip(file)) {
            return Workbook.sheet(file, options);
        }
        options.forPlain(file);
        return NumpyArray.recognises(file)
                ? NumpyArray.read(file).asTable()
                : DelimitedText.of(Text.of(file, options.encoding()));
    }

    InputFile file();

    /** The character between fields, in which a space stands for any run of spaces; a comma if the file is not text. */
    default char separator() {
        return ',';
    }

    /** The code page that was assumed, or null if the encoding is certain. */
    default @Nullable Charset guessedEncoding() {
        return null;
    }

    /** Whether it is delimited text. */
    default boolean isText() {
        return false;
    }

    /** Whether the format has no header, so that the first row is always data. */
    default boolean isBare() {
        return false;
    }

    /** A row's place, as a message names it. */
    default String place(long line) {
        return "row " + line;
    }

    /** The first rows. It stops before any that is malformed. */
    default List<Row> head() {
        List<Row> head = new ArrayList<>();
        try {
            for (Iterator<Row> rows = iterator(); head.size() < HEAD && rows.hasNext(); ) {
                head.add(rows.next());
            }
            return head;
        } catch (InvalidProblemException reportedWhenTheRowsAreRead) {
            return head;
        }
    }
}
