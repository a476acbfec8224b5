package dev.catchment.solver.cost;

import dev.catchment.solver.GroundCost;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import org.hipparchus.util.FastMath;

/** Great-circle kilometres, as a function of longitude λ and latitude φ. */
final class GeodesicKernel extends Kernel {
    private static final double RADIUS = GroundCost.Geodesic.RADIUS;

    private final Frame frame;
    private final double radiansPerUnit;
    private final double[] directions;

    // The sines and cosines of the last point, which many sites share.
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;
    private double sinLon;
    private double cosLon;
    private double sinLat;
    private double cosLat;

    // The last site's direction in that point's east, north and up axes.
    private double east;
    private double north;
    private double up;

    GeodesicKernel(Frame frame, double[] positions, double[] directions) {
        super(2, positions);
        this.frame = frame;
        this.directions = directions;
        radiansPerUnit = Math.toRadians(frame.unit());
    }

    /** The unit vector of each position. */
    static double[] directions(Frame frame, double[] positions) {
        double[] directions = new double[positions.length / 2 * 3];
        for (int site = 0; 2 * site < positions.length; site++) {
            double longitude = Math.toRadians(frame.toUser(0, positions[2 * site]));
            double latitude = Math.toRadians(frame.toUser(1, positions[2 * site + 1]));
            directions[3 * site] = Math.cos(latitude) * Math.cos(longitude);
            directions[3 * site + 1] = Math.cos(latitude) * Math.sin(longitude);
            directions[3 * site + 2] = Math.sin(latitude);
        }
        return directions;
    }

    private void face(double[] point, int site) {
        if (point[0] != lastX) {
            lastX = point[0];
            double longitude = Math.toRadians(frame.toUser(0, lastX));
            sinLon = Math.sin(longitude);
            cosLon = Math.cos(longitude);
        }
        if (point[1] != lastY) {
            lastY = point[1];
            double latitude = Math.toRadians(frame.toUser(1, lastY));
            sinLat = Math.sin(latitude);
            cosLat = Math.cos(latitude);
        }
        double outward = directions[3 * site] * cosLon + directions[3 * site + 1] * sinLon;
        east = directions[3 * site + 1] * cosLon - directions[3 * site] * sinLon;
        north = directions[3 * site + 2] * cosLat - outward * sinLat;
        up = directions[3 * site + 2] * sinLat + outward * cosLat;
    }

    @Override
    public double at(double[] point, int site) {
        face(point, site);
        return RADIUS * angle(Math.sqrt(east * east + north * north));
    }

    /** Math.atan2 is a native call; this pure Java arctangent is faster. */
    private double angle(double sine) {
        return up > 0 ? FastMath.atan(sine / up) : Math.atan2(sine, up);
    }

    @Override
    public void expand(Extent box, int site, Jet jet) {
        face(box.center, site);
        double sine = Math.sqrt(east * east + north * north);
        double angle = angle(sine);
        double dLon = radiansPerUnit * box.half[0];
        double dLat = radiansPerUnit * box.half[1];
        double radius = Math.sqrt(dLon * dLon + dLat * dLat);
        // The farthest that the box reaches on the sphere, which is less than its radius away from the equator.
        double squeeze = Math.min(1, Math.abs(cosLat) + dLat);
        double reach = Math.sqrt(squeeze * squeeze * dLon * dLon + dLat * dLat);
        jet.value = RADIUS * angle;
        if (sine < 2 * reach) {
            double damping = RADIUS / Math.sqrt(sine * sine + reach * reach / 3);
            jet.slope[0] = -damping * east * cosLat * dLon;
            jet.slope[1] = -damping * north * dLat;
            jet.flatten(RADIUS * reach + jet.rise());
            return;
        }
        double byLon = -east / sine;
        double byLat = -north / sine;
        double cotangent = up / sine;
        jet.slope[0] = RADIUS * byLon * cosLat * dLon;
        jet.slope[1] = RADIUS * byLat * dLat;
        jet.curve[0] = RADIUS * dLon * dLon * cosLat * (cotangent * byLat * byLat * cosLat + sinLat * byLat);
        jet.curve[1] = -RADIUS * dLon * dLat * (cotangent * byLon * byLat * cosLat + sinLat * byLon);
        jet.curve[2] = jet.curve[1];
        jet.curve[3] = RADIUS * dLat * dLat * cotangent * byLon * byLon;
        // The third derivative along a line in (λ, φ): that of the distance along a great circle, its Hessian against
        // the line's covariant acceleration, and its gradient against the change in that acceleration.
        double least = sine - reach;
        double third = 1.155 * reach * reach * reach / (least * least)
                + 3.5 * reach * radius * radius / least
                + 4 * radius * radius * radius;
        jet.remainder = RADIUS * third / 6;
        jet.encloseQuadratic();
    }

    @Override
    public double ceiling(Extent box, int site) {
        return Math.min(
                Math.PI * RADIUS, at(box.center, site) + RADIUS * radiansPerUnit * Math.sqrt(box.radiusSquared()));
    }
}
