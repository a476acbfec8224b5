package dev.catchment.runtime;

import dev.catchment.schemas.internal.WorkRecord;
import dev.catchment.solver.Problem;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Warning;
import dev.catchment.solver.model.Model;
import java.time.Duration;
import java.util.Optional;

/**
 * The operator's limits, which a problem can lower and never raise.
 *
 * @param boxes the most boxes in a level; 0 for no ceiling
 * @param time the longest solve; zero for no ceiling
 */
public record Ceilings(long boxes, Duration time) {
    static final String BOXES = "catchment.limits.box-ceiling";
    static final String TIME = "catchment.limits.time-ceiling";

    /** Those that the grid stage gave a problem. They travel with its work, so that all stages agree on them. */
    public static Ceilings of(WorkRecord work) {
        return new Ceilings(work.getBoxCeiling(), Duration.ofMillis(work.getTimeCeiling()));
    }

    public void imposeOn(WorkRecord work) {
        work.setBoxCeiling(boxes);
        work.setTimeCeiling(time.toMillis());
    }

    /** The problem prepared for the stages, within these limits. */
    Model model(Problem problem) {
        Problem timed =
                lowersTimeOf(problem) ? problem.toBuilder().timeLimit(time).build() : problem;
        // Only the model knows the solver's default, which a higher ceiling must not raise.
        Model model = Model.of(timed);
        return boxes > 0 && model.maxBoxes() > boxes
                ? Model.of(timed.toBuilder().maxBoxes(boxes).build())
                : model;
    }

    private boolean lowersTimeOf(Problem problem) {
        return !time.isZero()
                && problem.timeLimit().filter(own -> own.compareTo(time) < 0).isEmpty();
    }

    /** Says so if a ceiling stopped a solve, since the solver's advice to raise the problem's limit would not help. */
    public Optional<Warning> warning(Model model, StopReason reason) {
        if (reason == StopReason.TIME_LIMIT && model.problem().timeLimit().equals(Optional.of(time))) {
            return Optional.of(warning(time.toMillis() / 1e3 + " seconds", TIME));
        }
        return reason == StopReason.BOX_LIMIT && model.maxBoxes() == boxes
                ? Optional.of(warning(boxes + " boxes", BOXES))
                : Optional.empty();
    }

    private static Warning warning(String limit, String setting) {
        return new Warning(
                "ceiling",
                "This service allows a problem at most " + limit + ". Only its operator can raise that, with " + setting
                        + ".");
    }
}
