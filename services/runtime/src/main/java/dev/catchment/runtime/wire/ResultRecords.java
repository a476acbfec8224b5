package dev.catchment.runtime.wire;

import dev.catchment.formats.map.Mesh;
import dev.catchment.formats.map.Partition;
import dev.catchment.schemas.BoundsRecord;
import dev.catchment.schemas.CellRecord;
import dev.catchment.schemas.ChangesRecord;
import dev.catchment.schemas.CurrentRecord;
import dev.catchment.schemas.LevelRecord;
import dev.catchment.schemas.MeshRecord;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.PhaseRecord;
import dev.catchment.schemas.RelocationRecord;
import dev.catchment.schemas.SolutionRecord;
import dev.catchment.schemas.UnservedRecord;
import dev.catchment.schemas.WassersteinRecord;
import dev.catchment.schemas.WholeRecord;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.LevelSummary;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Results and partitions, field for field. */
public final class ResultRecords {
    private ResultRecords() {}

    public static SolutionRecord write(Result result) {
        return new SolutionRecord(
                result.name(),
                CommonRecords.write(result.domain()),
                CommonRecords.write(result.cost()),
                result.converged(),
                result.stopReason().code(),
                result.transportCost(),
                write(result.bounds()),
                result.wasserstein()
                        .map(value -> new WassersteinRecord(value.order(), value.distance()))
                        .orElse(null),
                result.massError(),
                result.totalMass(),
                result.tieBreak(),
                result.cells().stream().map(ResultRecords::write).toList(),
                result.levels().stream().map(ResultRecords::write).toList(),
                result.solveSeconds(),
                result.warnings().stream().map(CommonRecords::write).toList(),
                result.crs(),
                result.units().cost(),
                result.units().amount(),
                CommonRecords.periodic(result.periodic()),
                result.nearestCost(),
                map(result.unserved(), it -> new UnservedRecord(it.mass(), it.amount(), it.threshold())),
                map(result.relocation(), it -> new RelocationRecord(it.rounds(), it.startCost(), it.settled())),
                map(
                        result.whole(),
                        it -> new WholeRecord(
                                it.transportCost(), it.massError(), it.moved(), it.lowerBound(), it.feasible())),
                map(result.assignments(), PointRecords::write),
                result.meanCost().isPresent() ? result.meanCost().getAsDouble() : null,
                result.cutoff(),
                map(result.rebalancing(), it -> new CurrentRecord(it.currentCost(), it.currentLoads())),
                map(
                        result.rebalancing(),
                        it -> new ChangesRecord(it.changedPoints(), it.changedAmount(), it.moveCost())),
                PointRecords.write(result.pinned()));
    }

    private static <A, B> @Nullable B map(@Nullable A value, Function<A, B> change) {
        return value == null ? null : change.apply(value);
    }

    public static PartitionRecord write(String id, Partition partition) {
        byte[] unserved = partition.unservedWkb();
        return new PartitionRecord(
                id,
                partition.wkb().stream().map(ByteBuffer::wrap).toList(),
                partition.meshes().stream()
                        .map(mesh -> new MeshRecord(
                                CommonRecords.numbers(mesh.vertices()),
                                Arrays.stream(mesh.triangles()).boxed().toList()))
                        .toList(),
                null,
                unserved.length == 0 ? null : ByteBuffer.wrap(unserved),
                partition.warnings().stream().map(CommonRecords::write).toList());
    }

    public static BoundsRecord write(Bounds bounds) {
        return new BoundsRecord(bounds.lower(), bounds.upper(), bounds.proven());
    }

    static LevelRecord write(LevelSummary level) {
        return new LevelRecord(
                level.resolution(),
                level.boxes(),
                level.boundaryBoxes(),
                level.seconds(),
                write(level.bounds()),
                level.phases().stream().map(ResultRecords::write).toList());
    }

    static PhaseRecord write(LevelSummary.Phase phase) {
        return new PhaseRecord(phase.name(), phase.evaluations(), phase.seconds());
    }

    private static CellRecord write(Cell cell) {
        Point centroid = cell.centroid();
        return new CellRecord(
                cell.id(),
                CommonRecords.write(cell.position()),
                cell.targetMass(),
                cell.mass(),
                cell.shift(),
                cell.cost(),
                centroid == null ? null : CommonRecords.write(centroid),
                cell.neighbors(),
                cell.farthest(),
                map(cell.capacity(), Capacity::min),
                cell.capacity() == null ? null : CommonRecords.max(cell.capacity()),
                cell.start() == null ? null : CommonRecords.write(cell.start()));
    }

    public static Result read(SolutionRecord solution) {
        return new Result(
                solution.getName(),
                CommonRecords.read(solution.getDomain()),
                CommonRecords.read(solution.getCost()),
                StopReason.valueOf(
                        solution.getStopReason().toUpperCase(Locale.ROOT).replace('-', '_')),
                solution.getTransportCost(),
                read(solution.getBounds()),
                solution.getMassError(),
                solution.getTotalMass(),
                solution.getTieBreak(),
                solution.getCells().stream().map(ResultRecords::read).toList(),
                solution.getLevels().stream().map(ResultRecords::read).toList(),
                solution.getSolveSeconds(),
                solution.getWarnings().stream().map(CommonRecords::read).toList(),
                solution.getCrs(),
                new Result.Units(solution.getCostUnit(), solution.getAmountUnit()),
                solution.getPeriodic().isEmpty()
                        ? Collections.nCopies(solution.getDomain().getMin().size(), false)
                        : List.copyOf(solution.getPeriodic()),
                solution.getNearestCost(),
                map(solution.getUnserved(), it -> new Result.Unserved(it.getMass(), it.getAmount(), it.getThreshold())),
                map(
                        solution.getRelocation(),
                        it -> new Result.Relocation(it.getRounds(), it.getStartCost(), it.getSettled())),
                map(
                        solution.getWhole(),
                        it -> new Result.Whole(
                                it.getTransportCost(),
                                it.getMassError(),
                                it.getMoved(),
                                it.getLowerBound(),
                                it.getFeasible())),
                map(solution.getAssignments(), PointRecords::read),
                solution.getCutoff(),
                map(solution.getCurrent(), it -> read(it, solution.getChanges())),
                PointRecords.read(solution.getPinned()));
    }

    private static Result.Rebalancing read(CurrentRecord current, ChangesRecord changes) {
        return new Result.Rebalancing(
                current.getTransportCost(),
                List.copyOf(current.getLoads()),
                changes.getCount(),
                changes.getAmount(),
                changes.getMoveCost());
    }

    public static Partition read(PartitionRecord partition) {
        Partition cells = Partition.from(
                partition.getPolygons().stream().map(Columns::bytes).toList(),
                partition.getMeshes().stream()
                        .map(mesh -> new Mesh(
                                CommonRecords.array(mesh.getVertices()),
                                mesh.getTriangles().stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray()))
                        .toList());
        return cells.leaving(partition.getUnserved() == null ? new byte[0] : Columns.bytes(partition.getUnserved()))
                .with(partition.getWarnings().stream().map(CommonRecords::read).toList());
    }

    public static Bounds read(BoundsRecord bounds) {
        return new Bounds(bounds.getLower(), bounds.getUpper(), bounds.getProven());
    }

    static LevelSummary read(LevelRecord level) {
        return new LevelSummary(
                level.getResolution(),
                level.getBoxes(),
                level.getBoundaryBoxes(),
                level.getSeconds(),
                read(level.getBounds()),
                level.getPhases().stream().map(ResultRecords::read).toList());
    }

    static LevelSummary.Phase read(PhaseRecord phase) {
        return new LevelSummary.Phase(phase.getName(), phase.getEvaluations(), phase.getSeconds());
    }

    private static Cell read(CellRecord cell) {
        return new Cell(
                cell.getId(),
                CommonRecords.read(cell.getPosition()),
                cell.getTargetMass(),
                cell.getMass(),
                cell.getShift(),
                cell.getCost(),
                cell.getCentroid() == null ? null : CommonRecords.read(cell.getCentroid()),
                List.copyOf(cell.getNeighbors()),
                cell.getFarthest(),
                cell.getMin() == null ? null : CommonRecords.capacity(cell.getMin(), cell.getMax()),
                cell.getStart() == null ? null : CommonRecords.read(cell.getStart()));
    }
}
