package dev.catchment.solver.level;

import java.util.List;

/**
 * A spatial tile of one level's boxes, as columns. With the problem, it is all that the grid and interior stages need.
 *
 * @param terms the level's terms
 * @param index this batch's place in its level, from 0
 * @param count the number of batches in the level
 * @param sites the sites that are candidates somewhere in this batch
 * @param prices their prices
 * @param corners per box, its least corner and then its greatest, in the model's frame
 * @param masses per box, its mass
 * @param depths per box, the number of bisections that made it, unsigned; open levels rebuild their tree from these
 * @param splits per box, how often the grid stage is to halve its width
 * @param starts per box, where its candidates start; one more entry ends the last
 * @param candidates indexes into {@code sites}
 * @param claims the shares of split boxes
 */
public record Batch(
        Terms terms,
        int index,
        int count,
        int[] sites,
        double[] prices,
        double[] corners,
        double[] masses,
        byte[] depths,
        byte[] splits,
        int[] starts,
        int[] candidates,
        Claims claims) {
    public int size() {
        return masses.length;
    }

    public static long boxesIn(List<Batch> batches) {
        return batches.stream().mapToLong(Batch::size).sum();
    }

    public int candidateCount(int box) {
        return starts[box + 1] - starts[box];
    }

    public int depth(int box) {
        return Byte.toUnsignedInt(depths[box]);
    }

    /** The same boxes at another place in a level. */
    public Batch placed(Terms newTerms, int newIndex, int newCount) {
        return new Batch(
                newTerms,
                newIndex,
                newCount,
                sites,
                prices,
                corners,
                masses,
                depths,
                splits,
                starts,
                candidates,
                claims);
    }
}
