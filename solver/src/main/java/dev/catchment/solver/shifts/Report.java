package dev.catchment.solver.shifts;

import dev.catchment.solver.Bounds;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.Target;
import dev.catchment.solver.Warning;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the best level, which is about sites, into a result, which is about targets. */
final class Report {
    private final Model model;
    private final Problem problem;
    private final Sites sites;
    private final SolverState state;
    private final Outcome outcome;
    private final Bounds bounds;
    private final StopReason reason;
    private final int[] firstTargets;

    Report(Model model, SolverState state, StopReason reason) {
        this.model = model;
        this.state = state;
        this.reason = reason;
        problem = model.problem();
        sites = model.sites();
        outcome = Objects.requireNonNull(state.best());
        bounds = Objects.requireNonNull(state.bounds());
        firstTargets = sites.firstTargets();
    }

    Result toResult() {
        double cost = Math.max(bounds.lower(), Math.min(bounds.upper(), outcome.transportCost()));
        double tieBreak = outcome.tied() ? model.tieBreak(state.parameters().costScale()) : 0;
        List<Cell> cells = cells();
        return new Result(
                problem.name().orElse(null),
                problem.domain(),
                problem.cost(),
                reason,
                cost,
                bounds,
                outcome.massError(),
                model.measure().total(),
                tieBreak,
                cells,
                List.copyOf(state.history()),
                state.elapsedSeconds(),
                warnings());
    }

    private List<Cell> cells() {
        double[] shifts = outcome.shifts();
        double mean = Sums.of(IntStream.range(0, shifts.length)
                .mapToDouble(site -> shifts[site] * sites.masses()[site])
                .toArray());
        List<List<String>> neighbors = neighbors();
        Totals totals = outcome.cells();
        List<Cell> cells = new ArrayList<>(problem.targets().size());
        for (Target target : problem.targets()) {
            int site = sites.siteOfTarget()[cells.size()];
            double due = sites.targetMasses()[cells.size()];
            if (site == Sites.NONE) {
                cells.add(new Cell(target.id(), target.position(), 0, 0, null, 0, null, List.of()));
            } else {
                double share = due / sites.masses()[site];
                cells.add(new Cell(
                        target.id(),
                        target.position(),
                        due,
                        share * totals.masses()[site],
                        shifts[site] - mean,
                        share * Math.max(0, totals.costs()[site]),
                        centroid(site),
                        neighbors.get(site)));
            }
        }
        return Collections.unmodifiableList(cells);
    }

    private @Nullable Point centroid(int site) {
        double[] centroid = new double[model.dimension()];
        Arrays.setAll(
                centroid,
                axis -> outcome.cells().moments()[site * centroid.length + axis]
                        / outcome.cells().masses()[site]);
        return Double.isFinite(centroid[0]) ? model.frame().toUser(centroid) : null;
    }

    private List<List<String>> neighbors() {
        IntArrayList[] lists =
                Stream.generate(IntArrayList::new).limit(sites.size()).toArray(IntArrayList[]::new);
        int[] pairs = outcome.neighbors();
        for (int i = 0; i < pairs.length; i++) {
            lists[pairs[i]].add(firstTargets[pairs[i ^ 1]]);
        }
        return Arrays.stream(lists).map(this::ids).toList();
    }

    private List<String> ids(IntArrayList targets) {
        int[] sorted = targets.toIntArray();
        Arrays.sort(sorted);
        String[] ids = new String[sorted.length];
        Arrays.setAll(ids, i -> problem.targets().get(sorted[i]).id());
        return List.of(ids);
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        int[] siteOf = sites.siteOfTarget();
        int[] repeats = IntStream.range(0, siteOf.length)
                .filter(target -> siteOf[target] != Sites.NONE && firstTargets[siteOf[target]] != target)
                .toArray();
        if (repeats.length > 0) {
            String first =
                    problem.targets().get(firstTargets[siteOf[repeats[0]]]).id();
            String second = problem.targets().get(repeats[0]).id();
            String others = repeats.length == 1 ? "" : ", and " + (repeats.length - 1) + " more repeat a position";
            warnings.add(
                    new Warning(
                            "coincident-targets",
                            "Targets \"" + first + "\" and \"" + second + "\" are at the same position" + others
                                    + ". Such targets share one cell in proportion to their masses, and the first gets its geometry."));
        }
        if (outcome.tied()) {
            warnings.add(
                    new Warning(
                            "ties",
                            "Some cells tie over an area, so the shifts alone do not fix the partition. Masses and pictures show one of the equally good plans."));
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
        String hybrid = model.isClassic() ? " The hybrid method needs far fewer boxes." : "";
        return switch (reason) {
            case TIME_LIMIT -> "Time ran out: raise timeLimit, start from these shifts, or " + looser + "." + hybrid;
            case BOX_LIMIT ->
                "The next level would hold more than " + model.maxBoxes() + " boxes: raise maxBoxes (and the heap), or "
                        + looser + "." + hybrid;
            default ->
                "Refining brought no more gain, most likely at the limit of double precision: " + looser
                        + ", or merge targets that nearly coincide or have next to no mass.";
        };
    }
}
