package dev.catchment.solver;

import dev.catchment.solver.query.CellIndex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Finds the cell that a point belongs to. It is safe to use from several threads. */
public final class Locator {
    private final List<Cell> cells;
    private final int dimension;
    private final CellIndex index;
    private final PinnedPoints pins;
    private final Map<Point, Integer> rowOfPosition = new HashMap<>();
    private final Map<Integer, Integer> rowOfPlace = new HashMap<>();

    Locator(Result result) {
        cells = result.cells();
        dimension = result.domain().dimension();
        index = CellIndex.of(result);
        pins = result.pinned();
        for (int row = 0; row < pins.size(); row++) {
            rowOfPosition.putIfAbsent(pins.position(row), row);
            rowOfPlace.put(pins.points()[row], row);
        }
    }

    /**
     * {@return the cell with the largest shift minus cost at a point, or the first of those that tie} One of the
     * problem's own points gets the cell that the plan gives most of it to.
     *
     * @param point inside the domain or not
     * @throws InvalidProblemException if the point is not finite, or has the wrong number of coordinates
     * @throws NoSuchElementException if the point is unserved, which only a problem with limits allows
     */
    public Cell locate(Point point) {
        return find(point).orElseThrow(() -> new NoSuchElementException(point + " is unserved; use find"));
    }

    /**
     * {@return the cell of a point as <code>locate</code> gives it, or nothing if the point is unserved}
     *
     * @param point inside the domain or not
     * @throws InvalidProblemException if the point is not finite, or has the wrong number of coordinates
     */
    public Optional<Cell> find(Point point) {
        ProblemRules.checkPoint("point", point, dimension);
        return cellAt(Optional.ofNullable(rowOfPosition.get(point)), point);
    }

    /**
     * {@return the cell of one of the problem's own points, as <code>find</code> gives it} Points at one position may go
     * to different cells, and this tells them apart.
     *
     * @param point where it is
     * @param place its place among the problem's points, from 0; one that is not at that position is passed over
     * @throws InvalidProblemException if the point is not finite, or has the wrong number of coordinates
     */
    public Optional<Cell> find(Point point, int place) {
        Integer row = rowOfPlace.get(place);
        return row != null && pins.position(row).equals(point) ? cellAt(Optional.of(row), point) : find(point);
    }

    private Optional<Cell> cellAt(Optional<Integer> pin, Point point) {
        int cell = pin.map(row -> pins.cells()[row]).orElseGet(() -> index.locate(point.toArray()));
        return cell >= 0 && cell < cells.size() ? Optional.of(cells.get(cell)) : Optional.empty();
    }
}
