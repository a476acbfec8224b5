package dev.catchment.solver.level;

/**
 * The classic method's shares of boxes that the auction split. A box's first candidate holds whatever mass is left.
 *
 * @param boxes the box of each claim, ascending
 * @param sites who holds it, as an index into the batch's sites
 * @param masses how much of the box
 */
public record Claims(int[] boxes, int[] sites, double[] masses) {
    public static final Claims NONE = new Claims(new int[0], new int[0], new double[0]);
}
