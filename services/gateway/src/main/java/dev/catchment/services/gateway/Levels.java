package dev.catchment.services.gateway;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.schemas.StepRecord;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Stage;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What each stage has done on each level of one problem. Not thread-safe. */
final class Levels {
    private static final List<Stage> STAGES = List.of(Stage.values());

    /** Siting can take hundreds of levels, and a gateway remembers many problems. It keeps their first and latest. */
    private static final int FIRST = 32;

    private static final int LATEST = 96;

    private final NavigableMap<Integer, Map<Stage, StepRecord>> totals = new TreeMap<>();
    private final Map<Integer, Long> judgedAt = new HashMap<>();
    private @Nullable Bounds bounds;

    void add(StepRecord step, long at) {
        if (step.getLevel() == 1 && step.getStage().equals(Service.GRID.code())) {
            // A problem that an earlier release began starts again from here.
            totals.clear();
            judgedAt.clear();
        }
        STAGES.stream()
                .filter(stage -> Service.of(stage).code().equals(step.getStage()))
                .forEach(stage -> {
                    totals.computeIfAbsent(step.getLevel(), level -> new EnumMap<>(Stage.class))
                            .merge(stage, step, Levels::sum);
                    if (stage == Stage.SHIFTS) {
                        judgedAt.put(step.getLevel(), at);
                    }
                });
        if (totals.size() > FIRST + LATEST) {
            Integer oldest = totals.ceilingKey(FIRST + 1);
            totals.remove(oldest);
            judgedAt.remove(oldest);
        }
        if (step.getBounds() != null) {
            bounds = ResultRecords.read(step.getBounds());
        }
    }

    /** After a crash some batches may be done twice, so the count is capped. */
    private static StepRecord sum(StepRecord total, StepRecord step) {
        step.setDone(Math.min(total.getDone() + step.getDone(), step.getBatches()));
        step.setSent(Math.min(total.getSent() + step.getSent(), step.getBatches()));
        step.setBoxes(total.getBoxes() + step.getBoxes());
        step.setSeconds(total.getSeconds() + step.getSeconds());
        return step;
    }

    /** Each stage's sum of each level, in order. */
    List<StepRecord> totals() {
        return totals.values().stream()
                .flatMap(stages -> stages.values().stream())
                .toList();
    }

    int current() {
        return totals.isEmpty() ? 0 : totals.lastKey();
    }

    @Nullable
    Bounds bounds() {
        return bounds;
    }

    Optional<Long> judgedAt(int level) {
        return Optional.ofNullable(judgedAt.get(level));
    }

    /** The batches that have been sent to a stage and not yet dealt with; a problem not yet laid counts as one. */
    int owed(Stage stage) {
        if (totals.isEmpty()) {
            return stage == Stage.GRID ? 1 : 0;
        }
        int level = current();
        int owed = switch (stage) {
            case GRID -> sent(level, Stage.SHIFTS) + Math.max(0, sent(level - 1, Stage.SHIFTS) - done(level, stage));
            case AUCTION -> sent(level, Stage.GRID) - done(level, stage);
            case INTERIOR -> sent(level, Stage.AUCTION) - done(level, stage);
            case SHIFTS -> sent(level, Stage.INTERIOR) - done(level, stage);
        };
        return Math.max(0, owed);
    }

    /** The stage that the problem is waiting for. */
    Stage awaited() {
        return STAGES.stream().filter(stage -> owed(stage) > 0).findFirst().orElse(Stage.SHIFTS);
    }

    private int sent(int level, Stage stage) {
        return total(level, stage).map(StepRecord::getSent).orElse(0);
    }

    private int done(int level, Stage stage) {
        return total(level, stage).map(StepRecord::getDone).orElse(0);
    }

    private Optional<StepRecord> total(int level, Stage stage) {
        return Optional.ofNullable(totals.get(level)).map(stages -> stages.get(stage));
    }

    List<Status.LevelStatus> describe() {
        return totals.entrySet().stream()
                .map(level -> describe(level.getKey(), level.getValue()))
                .toList();
    }

    private Status.LevelStatus describe(int level, Map<Stage, StepRecord> steps) {
        Map<String, Status.StageStatus> stages = new LinkedHashMap<>();
        long resolution = 0;
        for (StepRecord step : steps.values()) {
            stages.put(
                    step.getStage(),
                    new Status.StageStatus(step.getDone(), step.getBatches(), step.getBoxes(), step.getSeconds()));
            resolution = step.getResolution();
        }
        Optional<StepRecord> judged = total(level, Stage.SHIFTS);
        return new Status.LevelStatus(
                level,
                resolution,
                total(level, Stage.AUCTION)
                        .or(() -> total(level, Stage.GRID))
                        .map(StepRecord::getBoxes)
                        .orElse(0L),
                judged.map(StepRecord::getBoxes).orElse(null),
                judged.map(StepRecord::getBounds).map(ResultRecords::read).orElse(null),
                stages);
    }
}
