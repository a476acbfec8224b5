package dev.catchment.solver.level;

/**
 * How far the relocation of a problem's targets has come. Positions are each target's coordinates in turn.
 *
 * @param rounds the rounds that are done
 * @param startCost the cost of the first
 * @param trial the start that is being tried, from 0; once all have been, the best goes on under the next number
 * @param streak the rounds in a row in which the cost has fallen, which sets the momentum
 * @param lastCost the cost of the last round of this trial, or infinity
 * @param lastAim where that round found that the targets would serve their cells best; empty at first
 * @param bestCost the least cost of any round so far
 * @param best the positions of that round
 * @param phase what the current round is for
 */
public record Siting(
        int rounds,
        double startCost,
        int trial,
        int streak,
        double lastCost,
        double[] lastAim,
        double bestCost,
        double[] best,
        Phase phase) {
    public static final Siting START = new Siting(
            0, 0, 0, 0, Double.POSITIVE_INFINITY, new double[0], Double.POSITIVE_INFINITY, new double[0], Phase.MOVING);

    /** A round is rough while targets are moving. The last is solved to the tolerances. */
    public enum Phase {
        MOVING,
        /** The last round, after the cost has stopped falling. */
        SETTLED,
        /** The last round, after the time or the rounds have run out. */
        STOPPED
    }
}
