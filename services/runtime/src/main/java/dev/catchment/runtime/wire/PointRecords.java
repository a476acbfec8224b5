package dev.catchment.runtime.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.formats.in.Ids;
import dev.catchment.schemas.AssignmentsRecord;
import dev.catchment.schemas.IdsRecord;
import dev.catchment.schemas.PinnedRecord;
import dev.catchment.schemas.PointsRecord;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Density;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.PinnedPoints;
import dev.catchment.solver.Points;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points, their ids, their present targets and their assignments, as columns of bytes. */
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
        return record == null ? Ids.NONE : read(record, count, "ids");
    }

    private static Ids read(IdsRecord record, int count, String field) {
        if (record.getEnds().remaining() != (long) count * Integer.BYTES) {
            throw new InvalidProblemException(
                    field + ".ends",
                    "has " + record.getEnds().remaining() + " bytes for " + count
                            + " points or regions; give 4 for each");
        }
        try {
            return Ids.wrap(Columns.bytes(record.getText()), Columns.ints(record.getEnds()));
        } catch (IllegalArgumentException e) {
            throw new InvalidProblemException(
                    field + ".ends", e.getMessage() + "; give offsets that ascend within the text");
        }
    }

    static @Nullable IdsRecord writeCurrent(List<String> current) {
        if (current.isEmpty()) {
            return null;
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        int[] ends = new int[current.size()];
        for (int point = 0; point < ends.length; point++) {
            text.writeBytes(current.get(point).getBytes(UTF_8));
            ends[point] = text.size();
        }
        return new IdsRecord(ByteBuffer.wrap(text.toByteArray()), Columns.of(ends));
    }

    /** The present targets of a density's points. Equal ids share one string, so that millions fit. */
    static List<String> readCurrent(IdsRecord record, Density density) {
        if (!(density.terms().get(0).shape() instanceof Points points)) {
            throw new InvalidProblemException("current", "needs a density of points; give one, or give null");
        }
        Ids ids = read(record, points.size(), "current");
        Map<String, String> distinct = new HashMap<>();
        return IntStream.range(0, points.size())
                .mapToObj(point -> distinct.computeIfAbsent(ids.get(point), first -> first))
                .toList();
    }

    static @Nullable PinnedRecord write(PinnedPoints pinned) {
        return pinned.size() == 0
                ? null
                : new PinnedRecord(
                        Columns.of(pinned.points()), Columns.of(pinned.coordinates()), Columns.of(pinned.cells()));
    }

    static PinnedPoints read(@Nullable PinnedRecord pinned) {
        return pinned == null
                ? PinnedPoints.NONE
                : new PinnedPoints(
                        Columns.ints(pinned.getPoints()),
                        Columns.doubles(pinned.getCoordinates()),
                        Columns.ints(pinned.getCells()));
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
