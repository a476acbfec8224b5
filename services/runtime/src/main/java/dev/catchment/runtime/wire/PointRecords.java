package dev.catchment.runtime.wire;

import dev.catchment.formats.in.Ids;
import dev.catchment.schemas.AssignmentsRecord;
import dev.catchment.schemas.IdsRecord;
import dev.catchment.schemas.PointsRecord;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Points;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Points, their ids and their assignments, as columns of bytes. */
final class PointRecords {
    private PointRecords() {}

    static PointsRecord write(Points points) {
        return new PointsRecord(points.dimension(), Columns.of(points.coordinates()), Columns.of(points.masses()));
    }

    static Points read(@Nullable PointsRecord record, String field) {
        if (record == null) {
            throw new InvalidProblemException(field, "is null; give the points");
        }
        int dimension = record.getDimension();
        int bytes = record.getCoordinates().remaining();
        if (dimension < 1 || bytes % ((long) dimension * Double.BYTES) != 0) {
            throw new InvalidProblemException(
                    field + ".coordinates",
                    "has " + bytes + " bytes for the dimension " + dimension + "; give 8 for each axis of each point");
        }
        int size = bytes / Double.BYTES / dimension;
        if (size > Points.LIMIT) {
            throw new InvalidProblemException(field, "has " + size + " points; give at most " + Points.LIMIT);
        }
        ByteBuffer given = record.getMasses();
        if (given != null && given.remaining() != size * Double.BYTES) {
            throw new InvalidProblemException(
                    field + ".masses", "has " + given.remaining() + " bytes for " + size + " points; give 8 for each");
        }
        double[] masses = given == null ? new double[size] : Columns.doubles(given);
        if (given == null) {
            Arrays.fill(masses, 1);
        }
        return Points.wrap(dimension, Columns.doubles(record.getCoordinates()), masses);
    }

    static @Nullable IdsRecord write(Ids ids) {
        if (ids.isEmpty()) {
            return null;
        }
        ByteBuffer ends = Columns.allocate(ids.ends().remaining(), Integer.BYTES);
        ends.asIntBuffer().put(ids.ends());
        return new IdsRecord(ByteBuffer.wrap(Columns.bytes(ids.text())), ends);
    }

    /** The ids of a number of points or regions. */
    static Ids read(@Nullable IdsRecord record, int count) {
        if (record == null) {
            return Ids.NONE;
        }
        if (record.getEnds().remaining() != (long) count * Integer.BYTES) {
            throw new InvalidProblemException(
                    "ids.ends",
                    "has " + record.getEnds().remaining() + " bytes for " + count
                            + " points or regions; give 4 for each");
        }
        try {
            return Ids.wrap(Columns.bytes(record.getText()), Columns.ints(record.getEnds()));
        } catch (IllegalArgumentException e) {
            throw new InvalidProblemException(
                    "ids.ends", e.getMessage() + "; give offsets that ascend within the text");
        }
    }

    static AssignmentsRecord write(Assignments rows) {
        return new AssignmentsRecord(
                Columns.of(rows.points()),
                Columns.of(rows.cells()),
                Columns.of(rows.shares()),
                Columns.of(rows.costs()));
    }

    static Assignments read(AssignmentsRecord rows) {
        return new Assignments(
                Columns.ints(rows.getPoints()),
                Columns.ints(rows.getCells()),
                Columns.doubles(rows.getShares()),
                Columns.doubles(rows.getCosts()));
    }
}
