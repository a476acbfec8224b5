package dev.catchment.formats.table;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an Excel workbook. A formula gives the value that was saved with it. */
record Workbook(InputFile file, String sheet, List<Row> rows) implements Table {
    /** About what a cell takes in memory. A few bytes of a workbook can name a cell far to the right. */
    private static final int BYTES_PER_CELL = 8;

    /** The chosen sheet, or the only one that is neither hidden nor empty. */
    static Workbook sheet(InputFile file, FileOptions options) {
        String chosen = options.sheet() != null ? options.sheet() : options.layer();
        try (ReadableWorkbook book = new ReadableWorkbook(file.stream())) {
            List<String> names = new ArrayList<>();
            for (Sheet sheet : book.getSheets().toList()) {
                if (chosen != null || (sheet.getVisibility() == SheetVisibility.VISIBLE && !isEmpty(sheet))) {
                    names.add(sheet.getName());
                }
            }
            boolean numbered = chosen != null
                    && !names.contains(chosen)
                    && chosen.matches("[1-9]\\d{0,3}")
                    && Integer.parseInt(chosen) <= names.size();
            String name = FileOptions.choose(
                    file,
                    "sheet",
                    numbered ? names.get(Integer.parseInt(Objects.requireNonNull(chosen)) - 1) : chosen,
                    names);
            return new Workbook(
                    file, name, rows(file, book.findSheet(name).orElseThrow(), options.mostBytes() / BYTES_PER_CELL));
        } catch (InvalidProblemException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw file.damaged("workbook", String.valueOf(e.getMessage()));
        }
    }

    private static boolean isEmpty(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            return rows.allMatch(row -> row(row).width() == 0);
        }
    }

    private static List<Row> rows(InputFile file, Sheet sheet, long mostCells) throws IOException {
        List<Row> rows = new ArrayList<>();
        long cells = 0;
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<Row> each = stream.map(Workbook::row).iterator(); each.hasNext(); ) {
                Row row = each.next();
                cells += row.raw().size();
                if (cells > mostCells) {
                    throw file.fault("has more than the limit of " + Words.count(mostCells)
                            + " cells; leave out what is not needed, or save it as CSV");
                }
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
        }
        // A sheet has no ragged rows: a note beside the table is in a column with no heading.
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        int margin = rows.stream()
                .mapToInt(row ->
                        (int) row.fields().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
        return rows.stream().map(row -> row.columns(margin, width)).toList();
    }

    private static Row row(org.dhatim.fastexcel.reader.Row source) {
        List<String> fields = new ArrayList<>();
        BitSet numbers = new BitSet();
        for (int column = 0; column < source.getCellCount(); column++) {
            Cell cell = source.getCell(column);
            Object value = cell == null ? null : cell.getValue();
            numbers.set(column, value instanceof BigDecimal);
            fields.add(
                    value instanceof BigDecimal number
                            ? DecimalMark.spell(number.doubleValue())
                            : value != null
                                    ? value.toString()
                                    : cell == null ? "" : Objects.requireNonNullElse(cell.getRawValue(), ""));
        }
        return new Row(source.getRowNum(), fields, numbers);
    }

    @Override
    public String place(long line) {
        return "sheet " + Words.quote(sheet) + ", row " + line;
    }

    @Override
    public Iterator<Row> iterator() {
        return rows.iterator();
    }
}
