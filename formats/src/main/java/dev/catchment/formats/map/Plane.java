package dev.catchment.formats.map;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.cells.CellIndex;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A 2-D result in the coordinates of its {@link Lattice}. A cell's <em>excess</em> at a point is the cost minus the
 * shift, and the point belongs to the cell with the least. It is for one thread.
 */
final class Plane {
    /** The rounding error of an excess, as a share of the cost and the shift in it. */
    private static final double ROUNDING = 0x1p-51;

    private final Result result;
    private final CellIndex index;
    private final Lattice lattice;
    private final double[] shifts;
    private final List<List<Coordinate>> landmarks;
    private final double[] point = new double[2];

    Plane(Result result) {
        this.result = result;
        index = CellIndex.of(result);
        lattice = new Lattice(result.domain());
        shifts = result.cells().stream()
                .mapToDouble(cell -> Objects.requireNonNullElse(cell.shift(), 0.0))
                .toArray();
        landmarks = result.cells().stream()
                .map(cell -> Stream.of(cell.position(), cell.centroid())
                        .filter(Objects::nonNull)
                        .map(this::inSteps)
                        .toList())
                .toList();
    }

    Lattice lattice() {
        return lattice;
    }

    /** One more than the greatest number of a cell. */
    int size() {
        return shifts.length;
    }

    /** The cells that can own anything, ascending. */
    int[] cells() {
        return index.cells();
    }

    /** Where a cell's cost has its apex. Any creases along the axes pass through it too. */
    Coordinate target(int cell) {
        return landmarks.get(cell).get(0);
    }

    /** Points that a cell is likely to own, however small it is. */
    List<Coordinate> landmarks(int cell) {
        return landmarks.get(cell);
    }

    private Coordinate inSteps(Point at) {
        return new Coordinate(lattice.toSteps(0, at.get(0)), lattice.toSteps(1, at.get(1)));
    }

    private double toUser(int axis, double steps) {
        Box domain = result.domain();
        return domain.min().get(axis) + steps / lattice.steps(axis) * domain.width(axis);
    }

    double excess(int cell, double x, double y) {
        point[0] = toUser(0, x);
        point[1] = toUser(1, y);
        return index.excess(cell, point);
    }

    double[] excesses(int[] cells, double x, double y) {
        point[0] = toUser(0, x);
        point[1] = toUser(1, y);
        double[] excesses = new double[cells.length];
        for (int k = 0; k < cells.length; k++) {
            excesses[k] = index.excess(cells[k], point);
        }
        return excesses;
    }

    /** The rounding error in one of a cell's excesses. */
    double noise(int cell, double excess) {
        return ROUNDING * (Math.abs(excess + shifts[cell]) + Math.abs(shifts[cell]));
    }

    /** Those of the given cells that may own part of a box or come within a step of it. */
    int[] candidates(Envelope box, int[] among) {
        return index.candidates(
                new double[] {toUser(0, box.getMinX() - 1), toUser(1, box.getMinY() - 1)},
                new double[] {toUser(0, box.getMaxX() + 1), toUser(1, box.getMaxY() + 1)},
                among);
    }

    /** Which of the given cells owns a point. */
    int owner(Coordinate at, int[] among) {
        return among[least(excesses(among, at.x, at.y))];
    }

    /** The cell of a point. */
    int owner(Coordinate at) {
        return result.tieBreak() == 0
                ? index.locate(new double[] {toUser(0, at.x), toUser(1, at.y)})
                : owner(at, cells());
    }

    /** The place of the first of the least values. */
    static int least(double[] values) {
        int least = 0;
        for (int k = 1; k < values.length; k++) {
            least = values[k] < values[least] ? k : least;
        }
        return least;
    }
}
