package dev.catchment.solver.diagram;

import dev.catchment.solver.geometry.Angles;

/**
 * The border between a cell in the plane and unserved ground, by its angle.
 *
 * @param slope how fast the cost rises with the radius there
 */
record Circle(double x, double y, double radius, double slope) implements Curve {
    @Override
    public Sample at(double angle) {
        return new Sample(x + radius * Angles.cos(angle), y + radius * Angles.sin(angle), radius / slope);
    }

    @Override
    public Deviation deviation(double from, double to, Sample middle) {
        double step = Math.abs(to - from) / 2;
        double distance = INTERPOLATION * step * step * step * radius;
        double area = 2 * step * (radius + distance) * distance;
        return new Deviation(distance, area * slope * distance * (1 + distance / radius));
    }
}
