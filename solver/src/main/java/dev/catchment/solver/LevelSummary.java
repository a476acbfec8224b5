package dev.catchment.solver;

import java.util.List;

/**
 * One trip through the four stages.
 *
 * @param resolution the number of its finest boxes that fit along the domain's longest side
 * @param boxes the boxes that it held
 * @param boundaryBoxes those that were not retired
 * @param seconds its wall time
 * @param bounds the best bounds once it was done
 * @param phases the work of its search for prices, in the order in which the phases first ran
 */
public record LevelSummary(
        long resolution, long boxes, long boundaryBoxes, double seconds, Bounds bounds, List<Phase> phases) {
    public LevelSummary {
        phases = List.copyOf(phases);
    }

    /** A level whose phases are not known. */
    public LevelSummary(long resolution, long boxes, long boundaryBoxes, double seconds, Bounds bounds) {
        this(resolution, boxes, boundaryBoxes, seconds, bounds, List.of());
    }

    /**
     * The work of one phase of the search for prices. A phase that ran several times is listed once, with the sums.
     *
     * @param name what the phase does, such as {@code newton}; the names may change from one release to the next
     * @param evaluations how often it worked out the masses of all the cells
     * @param seconds its wall time
     */
    public record Phase(String name, long evaluations, double seconds) {}
}
