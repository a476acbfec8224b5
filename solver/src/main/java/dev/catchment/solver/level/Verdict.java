package dev.catchment.solver.level;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Result;
import org.jspecify.annotations.Nullable;

/** What the shifts stage decides once it has seen a whole level. */
public sealed interface Verdict {
    /** The best bounds so far. */
    @Nullable
    Bounds bounds();

    /** The problem is done, converged or not. */
    record Finish(Result result) implements Verdict {
        @Override
        public Bounds bounds() {
            return result.bounds();
        }
    }

    /** Each batch goes to the grid stage to be split, and the state to the auction stage to wait for them. */
    record Refine(Level level) implements Verdict {
        @Override
        public @Nullable Bounds bounds() {
            return level.state().bounds();
        }
    }

    /** Retired space failed its check, or the targets have moved: the state goes to the grid stage, which lays the whole domain again. */
    record Reopen(SolverState state) implements Verdict {
        @Override
        public @Nullable Bounds bounds() {
            return state.bounds();
        }
    }
}
