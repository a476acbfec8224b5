package dev.catchment.solver.level;

import dev.catchment.solver.LevelSummary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Adds up the evaluations and the seconds of each phase of one level's search for prices. It serves one thread. */
public final class PhaseLog {
    private final Map<String, LevelSummary.Phase> phases = new LinkedHashMap<>();
    private long evaluations;

    /** Counts one evaluation toward the phase that is running. */
    public void count() {
        evaluations++;
    }

    /** Runs some work as part of a phase. Phases must not be nested. */
    public <T> T run(String name, Supplier<T> work) {
        long began = System.nanoTime();
        evaluations = 0;
        T result = work.get();
        phases.merge(
                name,
                new LevelSummary.Phase(name, evaluations, (System.nanoTime() - began) / 1e9),
                (earlier, later) -> new LevelSummary.Phase(
                        name, earlier.evaluations() + later.evaluations(), earlier.seconds() + later.seconds()));
        return result;
    }

    /** The seconds that some phases have taken so far. */
    public double seconds(String... names) {
        return Arrays.stream(names)
                .map(phases::get)
                .filter(Objects::nonNull)
                .mapToDouble(LevelSummary.Phase::seconds)
                .sum();
    }

    /** A level that has just been priced, with these phases in its report. */
    public Level attachTo(Level priced) {
        SolverState state = priced.state();
        SearchReport report = state.search().withPhases(List.copyOf(phases.values()));
        return new Level(state.withPrices(state.prices(), report), priced.batches());
    }
}
