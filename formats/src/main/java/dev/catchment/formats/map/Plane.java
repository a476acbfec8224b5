package dev.catchment.formats.map;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.query.CellBorders;
import dev.catchment.solver.query.CellIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A 2-D result in the coordinates of its {@link Lattice}. A cell's <em>excess</em> at a point is the cost minus the
 * shift, and the point belongs to the cell with the least. Cells are numbered as {@link CellIndex} does, so
 * unserved ground counts as one, and so does each part of a cell on a periodic domain. It is for one thread.
 */
final class Plane {
    /** The rounding error of an excess, as a share of the cost and the shift in it. */
    private static final double ROUNDING = 0x1p-51;

    private final Result result;
    private final CellIndex index;
    private final Lattice lattice;
    private final double[] shifts;
    private final List<List<Coordinate>> landmarks;
    /** Per axis, the steps after which the costs repeat, or 0. */
    private final double[] periods = new double[2];

    private final double[] point = new double[2];

    Plane(Result result) {
        this.result = result;
        index = CellIndex.of(result);
        lattice = new Lattice(result.domain());
        Result.Unserved unserved = result.unserved();
        double threshold = unserved == null ? 0 : Objects.requireNonNullElse(unserved.threshold(), 0.0);
        shifts = new double
                [Math.max(
                                result.cells().size(),
                                Arrays.stream(index.cells()).max().orElse(0))
                        + 1];
        Arrays.setAll(
                shifts,
                cell -> whole(cell) == result.cells().size()
                        ? -threshold
                        : Objects.requireNonNullElse(
                                result.cells().get(whole(cell)).shift(), 0.0));
        for (int axis = 0; axis < 2; axis++) {
            boolean turns = axis == 0 && result.cost() instanceof GroundCost.Geodesic;
            double sides = turns ? 360 / result.domain().width(0) : 1;
            periods[axis] = turns || result.periodic().get(axis) ? sides * lattice.steps(axis) : 0;
        }
        landmarks = result.cells().stream()
                .map(cell -> Stream.of(cell.position(), cell.centroid())
                        .filter(Objects::nonNull)
                        .map(this::inSteps)
                        .toList())
                .toList();
    }

    /** The borders, if the cost has whole cells. */
    Optional<List<CellBorders.Stretch>> stretches() {
        return CellBorders.of(result, index);
    }

    Lattice lattice() {
        return lattice;
    }

    /** The number of areas to draw: the result's cells, and last the unserved ground. */
    int areas() {
        return result.cells().size() + 1;
    }

    /** The area that a cell is part of. */
    int whole(int cell) {
        return index.owner(cell);
    }

    /** One more than the greatest number of a cell. */
    int size() {
        return shifts.length;
    }

    /** The cells that can own anything, ascending. */
    int[] cells() {
        return index.cells();
    }

    /**
     * One coordinate of the apex of a cell's cost, or NaN if it has none. Any creases along the axes pass through it.
     *
     * @param near of a target's images, the one nearest this is meant
     */
    double apex(int cell, int axis, double near) {
        List<Coordinate> known = landmarks(cell);
        return known.isEmpty() ? Double.NaN : image(known.get(0).getOrdinate(axis), axis, near);
    }

    private double image(double place, int axis, double near) {
        return periods[axis] == 0 ? place : place + periods[axis] * Math.rint((near - place) / periods[axis]);
    }

    /** Points that a cell is likely to own, however small it is. */
    List<Coordinate> landmarks(int cell) {
        return whole(cell) < landmarks.size() ? landmarks.get(whole(cell)) : List.of();
    }

    /** A point's image in or nearest the domain. */
    private Coordinate inSteps(Point at) {
        return new Coordinate(
                image(lattice.toSteps(0, at.get(0)), 0, lattice.steps(0) / 2),
                image(lattice.toSteps(1, at.get(1)), 1, lattice.steps(1) / 2));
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

    /** The area that a point is in. */
    int areaAt(Coordinate at) {
        return result.tieBreak() == 0
                ? index.locate(new double[] {toUser(0, at.x), toUser(1, at.y)})
                : whole(owner(at, cells()));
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
