package dev.catchment.solver.level;

/**
 * How far the relocation of a problem's targets has come. Positions are each target's coordinates in turn.
 *
 * @param rounds the rounds that are done
 * @param startCost the cost of the first
 * @param trial the start that is being tried, from 0; once all have been, the best goes on under the next number
 * @param streak the rounds in a row in which the cost has fallen, which sets the momentum; later, those on whole plans
 * @param lastCost the cost of the last round of this trial, or infinity
 * @param lastAim where that round found that the targets would serve their cells best; empty at first
 * @param bestCost the least cost of any round so far
 * @param best the positions of that round
 * @param phase what the current round is for
 * @param territories per point, its target in the whole plan whose centres the targets are at; empty if there is none yet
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
        Phase phase,
        int[] territories) {
    public static final Siting START = new Siting(
            0,
            0,
            0,
            0,
            Double.POSITIVE_INFINITY,
            new double[0],
            Double.POSITIVE_INFINITY,
            new double[0],
            Phase.MOVING,
            new int[0]);

    /** The search one round on, in which the targets move to the centres of whole territories. */
    public Siting centredOn(int[] owners) {
        int wholeRounds = territories.length == 0 ? 1 : streak + 1;
        return new Siting(rounds + 1, startCost, trial, wholeRounds, lastCost, lastAim, bestCost, best, phase, owners);
    }

    /** A round is rough while targets are moving. The last is solved to the tolerances, and so is each that follows a whole plan. */
    public enum Phase {
        MOVING,
        /** The last round, after the cost has stopped falling. */
        SETTLED,
        /** The last round, after the time or the rounds have run out. */
        STOPPED
    }
}
