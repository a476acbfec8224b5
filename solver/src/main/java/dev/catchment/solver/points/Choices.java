package dev.catchment.solver.points;

/**
 * The points of a transport problem whose owner is in doubt. Each has a run of <em>slots</em>, one for each site that it
 * may go to. Masses are whole numbers of a tiny unit, so that flows add up exactly.
 *
 * @param starts per point, its first slot; one more entry ends the last
 * @param sites per slot
 * @param costs per slot, the cost of a unit of mass
 * @param held per slot, the mass that goes there; the flow changes it
 */
public record Choices(int[] starts, int[] sites, double[] costs, long[] held) {
    public int size() {
        return starts.length - 1;
    }

    /** The slot in which a point may go to a site. */
    int slot(int point, int site) {
        int slot = starts[point];
        while (sites[slot] != site) {
            slot++;
        }
        return slot;
    }
}
