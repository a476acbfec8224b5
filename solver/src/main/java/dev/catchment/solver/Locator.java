package dev.catchment.solver;

import dev.catchment.solver.cells.CellIndex;
import java.util.List;

/** Finds the cell that a point belongs to. It is safe to use from several threads. */
public final class Locator {
    private final List<Cell> cells;
    private final int dimension;
    private final CellIndex index;

    Locator(Result result) {
        cells = result.cells();
        dimension = result.domain().dimension();
        index = CellIndex.of(result);
    }

    /**
     * {@return the cell with the largest shift minus cost at a point, or the first of those that tie}
     *
     * @param point inside the domain or not
     * @throws InvalidProblemException if the point is not finite, or has the wrong number of coordinates
     */
    public Cell locate(Point point) {
        ProblemRules.checkPoint("point", point, dimension);
        return cells.get(index.locate(point.toArray()));
    }
}
