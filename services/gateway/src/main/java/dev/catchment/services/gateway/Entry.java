package dev.catchment.services.gateway;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.StepRecord;
import dev.catchment.schemas.SuccessRecord;
import dev.catchment.schemas.SummaryRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Stage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** All that the gateway knows about one submission. */
final class Entry {
    private final long submittedAt;
    private volatile TicketRecord ticket;
    private final @Nullable SummaryRecord summary;
    private final Levels levels = new Levels();
    private final Sinks.One<Boolean> ended = Sinks.one();
    private State state = State.QUEUED;
    private @Nullable Long startedAt;
    private @Nullable ProgressRecord ending;
    private boolean drawn;
    private volatile boolean deleted;

    /** The summary is null for a submission that was refused. */
    Entry(TicketRecord ticket, @Nullable SummaryRecord summary) {
        this.ticket = ticket;
        this.submittedAt = ticket.getSubmittedAt();
        this.summary = summary;
    }

    TicketRecord ticket() {
        return ticket;
    }

    long submittedAt() {
        return submittedAt;
    }

    /** A hash of the problem's content; none for a submission that was refused, whose id is free. */
    Optional<String> digest() {
        return Optional.ofNullable(summary).map(SummaryRecord::getDigest);
    }

    /** Gives a value once the problem has ended or been deleted. A subscriber that gives up leaves nothing behind. */
    Mono<Boolean> end() {
        return ended.asMono();
    }

    synchronized void apply(ProgressRecord event) {
        switch (event.getKind()) {
            case STARTED -> {
                // Release 0.1.0 gave a ticket one time at the gateway and another in the stages.
                // Commands need the latter.
                ticket = event.getTicket();
                startedAt = event.getAt();
                state = state.isEnd() ? state : State.RUNNING;
            }
            case STEP -> levels.add(event.getStep(), event.getAt());
            case SUCCEEDED -> end(State.SUCCEEDED, event);
            case DRAWN -> drawn = true;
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
        ended.tryEmitValue(true);
    }

    /** The fewest events that would make this entry again. */
    synchronized List<ProgressRecord> events() {
        TicketRecord first =
                TicketRecord.newBuilder(ticket).setSubmittedAt(submittedAt).build();
        List<ProgressRecord> events = new ArrayList<>();
        events.add(new ProgressRecord(first, ProgressKind.QUEUED, submittedAt, summary, null, null, null));
        if (startedAt != null) {
            events.add(new ProgressRecord(ticket, ProgressKind.STARTED, startedAt, null, null, null, null));
        }
        for (StepRecord step : levels.totals()) {
            long at = levels.judgedAt(step.getLevel()).orElse(submittedAt);
            events.add(new ProgressRecord(ticket, ProgressKind.STEP, at, null, step, null, null));
        }
        if (ending != null) {
            events.add(ending);
            if (drawn) {
                events.add(new ProgressRecord(ticket, ProgressKind.DRAWN, ending.getAt(), null, null, null, null));
            }
        }
        return events;
    }

    void delete() {
        deleted = true;
        ended.tryEmitValue(true);
    }

    boolean isDeleted() {
        return deleted;
    }

    synchronized State state() {
        return state;
    }

    /** Whether it has its result, and its cells are still to come. */
    synchronized boolean isDrawing() {
        return !drawn
                && ending != null
                && ending.getSuccess() != null
                && ending.getSuccess().getDrawing();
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
                time(submittedAt),
                startedAt == null ? null : time(startedAt),
                finishedAt().map(Entry::time).orElse(null),
                brief.map(SummaryRecord::getTargets).orElse(null),
                brief.map(SummaryRecord::getDimension).orElse(null),
                levels.current(),
                state == State.RUNNING ? Service.of(levels.awaited()).code() : null,
                bounds,
                bounds == null ? null : gap(bounds),
                isDrawing() ? true : null,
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
