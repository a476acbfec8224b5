package dev.catchment.services.gateway;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.SuccessRecord;
import dev.catchment.schemas.SummaryRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Stage;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** All that the gateway knows about one submission. */
final class Entry {
    private final TicketRecord ticket;
    private final @Nullable SummaryRecord summary;
    private final Levels levels = new Levels();
    private final CompletableFuture<Entry> ended = new CompletableFuture<>();
    private State state = State.QUEUED;
    private @Nullable Long startedAt;
    private @Nullable ProgressRecord ending;
    private volatile boolean deleted;

    /** The summary is null for a submission that was refused. */
    Entry(TicketRecord ticket, @Nullable SummaryRecord summary) {
        this.ticket = ticket;
        this.summary = summary;
    }

    TicketRecord ticket() {
        return ticket;
    }

    /** A hash of the problem's content; none for a submission that was refused, whose id is free. */
    Optional<String> digest() {
        return Optional.ofNullable(summary).map(SummaryRecord::getDigest);
    }

    /** Completes once the problem has ended or been deleted. */
    CompletableFuture<Entry> ended() {
        return ended;
    }

    synchronized void apply(ProgressRecord event) {
        switch (event.getKind()) {
            case STARTED -> {
                startedAt = event.getAt();
                state = state.isEnd() ? state : State.RUNNING;
            }
            case STEP -> levels.add(event.getStep(), event.getAt());
            case SUCCEEDED -> end(State.SUCCEEDED, event);
            case FAILED, DROPPED -> {
                if (!state.isEnd()) {
                    end(event.getFailure().getCancelled() ? State.CANCELLED : State.FAILED, event);
                }
            }
            default -> {}
        }
    }

    private void end(State end, ProgressRecord event) {
        state = end;
        ending = event;
        ended.complete(this);
    }

    void delete() {
        deleted = true;
        ended.complete(this);
    }

    boolean isDeleted() {
        return deleted;
    }

    synchronized State state() {
        return state;
    }

    synchronized Optional<Long> finishedAt() {
        return Optional.ofNullable(ending).map(ProgressRecord::getAt);
    }

    synchronized Optional<Long> judgedAt(int level) {
        return levels.judgedAt(level);
    }

    synchronized int owed(Stage stage) {
        return levels.owed(stage);
    }

    synchronized Status status(boolean withLevels) {
        Optional<SummaryRecord> brief = Optional.ofNullable(summary);
        Optional<SuccessRecord> success = Optional.ofNullable(ending).map(ProgressRecord::getSuccess);
        Bounds bounds =
                success.map(SuccessRecord::getBounds).map(ResultRecords::read).orElse(levels.bounds());
        return new Status(
                ticket.getId(),
                brief.map(SummaryRecord::getName).orElse(null),
                state,
                time(ticket.getSubmittedAt()),
                startedAt == null ? null : time(startedAt),
                finishedAt().map(Entry::time).orElse(null),
                brief.map(SummaryRecord::getTargets).orElse(null),
                brief.map(SummaryRecord::getDimension).orElse(null),
                levels.current(),
                state == State.RUNNING ? Service.of(levels.awaited()).code() : null,
                bounds,
                bounds == null ? null : gap(bounds),
                success.map(SuccessRecord::getConverged).orElse(null),
                success.map(SuccessRecord::getStopReason).orElse(null),
                success.map(SuccessRecord::getTransportCost).orElse(null),
                Optional.ofNullable(ending)
                        .filter(event -> state == State.FAILED)
                        .map(ProgressRecord::getFailure)
                        .map(failure -> new Status.Fault(failure.getMessage(), failure.getField(), failure.getStage()))
                        .orElse(null),
                brief.map(SummaryRecord::getNotes).orElse(List.of()),
                withLevels ? levels.describe() : null);
    }

    private static double gap(Bounds bounds) {
        return bounds.upper() > 0 ? 1 - bounds.lower() / bounds.upper() : 0;
    }

    private static String time(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }
}
