package dev.catchment.solver.density;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Point;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;

/** A user's own density. */
final class CustomTerm extends DensityTerm {
    private final Density.Custom shape;
    private final Frame frame;
    private final double unitVolume;

    CustomTerm(Extent support, Frame frame, Density.Custom shape) {
        super(support);
        this.shape = shape;
        this.frame = frame;
        unitVolume = Math.pow(frame.unit(), frame.dimension());
    }

    @Override
    public double at(double[] point) {
        Point place = frame.toUser(point);
        return checked(shape.at(place), "value", place) * unitVolume;
    }

    @Override
    public double mass(Extent box) {
        Box place = frame.toUser(box);
        return checked(shape.mass(place), "mass", place);
    }

    @Override
    double logUnit() {
        return 0;
    }

    @Override
    double unevenness(Extent box) {
        Box place = frame.toUser(box);
        return checked(shape.spread(place), "spread", place) * unitVolume * box.volume() / 4;
    }

    private static double checked(double value, String name, Object place) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidProblemException(
                    "density",
                    "gives " + value + " as its " + name + " at " + place + "; it must be finite, and 0 or more");
        }
        return value;
    }
}
