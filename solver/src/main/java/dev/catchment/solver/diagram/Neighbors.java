package dev.catchment.solver.diagram;

import dev.catchment.solver.model.Model;

/**
 * For each image of a site, the rivals that bound its cell at some prices; or for an empty cell, some that leave it
 * nothing. Unserved ground plays no part here, so the cells cover the domain. {@link NeighborSearch} finds them.
 */
public final class Neighbors {
    /** The cells in one task. */
    static final int SHARD = 256;

    private final int[][] lists;
    private final boolean[] empty;

    Neighbors(int[][] lists, boolean[] empty) {
        this.lists = lists;
        this.empty = empty;
    }

    /** A guess from nothing. */
    static Neighbors guess(Model model) {
        int[][] lists = NearSites.of(model);
        return new Neighbors(lists, new boolean[lists.length]);
    }

    public int size() {
        return lists.length;
    }

    /** A cell's rivals. */
    public int[] of(int cell) {
        return lists[cell];
    }

    public boolean isEmpty(int cell) {
        return empty[cell];
    }
}
