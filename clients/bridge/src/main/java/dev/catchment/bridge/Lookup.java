package dev.catchment.bridge;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.result.CellFinder;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.formats.result.Territories;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Finds the cells of many points. It needs only a result's files, so the result may be a gateway's. */
final class Lookup {
    private final Result result;
    private final CellFinder finder;
    private final boolean inDegrees;

    private Lookup(Result result, @Nullable Territories drawn) {
        this.result = result;
        finder = new CellFinder(result, drawn);
        inDegrees =
                Crs.of(result.crs(), result.cost()).filter(Crs::isGeographic).isPresent();
    }

    /**
     * Indexes a result's JSON.
     *
     * @param partition its GeoJSON if it is a plan of whole units, which the shifts alone do not give; else empty
     */
    static Lookup of(byte[] json, byte[] partition) {
        Result result = ResultJson.read(json).result();
        InputFile cells = new InputFile("result", "partition.geojson", ByteBuffer.wrap(partition));
        return new Lookup(
                result,
                partition.length == 0 ? null : Territories.read(cells, result).orElseThrow());
    }

    /** From rows of doubles to each row's place among the cells, or -1 if it is unserved. Both are little-endian. */
    byte[] locate(byte[] rows) {
        DoubleBuffer coordinates =
                ByteBuffer.wrap(rows).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        double[] position = new double[result.domain().dimension()];
        int count = coordinates.limit() / position.length;
        ByteBuffer cells = ByteBuffer.allocate(count * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < count; row++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            coordinates.get(position);
            position[0] = inDegrees ? Longitudes.into(result.domain(), position[0]) : position[0];
            try {
                cells.putInt(finder.find(Point.of(position), row));
            } catch (InvalidProblemException e) {
                throw new InvalidProblemException("points[" + row + "]", e.reason());
            }
        }
        return cells.array();
    }
}
