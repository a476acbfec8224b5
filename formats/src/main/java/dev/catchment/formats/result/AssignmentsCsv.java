package dev.catchment.formats.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.catchment.formats.in.Regions;
import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Density;
import dev.catchment.solver.Points;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Who goes where, as CSV in UTF-8: a row for each point or region, and each target that gets some of it. */
public final class AssignmentsCsv {
    public static final String FILE_NAME = "assignments.csv";

    private static final List<String> COLUMNS = List.of("point", "id", "target", "share", "amount", "cost");

    private AssignmentsCsv() {}

    /** A sentence that says why a result has no such file, or nothing if it has one. */
    public static Optional<String> whyNot(Submission submission, Result result) {
        if (result.assignments() != null) {
            return Optional.empty();
        }
        return submission.regions() == null || submission.problem().whole()
                ? Optional.of(FILE_NAME + " is for a density of points, or of regions alone.")
                : PartitionFile.GEOJSON
                        .whyNot(result)
                        .map(why -> why.replace(PartitionFile.GEOJSON.fileName(), FILE_NAME));
    }

    /**
     * Writes the header and the rows. The stream is flushed and left open.
     *
     * @param partition asked only for regions that may be split, which are shared among its polygons
     * @throws IllegalArgumentException if the file does not apply to the result
     */
    public static void write(Submission submission, Result result, Supplier<Partition> partition, OutputStream stream)
            throws IOException {
        whyNot(submission, result).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        Regions regions = submission.regions();
        Assignments rows =
                Objects.requireNonNullElseGet(result.assignments(), () -> shares(submission, result, partition.get()));
        IntToDoubleFunction mass = masses(submission);
        List<String> targets =
                result.cells().stream().map(cell -> CellsCsv.asText(cell.id())).toList();
        List<String> current = submission.problem().current();
        try {
            CsvWriter out =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(new OutputStreamWriter(stream, UTF_8));
            out.writeRecord(Stream.concat(COLUMNS.stream(), current.isEmpty() ? Stream.empty() : Stream.of("was"))
                    .toList());
            for (int row = 0; row < rows.size(); row++) {
                int point = rows.points()[row];
                // A region with no ground in the domain belongs to nobody, wherever its stand-in point was put.
                boolean absent =
                        regions != null && regions.polygons().get(point).isEmpty();
                CsvWriter.CsvWriterRecord fields = out.writeRecord()
                        .writeField(Integer.toString(point + 1))
                        .writeField(CellsCsv.asText(submission.ids().get(point)))
                        .writeField(
                                absent || rows.cells()[row] == Assignments.UNSERVED
                                        ? ""
                                        : targets.get(rows.cells()[row]))
                        .writeField(NumberOutput.toString(rows.shares()[row], true))
                        .writeField(NumberOutput.toString(rows.shares()[row] * mass.applyAsDouble(point), true))
                        .writeField(absent ? "" : NumberOutput.toString(rows.costs()[row], true));
                if (!current.isEmpty()) {
                    fields.writeField(CellsCsv.asText(current.get(point)));
                }
                fields.endRecord();
            }
            out.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static Assignments shares(Submission submission, Result result, Partition partition) {
        Regions regions = Objects.requireNonNull(submission.regions());
        return new Overlay(
                        result,
                        new Territories(partition.polygons()),
                        regions.onSphere(),
                        submission.problem().reach().orElse(0))
                .share(
                        regions.polygons(),
                        result.unserved() != null && result.unserved().mass() > 0);
    }

    private static IntToDoubleFunction masses(Submission submission) {
        Density.Term term = submission.problem().density().terms().get(0);
        if (term.shape() instanceof Points points) {
            DoubleBuffer masses = points.masses();
            return point -> term.weight() * masses.get(point);
        }
        double[] masses = Objects.requireNonNull(submission.regions()).masses();
        return region -> masses[region];
    }
}
