package dev.catchment.runtime.wire;

import dev.catchment.formats.in.Attribute;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.Outline;
import dev.catchment.formats.in.Regions;
import dev.catchment.formats.in.Submission;
import dev.catchment.schemas.AttributeRecord;
import dev.catchment.schemas.ProblemRecord;
import dev.catchment.schemas.RegionsRecord;
import dev.catchment.schemas.SummaryRecord;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Density;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Method;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Problems, field for field. Any client may have written one, so reading checks it. */
public final class ProblemRecords {
    private static final int LONGEST_LABEL = 1_000;
    private static final int MOST_NOTES = 20;

    /** After a method's name, it makes release 0.1.0 refuse the problem. */
    private static final String SINCE_0_2 = "-0.2";

    /** This one makes release 0.2.0 refuse it too. */
    private static final String SINCE_0_3 = "-0.3";

    private ProblemRecords() {}

    public static ProblemRecord write(Submission submission) {
        Problem problem = submission.problem();
        Outline outline = submission.outline();
        return new ProblemRecord(
                TargetRecords.write(problem),
                problem.name().orElse(null),
                CommonRecords.write(problem.domain()),
                problem.density().terms().stream().map(DensityRecords::write).toList(),
                CommonRecords.write(problem.cost()),
                problem.method().name().toLowerCase(Locale.ROOT) + methodSuffix(problem),
                problem.tolerance(),
                problem.massTolerance(),
                problem.resolution().isPresent() ? problem.resolution().getAsInt() : null,
                problem.timeLimit()
                        .map(limit -> limit.toSeconds() + limit.toNanosPart() / 1e9)
                        .orElse(null),
                problem.maxBoxes().isPresent() ? problem.maxBoxes().getAsLong() : null,
                problem.shifts().map(CommonRecords::numbers).orElse(null),
                outline == null ? null : ByteBuffer.wrap(outline.toWkb()),
                submission.warnings().stream().map(CommonRecords::write).toList(),
                submission.notes(),
                problem.crs().orElse(null),
                submission.amountUnit(),
                write(submission.regions()),
                submission.attributes().stream()
                        .map(column -> new AttributeRecord(column.name(), column.numeric(), column.values()))
                        .toList(),
                orNull(problem.slack()),
                orNull(problem.reach()),
                CommonRecords.periodic(problem.periodic()),
                problem.whole(),
                problem.relocate(),
                problem.count().isPresent() ? problem.count().getAsInt() : null,
                problem.seed(),
                PointRecords.write(submission.ids()),
                problem.nearest(),
                problem.limits().map(Capacity::min).orElse(null),
                problem.limits().map(CommonRecords::max).orElse(null),
                orNull(problem.cutoff()),
                orNull(problem.moveCost()),
                PointRecords.writeCurrent(problem.current()));
    }

    private static @Nullable Double orNull(OptionalDouble number) {
        return number.isPresent() ? number.getAsDouble() : null;
    }

    /** An earlier release would solve another problem, if it passed over the fields that it does not know. */
    private static String methodSuffix(Problem problem) {
        if (problem.nearest()
                || problem.limits().isPresent()
                || problem.cutoff().isPresent()
                || !problem.current().isEmpty()) {
            return SINCE_0_3;
        }
        return problem.hasLimits()
                        || problem.relocate()
                        || problem.periodic().contains(true)
                        || problem.density().terms().stream().anyMatch(Density.Term::perArea)
                ? SINCE_0_2
                : "";
    }

    private static @Nullable RegionsRecord write(@Nullable Regions regions) {
        return regions == null
                ? null
                : new RegionsRecord(
                        regions.polygons().stream()
                                .map(polygon -> ByteBuffer.wrap(new Outline(polygon).toWkb()))
                                .toList(),
                        CommonRecords.numbers(regions.masses()),
                        regions.onSphere());
    }

    /**
     * A submission in brief.
     *
     * @param encoded what {@link #write} gives for it, encoded; this is the same however the problem was first written
     */
    public static SummaryRecord summary(Submission submission, byte[] encoded) {
        Problem problem = submission.problem();
        return new SummaryRecord(
                problem.name().map(ProblemRecords::brief).orElse(null),
                problem.targets().size(),
                problem.domain().dimension(),
                digest(encoded),
                submission.notes().stream()
                        .limit(MOST_NOTES)
                        .map(ProblemRecords::brief)
                        .toList());
    }

    public static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java platform has SHA-256", e);
        }
    }

    /** Text from a user, cut short enough for any message. */
    public static String brief(String text) {
        return text.length() <= LONGEST_LABEL ? text : text.substring(0, LONGEST_LABEL - 1) + "…";
    }

    /** The submission in a record, or else an {@link InvalidProblemException}. */
    public static Submission read(ProblemRecord record, Limits limits) {
        Density density = DensityRecords.read(record.getDensity(), limits);
        Problem.Builder problem = Problem.builder()
                .name(record.getName())
                .crs(record.getCrs())
                .whole(record.getWhole())
                .relocate(record.getRelocate())
                .seed(record.getSeed())
                .density(density)
                .method(method(record.getMethod()));
        TargetRecords.read(record, limits, problem);
        Optional.ofNullable(record.getDomain()).map(CommonRecords::read).ifPresent(problem::domain);
        Optional.ofNullable(record.getCost()).map(CommonRecords::read).ifPresent(problem::cost);
        Optional.ofNullable(record.getTolerance()).ifPresent(problem::tolerance);
        Optional.ofNullable(record.getMassTolerance()).ifPresent(problem::massTolerance);
        Optional.ofNullable(record.getResolution()).ifPresent(problem::resolution);
        Optional.ofNullable(record.getTimeLimit()).map(ProblemRecords::duration).ifPresent(problem::timeLimit);
        Optional.ofNullable(record.getMaxBoxes()).ifPresent(problem::maxBoxes);
        Optional.ofNullable(record.getShifts()).map(CommonRecords::array).ifPresent(problem::shifts);
        Optional.ofNullable(record.getSlack()).ifPresent(problem::slack);
        Optional.ofNullable(record.getReach()).ifPresent(problem::reach);
        Optional.ofNullable(record.getCutoff()).ifPresent(problem::cutoff);
        Optional.ofNullable(record.getMoveCost()).ifPresent(problem::moveCost);
        Optional.ofNullable(record.getCurrent())
                .ifPresent(ids -> problem.current(PointRecords.readCurrent(ids, density)));
        if (!record.getPeriodic().isEmpty()) {
            boolean[] periodic = new boolean[record.getPeriodic().size()];
            for (int axis = 0; axis < periodic.length; axis++) {
                periodic[axis] = record.getPeriodic().get(axis);
            }
            problem.periodic(periodic);
        }
        Problem built = problem.build();
        Regions regions = regions(record.getRegions());
        return new Submission(
                built,
                record.getOutline() == null ? null : outline("outline", record.getOutline()),
                record.getWarnings().stream().map(CommonRecords::read).toList(),
                record.getNotes(),
                regions,
                record.getAttributes().stream()
                        .map(column -> attribute(column, record.getTargets().size()))
                        .toList(),
                record.getAmountUnit(),
                PointRecords.read(record.getIds(), units(built, regions)));
    }

    /** The number of points or regions, which must agree where there are both. */
    private static int units(Problem problem, @Nullable Regions regions) {
        int polygons = regions == null ? 0 : regions.polygons().size();
        if (!(problem.density().terms().get(0).shape() instanceof Points points)) {
            return polygons;
        }
        if (regions != null && (polygons != points.size() || !problem.whole())) {
            throw new InvalidProblemException(
                    "regions",
                    "has " + polygons + " polygons beside " + points.size()
                            + " points; give one for each and set whole, or give none");
        }
        return points.size();
    }

    private static @Nullable Regions regions(@Nullable RegionsRecord record) {
        if (record == null) {
            return null;
        }
        if (record.getMasses().size() != record.getPolygons().size()) {
            throw new InvalidProblemException(
                    "regions.masses",
                    "has " + record.getMasses().size() + " values for "
                            + record.getPolygons().size() + " polygons; give one for each");
        }
        return new Regions(
                record.getPolygons().stream()
                        .map(wkb -> outline("regions.polygons", wkb).geometry())
                        .toList(),
                CommonRecords.array(record.getMasses()),
                record.getOnSphere());
    }

    private static Attribute attribute(AttributeRecord record, int targets) {
        if (record.getValues().size() != targets) {
            throw new InvalidProblemException(
                    "attributes",
                    "a column has " + record.getValues().size() + " values for " + targets
                            + " targets; give one for each");
        }
        return new Attribute(record.getName(), record.getNumeric(), record.getValues());
    }

    private static Method method(String name) {
        return switch (name) {
            case "hybrid", "hybrid" + SINCE_0_2, "hybrid" + SINCE_0_3 -> Method.HYBRID;
            case "classic", "classic" + SINCE_0_2, "classic" + SINCE_0_3 -> Method.CLASSIC;
            default -> throw new InvalidProblemException("method", "is \"" + name + "\"; give hybrid or classic");
        };
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    private static Outline outline(String field, ByteBuffer wkb) {
        try {
            return Outline.fromWkb(Columns.bytes(wkb));
        } catch (IllegalArgumentException e) {
            throw new InvalidProblemException(field, "cannot be read; give a polygon as well-known binary, or null");
        }
    }
}
