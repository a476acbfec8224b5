package dev.catchment.formats.map;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds which cell has the least excess along a segment. An interval is halved until one cell is left in it, or two
 * that cross once. So a thin cell costs the logarithm of its width, and not its inverse.
 */
final class LowerEnvelope {
    /** A longer list of cells is pruned by the solver's proofs before it is sampled. */
    private static final int MOST_SAMPLED = 6;

    private final Plane plane;
    private final int axis;
    private final double line;
    private final DoubleArrayList changes = new DoubleArrayList(4);
    private final IntArrayList owners = new IntArrayList(4);

    private LowerEnvelope(Plane plane, int axis, double line) {
        this.plane = plane;
        this.axis = axis;
        this.line = line;
    }

    /** The owners, among the given cells, along an axis between two places. The other coordinate is {@code line}. */
    static Transect along(Plane plane, int axis, double line, double from, double to, int[] cells) {
        LowerEnvelope envelope = new LowerEnvelope(plane, axis, line);
        envelope.scan(from, to, cells);
        return new Transect(envelope.changes.toDoubleArray(), envelope.owners.toIntArray());
    }

    private void scan(double from, double to, int[] among) {
        boolean pruned = among.length > MOST_SAMPLED || isNearATarget(from, to, among);
        int[] cells = pruned ? plane.candidates(new Envelope(at(from), at(to)), among) : among;
        double middle = (from + to) / 2;
        if (cells.length == 1 || to - from < Bisector.PRECISION) {
            begin(from, plane.owner(at(middle), cells));
            return;
        }
        double apex = apexBetween(from, to, cells);
        if (Double.isNaN(apex) && !(pruned && isNearATarget(from, to, cells))) {
            double[][] excesses = {excesses(cells, from), excesses(cells, middle), excesses(cells, to)};
            IntArrayList left = contenders(cells, excesses);
            if (left.size() == 1) {
                begin(from, cells[left.getInt(0)]);
                return;
            }
            if (left.size() == 2 && crossOnce(from, to, cells, excesses, left.getInt(0), left.getInt(1))) {
                return;
            }
            int[] listed = cells;
            left.replaceAll((int k) -> listed[k]);
            cells = left.toIntArray();
        }
        double cut = Double.isNaN(apex) ? middle : apex;
        scan(from, cut, cells);
        scan(cut, to, cells);
    }

    /** Costs bend on the scale of the distance to their targets, and three samples say nothing of a longer interval. */
    private boolean isNearATarget(double from, double to, int[] cells) {
        double middle = (from + to) / 2;
        for (int cell : cells) {
            double along = plane.apex(cell, axis, middle) - middle;
            double across = plane.apex(cell, 1 - axis, line) - line;
            if (Math.abs(along) + Math.abs(across) < 2 * (to - from)) {
                return true;
            }
        }
        return false;
    }

    /** Of the places where the segment passes a target, the most central, or NaN. Samples could miss a spike there. */
    private double apexBetween(double from, double to, int[] cells) {
        double middle = (from + to) / 2;
        double best = Double.NaN;
        for (int cell : cells) {
            double place = plane.apex(cell, axis, middle);
            if (place > from && place < to && !(Math.abs(best - middle) < Math.abs(place - middle))) {
                best = place;
            }
        }
        return best;
    }

    /** The places in the list of those that no sample's winner beats throughout. */
    private IntArrayList contenders(int[] cells, double[][] excesses) {
        boolean[] beaten = new boolean[cells.length];
        for (double[] sample : excesses) {
            int winner = Plane.least(sample);
            for (int k = 0; k < cells.length && !beaten[winner]; k++) {
                beaten[k] = beaten[k]
                        || (k != winner && lead(cells, excesses, winner, k).staysPositive());
            }
        }
        IntArrayList left = new IntArrayList(cells.length);
        for (int k = 0; k < cells.length; k++) {
            if (!beaten[k]) {
                left.add(k);
            }
        }
        return left;
    }

    private Samples lead(int[] cells, double[][] excesses, int one, int over) {
        return new Samples(
                excesses[0][over] - excesses[0][one],
                excesses[1][over] - excesses[1][one],
                excesses[2][over] - excesses[2][one],
                plane.noise(cells[one], excesses[1][one]) + plane.noise(cells[over], excesses[1][over]));
    }

    /** Records the crossing of two cells, if they have just one. */
    private boolean crossOnce(double from, double to, int[] cells, double[][] excesses, int one, int other) {
        Samples lead = lead(cells, excesses, one, other);
        boolean oneFirst = lead.start() > 0;
        if (!lead.crossesOnce()) {
            return false;
        }
        Bisector bisector = new Bisector(plane, cells[one], cells[other]);
        double crossing = Bisector.root(
                place -> axis == 0 ? bisector.lead(place, line) : bisector.lead(line, place),
                from,
                lead.start(),
                to,
                lead.end());
        begin(from, cells[oneFirst ? one : other]);
        begin(crossing, cells[oneFirst ? other : one]);
        return true;
    }

    private void begin(double place, int owner) {
        if (owners.isEmpty()) {
            owners.add(owner);
        } else if (owners.topInt() != owner) {
            changes.add(place);
            owners.add(owner);
        }
    }

    private double[] excesses(int[] cells, double place) {
        return axis == 0 ? plane.excesses(cells, place, line) : plane.excesses(cells, line, place);
    }

    private Coordinate at(double place) {
        return axis == 0 ? new Coordinate(place, line) : new Coordinate(line, place);
    }
}
