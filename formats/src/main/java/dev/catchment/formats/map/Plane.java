package dev.catchment.formats.map;

import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.cells.CellIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/**
 * A 2-D result as the tiles see it. Tiles have axes of their own, chosen so that the creases of the cost run along
 * them: those of the problem, or its diagonals for the Chebyshev cost. It is for one thread.
 */
final class Plane {
    /** Where a target's cost is not smooth. */
    enum Creases {
        NONE,
        AT_TARGET,
        ALONG_AXES
    }

    /** The rounding error of an excess, as a share of the cost and the shift in it. */
    private static final double ROUNDING = 0x1p-50;

    private final Result result;
    private final CellIndex index;
    private final Lattice lattice;
    private final boolean diagonal;
    private final Creases creases;
    private final double[] point = new double[2];

    Plane(Result result) {
        this.result = result;
        index = CellIndex.of(result);
        lattice = new Lattice(result.domain());
        List<GroundCost.Term> terms = result.cost() instanceof GroundCost.Norms norms ? norms.terms() : List.of();
        boolean chebyshev = terms.stream().anyMatch(term -> Double.isInfinite(term.p()));
        boolean axial = terms.stream().anyMatch(term -> term.p() <= 1);
        boolean smooth = !terms.isEmpty() && terms.stream().allMatch(term -> term.power() >= 2);
        diagonal = chebyshev && !axial && lattice.scale(0) == lattice.scale(1);
        creases = diagonal || axial ? Creases.ALONG_AXES : smooth ? Creases.NONE : Creases.AT_TARGET;
    }

    Lattice lattice() {
        return lattice;
    }

    Creases creases() {
        return creases;
    }

    /** Whether what is anticlockwise on the tiles' axes is clockwise on the problem's. */
    boolean mirrored() {
        return diagonal;
    }

    List<Cell> cells() {
        return result.cells();
    }

    /** The tile that covers the domain. */
    Tile whole() {
        Box domain = result.domain();
        double[] min = domain.min().toArray();
        double[] max = domain.max().toArray();
        double reach = (domain.width(0) + domain.width(1)) / 2;
        return diagonal
                ? new Tile(0, -domain.width(1) / 2, reach, domain.width(0) / 2, index.cells())
                : new Tile(min[0], min[1], max[0], max[1], index.cells());
    }

    /** One of a target's coordinates, on the tiles' axes. */
    double target(int cell, int axis) {
        Point position = result.cells().get(cell).position();
        if (!diagonal) {
            return position.get(axis);
        }
        double x = position.get(0) - result.domain().min().get(0);
        double y = position.get(1) - result.domain().min().get(1);
        return (axis == 0 ? x + y : x - y) / 2;
    }

    private double toUser(int axis, double u, double v) {
        if (diagonal) {
            return result.domain().min().get(axis) + (axis == 0 ? u + v : u - v);
        }
        return axis == 0 ? u : v;
    }

    /** One lattice coordinate of a point on the tiles' axes, not rounded. */
    double toSteps(int axis, double u, double v) {
        return lattice.toSteps(axis, toUser(axis, u, v));
    }

    /** The length of a tile's side, in steps of the lattice. */
    double side(Tile tile, int axis) {
        return (tile.max(axis) - tile.min(axis)) * lattice.scale(axis) * (diagonal ? Math.sqrt(2) : 1);
    }

    /** Each given cell's cost minus shift at a point on the tiles' axes. */
    double[] excesses(int[] cells, double u, double v) {
        point[0] = toUser(0, u, v);
        point[1] = toUser(1, u, v);
        double[] excesses = new double[cells.length];
        for (int k = 0; k < cells.length; k++) {
            excesses[k] = index.excess(cells[k], point);
        }
        return excesses;
    }

    /** The rounding error in one of a cell's excesses. */
    double noise(int cell, double excess) {
        double shift = Objects.requireNonNull(result.cells().get(cell).shift());
        return ROUNDING * (Math.abs(excess + shift) + Math.abs(shift));
    }

    /** Those of a tile's cells that may own part of it or come within a step of it; none if it is off the domain. */
    int[] candidates(Tile tile) {
        double[] min = {
            toUser(0, tile.minU(), tile.minV()), toUser(1, tile.minU(), diagonal ? tile.maxV() : tile.minV())
        };
        double[] max = {
            toUser(0, tile.maxU(), tile.maxV()), toUser(1, tile.maxU(), diagonal ? tile.minV() : tile.maxV())
        };
        for (int axis = 0; axis < 2; axis++) {
            if (max[axis] < result.domain().min().get(axis)
                    || min[axis] > result.domain().max().get(axis)) {
                return new int[0];
            }
            min[axis] -= 1 / lattice.scale(axis);
            max[axis] += 1 / lattice.scale(axis);
        }
        return index.candidates(min, max, tile.cells());
    }

    /** By how much one cell beats another at a point in lattice coordinates. */
    double lead(int cell, int over, Coordinate at) {
        point[0] = lattice.toUser(0, at.x);
        point[1] = lattice.toUser(1, at.y);
        return index.excess(over, point) - index.excess(cell, point);
    }

    /** The cell of a point in lattice coordinates. */
    int owner(double x, double y) {
        double[] at = {lattice.toUser(0, x), lattice.toUser(1, y)};
        int first = index.locate(at);
        if (result.tieBreak() == 0) {
            return first;
        }
        return Arrays.stream(index.candidates(at, at, index.cells()))
                .reduce(first, (best, cell) -> index.excess(cell, at) < index.excess(best, at) ? cell : best);
    }
}
