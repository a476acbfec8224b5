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

/** A problem's targets, or their count. */
final class TargetRecords {
    private TargetRecords() {}

    static List<TargetRecord> write(Problem problem) {
        return problem.count().isPresent()
                ? List.of()
                : problem.targets().stream().map(TargetRecords::write).toList();
    }

    private static TargetRecord write(Target target) {
        Capacity capacity = requireNonNullElse(target.capacity(), Capacity.ANY);
        return new TargetRecord(
                target.id(),
                CommonRecords.write(target.position()),
                target.mass(),
                Double.isNaN(target.mass()) ? capacity.min() : null,
                CommonRecords.max(capacity),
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
        if (count != null) {
            problem.count(count);
            return;
        }
        boolean limited = targets.stream().anyMatch(target -> target.getMin() != null || target.getMax() != null);
        problem.targets(IntStream.range(0, size)
                .mapToObj(place -> read(targets.get(place), place, limited))
                .toList());
    }

    /** A record always has a mass. Beside limits, the schema's default of 1 stands for none. */
    private static Target read(TargetRecord record, int place, boolean limited) {
        return new Target(
                requireNonNullElse(record.getId(), Integer.toString(place + 1)),
                CommonRecords.read(record.getPosition()),
                limited && record.getMass() == 1 ? Double.NaN : record.getMass(),
                limited ? CommonRecords.capacity(record.getMin(), record.getMax()) : null,
                record.getFixed());
    }
}
