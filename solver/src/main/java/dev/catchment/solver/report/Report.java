package dev.catchment.solver.report;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Method;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Warning;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Demand;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the best level, which is about sites, into a result, which is about targets. */
public final class Report {
    /** Shares that differ by no more than this differ by rounding. */
    private static final double ROUNDING = 1e-12;

    /** An error below this that will not shrink is put down to rounding. */
    private static final double PRECISION = 1e-10;

    private final Model model;
    private final Problem problem;
    private final SolverState state;
    private final Outcome outcome;
    private final Bounds bounds;
    private final StopReason reason;

    public Report(Model model, SolverState state, StopReason reason) {
        this.model = model;
        this.state = state;
        this.reason = reason;
        problem = model.problem();
        outcome = Objects.requireNonNull(state.best());
        bounds = Objects.requireNonNull(state.bounds());
    }

    public Result toResult() {
        return toResult(outcome.cells(), List.of(), true);
    }

    /**
     * The result whose cells show a whole plan.
     *
     * @param centred whether targets that were relocated stand at the centres of its territories
     */
    public Result showing(Totals cells, Result.Whole figures, List<Warning> warnings, boolean centred) {
        return toResult(cells, warnings, centred).toBuilder().whole(figures).build();
    }

    private Result toResult(Totals shown, List<Warning> more, boolean centred) {
        boolean settled = centred && state.siting().phase() == Siting.Phase.SETTLED;
        // The dual is the better estimate: it errs by the square of what the plan misplaces.
        double cost = Math.max(bounds.lower(), Math.min(bounds.upper(), outcome.transportCost()));
        double tieBreak = outcome.tied() ? model.tieBreak(state.parameters().costScale()) : 0;
        CellReport cells = new CellReport(model, outcome, shown);
        Siting siting = state.siting();
        return new Result(
                        problem.name().orElse(null),
                        problem.domain(),
                        problem.cost(),
                        reason,
                        cost,
                        bounds,
                        outcome.massError(),
                        model.demand().total(),
                        tieBreak,
                        cells.toList(),
                        List.copyOf(state.history()),
                        state.elapsedSeconds(),
                        Stream.concat(warnings(settled).stream(), more.stream()).toList())
                .toBuilder()
                        .crs(problem.crs().orElse(null))
                        .periodic(problem.periodic())
                        .nearestCost(Double.isNaN(state.nearestCost()) ? null : state.nearestCost())
                        .unserved(cells.unserved())
                        .cutoff(problem.cutoff().isPresent() ? problem.cutoff().getAsDouble() : null)
                        .relocation(
                                problem.relocate()
                                        ? new Result.Relocation(
                                                siting.rounds(),
                                                siting.rounds() == 0 ? cost : siting.startCost(),
                                                settled)
                                        : null)
                        .build();
    }

    private Optional<Warning> coincidence() {
        Sites places = model.places();
        int[] firstTargets = places.firstTargets();
        int[] placeOf = places.siteOfTarget();
        int[] repeats = IntStream.range(0, placeOf.length)
                .filter(target -> placeOf[target] != Sites.NONE && firstTargets[placeOf[target]] != target)
                .toArray();
        if (repeats.length == 0) {
            return Optional.empty();
        }
        String first = problem.targets().get(firstTargets[placeOf[repeats[0]]]).id();
        String second = problem.targets().get(repeats[0]).id();
        String others = repeats.length == 1 ? "" : ", and " + (repeats.length - 1) + " more repeat a position";
        String sharing = places.size() == model.sites().size()
                ? "Such targets share one cell in proportion to their masses, and the first gets its geometry."
                : "Such targets share their points in one of many ways that are equally good.";
        return Optional.of(new Warning(
                "coincident-targets",
                "Targets \"" + first + "\" and \"" + second + "\" are at the same position" + others + ". " + sharing));
    }

    private List<Warning> warnings(boolean settled) {
        List<Warning> warnings = new ArrayList<>();
        coincidence().ifPresent(warnings::add);
        double lacking = model.shares().lacking();
        // Demand that no target can reach has a warning of its own.
        if (problem.reach().isEmpty() && lacking > 1 - state.parameters().reachable() + ROUNDING) {
            double total = model.demand().total();
            warnings.add(new Warning(
                    "unserved",
                    String.format(
                            Locale.ROOT,
                            "The targets' max add up to %.6g, and the density holds %.6g, so at least %.3g%% is unserved at no cost. Raise the limits, or set reach to put a price on it.",
                            (1 - lacking) * total,
                            total,
                            100 * lacking)));
        }
        if (problem.relocate() && !settled) {
            warnings.add(
                    new Warning(
                            "not-settled",
                            "The targets were still moving after "
                                    + state.siting().rounds()
                                    + " rounds, and are at the best positions so far. Raise timeLimit, or relocate again from these positions."));
        }
        // Over points, the assignments say which of the equally good plans it is.
        if (outcome.tied() && model.demand() instanceof Demand.Continuous) {
            warnings.add(
                    new Warning(
                            "ties",
                            "Some cells tie over an area, exactly or to rounding, so the shifts alone do not fix the partition. Masses and pictures show one of the equally good plans."));
        }
        if (state.history().get(state.history().size() - 1).boxes() == 0) {
            warnings.add(
                    new Warning(
                            "not-measured",
                            "Time ran out before any cell was measured. The cost is only an upper bound, and the cells' masses are those that were asked for."));
        }
        if (!reason.converged()) {
            warnings.add(new Warning(
                    "not-converged",
                    String.format(
                            Locale.ROOT,
                            "The bounds hold, and are %.1e apart as a share of the upper; masses are within %.1e. %s",
                            (bounds.upper() - bounds.lower()) / bounds.upper(),
                            outcome.massError(),
                            advice())));
        }
        return List.copyOf(warnings);
    }

    private String advice() {
        String looser =
                problem.resolution().isPresent() ? "lower the resolution" : "loosen tolerance and massTolerance";
        String hybrid = problem.method() == Method.CLASSIC ? " The hybrid method needs far fewer boxes." : "";
        return switch (reason) {
            case TIME_LIMIT -> "Time ran out: raise timeLimit, start from these shifts, or " + looser + "." + hybrid;
            case BOX_LIMIT ->
                "The next level would hold more than " + model.maxBoxes() + " boxes: raise maxBoxes (and the heap), or "
                        + looser + "." + hybrid;
            default -> stall(looser);
        };
    }

    private String stall(String looser) {
        double gap = (bounds.upper() - bounds.lower()) / bounds.upper();
        if (!state.search().solved()) {
            return "The search found no prices that fill every target, most likely for cells far thinner or lighter than the others: merge targets that nearly coincide or have next to no mass.";
        } else if (Math.max(
                        gap > problem.tolerance() ? gap : 0,
                        outcome.massError() > problem.massTolerance() ? outcome.massError() : 0)
                < PRECISION) {
            return "What is left is the rounding of double precision: " + looser + ".";
        } else if (outcome.massError() > problem.massTolerance()) {
            return "Smaller boxes no longer make the masses of the thinnest or lightest cells more exact: loosen massTolerance, or merge those targets with their neighbours.";
        }
        return "Smaller boxes no longer narrow the bounds, since the cost or the density is too rough or too steep for them: loosen tolerance.";
    }
}
