package dev.catchment.solver.cost;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;

/** Great-circle kilometres, as a function of longitude λ and latitude φ. */
final class GeodesicKernel extends Kernel {
    private static final double RADIUS = GroundCost.Geodesic.RADIUS;

    private final double radiansPerUnit;
    private final Bearing bearing;

    GeodesicKernel(Frame frame, double[] positions, double[] directions) {
        super(2, positions);
        bearing = new Bearing(frame, directions);
        radiansPerUnit = Math.toRadians(frame.unit());
    }

    @Override
    public double at(double[] point, int site) {
        bearing.standAt(point);
        bearing.face(site);
        return RADIUS * bearing.angle(bearing.sine());
    }

    @Override
    public void expand(Extent box, int site, TaylorModel taylor) {
        bearing.standAt(box.center);
        bearing.face(site);
        double sinLat = bearing.sinLat;
        double cosLat = bearing.cosLat;
        double sine = bearing.sine();
        double dLon = radiansPerUnit * box.half[0];
        double dLat = radiansPerUnit * box.half[1];
        double radius = Math.sqrt(dLon * dLon + dLat * dLat);
        // The farthest that the box reaches on the sphere, which is less than its radius away from the equator.
        double squeeze = Math.min(1, Math.abs(cosLat) + dLat);
        double reach = Math.sqrt(squeeze * squeeze * dLon * dLon + dLat * dLat);
        taylor.value = RADIUS * bearing.angle(sine);
        if (sine < 2 * reach) {
            double damping = RADIUS / Math.sqrt(sine * sine + reach * reach / 3);
            taylor.slope[0] = -damping * bearing.east * cosLat * dLon;
            taylor.slope[1] = -damping * bearing.north * dLat;
            taylor.flatten(RADIUS * reach + taylor.rise());
            return;
        }
        double byLon = -bearing.east / sine;
        double byLat = -bearing.north / sine;
        double cotangent = bearing.up / sine;
        taylor.slope[0] = RADIUS * byLon * cosLat * dLon;
        taylor.slope[1] = RADIUS * byLat * dLat;
        taylor.curve[0] = RADIUS * dLon * dLon * cosLat * (cotangent * byLat * byLat * cosLat + sinLat * byLat);
        taylor.curve[1] = -RADIUS * dLon * dLat * (cotangent * byLon * byLat * cosLat + sinLat * byLon);
        taylor.curve[2] = taylor.curve[1];
        taylor.curve[3] = RADIUS * dLat * dLat * cotangent * byLon * byLon;
        // The third derivative along a line in (λ, φ): that of the distance along a great circle, its Hessian against
        // the line's covariant acceleration, and its gradient against the change in that acceleration.
        double least = sine - reach;
        double third = 1.155 * reach * reach * reach / (least * least)
                + 3.5 * reach * radius * radius / least
                + 4 * radius * radius * radius;
        taylor.remainder = RADIUS * third / 6;
        taylor.encloseQuadratic();
    }

    @Override
    public double ceiling(Extent box, int site) {
        return Math.min(
                Math.PI * RADIUS, at(box.center, site) + RADIUS * radiansPerUnit * Math.sqrt(box.radiusSquared()));
    }
}
