package dev.catchment.services.gateway;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catchment.runtime.Settings;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.TicketRecord;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The problems that the gateway knows, folded from the progress events. It applies its own events twice, harmlessly. */
@Singleton
final class Catalog {
    /** The form of a place in the list. */
    static final String CURSOR = "\\p{XDigit}{16}-\\d+-\\p{XDigit}{16}";

    private final Settings settings;
    private final int history;
    private final Map<String, Entry> byId = new HashMap<>();
    private final NavigableMap<String, Entry> byAge = new TreeMap<>();
    private final Set<Entry> unfinished = new HashSet<>();
    /** The submissions deleted lately, whose events may still be on their way. */
    private final Cache<String, Boolean> deleted =
            Caffeine.newBuilder().maximumSize(100_000).executor(Runnable::run).build();

    Catalog(Settings settings, GatewaySettings gateway) {
        this.settings = settings;
        this.history = gateway.history();
    }

    synchronized void apply(ProgressRecord event) {
        TicketRecord ticket = event.getTicket();
        if (deleted.getIfPresent(Tickets.name(ticket)) != null) {
            return;
        }
        Entry entry = byId.get(ticket.getId());
        if (entry == null || !Tickets.same(entry.ticket(), ticket)) {
            entry = takesId(event, entry) ? replace(entry, new Entry(ticket, event.getSummary())) : null;
        }
        if (event.getKind() == ProgressKind.DELETED) {
            deleted.put(Tickets.name(ticket), true);
            remove(entry);
        } else if (entry != null) {
            entry.apply(event);
            if (entry.state().isEnd()) {
                unfinished.remove(entry);
            }
        }
    }

    /** The grid stage has the last word on who holds an id. Until it has spoken, the first to ask does. */
    private boolean takesId(ProgressRecord event, @Nullable Entry holder) {
        return switch (event.getKind()) {
            case STARTED -> true;
            case QUEUED, FAILED -> holder == null || holder.digest().isEmpty() || isExpired(holder, event.getAt());
            default -> false;
        };
    }

    private Entry replace(@Nullable Entry old, Entry entry) {
        remove(old);
        byId.put(entry.ticket().getId(), entry);
        byAge.put(cursor(entry), entry);
        unfinished.add(entry);
        return entry;
    }

    private void remove(@Nullable Entry entry) {
        if (entry != null) {
            byId.remove(entry.ticket().getId());
            byAge.remove(cursor(entry));
            unfinished.remove(entry);
            entry.delete();
        }
    }

    /** Forgets what has expired, and the oldest finished problems if there are too many. */
    synchronized void sweep(long now) {
        List<Entry> old = new ArrayList<>();
        for (Entry entry : byAge.values()) {
            boolean crowded = byAge.size() - old.size() > history;
            if (!crowded
                    && entry.ticket().getSubmittedAt()
                            >= now - settings.retention().toMillis()) {
                break;
            }
            if (isExpired(entry, now) || (crowded && entry.state().isEnd())) {
                old.add(entry);
            }
        }
        old.forEach(this::remove);
    }

    private boolean isExpired(Entry entry, long now) {
        long end = entry.finishedAt()
                .map(at -> at + settings.retention().toMillis())
                .orElse(entry.ticket().getSubmittedAt()
                        + settings.workRetention().toMillis());
        return end < now;
    }

    synchronized Optional<Entry> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    synchronized List<Entry> unfinished() {
        return List.copyOf(unfinished);
    }

    synchronized int backlog() {
        return unfinished.size();
    }

    /** The newest of the problems that are older than the cursor. */
    synchronized Page page(Predicate<Entry> wanted, @Nullable String after, int limit) {
        List<Entry> entries = (after == null ? byAge : byAge.headMap(after, false))
                .descendingMap().values().stream()
                        .filter(wanted)
                        .limit(limit + 1L)
                        .toList();
        return new Page(
                entries.stream().limit(limit).map(entry -> entry.status(false)).toList(),
                byAge.values().stream().filter(wanted).count(),
                entries.size() > limit ? cursor(entries.get(limit - 1)) : null);
    }

    private static String cursor(Entry entry) {
        return HexFormat.of().toHexDigits(entry.ticket().getSubmittedAt()) + "-" + Tickets.name(entry.ticket());
    }

    record Page(List<Status> problems, long total, @Nullable String next) {}
}
