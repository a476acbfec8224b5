package dev.catchment.cli.report;

import dev.catchment.formats.text.Words;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Progress;
import dev.catchment.solver.Stage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** One problem's progress: on a terminal, a live line for each stage; elsewhere, a plain line for each step. */
public final class ProgressLines implements Consumer<Progress>, AutoCloseable {
    /** Siting takes hundreds of levels. After this many, a log gets one line for each stride. */
    private static final int IN_FULL = 30;

    private static final int STRIDE = 10;

    private final Console console;
    private final String title;
    private final boolean quiet;
    private final Map<Stage, Progress> latest = new EnumMap<>(Stage.class);

    public ProgressLines(Console console, String title, boolean quiet) {
        this.console = console;
        this.title = title;
        this.quiet = quiet;
    }

    /** Shows a step, unless it has been shown: a gateway repeats the earlier ones with each state. */
    @Override
    public void accept(Progress step) {
        Progress before = latest.get(step.stage());
        if (quiet || (before != null && before.level() >= step.level())) {
            return;
        }
        latest.put(step.stage(), step);
        if (!console.isTerminal()) {
            if (step.level() <= IN_FULL || (step.stage() == Stage.SHIFTS && step.level() % STRIDE == 0)) {
                console.status(title + ": level " + step.level() + ", " + name(step.stage()) + ": " + detail(step));
            }
            return;
        }
        List<String> lines = new ArrayList<>(List.of(title));
        for (Stage stage : Stage.values()) {
            Progress last = latest.get(stage);
            lines.add(String.format(
                    "%s %-9s%s",
                    stage == step.stage() ? ">" : " ",
                    name(stage),
                    last == null ? "waiting" : "level " + last.level() + ": " + detail(last)));
        }
        console.live(lines);
    }

    private static String name(Stage stage) {
        return stage.name().toLowerCase(Locale.ROOT);
    }

    private static String detail(Progress step) {
        Bounds bounds = step.bounds();
        String boxes = Words.count(step.boxes());
        return switch (step.stage()) {
            case GRID -> boxes + " boxes in " + step.batches() + (step.batches() == 1 ? " batch" : " batches");
            case AUCTION -> boxes + " boxes priced";
            case INTERIOR -> boxes + " boxes not yet settled";
            case SHIFTS -> bounds == null ? "checked" : "cost " + Summary.interval(bounds);
        };
    }

    @Override
    public void close() {
        console.live(List.of());
    }
}
