package dev.catchment.formats.result;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result's cells as CSV, in UTF-8: one row for each, and a last one with no id if some mass is unserved. */
public final class CellsCsv {
    private static final String STARTS_A_FORMULA = "=+-@\t\r";

    private CellsCsv() {}

    /** Writes the header and the rows. The stream is flushed and left open. */
    public static void write(Result result, OutputStream stream) throws IOException {
        int dimension = result.domain().dimension();
        List<String> axes = result.cost() instanceof GroundCost.Geodesic
                ? List.of("lon", "lat")
                : List.of("x", "y", "z", "w").subList(0, dimension);
        List<String> header = new ArrayList<>(List.of("id"));
        header.addAll(axes);
        header.addAll(List.of("targetMass", "mass", "amount", "shift", "cost", "meanCost"));
        axes.forEach(axis -> header.add("centroid_" + axis));
        header.add("farthest");
        Result.Unserved unserved = result.unserved();
        boolean limited = Fill.appliesTo(result);
        if (limited) {
            header.addAll(List.of("min", "max", "full", "binds"));
        }
        if (result.relocation() != null) {
            axes.forEach(axis -> header.add("start_" + axis));
        }
        try {
            CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream);
            out.writeRecord(header);
            for (Cell cell : result.cells()) {
                List<String> row = new ArrayList<>(List.of(asText(cell.id())));
                add(row, cell.position(), dimension);
                row.add(number(cell.targetMass()));
                row.add(number(cell.mass()));
                row.add(number(cell.mass() * result.totalMass()));
                row.add(number(cell.shift()));
                row.add(number(cell.cost()));
                row.add(number(cell.mass() > 0 ? cell.cost() / cell.mass() : null));
                add(row, cell.centroid(), dimension);
                row.add(number(cell.farthest()));
                if (limited) {
                    Fill fill = Fill.of(cell, result);
                    row.addAll(List.of(number(fill.min()), number(fill.max()), number(fill.full()), fill.binds()));
                }
                if (result.relocation() != null) {
                    add(row, cell.start(), dimension);
                }
                out.writeRecord(row);
            }
            if (unserved != null && unserved.mass() > 0) {
                List<String> row = new ArrayList<>(Collections.nCopies(header.size(), ""));
                row.set(header.indexOf("mass"), number(unserved.mass()));
                row.set(header.indexOf("amount"), number(unserved.amount()));
                out.writeRecord(row);
            }
            out.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** An id, with an apostrophe before it if a spreadsheet would otherwise run it as a formula. */
    static String asText(String id) {
        String start = id.startsWith(" ") ? id.stripLeading() : id;
        boolean formula = !start.isEmpty() && STARTS_A_FORMULA.indexOf(start.charAt(0)) >= 0;
        return formula && !(id.startsWith("-") && DecimalMark.isNumber(id)) ? "'" + id : id;
    }

    private static void add(List<String> row, @Nullable Point point, int dimension) {
        for (int axis = 0; axis < dimension; axis++) {
            row.add(point == null ? "" : number(point.get(axis)));
        }
    }

    private static String number(@Nullable Double value) {
        return value == null ? "" : NumberOutput.toString(value, true);
    }
}
