package dev.catchment.solver.report;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Target;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.search.Capacities;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a level's answer for the sites into cells for the targets. */
final class CellReport {
    private final Model model;
    private final Problem problem;
    private final Sites sites;
    private final Capacities capacities;
    private final Outcome outcome;
    private final Totals totals;
    private final int[] firstTargets;
    /** What is added to every price to give the shifts. */
    private final double offset;

    /** The cells of an outcome's shifts, which hold the given totals: its own, or those of a whole plan. */
    CellReport(Model model, Outcome outcome, Totals totals) {
        this.model = model;
        this.outcome = outcome;
        problem = model.problem();
        sites = model.sites();
        capacities = model.capacities();
        this.totals = totals;
        firstTargets = sites.firstTargets();
        offset = offset();
    }

    /**
     * Exact masses fix the prices only up to a constant. Without limits the shifts are centred. With limits that leave no
     * choice, they are the prices of capacity that are nearest 0, and under which nobody is beyond the reach.
     */
    private double offset() {
        double[] prices = outcome.shifts();
        if (!problem.hasLimits()) {
            double[] masses = served().mapToDouble(capacities::least).toArray();
            double shared = sites.unserved() == Sites.NONE ? 1 : Sums.of(masses);
            return -Sums.of(served().mapToDouble(site -> prices[site] * masses[site])
                            .toArray())
                    / shared;
        } else if (!capacities.isExact()) {
            return 0;
        } else if (!model.shares().atLeast()) {
            return -served().mapToDouble(site -> prices[site]).max().orElseThrow();
        }
        double reach = problem.reach().orElse(Double.POSITIVE_INFINITY);
        return served().mapToDouble(site -> (outcome.cells().farthest()[site] > reach
                                ? outcome.cells().farthest()[site] - reach
                                : 0)
                        - prices[site])
                .max()
                .orElseThrow();
    }

    private IntStream served() {
        return IntStream.range(0, sites.size()).filter(site -> site != sites.unserved());
    }

    Result.@Nullable Unserved unserved() {
        int site = sites.unserved();
        if (!problem.hasLimits() && site == Sites.NONE) {
            return null;
        }
        double mass = site == Sites.NONE ? 0 : totals.masses()[site];
        Double threshold = null;
        if (problem.reach().isPresent()) {
            threshold = problem.reach().getAsDouble();
        } else if (site != Sites.NONE) {
            threshold = -(outcome.shifts()[site] + offset);
        }
        return new Result.Unserved(mass, mass * model.demand().total(), threshold);
    }

    List<Cell> toList() {
        List<Capacity> limits = model.limits();
        List<List<String>> neighbors = neighbors();
        List<Cell> cells = new ArrayList<>(problem.targets().size());
        for (Target target : problem.targets()) {
            int index = cells.size();
            int site = sites.siteOfTarget()[index];
            Point position = problem.relocate() && !target.fixed()
                    ? model.periods().wrap(model.positions().get(index))
                    : target.position();
            Point start = problem.relocate() && problem.count().isEmpty() ? target.position() : null;
            Capacity capacity = limits.isEmpty() ? null : limits.get(index);
            if (site == Sites.NONE) {
                cells.add(new Cell(target.id(), position, 0, 0, null, 0, null, List.of(), null, capacity, start));
                continue;
            }
            double whole = totals.masses()[site];
            double mass = model.partOf(index, whole);
            double price = outcome.shifts()[site];
            double due = capacities.hasKink(site) && price == 0
                    ? mass
                    : model.partOf(index, capacities.due(site, price, whole));
            double cost = whole > 0 ? mass / whole * Math.max(0, totals.costs()[site]) : 0;
            Double farthest = whole > 0 && !Double.isNaN(totals.farthest()[site])
                    ? Double.valueOf(Math.max(0, totals.farthest()[site]))
                    : null;
            cells.add(new Cell(
                    target.id(),
                    position,
                    due,
                    mass,
                    price + offset,
                    cost,
                    centroid(site),
                    neighbors.get(site),
                    farthest,
                    capacity,
                    start));
        }
        return Collections.unmodifiableList(cells);
    }

    private @Nullable Point centroid(int site) {
        double[] centroid = new double[model.dimension()];
        Arrays.setAll(centroid, axis -> totals.moments()[site * centroid.length + axis] / totals.masses()[site]);
        return Double.isFinite(centroid[0]) ? model.periods().wrap(model.frame().toUser(centroid)) : null;
    }

    private List<List<String>> neighbors() {
        IntArrayList[] lists =
                Stream.generate(IntArrayList::new).limit(sites.size()).toArray(IntArrayList[]::new);
        int[] pairs = outcome.neighbors();
        for (int i = 0; i < pairs.length; i++) {
            if (pairs[i ^ 1] != sites.unserved()) {
                lists[pairs[i]].add(firstTargets[pairs[i ^ 1]]);
            }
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
}
