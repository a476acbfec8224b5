package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Piece;

/**
 * Cuts the current room of a box into the pieces on which each candidate's plane is the lowest. The auction and interior stages both cut
 * with it, from the same numbers, so that they agree on every mass to rounding.
 *
 * <p>A box's contenders are numbered from 0, and pieces' facets are labelled with those numbers.
 */
public final class Cutter {
    private final int dimension;
    private final LinearRegions rooms;
    private final Piece piece;
    private final double[] normal;
    private double[] offsets = new double[16];
    private double[] nudges = new double[16];
    private double[] slopes;
    private int[] live = new int[16];
    private int liveCount;
    private double rise;

    public Cutter(Costs costs) {
        dimension = costs.frame().dimension();
        rooms = new LinearRegions(costs);
        piece = Piece.of(dimension);
        normal = new double[dimension];
        slopes = new double[16 * dimension];
    }

    /**
     * Takes a box's contenders, and finds those that may get a piece.
     *
     * @param first where their planes start
     * @param list where they are, from index {@code from}, as indexes into {@code priceNudges}
     */
    public void load(Planes planes, int first, int count, int[] list, int from, double[] priceNudges) {
        if (count > offsets.length) {
            offsets = new double[2 * count];
            nudges = new double[2 * count];
            slopes = new double[2 * count * dimension];
            live = new int[2 * count];
        }
        int leader = 0;
        for (int i = 0; i < count; i++) {
            offsets[i] = planes.offset(first + i);
            nudges[i] = priceNudges[list[from + i]];
            for (int axis = 0; axis < dimension; axis++) {
                slopes[i * dimension + axis] = planes.slope(first + i, axis);
            }
            leader = offset(leader, i) < 0 ? i : leader;
        }
        live[0] = leader;
        liveCount = 1;
        for (int i = 0; i < count; i++) {
            if (i != leader && difference(leader, i) < rise) {
                live[liveCount++] = i;
            }
        }
    }

    /** The rooms. Until they are given a box to divide, every box is one room. */
    public LinearRegions rooms() {
        return rooms;
    }

    /** The number of contenders that may get a piece. */
    public int liveCount() {
        return liveCount;
    }

    /** One of the contenders that may get a piece. The first holds the box's centre. */
    public int live(int index) {
        return live[index];
    }

    /** Subtracting like from like first keeps the digits that decide a tie. */
    private double offset(int own, int rival) {
        return (offsets[rival] - offsets[own]) - (nudges[rival] - nudges[own]);
    }

    /** The rival's plane minus one's own at the centre. It leaves the slope in {@link #normal} and {@link #rise}. */
    public double difference(int own, int rival) {
        if (dimension == 2) {
            normal[0] = slopes[2 * rival] - slopes[2 * own];
            normal[1] = slopes[2 * rival + 1] - slopes[2 * own + 1];
            rise = Math.abs(normal[0]) + Math.abs(normal[1]);
        } else {
            rise = 0;
            for (int axis = 0; axis < dimension; axis++) {
                normal[axis] = slopes[rival * dimension + axis] - slopes[own * dimension + axis];
                rise += Math.abs(normal[axis]);
            }
        }
        return offset(own, rival);
    }

    public double normal(int axis) {
        return normal[axis];
    }

    /** The most that the last difference departs, in the box, from its value at the centre. */
    public double rise() {
        return rise;
    }

    /** Cuts out one contender's piece, and returns its share of the box. */
    public double cut(int own) {
        rooms.fill(piece);
        for (int i = 0; i < liveCount; i++) {
            int rival = live[i];
            if (rival == own) {
                continue;
            }
            double offset = difference(own, rival);
            boolean twin = offset == 0 && rise == 0;
            if (twin ? rival < own : offset < rise && (offset <= -rise || !piece.clip(offset, normal, rival))) {
                return 0;
            }
        }
        return piece.measure();
    }

    /** The last piece that was cut, if it had any volume. */
    public Piece piece() {
        return piece;
    }
}
