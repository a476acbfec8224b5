package dev.catchment.solver.cells;

/**
 * The cost that cells are drawn with: cost · the ground cost + tieBreak · the tie break.
 *
 * @param cost 1, except while prices are being eased in
 * @param tieBreak 0 for the ground cost alone
 */
public record Blend(double cost, double tieBreak) {
    public static Blend withTieBreak(double tieBreak) {
        return new Blend(1, tieBreak);
    }
}
