package dev.catchment.solver.points;

import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Claims;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.search.Capacities;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The best plan over points, from prices that are nearly right. Only the points that some second site comes within a margin
 * of are in doubt, and {@link ShortestPaths} balances the plan with those. Then every point is checked against the new
 * prices. The plan is the best if all pass; otherwise those that fail move, and it is done again.
 */
public final class PointPlan {
    /** The whole mass in the flow's unit: nearly all that a long can hold, with room for sums of limits. */
    private static final double WHOLE = 0x1p60;
    /** A share that is smaller than this part of both its sites comes of rounding their masses, and is not a split. */
    public static final double CRUMB = 1e-10;
    /** A point is where it should be if it loses by no more than this many roundings of a cost. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);
    /** Where some excess finds no path, the margin grows by this factor. Prices gain a margin each round, and wide lists are dear. */
    private static final double WIDER = 2;

    /** Points are first in doubt within this many temperatures of the annealing that found the prices. */
    private static final double DOUBT = 8;
    /** And at least within this share of the cost over the points of a cell, which is about the step between two of them. */
    private static final double LEAST_DOUBT = 0.05;
    /** Ties keep cells blurred at any temperature. Annealing ends at this share of the greatest cost, which is rounding. */
    public static final double COLDEST = 1e-14;

    private static final int MAX_ROUNDS = 100;

    private final Model model;
    private final PointTree points;
    private final Workers workers;
    private final long[] least;
    private final long[] most;
    /** Per point, the site that has the most of it; and for the few that are split, each site's mass. */
    private final int[] owners;

    private final Map<Integer, Int2LongLinkedOpenHashMap> splits = new HashMap<>();
    private double[] prices;
    /** The temperature of the first plan, if that is no more than rounding; otherwise 0. */
    private double noise;

    /** Lists a level's boxes with the candidates that come within a margin at some prices. */
    public interface Lister {
        List<Batch> list(double[] prices, double margin);
    }

    /** One batch's points in doubt, and the masses that all its points give to its candidates. */
    private record Part(
            IntArrayList points,
            IntArrayList counts,
            IntArrayList sites,
            DoubleArrayList costs,
            LongArrayList held,
            long[] masses,
            boolean moved) {}

    public PointPlan(Model model, double[] start, Workers workers) {
        this.model = model;
        this.workers = workers;
        points = model.points();
        prices = start;

        owners = new int[points.size()];
        Arrays.fill(owners, Sites.NONE);
        long total = IntStream.range(0, points.size()).mapToLong(this::mass).sum();
        Capacities capacities = model.capacities();
        least = IntStream.range(0, start.length)
                .mapToLong(site -> Math.round(capacities.least(site) * total))
                .toArray();
        most = IntStream.range(0, start.length)
                .mapToLong(site -> capacities.most(site) < 1 ? Math.round(capacities.most(site) * total) : total)
                .toArray();
        if (capacities.isExact()) {
            int heaviest = IntStream.range(0, start.length)
                    .reduce((one, other) -> least[other] > least[one] ? other : one)
                    .orElseThrow();
            least[heaviest] += total - Arrays.stream(least).sum();
            most[heaviest] = least[heaviest];
        }
    }

    private long mass(int point) {
        return Math.max(1, Math.round(points.share(point) * WHOLE));
    }

    /** Lists with this margin hold every site that the plan gives a point to. */
    public static double tieWidth(Model model) {
        return (8 * ROUNDING + DOUBT * COLDEST) * model.costCeiling();
    }

    public double[] prices() {
        return prices;
    }

    /** Improves the plan of prices that were annealed to some temperature until it is the best, and says whether it got there before it was late. */
    public boolean solve(Lister lister, double temperature, double costScale, BooleanSupplier late) {
        double margin = Math.max(DOUBT * temperature, LEAST_DOUBT * costScale * prices.length / points.size());
        double wide = margin;
        noise = temperature <= COLDEST * model.costCeiling() ? temperature : 0;
        boolean balanced = false;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double within = wide;
            List<Batch> batches = lister.list(prices, within);
            List<Part> parts = workers.map(batches.size(), i -> new Review(batches.get(i), within).run());
            boolean best = balanced && parts.stream().noneMatch(Part::moved);
            if (best || late.getAsBoolean()) {
                return best;
            }
            balanced = balance(batches, parts, within, late);
            wide = balanced ? margin : wide * WIDER;
        }
        return false;
    }

    private boolean balance(List<Batch> batches, List<Part> parts, double margin, BooleanSupplier late) {
        long[] masses = new long[prices.length];
        for (int i = 0; i < parts.size(); i++) {
            int[] sites = model.images().sitesOf(batches.get(i).sites());
            for (int own = 0; own < sites.length; own++) {
                masses[sites[own]] += parts.get(i).masses[own];
            }
        }
        int[] starts = IntStream.concat(IntStream.of(0), parts.stream().flatMapToInt(part -> part.counts.intStream()))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
        Choices choices = new Choices(
                starts,
                parts.stream().flatMapToInt(part -> part.sites.intStream()).toArray(),
                parts.stream()
                        .flatMapToDouble(part -> part.costs.doubleStream())
                        .toArray(),
                parts.stream().flatMapToLong(part -> part.held.longStream()).toArray());
        int[] doubtful =
                parts.stream().flatMapToInt(part -> part.points.intStream()).toArray();
        parts.clear();
        ShortestPaths flow = new ShortestPaths(choices, masses, least, most, prices);
        boolean balanced = flow.balance(margin, () -> {
            workers.checkpoint();
            return late.getAsBoolean();
        });
        SplitForest.cancelCycles(choices, prices.length);
        prices = flow.prices();

        splits.clear();
        for (int index = 0; index < doubtful.length; index++) {
            store(doubtful[index], choices, starts[index], starts[index + 1]);
        }
        return balanced;
    }

    private void store(int point, Choices choices, int from, int to) {
        int largest = from;
        for (int slot = from; slot < to; slot++) {
            largest = choices.held()[slot] > choices.held()[largest] ? slot : largest;
        }
        owners[point] = choices.sites()[largest];
        for (int slot = from; slot < to && choices.held()[largest] < mass(point); slot++) {
            if (choices.held()[slot] > 0) {
                splits.computeIfAbsent(point, key -> new Int2LongLinkedOpenHashMap())
                        .put(choices.sites()[slot], choices.held()[slot]);
            }
        }
    }

    /** The mass of a point that a site has. */
    private long held(int point, int site) {
        Int2LongLinkedOpenHashMap split = splits.get(point);
        return split != null ? split.get(site) : owners[point] == site ? mass(point) : 0;
    }

    /** The same boxes, with a claim for each share of the points in those that have several candidates. */
    public Batch award(Batch batch) {
        IntArrayList claimed = new IntArrayList();
        IntArrayList claimants = new IntArrayList();
        DoubleArrayList shares = new DoubleArrayList();
        PointScan scan = new PointScan(model, batch);
        for (int index = 0; index < batch.size(); index++) {
            if (batch.candidateCount(index) > 1) {
                scan.run(index, point -> {
                    long[] amounts = withoutCrumbs(point, scan);
                    for (int i = 0; i < amounts.length; i++) {
                        if (amounts[i] > 0) {
                            claimed.add(point);
                            claimants.add(scan.candidate(i));
                            shares.add((double) amounts[i] / mass(point));
                        }
                    }
                });
            }
        }
        return batch.awarded(
                batch.candidates(), new Claims(claimed.toIntArray(), claimants.toIntArray(), shares.toDoubleArray()));
    }

    private long[] withoutCrumbs(int point, PointScan scan) {
        long[] amounts = new long[scan.count()];
        int main = scan.best();
        for (int i = 0; i < amounts.length; i++) {
            amounts[i] = held(point, scan.site(i));
            main = amounts[i] > 0 && scan.site(i) == owners[point] ? i : main;
        }
        long rest = mass(point);
        for (int i = 0; i < amounts.length; i++) {
            double lighter = Math.min(
                    model.capacities().typical(scan.site(i)), model.capacities().typical(scan.site(main)));
            amounts[i] = i != main && amounts[i] > CRUMB * WHOLE * lighter ? amounts[i] : 0;
            rest -= amounts[i];
        }
        amounts[main] = rest;
        return amounts;
    }

    /** Checks one batch's points against the prices, moves those that fail, and lists those in doubt. */
    private final class Review {
        private final Batch batch;
        private final double margin;

        private final PointScan scan;
        private final Part part;
        private boolean moved;

        Review(Batch batch, double margin) {
            this.batch = batch;
            this.margin = margin;
            scan = new PointScan(model, batch);
            part = new Part(
                    new IntArrayList(),
                    new IntArrayList(),
                    new IntArrayList(),
                    new DoubleArrayList(),
                    new LongArrayList(),
                    new long[batch.sites().length],
                    false);
        }

        Part run() {
            for (int index = 0; index < batch.size(); index++) {
                scan.run(index, this::review);
            }
            return new Part(part.points, part.counts, part.sites, part.costs, part.held, part.masses, moved);
        }

        /** A draw from the soft shares, by Gumbel's maximum. Giving every tied point to its first site would fill only those. */
        private int drawn(int point) {
            SplittableRandom random = new SplittableRandom(point);
            int drawn = scan.best();
            double lowest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < scan.count(); i++) {
                double score = scan.loss(i) < DOUBT * noise
                        ? scan.loss(i) / noise + Math.log(-Math.log(random.nextDouble()))
                        : lowest;
                drawn = score < lowest ? i : drawn;
                lowest = Math.min(lowest, score);
            }
            return drawn;
        }

        private void review(int point) {
            int best = noise > 0 && owners[point] == Sites.NONE ? drawn(point) : scan.best();
            double rounding = ROUNDING * (scan.cost(best) + Math.abs(prices[scan.site(best)])) + DOUBT * noise;
            int first = part.sites.size();
            int bestSlot = first;
            long strayed = mass(point);
            for (int i = 0; i < scan.count(); i++) {
                if (scan.loss(i) <= Math.max(margin, rounding)) {
                    long kept = scan.loss(i) <= rounding ? held(point, scan.site(i)) : 0;
                    strayed -= kept;
                    bestSlot = i == best ? part.sites.size() : bestSlot;
                    part.masses[scan.candidate(i)] += kept;
                    part.sites.add(scan.site(i));
                    part.costs.add(scan.cost(i));
                    part.held.add(kept);
                }
            }
            moved |= strayed > 0;
            owners[point] = strayed > 0 ? scan.site(best) : owners[point];
            part.masses[scan.candidate(best)] += strayed;
            part.held.set(bestSlot, part.held.getLong(bestSlot) + strayed);
            if (part.sites.size() - first > 1) {
                part.points.add(point);
                part.counts.add(part.sites.size() - first);
            } else {
                part.sites.size(first);
                part.costs.size(first);
                part.held.size(first);
            }
        }
    }
}
