package dev.catchment.formats.in;

import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as it was read, with what only its files could tell.
 *
 * @param problem what to solve
 * @param outline the polygons that cells are clipped to, if the density is made of regions
 * @param warnings likely slips in the files
 * @param notes choices that the readers made, such as which columns they used
 */
public record Submission(Problem problem, @Nullable Outline outline, List<Warning> warnings, List<String> notes) {
    public Submission {
        warnings = List.copyOf(warnings);
        notes = List.copyOf(notes);
    }

    /** The solver's result, with the readers' warnings before its own. */
    public Result annotate(Result result) {
        return new Result(
                result.name(),
                result.domain(),
                result.cost(),
                result.stopReason(),
                result.transportCost(),
                result.bounds(),
                result.massError(),
                result.totalMass(),
                result.tieBreak(),
                result.cells(),
                result.levels(),
                result.solveSeconds(),
                Stream.concat(warnings.stream(), result.warnings().stream()).toList());
    }
}
