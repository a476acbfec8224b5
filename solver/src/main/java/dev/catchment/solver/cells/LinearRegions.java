package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Piece;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Divides a box into convex rooms, on each of which every contender's cost has one model. Under Manhattan and Chebyshev
 * distances the walls are the contenders' creases, and the models are then exact. Under other costs a box is one room.
 */
public final class LinearRegions {
    /** LinearRegions grow as a power of the creases. A box with more than this many is left whole, with the costs' own models. */
    private static final int MAX_CREASES = 12;

    /** A smaller share of the box is rounding. */
    private static final double SLIVER = 1e-14;

    private final Kernel kernel;
    private final int dimension;
    private final double manhattan;
    private final double chebyshev;
    private final Piece scratch;
    private final double[] offsets = new double[MAX_CREASES + 1];
    private final double[][] normals;
    private final double[] normal;

    /** Per room, a bit for each crease on whose positive side it lies. */
    private final IntArrayList rooms = new IntArrayList();

    private final double[] inside;
    private Extent box;
    private int creases;
    private int sides;
    private double share = 1;

    public LinearRegions(Costs costs) {
        kernel = costs.kernel();
        dimension = costs.frame().dimension();
        manhattan = costs.polyhedralWeight(false);
        chebyshev = costs.polyhedralWeight(true);
        scratch = Piece.of(dimension);
        normals = new double[MAX_CREASES + 1][dimension];
        normal = new double[dimension];
        inside = new double[dimension];
        box = costs.frame().domain();
    }

    /** Divides a box among the sites that a range of a list points to, and returns the number of rooms. */
    public int divide(Extent divided, int[] sites, int[] list, int from, int to) {
        box = divided;
        creases = 0;
        for (int i = from; i < to && manhattan + chebyshev > 0; i++) {
            findCreases(sites[list[i]]);
        }
        creases = creases > MAX_CREASES ? 0 : creases;
        rooms.clear();
        explore(0, 0);
        return rooms.size();
    }

    private void findCreases(int site) {
        double nearest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            nearest = Math.max(nearest, Math.abs(offset(site, axis)) - box.half[axis]);
        }
        for (int a = 0; a < dimension; a++) {
            if (manhattan > 0) {
                addCrease(site, a, a, 0);
            }
            for (int b = 0; b < a && chebyshev > 0; b++) {
                // Two axes make a crease only if each can be the farthest from the site.
                if (Math.abs(offset(site, a)) + box.half[a] > nearest
                        && Math.abs(offset(site, b)) + box.half[b] > nearest) {
                    addCrease(site, a, b, 1);
                    addCrease(site, a, b, -1);
                }
            }
        }
    }

    private double offset(int site, int axis) {
        return box.center[axis] - kernel.position(site, axis);
    }

    /** Adds the plane where the offset on one axis, plus a multiple of that on another, is 0, if it crosses the box. */
    private void addCrease(int site, int a, int b, double factor) {
        double offset = offset(site, a) + factor * offset(site, b);
        if (creases > MAX_CREASES || Math.abs(offset) >= box.half[a] + Math.abs(factor) * box.half[b]) {
            return;
        }
        Arrays.fill(normals[creases], 0);
        normals[creases][b] = factor * box.half[b];
        normals[creases][a] = box.half[a];
        offsets[creases++] = offset;
    }

    private void explore(int decided, int chosen) {
        if (decided > 0 && !(confine(scratch, decided, chosen) && scratch.measure() > SLIVER)) {
            return;
        }
        if (decided == creases) {
            rooms.add(chosen);
        } else {
            explore(decided + 1, chosen);
            explore(decided + 1, chosen | 1 << decided);
        }
    }

    private boolean confine(Piece piece, int walls, int chosen) {
        piece.reset();
        for (int wall = 0; wall < walls; wall++) {
            double sign = (chosen >> wall & 1) == 1 ? 1 : -1;
            for (int axis = 0; axis < dimension; axis++) {
                normal[axis] = sign * normals[wall][axis];
            }
            if (!piece.clip(sign * offsets[wall], normal, Piece.WALL)) {
                return false;
            }
        }
        return true;
    }

    /** Makes one of the rooms the current one. */
    public void enter(int room) {
        sides = rooms.getInt(room);
        share = 1;
        if (creases > 0) {
            fill(scratch);
            share = scratch.measure();
            for (int axis = 0; axis < dimension; axis++) {
                double sum = 0;
                for (int vertex = 0; vertex < scratch.vertexCount(); vertex++) {
                    sum += scratch.coordinate(vertex, axis);
                }
                inside[axis] = box.half[axis] * sum / scratch.vertexCount();
            }
        }
    }

    /** The current room's share of the box. */
    public double share() {
        return share;
    }

    /** Makes a piece the whole of the current room. */
    void fill(Piece piece) {
        confine(piece, creases, sides);
    }

    /** A contender's model, which holds in the current room. */
    public void expand(int site, TaylorModel taylor) {
        if (creases == 0) {
            kernel.expand(box, site, taylor);
            return;
        }
        int farthest = 0;
        for (int axis = 1; axis < dimension; axis++) {
            boolean farther =
                    Math.abs(offset(site, axis) + inside[axis]) > Math.abs(offset(site, farthest) + inside[farthest]);
            farthest = farther ? axis : farthest;
        }
        taylor.flatten(0);
        taylor.value = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gradient = Math.copySign(
                    axis == farthest ? manhattan + chebyshev : manhattan, offset(site, axis) + inside[axis]);
            taylor.value += gradient * offset(site, axis);
            taylor.slope[axis] = gradient * box.half[axis];
        }
    }

    /** Where there are several rooms, a bound on how far a difference of two costs varies over the box. */
    public double swing() {
        return 4 * (manhattan + chebyshev) * Arrays.stream(box.half).sum();
    }
}
