package dev.catchment.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.runtime.wire.SchemaRegistry;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.UnreadableException;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.ProblemRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Problem;
import dev.catchment.solver.model.Model;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the problem behind a ticket. Work names its problem and never carries it, so nothing can arrive too early. */
public final class ProblemCache {
    private final ProblemSource source;
    private final Wire wire;
    private final SchemaRegistry registry;
    private final Limits limits;
    private final Memory memory;

    public ProblemCache(ProblemSource source, Wire wire, SchemaRegistry registry, Limits limits, Memory memory) {
        this.source = source;
        this.wire = wire;
        this.registry = registry;
        this.limits = limits;
        this.memory = memory;
    }

    /**
     * The problem, read from Avro or from JSON.
     *
     * @throws InvalidProblemException if it cannot be solved as stated
     * @throws UnreadableException if it is neither
     */
    public Submission submission(TicketRecord ticket, BooleanSupplier abandoned) {
        return slot(ticket).submission(() -> parse(source.fetch(ticket, abandoned), abandoned));
    }

    /** The problem prepared for the stages, with the limits that its work carries. */
    public Model model(WorkRecord work, BooleanSupplier abandoned) {
        return slot(work.getTicket()).model(() -> {
            Problem problem = submission(work.getTicket(), abandoned).problem();
            boolean limited = work.getMaxBoxes() > 0 && problem.maxBoxes().isEmpty();
            return Ceilings.of(work)
                    .model(
                            limited
                                    ? problem.toBuilder()
                                            .maxBoxes(work.getMaxBoxes())
                                            .build()
                                    : problem);
        });
    }

    /** A hash of the bytes as they were sent, for a submission that has no other form. */
    public String rawDigest(TicketRecord ticket, BooleanSupplier abandoned) {
        return ProblemRecords.digest(source.fetch(ticket, abandoned));
    }

    /** Spares the stages of this process from reading what it has just sent. */
    public void remember(TicketRecord ticket, Submission submission) {
        slot(ticket).submission(() -> submission);
    }

    private Slot slot(TicketRecord ticket) {
        return memory.slots.get(Tickets.key(ticket) + "/" + ticket.getId(), name -> new Slot());
    }

    private Submission parse(byte[] value, BooleanSupplier abandoned) {
        if (Wire.isAvro(value)) {
            return ProblemRecords.read(wire.decode(ProblemRecord.class, value), limits);
        }
        if (SchemaRegistry.isFramed(value)) {
            return ProblemRecords.read(registry.decode(ProblemRecord.class, value, abandoned), limits);
        }
        String opening = new String(value, 0, Math.min(value.length, 1024), UTF_8);
        if (!opening.replace('\uFEFF', ' ').stripLeading().startsWith("{")) {
            throw new UnreadableException(
                    "the value is neither a JSON object in UTF-8 nor Avro in single-object encoding");
        }
        return ProblemReader.read(value, FileSource.none(), limits);
    }

    /** The problems that were used last. Services in one process share it, so that a raster is held once. */
    public static final class Memory {
        private final Cache<String, Slot> slots = Caffeine.newBuilder()
                .maximumSize(256)
                .expireAfterAccess(Duration.ofMinutes(5))
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    /** Filled outside the cache's own locks, since one large problem must not hold up the lookup of another. */
    private static final class Slot {
        private @Nullable Submission submission;
        private @Nullable Model model;

        synchronized Submission submission(Supplier<Submission> reader) {
            if (submission == null) {
                submission = reader.get();
            }
            return submission;
        }

        synchronized Model model(Supplier<Model> maker) {
            if (model == null) {
                model = maker.get();
            }
            return model;
        }
    }
}
