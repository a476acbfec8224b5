package dev.catchment.solver.diagram;

import dev.catchment.solver.geometry.Angles;

/**
 * The shorter arc between two points of the globe.
 *
 * @param middle its midpoint
 * @param ahead its direction there
 * @param left the normal of both
 * @param sinHalf the sine of half its angle
 * @param cosHalf the cosine
 */
record GreatArc(Vector3 middle, Vector3 ahead, Vector3 left, double sinHalf, double cosHalf) {
    /** The frame stays square for points that are very near, or opposite. */
    static GreatArc between(Vector3 start, Vector3 end) {
        Vector3 sum = start.plus(1, end);
        Vector3 difference = end.plus(-1, start);
        double sin = difference.length() / 2;
        double cos = sum.length() / 2;
        Vector3 longer = sin < cos ? sum.times(0.5 / cos) : difference.times(0.5 / sin);
        Vector3 middle = sin < cos ? longer : sum.across(longer);
        Vector3 ahead = sin < cos ? difference.across(longer) : longer;
        return new GreatArc(middle, ahead, middle.cross(ahead), sin, cos);
    }

    double halfAngle() {
        return Angles.atan2(sinHalf, cosHalf);
    }

    /** Its direction at the start. */
    Vector3 departure() {
        return middle.times(sinHalf).plus(cosHalf, ahead);
    }

    /** The point with these coordinates in its frame. */
    Vector3 point(double up, double forward, double sideways) {
        return middle.times(up).plus(forward, ahead).plus(sideways, left);
    }
}
