package dev.catchment.solver.level;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A spatial tile of one level's boxes, as columns. With the problem, it is all that the grid and interior stages need.
 *
 * @param parameters the level's parameters
 * @param index this batch's place in its level, from 0
 * @param count the number of batches in the level
 * @param sites the sites that are candidates somewhere in this batch
 * @param prices their prices, up to the nudges
 * @param nudges the last small corrections to the prices, kept apart because ties turn on digits that the sum would lose
 * @param corners per box, its least corner and then its greatest, in the model's frame
 * @param masses per box, its mass
 * @param depths per box, the number of bisections that made it, unsigned; open levels rebuild their tree from these
 * @param splits per box, how often the grid stage is to halve its width
 * @param starts per box, where its candidates start; one more entry ends the last
 * @param candidates indexes into {@code sites}
 * @param claims the shares of split boxes
 * @param plan for a discrete problem, who gets this batch's units; its boxes then only show where the borders are
 */
public record Batch(
        LevelParameters parameters,
        int index,
        int count,
        int[] sites,
        double[] prices,
        double[] nudges,
        double[] corners,
        double[] masses,
        byte[] depths,
        byte[] splits,
        int[] starts,
        int[] candidates,
        Claims claims,
        Plan plan) {
    public int size() {
        return masses.length;
    }

    /** What it counts for in a level's size: its units if it has any, and else its boxes. */
    public int boxes() {
        return plan.size() > 0 ? plan.size() : size();
    }

    public static long boxesIn(List<Batch> batches) {
        return batches.stream().mapToLong(Batch::boxes).sum();
    }

    public int candidateCount(int box) {
        return starts[box + 1] - starts[box];
    }

    public double netPrice(int candidate) {
        return prices[candidate] + nudges[candidate];
    }

    public double[] netPrices() {
        return IntStream.range(0, prices.length).mapToDouble(this::netPrice).toArray();
    }

    /** The same boxes with the prices and nudges that the given arrays hold for their sites. */
    public Batch priced(double[] allPrices, double[] allNudges) {
        return with(parameters, index, count, pick(allPrices), pick(allNudges), candidates, claims);
    }

    private Batch with(
            LevelParameters level, int place, int of, double[] bases, double[] lows, int[] lists, Claims shares) {
        return new Batch(
                level, place, of, sites, bases, lows, corners, masses, depths, splits, starts, lists, shares, plan);
    }

    /** The same boxes, with a run of a discrete problem's units. */
    public Batch carrying(Plan run) {
        return new Batch(
                parameters,
                index,
                count,
                sites,
                prices,
                nudges,
                corners,
                masses,
                depths,
                splits,
                starts,
                candidates,
                claims,
                run);
    }

    /** Of a value for every site of the problem, those of this batch's sites. */
    public double[] pick(double[] all) {
        double[] picked = new double[sites.length];
        Arrays.setAll(picked, candidate -> all[sites[candidate]]);
        return picked;
    }

    public long contestedBoxes() {
        return IntStream.range(0, size())
                .filter(box -> candidateCount(box) > 1 && masses[box] > 0)
                .count();
    }

    /** The same boxes as the general auction leaves them. */
    public Batch awarded(int[] ownersFirst, Claims shares) {
        return with(parameters, index, count, prices, nudges, ownersFirst, shares);
    }

    public int depth(int box) {
        return Byte.toUnsignedInt(depths[box]);
    }

    /** The same boxes at another place in a level. */
    public Batch placed(LevelParameters newParameters, int newIndex, int newCount) {
        return with(newParameters, newIndex, newCount, prices, nudges, candidates, claims);
    }
}
