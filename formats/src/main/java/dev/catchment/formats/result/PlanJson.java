package dev.catchment.formats.result;

import static dev.catchment.formats.result.ResultJson.figure;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonOutput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.solver.Result;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of a result that only some problems have: those with limits, siting, whole units or a periodic domain. */
final class PlanJson {
    private PlanJson() {}

    static void write(JsonGenerator out, Result result) throws IOException {
        Result.Unserved unserved = result.unserved();
        if (unserved != null) {
            out.writeObjectFieldStart("unserved");
            out.writeNumberField("mass", unserved.mass());
            out.writeNumberField("amount", unserved.amount());
            JsonOutput.write(out, "threshold", unserved.threshold());
            out.writeEndObject();
        }
        Result.Relocation relocation = result.relocation();
        if (relocation != null) {
            out.writeObjectFieldStart("relocation");
            out.writeNumberField("rounds", relocation.rounds());
            out.writeNumberField("startCost", relocation.startCost());
            out.writeBooleanField("settled", relocation.settled());
            out.writeEndObject();
        }
        Result.Whole whole = result.whole();
        if (whole != null) {
            out.writeObjectFieldStart("whole");
            out.writeNumberField("transportCost", whole.transportCost());
            out.writeNumberField("massError", whole.massError());
            out.writeNumberField("moved", whole.moved());
            out.writeEndObject();
        }
        ShapeJson.writePeriodic(out, result.periodic());
    }

    static Result.@Nullable Unserved unserved(Field result) {
        return result.find("unserved")
                .map(it -> new Result.Unserved(
                        figure(it.get("mass")),
                        figure(it.get("amount")),
                        it.find("threshold").map(ResultJson::figure).orElse(null)))
                .orElse(null);
    }

    static Result.@Nullable Relocation relocation(Field result) {
        return result.find("relocation")
                .map(it -> new Result.Relocation(
                        count(it.get("rounds")),
                        figure(it.get("startCost")),
                        it.get("settled").truth()))
                .orElse(null);
    }

    static Result.@Nullable Whole whole(Field result) {
        return result.find("whole")
                .map(it -> new Result.Whole(
                        figure(it.get("transportCost")), figure(it.get("massError")), count(it.get("moved"))))
                .orElse(null);
    }

    static List<Boolean> periodic(Field result, int dimension) {
        List<Boolean> flags = result.find("periodic")
                .map(list -> list.items().stream().map(Field::truth).toList())
                .orElse(Collections.nCopies(dimension, false));
        if (flags.size() != dimension) {
            throw result.get("periodic").expected(dimension + " flags, one for each axis");
        }
        return flags;
    }

    private static int count(Field field) {
        return (int) field.wholeNumber(0, Integer.MAX_VALUE);
    }
}
