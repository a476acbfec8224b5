package dev.catchment.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * x ↦ factor · (x + offset), with the cost's weights changed to match, so that the least cost stays what it was. The
 * factor is a signed power of two, and a negative one mirrors every axis.
 */
record Motion(double factor, Point offset) {
    /** A monomial is tied to its origin, and to the side of it where it is defined. */
    static Motion suiting(Problem problem, Random random) {
        boolean anchored = problem.density().terms().get(0).shape() instanceof Density.Monomial;
        double factor = Math.scalb(anchored || random.nextBoolean() ? 1.0 : -1.0, random.nextInt(21) - 10);
        // The solver subtracts the least corner too, so this move adds no rounding of its own.
        return new Motion(factor, times(anchored ? 0 : -1, problem.domain().min()));
    }

    private static Point times(double factor, Point point) {
        return Point.of(
                Arrays.stream(point.toArray()).map(value -> factor * value).toArray());
    }

    Problem.Builder apply(Problem problem) {
        List<GroundCost.Term> costs = ((GroundCost.Norms) problem.cost())
                .terms().stream()
                        .map(term -> new GroundCost.Term(
                                term.weight() / Math.pow(Math.abs(factor), term.power()), term.p(), term.power()))
                        .toList();
        List<Density.Term> densities = problem.density().terms().stream()
                .map(term -> new Density.Term(
                        apply(term.shape()), term.weight(), term.within() == null ? null : apply(term.within())))
                .toList();
        return problem.toBuilder()
                .domain(apply(problem.domain()))
                .cost(new GroundCost.Norms(costs))
                .density(new Density(densities))
                .targets(problem.targets().stream()
                        .map(target -> new Target(target.id(), apply(target.position()), target.mass()))
                        .toList());
    }

    private Point apply(Point point) {
        return Point.of(IntStream.range(0, point.dimension())
                .mapToDouble(axis -> factor * (point.get(axis) + offset.get(axis)))
                .toArray());
    }

    private Box apply(Box box) {
        return factor > 0 ? new Box(apply(box.min()), apply(box.max())) : new Box(apply(box.max()), apply(box.min()));
    }

    private Density.Shape apply(Density.Shape shape) {
        if (shape instanceof Density.Exponential exponential) {
            return new Density.Exponential(times(1 / factor, exponential.rates()));
        } else if (shape instanceof Density.Gaussian bell) {
            return new Density.Gaussian(apply(bell.mean()), times(Math.abs(factor), bell.sigma()));
        } else if (shape instanceof Raster raster && factor < 0) {
            double[] values = new double[raster.values().limit()];
            Arrays.setAll(values, pixel -> raster.values().get(values.length - 1 - pixel));
            return Raster.wrap(
                    IntStream.range(0, raster.dimension()).map(raster::size).toArray(), values, null);
        }
        return shape;
    }
}
