package dev.catchment.solver.cost;

import dev.catchment.solver.geometry.Angles;
import dev.catchment.solver.geometry.Frame;

/** The direction of a site from the centre of the globe, in the east, north and up axes of a point on it. */
final class Bearing {
    double sinLat;
    double cosLat;
    double east;
    double north;
    double up;

    private final Frame frame;
    private final double[] directions;
    private double lastX = Double.NaN;
    private double lastY = Double.NaN;
    private double sinLon;
    private double cosLon;

    Bearing(Frame frame, double[] directions) {
        this.frame = frame;
        this.directions = directions;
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

    /** Moves to a point. Many sites are seen from one, so its sines and cosines are kept. */
    void standAt(double[] point) {
        if (point[0] != lastX) {
            lastX = point[0];
            double longitude = Math.toRadians(frame.toUser(0, lastX));
            sinLon = Angles.sin(longitude);
            cosLon = Angles.cos(longitude);
        }
        if (point[1] != lastY) {
            lastY = point[1];
            double latitude = Math.toRadians(frame.toUser(1, lastY));
            sinLat = Angles.sin(latitude);
            cosLat = Angles.cos(latitude);
        }
    }

    void face(int site) {
        double outward = directions[3 * site] * cosLon + directions[3 * site + 1] * sinLon;
        east = directions[3 * site + 1] * cosLon - directions[3 * site] * sinLon;
        north = directions[3 * site + 2] * cosLat - outward * sinLat;
        up = directions[3 * site + 2] * sinLat + outward * cosLat;
    }

    /** The sine of the angle to the site. */
    double sine() {
        return Math.sqrt(east * east + north * north);
    }

    /** The angle to the site. */
    double angle(double sine) {
        return Angles.atan2(sine, up);
    }
}
