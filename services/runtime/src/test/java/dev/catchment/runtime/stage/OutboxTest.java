package dev.catchment.runtime.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.internal.JobNoteRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final WorkRecord cause = Tickets.work(Bench.TICKET, WorkKind.DRAW);

    @Test
    void aJobThatRunsAgainPublishesOnlyTheRestOfTheSameOutput() {
        Outbox first = saying(1, 2, 3);
        first.next();
        JobNoteRecord note = new JobNoteRecord(0, 0L, first.published(), first.checksum());

        assertThat(rest(saying(1, 2, 3), note)).containsExactly(2, 3);
        assertThat(rest(saying(1, 2, 4), note)).containsExactly(1, 2, 4);
    }

    private Outbox saying(int... values) {
        Outbox outbox = new Outbox(Stage.SHIFTS, cause);
        outbox.send(IntStream.of(values)
                .mapToObj(value -> new Message(Topic.PARTITIONS, "id", 0, new byte[] {(byte) value}, Map.of()))
                .toList());
        return outbox;
    }

    private static List<Integer> rest(Outbox outbox, JobNoteRecord note) {
        outbox.resume(note);
        List<Integer> values = new ArrayList<>();
        while (outbox.hasNext()) {
            values.add((int) outbox.next().value()[0]);
        }
        return values;
    }
}
