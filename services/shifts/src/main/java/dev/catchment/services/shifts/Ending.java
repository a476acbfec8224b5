package dev.catchment.services.shifts;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.runtime.kafka.Message;
import dev.catchment.runtime.kafka.Output;
import dev.catchment.runtime.kafka.Topic;
import dev.catchment.runtime.wire.ResultRecords;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.runtime.wire.Wire;
import dev.catchment.schemas.FailureRecord;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.ResultRecord;
import dev.catchment.schemas.SuccessRecord;
import dev.catchment.schemas.TicketRecord;
import dev.catchment.schemas.internal.WorkKind;
import dev.catchment.solver.Result;
import dev.catchment.solver.Stage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * All that is published when a problem ends.
 *
 * @param ticket the problem
 * @param outcome how it ended, for the log
 * @param messages its result in both forms, its last event, and what the stages still have to do
 */
record Ending(TicketRecord ticket, String outcome, List<Message> messages) implements Output {
    private static final JsonFactory JSON = new JsonFactory();

    static Ending success(TicketRecord ticket, Result result) {
        ResultRecord record = new ResultRecord(ticket.getId(), ResultRecords.write(result), null);
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        try {
            ResultJson.write(ticket.getId(), result, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ProgressRecord event = Tickets.event(ticket, ProgressKind.SUCCEEDED);
        event.setSuccess(new SuccessRecord(
                result.converged(),
                result.stopReason().code(),
                result.transportCost(),
                ResultRecords.write(result.bounds())));
        List<Message> messages = announce(event, record, json.toByteArray());
        messages.addAll(Message.work(Stage.SHIFTS, Tickets.work(ticket, WorkKind.DRAW), record));
        return new Ending(ticket, "Succeeded: " + result.stopReason().code(), messages);
    }

    static Ending failure(TicketRecord ticket, FailureRecord failure) {
        ProgressRecord event = Tickets.event(ticket, ProgressKind.FAILED);
        event.setFailure(failure);
        List<Message> messages =
                announce(event, new ResultRecord(ticket.getId(), null, failure), json(ticket.getId(), failure));
        byte[] stop = Wire.encode(Tickets.work(ticket, WorkKind.STOP));
        for (Stage stage : Stage.values()) {
            messages.add(new Message(Topic.of(stage), ticket.getId(), Message.EVERYWHERE, stop, Map.of()));
        }
        return new Ending(ticket, "Ended: " + failure.getMessage(), messages);
    }

    private static List<Message> announce(ProgressRecord event, ResultRecord result, byte[] json) {
        String whole = Tickets.name(event.getTicket());
        List<Message> messages =
                new ArrayList<>(Message.sliced(Topic.RESULTS, result.getId(), whole, Wire.encode(result)));
        messages.addAll(Message.sliced(Topic.RESULTS_JSON, result.getId(), whole, json));
        messages.add(Message.of(event));
        return messages;
    }

    private static byte[] json(String id, FailureRecord failure) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("id", id);
            json.writeStringField("state", failure.getCancelled() ? "cancelled" : "failed");
            json.writeObjectFieldStart("error");
            json.writeStringField("message", failure.getMessage());
            json.writeStringField("field", failure.getField());
            json.writeStringField("stage", failure.getStage());
            json.writeEndObject();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
