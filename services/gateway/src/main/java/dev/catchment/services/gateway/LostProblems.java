package dev.catchment.services.gateway;

import dev.catchment.runtime.kafka.Archive;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.schemas.TicketRecord;
import io.micronaut.scheduling.annotation.Scheduled;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fails the problems that left their topic before the grid stage read them, since no stage will ever hear of those. */
@Singleton
final class LostProblems {
    private static final Logger LOG = LoggerFactory.getLogger(LostProblems.class);

    /** Nearly every problem has started by this age, and costs no look at the topic. */
    private static final long WAITED_MILLIS = 5_000;

    private final Catalog catalog;
    private final Feed feed;
    private final Archive archive;
    private final CommandProducer commands;
    private final Set<Entry> reported = Collections.newSetFromMap(new WeakHashMap<>());

    LostProblems(Catalog catalog, Feed feed, Archive archive, CommandProducer commands) {
        this.catalog = catalog;
        this.feed = feed;
        this.archive = archive;
        this.commands = commands;
    }

    /** A topic loses its oldest messages first, so the search ends at the first problem that is still there. */
    @Scheduled(fixedDelay = "5s", initialDelay = "5s")
    synchronized void search() {
        long latest = System.currentTimeMillis() - WAITED_MILLIS;
        List<Entry> waiting = catalog.unfinished().stream()
                .filter(entry ->
                        entry.state() == State.QUEUED && entry.submittedAt() < latest && !reported.contains(entry))
                .sorted(Comparator.comparingLong(Entry::submittedAt))
                .toList();
        try {
            for (Entry entry : waiting) {
                Optional<String> loss = lossOf(entry.ticket());
                if (loss.isEmpty()) {
                    return;
                }
                commands.fail(entry, loss.get());
                reported.add(entry);
            }
        } catch (CancellationException | KafkaException | Refusal e) {
            LOG.debug("Cannot look for lost problems just now: {}", e.getMessage());
        }
    }

    private Optional<String> lossOf(TicketRecord ticket) {
        TicketRecord firstSlice = TicketRecord.newBuilder(ticket)
                .setLastOffset(ticket.getFirstOffset())
                .build();
        try {
            archive.fetch(firstSlice, () -> feed.notReady().isPresent());
            return Optional.empty();
        } catch (UnreadableException gone) {
            return Optional.of(String.valueOf(gone.getMessage()));
        }
    }
}
