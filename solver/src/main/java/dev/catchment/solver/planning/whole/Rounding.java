package dev.catchment.solver.planning.whole;

import dev.catchment.solver.level.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives every point whole to one target, where masses are exact. A split point goes to the target that has most of it. Then points on the borders
 * are moved, or swapped in pairs, for as long as that lessens the sum of the squares of the targets' relative errors.
 * Only a few points of each border are offered, those that lose least by the move, so that cells stay compact.
 */
final class Rounding {
    /** The points that each cell offers to each of its neighbours. */
    private static final int OFFERED = 4;

    private static final int MAX_PASSES = 50;

    private final double[] masses;
    private final double[] least;
    private final double[] most;
    private final int[] owners;
    private final double[] held;
    /** Per pair of targets, the points that either offers the other. */
    private final Map<Long, IntArrayList> borders = new LinkedHashMap<>();

    /** A point that may go from one target to another, and what it loses by that at the prices. */
    record Offer(int point, int from, int to, double loss) {}

    /**
     * Starts from an owner for each point, which it changes in place.
     *
     * @param masses per point
     * @param least per target
     * @param most per target
     */
    Rounding(double[] masses, int[] owners, double[] least, double[] most) {
        this.masses = masses;
        this.owners = owners;
        this.least = least;
        this.most = most;
        held = new double[least.length];
        for (int point = 0; point < owners.length; point++) {
            held[owners[point]] += masses[point];
        }
    }

    /** Moves offered points until no target is off by more than the tolerance, or no move helps. */
    void improve(Stream<Offer> offers, double tolerance, Workers workers) {
        Map<Long, List<Offer>> best = new TreeMap<>();
        offers.forEach(offer -> {
            List<Offer> kept = best.computeIfAbsent(key(offer.from, offer.to), key -> new ArrayList<>());
            if (kept.size() < OFFERED || offer.loss < kept.get(OFFERED - 1).loss) {
                kept.add(offer);
                kept.sort(Comparator.comparingDouble(Offer::loss));
                kept.subList(Math.min(OFFERED, kept.size()), kept.size()).clear();
            }
        });
        best.values().stream()
                .flatMap(List::stream)
                .forEach(offer -> borders.computeIfAbsent(
                                key(Math.min(offer.from, offer.to), Math.max(offer.from, offer.to)),
                                key -> new IntArrayList())
                        .add(offer.point));
        boolean gained = true;
        for (int pass = 0; pass < MAX_PASSES && gained && worstError() > tolerance && !workers.isLate(); pass++) {
            gained = false;
            for (Map.Entry<Long, IntArrayList> border : borders.entrySet()) {
                gained |= trade(
                        (int) (border.getKey() >> Integer.SIZE), border.getKey().intValue(), border.getValue());
            }
        }
    }

    private static long key(int one, int other) {
        return (long) one << Integer.SIZE | other;
    }

    /** Makes the best move of one or two points across a border, if any helps. */
    private boolean trade(int one, int other, IntArrayList offered) {
        int[] points = offered.intStream()
                .filter(point -> owners[point] == one || owners[point] == other)
                .distinct()
                .toArray();
        double lowest = penalty(one, other, 0) * (1 - 1e-6);
        int[] chosen = {};
        for (int i = 0; i < points.length; i++) {
            for (int j = i; j < points.length; j++) {
                double penalty = penalty(one, other, flow(points[i], one) + (j == i ? 0 : flow(points[j], one)));
                if (penalty < lowest) {
                    lowest = penalty;
                    chosen = j == i ? new int[] {points[i]} : new int[] {points[i], points[j]};
                }
            }
        }
        for (int point : chosen) {
            held[owners[point]] -= masses[point];
            owners[point] = one + other - owners[point];
            held[owners[point]] += masses[point];
        }
        return chosen.length > 0;
    }

    /** The mass that leaves a target if a point crosses its border. */
    private double flow(int point, int from) {
        return owners[point] == from ? masses[point] : -masses[point];
    }

    private double penalty(int one, int other, double flow) {
        return Math.pow(error(one, held[one] - flow), 2) + Math.pow(error(other, held[other] + flow), 2);
    }

    private double error(int target, double mass) {
        return mass < least[target] && least[target] > 0
                ? 1 - mass / least[target]
                : mass > most[target] && most[target] > 0 ? mass / most[target] - 1 : 0;
    }

    /** The largest share by which a target breaks a limit. */
    private double worstError() {
        return IntStream.range(0, held.length)
                .mapToDouble(target -> error(target, held[target]))
                .max()
                .orElseThrow();
    }
}
