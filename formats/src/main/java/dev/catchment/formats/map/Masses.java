package dev.catchment.formats.map;

import dev.catchment.solver.Problem;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The share of a density that lies in a polygon. By Green's theorem it is the sum, over the edges, of the mass to the
 * left of each, with the sign of its rise. An edge is cut where the density jumps, so rasters are exact.
 */
final class Masses {
    /** A box is halved unless less than this share of its mass would have to move to make it even. */
    private static final double NEARLY_EVEN = 0.05;

    private static final int MOST_HALVINGS = 48;

    private final Frame frame;
    private final Measure measure;
    private final Extent box = new Extent(2);

    Masses(Problem problem) {
        frame = new Frame(problem.domain());
        measure = Measure.of(problem.density(), frame);
    }

    /**
     * The mass in an area whose shells are anticlockwise.
     *
     * @param negligible an error in one piece of an edge that does not matter
     */
    double in(Geometry area, double negligible) {
        double origin = frame.toFrame(0, area.getEnvelopeInternal().getMinX());
        double sum = 0;
        for (Coordinate[] ring : Rings.of(area)) {
            for (int k = 1; k < ring.length; k++) {
                Coordinate from = inFrame(ring[k - 1]);
                Coordinate to = inFrame(ring[k]);
                sum += Math.signum(to.y - from.y) * leftOf(origin, from, to, negligible, MOST_HALVINGS);
            }
        }
        return sum;
    }

    private Coordinate inFrame(Coordinate point) {
        return new Coordinate(frame.toFrame(0, point.x), frame.toFrame(1, point.y));
    }

    /** The mass between an upright line and a segment to its right. */
    private double leftOf(double origin, Coordinate from, Coordinate to, double negligible, int halvings) {
        double least = Math.min(from.x, to.x);
        double beside = focus(origin, least, from.y, to.y) ? measure.mass(box) : 0;
        if (!focus(from.x, to.x, from.y, to.y)) {
            return beside;
        }
        Coordinate cut = jump(from, to);
        if (cut.equals2D(from)) {
            double mass = measure.mass(box);
            double uneven = mass > 0 ? measure.unevenness(box, mass) / mass : 0;
            // Sharing by the centroids' densities leaves an error of the third order.
            if (halvings == 0
                    || mass <= negligible
                    || (uneven < NEARLY_EVEN && mass * uneven * uneven * uneven <= negligible)) {
                return beside + mass * (uneven == 0 ? 0.5 : shareOnLeft(from, to));
            }
            cut = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
        }
        return beside
                + leftOf(least, from, cut, negligible, halvings - 1)
                + leftOf(least, cut, to, negligible, halvings - 1);
    }

    /** Sets the box, and says whether it has an area. */
    private boolean focus(double x1, double x2, double y1, double y2) {
        box.set(0, Math.min(x1, x2), Math.max(x1, x2));
        box.set(1, Math.min(y1, y2), Math.max(y1, y2));
        return box.volume() > 0;
    }

    /** A point of the box's diagonal at which the density may jump, or its start if there is none. */
    private Coordinate jump(Coordinate from, Coordinate to) {
        double x = measure.step(box, 0);
        if (!Double.isNaN(x)) {
            return new Coordinate(x, within(1, from.y + (x - from.x) / (to.x - from.x) * (to.y - from.y)));
        }
        double y = measure.step(box, 1);
        return Double.isNaN(y)
                ? from
                : new Coordinate(within(0, from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x)), y);
    }

    private double within(int axis, double place) {
        return Math.max(box.min[axis], Math.min(place, box.max[axis]));
    }

    /** The share of the box's mass that lies in the triangle to the left of its diagonal. */
    private double shareOnLeft(Coordinate from, Coordinate to) {
        double dx = box.half[0] / 3;
        double dy = Math.signum(to.x - from.x) * Math.signum(to.y - from.y) * box.half[1] / 3;
        double left = measure.at(new double[] {box.center[0] - dx, box.center[1] + dy});
        double right = measure.at(new double[] {box.center[0] + dx, box.center[1] - dy});
        return left + right > 0 ? left / (left + right) : 0.5;
    }
}
