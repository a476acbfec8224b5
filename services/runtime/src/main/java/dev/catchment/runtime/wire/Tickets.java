package dev.catchment.runtime.wire;

import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The rules for ids, and the names of submissions. */
public final class Tickets {
    public static final String ID_RULE =
            "1 to 200 characters of UTF-8 text, with no control characters, and not . or ..";

    private static final Pattern ID = Pattern.compile("(?!\\.{1,2}$)[^\\p{Cc}\\p{Zl}\\p{Zp}\\uFFFD]{1,200}");

    private Tickets() {}

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** A name that no other submission has. Within a partition, names sort in the order of arrival. */
    public static String name(TicketRecord ticket) {
        return ticket.getPartition() + "-" + HexFormat.of().toHexDigits(ticket.getFirstOffset());
    }

    public static boolean same(TicketRecord one, TicketRecord other) {
        return one.getPartition() == other.getPartition() && one.getFirstOffset() == other.getFirstOffset();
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
                cargo);
    }

    /** A label for work that belongs to no level, with no cargo yet. */
    public static WorkRecord work(TicketRecord ticket, WorkKind kind) {
        return new WorkRecord(ticket, kind, 0L, 0, 0L, 0, 0, 1, 1, ByteBuffer.allocate(0));
    }
}
