package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.GaussRule;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A product of one profile per axis. */
final class FormulaTerm extends DensityTerm {
    private final Profile[] profiles;
    private final double logUnit;

    FormulaTerm(Extent support, Frame frame, IntFunction<Profile> profile) {
        super(support);
        profiles = IntStream.range(0, frame.dimension()).mapToObj(profile).toArray(Profile[]::new);
        logUnit = frame.dimension() * Math.log(frame.unit())
                + Arrays.stream(profiles).mapToDouble(Profile::logPeak).sum();
    }

    @Override
    public double at(double[] point) {
        double value = 1;
        for (int axis = 0; axis < profiles.length; axis++) {
            value *= profiles[axis].at(point[axis]);
        }
        return value;
    }

    @Override
    public double alongAxis(int axis, double coordinate) {
        return profiles[axis].at(coordinate);
    }

    @Override
    public double acrossAxes(double[] point) {
        return 1;
    }

    @Override
    public double mass(Extent box) {
        double mass = 1;
        for (int axis = 0; axis < profiles.length; axis++) {
            mass *= profiles[axis].integral(box.min[axis], box.max[axis]);
        }
        return mass;
    }

    /** Adds, per axis, what a rule along it misses a box's mass by, times a factor. */
    void addQuadratureErrors(Extent box, GaussRule rule, double factor, double[] errors) {
        double[] exact = new double[profiles.length];
        Arrays.setAll(exact, axis -> profiles[axis].integral(box.min[axis], box.max[axis]));
        double mass = Arrays.stream(exact).reduce(factor, (one, other) -> one * other);
        for (int axis = 0; axis < profiles.length && mass > 0; axis++) {
            double width = 2 * box.half[axis];
            double sum = 0;
            for (int node = 0; node < rule.nodes.length; node++) {
                sum += width * rule.weights[node] * profiles[axis].at(box.min[axis] + width * rule.nodes[node]);
            }
            errors[axis] += mass * Math.abs(sum / exact[axis] - 1);
        }
    }

    @Override
    Rows rows() {
        return new Rows.Product(
                new Tabulation(profiles[0], support.min[0], support.max[0]),
                new Tabulation(profiles[1], support.min[1], support.max[1]));
    }

    @Override
    double logUnit() {
        return logUnit;
    }

    /** A function is on average no farther above its mean than a quarter of its range. */
    @Override
    double unevenness(Extent box) {
        double least = 1;
        double most = 1;
        for (int axis = 0; axis < profiles.length; axis++) {
            least *= profiles[axis].least(box.min[axis], box.max[axis]);
            most *= profiles[axis].most(box.min[axis], box.max[axis]);
        }
        return (most - least) * box.volume() / 4;
    }
}
