package dev.catchment.solver.level;

/**
 * What every batch of a level is told about that level.
 *
 * @param level counted from 1, and on through any reopening
 * @param open whether the level still covers the whole domain, so that nothing may be retired
 * @param margin how far prices may drift apart before the candidate lists stop being complete
 * @param costScale an estimate of the transport cost, against which integration errors are budgeted
 * @param resolution the number of boxes along the longest side
 * @param caution how often the domain has been reopened; each time widens the boundary that is kept
 * @param startedAt as in the {@link SolverState}, for the stages that see only a batch
 * @param positions each target's coordinates in turn, if siting has moved them; otherwise empty
 * @param reachable the share of the demand that some target may serve from there
 */
public record LevelParameters(
        int level,
        boolean open,
        double margin,
        double costScale,
        long resolution,
        int caution,
        long startedAt,
        double[] positions,
        double reachable) {
    /** The wall time since work on the problem began. */
    public double elapsedSeconds() {
        return Math.max(0, SolverState.now() - startedAt) / 1e6;
    }

    /** How many boxes away the classic method looks for a neighbour with another destination. */
    public int reach() {
        return 1 << caution;
    }

    /** The factor on the errors that are allowed in whole cells. Each reopening takes off a digit and a half, up to three times. */
    public double tightening() {
        return 1.0 / (1 << (5 * Math.min(3, caution)));
    }

    public LevelParameters next() {
        return new LevelParameters(
                level + 1, open, margin, costScale, resolution, caution, startedAt, positions, reachable);
    }

    public LevelParameters at(long newResolution) {
        return new LevelParameters(
                level, open, margin, costScale, newResolution, caution, startedAt, positions, reachable);
    }

    /** These parameters for targets at the given coordinates, which can serve the given share of the demand. */
    public LevelParameters placed(double[] newPositions, double newReachable) {
        return new LevelParameters(
                level, open, margin, costScale, resolution, caution, startedAt, newPositions, newReachable);
    }

    /** These parameters once the auction has run. */
    public LevelParameters priced(boolean stillOpen, double newMargin, double newCostScale) {
        return new LevelParameters(
                level, stillOpen, newMargin, newCostScale, resolution, caution, startedAt, positions, reachable);
    }
}
