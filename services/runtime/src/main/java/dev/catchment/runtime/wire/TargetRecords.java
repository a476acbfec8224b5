package dev.catchment.runtime.wire;

import static java.util.Objects.requireNonNullElse;

import dev.catchment.formats.in.Limits;
import dev.catchment.schemas.ProblemRecord;
import dev.catchment.schemas.TargetRecord;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem's targets, or their count, and the limits that they share. */
final class TargetRecords {
    private TargetRecords() {}

    static List<TargetRecord> write(Problem problem) {
        return problem.count().isPresent()
                ? List.of()
                : problem.targets().stream()
                        .map(target -> write(target, problem.limits().isPresent()))
                        .toList();
    }

    /** Beside shared limits, a max of null would read back as the problem's. */
    private static TargetRecord write(Target target, boolean sharedLimits) {
        Capacity capacity = requireNonNullElse(target.capacity(), Capacity.ANY);
        return new TargetRecord(
                target.id(),
                CommonRecords.write(target.position()),
                target.mass(),
                Double.isNaN(target.mass()) ? capacity.min() : null,
                sharedLimits ? Double.valueOf(capacity.max()) : CommonRecords.max(capacity),
                target.fixed());
    }

    /** Gives a builder the record's targets. */
    static void read(ProblemRecord record, Limits limits, Problem.Builder problem) {
        List<TargetRecord> targets = record.getTargets();
        Integer count = record.getCount();
        if (count != null && !targets.isEmpty()) {
            throw new InvalidProblemException("targets", "are given beside a count; give one or the other");
        }
        int size = requireNonNullElse(count, targets.size());
        if (size > limits.targets()) {
            throw new InvalidProblemException("targets", "there are " + size + "; give at most " + limits.targets());
        }
        Capacity defaults = CommonRecords.capacity(record.getMin(), record.getMax());
        boolean sharedLimits = record.getMin() != null || record.getMax() != null;
        if (sharedLimits) {
            problem.limits(defaults);
        }
        problem.nearest(record.getNearest());
        if (count != null) {
            problem.count(count);
            return;
        }
        boolean limited = sharedLimits
                || record.getNearest()
                || targets.stream().anyMatch(target -> target.getMin() != null || target.getMax() != null);
        problem.targets(IntStream.range(0, size)
                .mapToObj(place -> read(targets.get(place), place, limited ? defaults : null))
                .toList());
    }

    /**
     * A record always has a mass. Beside limits, the schema's default of 1 stands for none.
     *
     * @param defaults the limits that stand for those it lacks, or null if the problem has exact masses
     */
    private static Target read(TargetRecord record, int place, @Nullable Capacity defaults) {
        return new Target(
                requireNonNullElse(record.getId(), Integer.toString(place + 1)),
                CommonRecords.read(record.getPosition()),
                defaults != null && record.getMass() == 1 ? Double.NaN : record.getMass(),
                defaults == null
                        ? null
                        : new Capacity(
                                requireNonNullElse(record.getMin(), defaults.min()),
                                requireNonNullElse(record.getMax(), defaults.max())),
                record.getFixed());
    }
}
