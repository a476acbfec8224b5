package dev.catchment.solver.diagram;

/** A vector in space, where the globe is the unit sphere and z points north. */
record Vector3(double x, double y, double z) {
    Vector3 plus(double factor, Vector3 other) {
        return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    /** The unit vector that is nearest this one and at right angles to a given unit vector. */
    Vector3 across(Vector3 unit) {
        Vector3 rest = plus(-dot(unit), unit);
        if (rest.length() <= length() / 2) {
            // This one is only rounding, and any will do.
            rest = Math.abs(unit.x) < 0.5 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0);
            rest = rest.plus(-rest.dot(unit), unit);
        }
        return rest.times(1 / rest.length());
    }
}
