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
 * @param regions the polygons themselves, if the density is made of regions
 * @param attributes the other columns of the targets' table
 * @param amountUnit the unit of the density's mass, if its files show it
 */
public record Submission(
        Problem problem,
        @Nullable Outline outline,
        List<Warning> warnings,
        List<String> notes,
        @Nullable Regions regions,
        List<Attribute> attributes,
        @Nullable String amountUnit) {
    public Submission {
        warnings = List.copyOf(warnings);
        notes = List.copyOf(notes);
        attributes = List.copyOf(attributes);
    }

    /** A submission with no regions, attributes or unit. */
    public Submission(Problem problem, @Nullable Outline outline, List<Warning> warnings, List<String> notes) {
        this(problem, outline, warnings, notes, null, List.of(), null);
    }

    /** The solver's result, with the readers' warnings before its own. */
    public Result annotate(Result result) {
        return result.described(
                problem.crs().orElse(null),
                new Result.Units(null, amountUnit),
                Stream.concat(warnings.stream(), result.warnings().stream()).toList());
    }
}
