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

/** The keys of a result that only some problems have: limits, siting, whole units, a present plan and so on. */
final class PlanJson {
    private PlanJson() {}

    static void write(JsonGenerator out, Result result) throws IOException {
        if (result.meanCost().isPresent()) {
            out.writeNumberField("meanCost", result.meanCost().getAsDouble());
        }
        if (result.cutoff() != null) {
            out.writeNumberField("cutoff", result.cutoff());
        }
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
            if (whole.lowerBound() != null) {
                out.writeNumberField("lowerBound", whole.lowerBound());
            }
            if (whole.lowerBound() != null || !whole.feasible()) {
                out.writeBooleanField("feasible", whole.feasible());
            }
            out.writeEndObject();
        }
        if (result.rebalancing() != null) {
            write(out, result.rebalancing());
        }
        ShapeJson.writePeriodic(out, result.periodic());
    }

    private static void write(JsonGenerator out, Result.Rebalancing rebalancing) throws IOException {
        out.writeObjectFieldStart("current");
        out.writeNumberField("transportCost", rebalancing.currentCost());
        out.writeArrayFieldStart("loads");
        for (double load : rebalancing.currentLoads()) {
            out.writeNumber(load);
        }
        out.writeEndArray();
        out.writeEndObject();
        out.writeObjectFieldStart("changes");
        out.writeNumberField("count", rebalancing.changedPoints());
        out.writeNumberField("amount", rebalancing.changedAmount());
        out.writeNumberField("moveCost", rebalancing.moveCost());
        out.writeEndObject();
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
                        figure(it.get("transportCost")),
                        figure(it.get("massError")),
                        count(it.get("moved")),
                        it.find("lowerBound").map(ResultJson::figure).orElse(null),
                        it.find("feasible").map(Field::truth).orElse(true)))
                .orElse(null);
    }

    static Result.@Nullable Rebalancing rebalancing(Field result, int cellCount) {
        Field current = result.find("current").orElse(null);
        if (current == null) {
            return null;
        }
        List<Double> loads =
                current.get("loads").items().stream().map(ResultJson::figure).toList();
        if (loads.size() != cellCount) {
            throw current.get("loads").expected(cellCount + " amounts, one for each cell");
        }
        Field changes = result.get("changes");
        return new Result.Rebalancing(
                figure(current.get("transportCost")),
                loads,
                count(changes.get("count")),
                figure(changes.get("amount")),
                figure(changes.get("moveCost")));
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
