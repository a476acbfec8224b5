package dev.catchment.services.gateway;

import dev.catchment.formats.in.Submission;
import dev.catchment.formats.map.Partition;
import dev.catchment.runtime.ProblemCache;
import dev.catchment.runtime.kafka.Archive;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.PartitionRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.internal.SketchRecord;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Result;
import dev.catchment.solver.Stage;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Reads back from Kafka what a problem asked and what it got. */
@Singleton
final class Documents {
    /** An open transaction of a dead instance can hide a topic's newest messages for about this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Duration DRAWING = Duration.ofMinutes(10);
    /** Long enough to find a partition that is already there. */
    private static final Duration GLANCE = Duration.ofSeconds(2);

    private final Archive archive;
    private final Wire wire;
    private final ProblemCache problems;
    private final Feed feed;
    private final Fleet fleet;

    Documents(Archive archive, Wire wire, ProblemCache problems, Feed feed, Fleet fleet) {
        this.archive = archive;
        this.wire = wire;
        this.problems = problems;
        this.feed = feed;
        this.fleet = fleet;
    }

    /** A problem that has its result. */
    Entry solved(String id) {
        Entry known = feed.require(id);
        Entry entry = known.state() == State.SUCCEEDED ? known : feed.requireLatest(id);
        Status status = entry.status(false);
        if (status.state() != State.SUCCEEDED) {
            String why = status.error() == null
                    ? "is " + status.state().code()
                    : "failed: " + status.error().message();
            throw new Refusal(HttpStatus.CONFLICT, "there is no result, since the problem " + why);
        }
        return entry;
    }

    Submission submission(Entry entry) {
        try {
            return problems.submission(entry.ticket(), givingUpAfter(PATIENCE));
        } catch (CancellationException e) {
            throw Refusal.kafkaIsAway();
        } catch (UnreadableException | InvalidProblemException e) {
            throw new Refusal(HttpStatus.NOT_FOUND, "the problem cannot be shown: " + e.getMessage());
        }
    }

    byte[] resultJson(Entry entry) {
        return find(Topic.RESULTS_JSON, entry, "", entry.finishedAt().orElseThrow());
    }

    Result result(Entry entry) {
        byte[] encoded = find(Topic.RESULTS, entry, "", entry.finishedAt().orElseThrow());
        return ResultRecords.read(wire.decode(ResultRecord.class, encoded).getSolution());
    }

    SketchRecord sketch(Entry entry, int level, long judgedAt) {
        return wire.decode(SketchRecord.class, find(Topic.SKETCHES, entry, "/" + level, judgedAt));
    }

    /** Waits for the shifts stage to draw the cells. If it has no instance, draws them here: they depend only on the result. */
    Partition partition(Entry entry, Result result) {
        BooleanSupplier glanced = givingUpAfter(GLANCE);
        BooleanSupplier tired = givingUpAfter(DRAWING);
        PartitionRecord drawn;
        try {
            drawn = wire.decode(
                    PartitionRecord.class,
                    archive.find(
                            Topic.PARTITIONS,
                            entry.ticket().getId(),
                            Tickets.name(entry.ticket()),
                            entry.finishedAt().orElseThrow(),
                            () -> tired.getAsBoolean() || (glanced.getAsBoolean() && !fleet.runs(Stage.SHIFTS))));
        } catch (CancellationException e) {
            return Partition.of(submission(entry), result);
        }
        if (drawn.getError() != null) {
            throw new Refusal(
                    CommandProducer.isCancellation(drawn.getError())
                            ? HttpStatus.CONFLICT
                            : HttpStatus.INTERNAL_SERVER_ERROR,
                    "the result stands, but its cells could not be drawn: " + drawn.getError());
        }
        return ResultRecords.read(drawn);
    }

    private byte[] find(Topic topic, Entry entry, String suffix, long since) {
        try {
            return archive.find(
                    topic,
                    entry.ticket().getId(),
                    Tickets.name(entry.ticket()) + suffix,
                    since,
                    givingUpAfter(PATIENCE));
        } catch (CancellationException e) {
            throw Refusal.kafkaIsAway();
        }
    }

    private BooleanSupplier givingUpAfter(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        return () -> System.nanoTime() > deadline || feed.notReady().isPresent();
    }
}
