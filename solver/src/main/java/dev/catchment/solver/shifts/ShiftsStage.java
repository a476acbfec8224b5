package dev.catchment.solver.shifts;

import dev.catchment.solver.level.Ledger;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import java.util.List;

/** The shifts stage. */
@SuppressWarnings("DoNotCallSuggester")
public final class ShiftsStage {
    private ShiftsStage() {}

    /** Judges a level from the auction's ledger and one survey per batch, in the order of their indexes. */
    public static Verdict judge(Model model, Ledger ledger, List<Survey> surveys, Workers workers) {
        throw new UnsupportedOperationException();
    }
}
