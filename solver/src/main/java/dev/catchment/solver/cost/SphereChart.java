package dev.catchment.solver.cost;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;

/**
 * The gnomonic map about a box's middle, in radians. A site at the angle D lies at tan D, and the distance to it there,
 * plus D − tan D, is within 0.4 g³ of the true angle for all points within g of the middle. The box itself is taken to
 * be a rectangle, from which its true image departs by no more than the <em>warp</em>. docs/method.md derives both.
 */
final class SphereChart implements Chart {
    /** Sites near or past a quarter turn are placed at this range, and the curvature that is lost counts as error. */
    private static final double HORIZON = 64;

    /** A box that reaches farther than this is too large for the series, and gets the error of any distance. */
    private static final double MAX_REACH = 0.6;

    private final Bearing bearing;
    private final double radiansPerUnit;
    private final Extent rectangle = new Extent(2);
    private Extent box = rectangle;
    private double reach;
    private double warp;
    private double siteError;

    SphereChart(Frame frame, double[] directions) {
        bearing = new Bearing(frame, directions);
        radiansPerUnit = Math.toRadians(frame.unit());
    }

    @Override
    public double weight() {
        return GroundCost.Geodesic.RADIUS;
    }

    @Override
    public Extent focus(Extent focused) {
        box = focused;
        bearing.standAt(box.center);
        double dLon = radiansPerUnit * box.half[0];
        double dLat = radiansPerUnit * box.half[1];
        double sinLat = Math.abs(bearing.sinLat);
        rectangle.set(0, -dLon * bearing.cosLat, dLon * bearing.cosLat);
        rectangle.set(1, -dLat, dLat);
        double east = dLon * (dLat * (sinLat + dLat / 2) + Math.min(1, bearing.cosLat + dLat) * dLon * dLon / 6);
        double north = dLat * dLat * dLat / 6 + sinLat * (bearing.cosLat + dLat) * dLon * dLon / 2;
        warp = Math.sqrt(east * east + north * north);
        double sine = Math.sqrt(rectangle.radiusSquared()) + warp;
        if (sine < MAX_REACH) {
            reach = sine / Math.sqrt(1 - sine * sine);
            warp += reach - sine;
            siteError = 0.4 * reach * reach * reach;
        } else {
            reach = dLon + dLat;
            warp = 0;
            siteError = 2 * reach;
        }
        return rectangle;
    }

    @Override
    public void place(int site, Apex apex) {
        bearing.face(site);
        double sine = bearing.sine();
        if (bearing.up * HORIZON >= sine) {
            double zoom = 1 / bearing.up;
            apex.x = bearing.east * zoom;
            apex.y = bearing.north * zoom;
            apex.range = sine * zoom;
            apex.beyond = 0;
        } else {
            apex.x = sine > 0 ? HORIZON * bearing.east / sine : HORIZON;
            apex.y = sine > 0 ? HORIZON * bearing.north / sine : 0;
            apex.range = HORIZON;
            double lost = 1 / HORIZON - bearing.up / sine;
            apex.beyond = reach * lost < 0.5 ? reach * reach * lost : 2 * reach;
        }
        apex.lift = bearing.angle(sine) - apex.range;
    }

    @Override
    public double toFrame(int axis, double coordinate) {
        return box.center[axis] + coordinate / rectangle.half[axis] * box.half[axis];
    }

    @Override
    public boolean isExact() {
        return false;
    }

    /** The warp moves a point, and so changes a difference of two distances by its gradient times as much. */
    @Override
    public double mismatch(Apex one, Apex other) {
        double gradient = 2;
        if (one.range > 2 * reach && other.range > 2 * reach) {
            double dx = one.x * other.range - other.x * one.range;
            double dy = one.y * other.range - other.y * one.range;
            // Seen from within half its range, a site's direction turns by less than 4/3 of reach / range.
            double turns = 4.0 / 3 * reach * (one.range + other.range);
            gradient = Math.min(2, (Math.sqrt(dx * dx + dy * dy) + turns) / (one.range * other.range));
        }
        double rounding = 8 * Math.ulp(1 + one.range + other.range);
        return warp * gradient + 2 * siteError + one.beyond + other.beyond + rounding;
    }

    /** To second order, a point (x, y) of the rectangle truly lies tan φ · (−xy, x² / 2) away. */
    @Override
    public double spill(double x0, double y0, double x1, double y1) {
        double dx = x1 - x0;
        double dy = y1 - y0;
        double x = (x0 + x1) / 2;
        double east = -(x * (y0 + y1) / 2 + dx * dy / 12);
        double north = (x * x + dx * dx / 12) / 2;
        return bearing.sinLat / bearing.cosLat * (east * dy - north * dx);
    }

    @Override
    public double spillDoubt(Apex one, Apex other, double length, double conductance) {
        double shortest = Math.min(rectangle.half[0], rectangle.half[1]);
        return length * (2 * siteError + warp * warp / shortest) + conductance * (one.beyond + other.beyond);
    }
}
