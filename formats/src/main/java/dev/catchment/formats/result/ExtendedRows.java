package dev.catchment.formats.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.table.PointTable;
import dev.catchment.formats.text.DecimalMark;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A user's rows as CSV with more columns. Delimited text keeps its rows and its separator; features give their columns.
 *
 * @param axes how many of its coordinates each feature also gives
 * @param added the names of the new columns
 * @param values from a row's place, the new columns' values for each copy of it that is written
 */
record ExtendedRows(Layer layer, int axes, List<String> added, IntFunction<List<List<String>>> values) {

    void write(OutputStream stream) throws IOException {
        char separator = layer instanceof TableLayer rows ? rows.table().table().separator() : ',';
        CsvWriter out = CsvWriter.builder()
                .fieldSeparator(separator == ' ' ? ',' : separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(stream);
        int[] next = {0};
        Consumer<List<String>> row = fields -> values.apply(next[0]++)
                .forEach(more -> out.writeRecord(
                        Stream.concat(fields.stream(), more.stream()).toList()));
        try {
            if (layer instanceof TableLayer rows) {
                writeTable(rows.table(), out, row);
            } else {
                writeFeatures(out, row);
            }
            out.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void writeFeatures(CsvWriter out, Consumer<List<String>> row) {
        List<String> names = layer.columns().names();
        out.writeRecord(Stream.concat(
                        names.stream().map(CellsCsv::asText),
                        Stream.concat(Stream.of("x", "y", "z", "w").limit(axes), added.stream())
                                .map(this::unused))
                .toList());
        layer.forEach(
                List.of(),
                feature -> row.accept(Stream.concat(
                                IntStream.range(0, names.size())
                                        .mapToObj(feature::text)
                                        .map(CellsCsv::asText),
                                coordinates(feature))
                        .toList()));
    }

    private Stream<String> coordinates(Feature feature) {
        return axes == 0
                ? Stream.empty()
                : Arrays.stream(feature.position(axes)).mapToObj(DecimalMark::spell);
    }

    /** A workbook's text would become a formula on the way into CSV. Text that was CSV already stays as it was. */
    private void writeTable(PointTable table, CsvWriter out, Consumer<List<String>> row) {
        Function<List<String>, Stream<String>> padded = fields -> IntStream.range(0, table.width())
                .mapToObj(column -> column >= fields.size()
                        ? ""
                        : table.table().isText() ? fields.get(column) : CellsCsv.asText(fields.get(column)));
        if (table.hasHeader()) {
            out.writeRecord(Stream.concat(
                            padded.apply(table.columns().names()),
                            added.stream().map(this::unused))
                    .toList());
        }
        table.forEach(data -> row.accept(padded.apply(data.raw()).toList()));
    }

    private String unused(String wanted) {
        String name = wanted;
        for (int n = 2; layer.columns().names().contains(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }
}
