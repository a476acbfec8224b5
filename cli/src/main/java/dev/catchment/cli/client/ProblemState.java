package dev.catchment.cli.client;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.catchment.cli.report.Summary;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonOutput;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Progress;
import dev.catchment.solver.Stage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A problem's state as a gateway reports it. The JSON is kept whole, so that {@code --json} loses nothing. */
public final class ProblemState {
    private static final Set<String> END_STATES = Set.of("succeeded", "failed", "cancelled");

    private final Field json;

    ProblemState(Field json) {
        this.json = json;
    }

    /** Its name, or else its id. */
    public String title() {
        return json.find("name").map(Field::label).orElse(text("id"));
    }

    public boolean hasEnded() {
        return END_STATES.contains(text("state"));
    }

    /** What the gateway's readers noted. */
    public List<String> notes() {
        return items("notes").stream().map(Field::text).toList();
    }

    /** Says why there is no result, if there is none. */
    public void requireResult() throws GatewayException {
        String problem = "problem " + text("id");
        switch (text("state")) {
            case "succeeded" -> {}
            case "failed" -> {
                boolean refused =
                        json.find("error").flatMap(error -> error.find("field")).isPresent();
                throw new GatewayException(
                        refused ? GatewayException.BAD_REQUEST : GatewayException.CONFLICT,
                        problem + " failed: " + error().orElse("no reason was given"));
            }
            case "cancelled" -> throw new GatewayException(GatewayException.CONFLICT, problem + " was cancelled");
            default ->
                throw new GatewayException(
                        GatewayException.CONFLICT,
                        problem + " is still " + text("state") + "; add --wait to follow it");
        }
    }

    /** Every stage of every level that is done, in order. */
    List<Progress> steps() {
        List<Progress> steps = new ArrayList<>();
        for (Field level : items("levels")) {
            int number = (int) level.get("level").number();
            for (Stage stage : Stage.values()) {
                level.find("stages")
                        .flatMap(stages -> stages.find(stage.name().toLowerCase(Locale.ROOT)))
                        .filter(work -> count(work, "done") >= count(work, "batches"))
                        .ifPresent(work -> steps.add(new Progress(
                                number,
                                stage,
                                (int) count(work, "batches"),
                                count(work, "boxes"),
                                bounds(level).orElse(null))));
            }
        }
        return steps;
    }

    public void write(OutputStream stream) throws IOException {
        try (JsonGenerator out = JsonOutput.to(stream)) {
            JsonOutput.write(out, json.json());
        }
    }

    /** The state in a few lines, for a person. */
    public List<String> describe() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("id", text("id")));
        rows.add(List.of("name", text("name")));
        rows.add(List.of("state", outcome()));
        rows.add(List.of("level", text("level") + (text("stage").isEmpty() ? "" : ", in " + text("stage"))));
        rows.add(List.of("bounds", bounds(json).map(Summary::interval).orElse("")));
        rows.add(List.of("cost", text("transportCost")));
        rows.add(List.of("targets", text("targets")));
        rows.add(List.of("submitted", text("submittedAt")));
        rows.add(List.of("finished", text("finishedAt")));
        rows.add(List.of("error", error().orElse("")));
        rows.removeIf(row -> row.get(1).isEmpty());
        return Summary.aligned(rows);
    }

    /** Several states, one to a line. */
    public static List<String> table(List<ProblemState> problems) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("ID", "STATE", "LEVEL", "GAP", "SUBMITTED", "NAME")));
        for (ProblemState problem : problems) {
            rows.add(List.of(
                    problem.text("id"),
                    problem.outcome(),
                    problem.text("level"),
                    problem.json
                            .find("gap")
                            .filter(Field::isNumber)
                            .map(gap -> String.format(Locale.ROOT, "%.1e", gap.number()))
                            .orElse("-"),
                    problem.text("submittedAt").replaceFirst("\\.\\d+", ""),
                    problem.text("name")));
        }
        return Summary.aligned(rows);
    }

    private String outcome() {
        boolean converged = json.find("converged").map(Field::truth).orElse(true);
        return text("state") + (converged ? "" : ", not converged (" + text("stopReason") + ")");
    }

    private Optional<String> error() {
        return json.find("error").flatMap(error -> error.find("message")).map(Field::text);
    }

    private static Optional<Bounds> bounds(Field holder) {
        return holder.find("bounds")
                .filter(bounds ->
                        bounds.get("lower").isNumber() && bounds.get("upper").isNumber())
                .map(bounds -> new Bounds(
                        bounds.get("lower").number(),
                        bounds.get("upper").number(),
                        bounds.get("proven").truth()));
    }

    private static long count(Field work, String key) {
        return work.find(key).map(Field::number).orElse(0.0).longValue();
    }

    private String text(String key) {
        return json.find(key).map(Field::label).orElse("");
    }

    private List<Field> items(String key) {
        return json.find(key).map(Field::items).orElse(List.of());
    }
}
