package dev.catchment.formats.map;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.json.JsonOutput;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Point;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points of demand as a map shows them: each with the cell that gets most of it. */
public final class Dots {
    /** More than this would only cover each other. Past it, every so many points are shown. */
    private static final int MOST_SHOWN = 50_000;

    private final List<Dot> shown = new ArrayList<>();
    private final int total;

    /** The cell is {@link Assignments#UNSERVED} if none serves the point. */
    record Dot(Point position, int cell) {}

    private Dots(Points points, Assignments rows) {
        total = points.size();
        int stride = (total + MOST_SHOWN - 1) / MOST_SHOWN;
        mainRows(rows)
                .filter(row -> rows.points()[row] % stride == 0)
                .forEach(row -> shown.add(new Dot(points.position(rows.points()[row]), rows.cells()[row])));
    }

    /** For each point in turn, the row with its largest share, or the first of those. */
    public static IntStream mainRows(Assignments rows) {
        int[] points = rows.points();
        return IntStream.range(0, rows.size())
                .filter(first -> first == 0 || points[first - 1] != points[first])
                .map(first -> {
                    int largest = first;
                    for (int row = first + 1; row < points.length && points[row] == points[first]; row++) {
                        largest = rows.shares()[row] > rows.shares()[largest] ? row : largest;
                    }
                    return largest;
                });
    }

    /** The dots of a result, if it shares out points in the plane. */
    public static Optional<Dots> of(Problem problem, Result result) {
        Assignments rows = result.assignments();
        return rows == null
                ? Optional.empty()
                : pointsOf(problem).filter(points -> points.dimension() == 2).map(points -> new Dots(points, rows));
    }

    /** A problem's density, if that is points. */
    public static Optional<Points> pointsOf(Problem problem) {
        return problem.density().terms().get(0).shape() instanceof Points points
                ? Optional.of(points)
                : Optional.empty();
    }

    List<Dot> shown() {
        return shown;
    }

    int total() {
        return total;
    }

    /** Writes {@code total}, and {@code points}: for each one shown, x, y and its cell from 0, or −1. */
    public void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = JsonOutput.to(out)) {
            json.writeStartObject();
            json.writeNumberField("total", total);
            json.writeArrayFieldStart("points");
            for (Dot dot : shown) {
                json.writeStartArray();
                json.writeNumber(dot.position().get(0));
                json.writeNumber(dot.position().get(1));
                json.writeNumber(dot.cell());
                json.writeEndArray();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }
}
