package dev.catchment.solver.diagram;

import dev.catchment.solver.geometry.Angles;
import dev.catchment.solver.geometry.Frame;

/**
 * The border between two cells on the globe, which is a closed curve. Let the sites lie at the angles ∓c from their
 * midpoint, and the border cross the arc between them at α. In a frame whose axes are the midpoint, the way from site
 * to rival and the normal of both, its point at the parameter θ is
 *
 * <pre>(cos α cos θ,  S sin α / sin c,  k sin θ),   S = √(sin² c + cos² c sin² θ),   k = √(sin² c − sin² α) / sin c</pre>
 *
 * <p>A circle about a site is its border with the antipode.
 */
final class SphericalConic implements Curve {
    /** Points this near a pole all get one longitude. Those that rounding gives them could add a turn round it. */
    private static final double AT_POLE = 1e-10;

    private final Frame frame;
    private final GreatArc arc;
    private final double cosAlpha;
    private final double slant;
    private final double k;
    private final double weight;

    /**
     * The border that crosses an arc at these angles from its start and its end.
     *
     * @param weight half of what the difference of the two costs changes by, per radian along the arc
     */
    SphericalConic(Frame frame, GreatArc arc, double fromSite, double fromRival, double weight) {
        this.frame = frame;
        this.arc = arc;
        this.weight = weight;
        double alpha = (fromSite - fromRival) / 2;
        cosAlpha = Math.cos(alpha);
        slant = Math.sin(alpha) / arc.sinHalf();
        k = Math.sqrt(Math.sin(fromSite) * Math.sin(fromRival)) / arc.sinHalf();
    }

    /** The parameter of the point at this bearing from the site, off the way to the rival, and with this cot r. */
    double parameter(double cosBearing, double sinBearing, double cotangent) {
        return Math.atan2(sinBearing / k, (cotangent * arc.cosHalf() + cosBearing * arc.sinHalf()) / cosAlpha);
    }

    @Override
    public Sample at(double theta) {
        double sin = Angles.sin(theta);
        double sinC = arc.sinHalf();
        double wide = arc.cosHalf() * sin;
        double mean = Math.sqrt(sinC * sinC + wide * wide);
        Vector3 point = arc.point(cosAlpha * Angles.cos(theta), slant * mean, k * sin);
        double cosLatitude = Math.sqrt(point.x() * point.x() + point.y() * point.y());
        double radians = Math.toRadians(frame.unit());
        double area = (k * sinC * k * sinC + wide * wide) / (2 * weight * mean * k * sinC);
        return new Sample(
                frame.toFrame(0, cosLatitude < AT_POLE ? 0 : Math.toDegrees(Angles.atan2(point.y(), point.x()))),
                frame.toFrame(1, Math.toDegrees(Angles.atan2(point.z(), cosLatitude))),
                area / (Math.max(cosLatitude, Math.ulp(1.0)) * radians * radians));
    }

    /**
     * At the distance s from the globe's axis, the first three derivatives of longitude and of latitude are at most 1 /
     * s, 2 / s² and 6.2 / s³. The chain rule joins those to the derivatives of the curve in space.
     */
    @Override
    public Deviation deviation(double from, double to, Sample middle) {
        double step = Math.abs(to - from) / 2;
        double radians = Math.toRadians(frame.unit());
        double sinC = arc.sinHalf();
        double sway = Math.abs(slant) * arc.cosHalf();
        double speed = Math.max(cosAlpha, k) + sway;
        double cosLatitude = Angles.cos(Math.toRadians(frame.toUser(1, middle.y())));
        double room = cosLatitude - speed * step;
        double centre = (from + to) / 2;
        double offAxis = Math.max(0, Math.abs(centre - Math.PI * Math.rint(centre / Math.PI)) - step);
        double wide = arc.cosHalf() * offAxis * (1 - offAxis * offAxis / 6);
        double mean = Math.sqrt(sinC * sinC + wide * wide);
        double sharpness = sway * sinC * sinC / (mean * mean * mean);
        double third = ((6.2 * speed * speed * speed / room + 6 * speed * (speed + sharpness)) / room
                        + speed
                        + 3 * sharpness / mean)
                / room;
        double length = 2 * step * speed / room;
        double distance = Math.min(2 * length, INTERPOLATION * step * step * step * third);
        if (room <= 0 || length > 1) {
            // Beside a pole the longitude may be anything, but all is within a small cap.
            double cap = Math.PI * (cosLatitude + speed * step);
            return new Deviation(Double.POSITIVE_INFINITY, 2 * Math.PI * cap * 4 * weight * cap / (radians * radians));
        }
        double apart = Math.sqrt(2) * distance;
        double slope = 2 * weight * sinC / Math.max(sinC, mean * cosAlpha - apart);
        return new Deviation(
                distance / radians, 2 * apart * (length + 2 * apart) * slope * apart / (radians * radians));
    }
}
