package dev.catchment.runtime.wire;

import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for ids, and the names of submissions. */
public final class Tickets {
    /** The format of this release's work. Raise it whenever solver states, batches or surveys change their meaning. */
    public static final int FORMAT = 2;

    public static final String ID_RULE =
            "1 to 200 characters of UTF-8 text, with no control characters, and not . or ..";

    private static final Pattern ID = Pattern.compile("(?!\\.{1,2}$)[^\\p{Cc}\\p{Zl}\\p{Zp}\\uFFFD]{1,200}");

    private Tickets() {}

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** A submission's place on the problems topic. Within a partition, names sort in the order of arrival. */
    public static String name(TicketRecord ticket) {
        return ticket.getPartition() + "-" + HexFormat.of().toHexDigits(ticket.getFirstOffset());
    }

    /** What no other submission has. A place is not enough, since offsets start again when a topic is made anew. */
    public static String key(TicketRecord ticket) {
        return name(ticket) + "@" + ticket.getSubmittedAt();
    }

    public static boolean same(TicketRecord one, TicketRecord other) {
        return key(one).equals(key(other));
    }

    /** The id of a message on the problems topic: its key, or else its place. */
    public static String id(@Nullable String key, int partition, long offset) {
        return key != null && isId(key) ? key : "p" + partition + "-" + offset;
    }

    /** An event with no details, as of now. */
    public static ProgressRecord event(TicketRecord ticket, ProgressKind kind) {
        return new ProgressRecord(ticket, kind, System.currentTimeMillis(), null, null, null, null);
    }

    /** The same work with other cargo. */
    public static WorkRecord slice(WorkRecord work, int part, int parts, ByteBuffer cargo) {
        return new WorkRecord(
                work.getTicket(),
                work.getKind(),
                work.getMaxBoxes(),
                work.getLevel(),
                work.getAttempt(),
                work.getIndex(),
                work.getCount(),
                part,
                parts,
                cargo,
                work.getFormat(),
                work.getSentAt(),
                work.getBoxCeiling(),
                work.getTimeCeiling());
    }

    /** A label for work that follows from other work, and so has its problem and its limits. */
    public static WorkRecord next(WorkRecord cause, WorkKind kind) {
        WorkRecord work = work(cause.getTicket(), kind);
        work.setMaxBoxes(cause.getMaxBoxes());
        work.setBoxCeiling(cause.getBoxCeiling());
        work.setTimeCeiling(cause.getTimeCeiling());
        return work;
    }

    /** Whether this is part of a level that an earlier release began, which this one cannot go on with. */
    public static boolean isOutdated(WorkRecord work) {
        return work.getFormat() < FORMAT
                && EnumSet.of(WorkKind.LEDGER, WorkKind.BATCH, WorkKind.SURVEY).contains(work.getKind());
    }

    /** A label for work that belongs to no level, with no cargo yet. */
    public static WorkRecord work(TicketRecord ticket, WorkKind kind) {
        return new WorkRecord(
                ticket,
                kind,
                0L,
                0,
                0L,
                0,
                0,
                1,
                1,
                ByteBuffer.allocate(0),
                FORMAT,
                System.currentTimeMillis(),
                0L,
                0L);
    }
}
