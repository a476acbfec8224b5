package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as it was read, with what only its files could tell.
 *
 * @param problem what to solve
 * @param outline the polygons that cells are clipped to, if the density is made of regions
 * @param warnings likely slips in the files
 * @param notes choices that the readers made, such as which columns they used
 * @param regions the polygons themselves, if the density is made of regions; whole ones are its points, in order
 * @param attributes the other columns of the targets' table
 * @param amountUnit the unit of the density's mass, if its files show it
 * @param ids those of the density's points or regions, in order
 */
public record Submission(
        Problem problem,
        @Nullable Outline outline,
        List<Warning> warnings,
        List<String> notes,
        @Nullable Regions regions,
        List<Attribute> attributes,
        @Nullable String amountUnit,
        Ids ids) {
    public Submission {
        warnings = List.copyOf(warnings);
        notes = List.copyOf(notes);
        attributes = List.copyOf(attributes);
    }

    /** A submission with no regions, attributes, unit or ids. */
    public Submission(Problem problem, @Nullable Outline outline, List<Warning> warnings, List<String> notes) {
        this(problem, outline, warnings, notes, null, List.of(), null, Ids.NONE);
    }

    /** The solver's result with its system and units, and with the readers' warnings before its own. */
    public Result annotate(Result result) {
        Stream<Warning> blurred =
                regions == null || problem.whole() ? Stream.empty() : RegionCheck.of(regions, problem, result).stream();
        Optional<RegionUnions> territories = RegionUnions.of(this, result);
        Stream<Warning> scattered = territories.flatMap(whole -> whole.warning(result)).stream();
        Result pinned = territories
                .map(whole -> CentroidPins.addedTo(result, this, whole))
                .orElse(result);
        return pinned.described(
                problem.crs().orElse(null),
                units(),
                Stream.of(warnings.stream(), result.warnings().stream(), blurred, scattered)
                        .flatMap(some -> some)
                        .toList());
    }

    /** What its costs and amounts are measured in, as far as that is known. */
    public Result.Units units() {
        return new Result.Units(costUnit(), amountUnit);
    }

    /** A cost has a unit if the problem names its system, and the cost is a length or a power of one. */
    private @Nullable String costUnit() {
        if (problem.cost() instanceof GroundCost.Norms norms
                && norms.terms().size() == 1
                && norms.terms().get(0).weight() == 1) {
            double power = norms.terms().get(0).power();
            return problem.crs()
                    .flatMap(Crs::read)
                    .flatMap(Crs::lengthUnit)
                    .map(unit -> unit + (power == 1 ? "" : power == 2 ? "²" : "^" + DecimalMark.spell(power)))
                    .orElse(null);
        }
        return problem.cost() instanceof GroundCost.Geodesic && (problem.crs().isPresent() || amountUnit != null)
                ? "km"
                : null;
    }
}
