package dev.catchment.formats.in;

import dev.catchment.solver.Problem;
import dev.catchment.solver.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem as it was read, with what only its files could tell.
 *
 * @param problem what to solve
 * @param outline the polygons that cells are clipped to, if the density is made of regions
 * @param warnings likely slips in the files; they go before the solver's own in the result
 * @param notes choices that the readers made, such as which columns they used
 */
public record Submission(Problem problem, @Nullable Outline outline, List<Warning> warnings, List<String> notes) {
    public Submission {
        warnings = List.copyOf(warnings);
        notes = List.copyOf(notes);
    }
}
