package dev.catchment.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Answers by sampling a grid of points. It shares no code with the solver, and uses neither boxes nor prices' slopes. */
public final class BruteForce {
    private final Problem problem;
    private final List<double[]> points = new ArrayList<>();
    private final double[] masses;
    private final int perSide;

    /** Samples the middles of a grid with the given number of boxes on each side. */
    BruteForce(Problem problem, int perSide) {
        this.problem = problem;
        Box domain = problem.domain();
        this.perSide = perSide;
        double[] halfWidths = IntStream.range(0, domain.dimension())
                .mapToDouble(axis -> domain.width(axis) / perSide / 2)
                .toArray();
        for (int index = 0; index < Math.pow(perSide, domain.dimension()); index++) {
            double[] point = new double[domain.dimension()];
            for (int axis = 0, rest = index; axis < point.length; axis++, rest /= perSide) {
                point[axis] = domain.min().get(axis) + (2 * (rest % perSide) + 1) * halfWidths[axis];
            }
            points.add(point);
        }
        double[] values = points.stream().mapToDouble(this::density).toArray();
        double total = Arrays.stream(values).sum();
        masses = Arrays.stream(values).map(value -> value / total).toArray();
    }

    public static double cost(GroundCost cost, double[] from, Point to) {
        if (cost instanceof GroundCost.Custom custom) {
            return custom.between(Point.of(from), to);
        }
        if (cost instanceof GroundCost.Norms norms) {
            return norms.terms().stream()
                    .mapToDouble(term -> term.weight() * Math.pow(norm(from, to, term.p()), term.power()))
                    .sum();
        }
        double across = Math.sin(Math.toRadians(from[0] - to.get(0)) / 2);
        double up = Math.sin(Math.toRadians(from[1] - to.get(1)) / 2);
        double haversine =
                up * up + Math.cos(Math.toRadians(from[1])) * Math.cos(Math.toRadians(to.get(1))) * across * across;
        return 2 * 6371.0088 * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }

    private static double norm(double[] from, Point to, double p) {
        double sum = 0;
        for (int axis = 0; axis < from.length; axis++) {
            double offset = Math.abs(from[axis] - to.get(axis));
            sum = Double.isInfinite(p) ? Math.max(sum, offset) : sum + Math.pow(offset, p);
        }
        return Double.isInfinite(p) ? sum : Math.pow(sum, 1 / p);
    }

    private double density(double[] point) {
        double sum = 0;
        for (Density.Term term : problem.density().terms()) {
            Box within = term.within() == null ? problem.domain() : term.within();
            boolean inside = IntStream.range(0, point.length)
                    .allMatch(axis -> within.min().get(axis) < point[axis]
                            && point[axis] < within.max().get(axis));
            sum += inside ? term.weight() * value(term.shape(), point) : 0;
        }
        return sum;
    }

    private double value(Density.Shape shape, double[] point) {
        double value = 1;
        int pixel = 0;
        for (int axis = point.length - 1; axis >= 0; axis--) {
            double x = point[axis];
            double fromMin = x - problem.domain().min().get(axis);
            if (shape instanceof Density.Monomial monomial) {
                value *= Math.pow(x, monomial.exponents().get(axis));
            } else if (shape instanceof Density.Exponential exponential) {
                value *= Math.exp(exponential.rates().get(axis) * fromMin);
            } else if (shape instanceof Density.Gaussian bell) {
                double sigma = bell.sigma().get(axis);
                value *= Math.exp(-Math.pow((x - bell.mean().get(axis)) / sigma, 2) / 2)
                        / (sigma * Math.sqrt(2 * Math.PI));
            } else if (shape instanceof Raster raster) {
                pixel = pixel * raster.size(axis)
                        + (int) (fromMin / problem.domain().width(axis) * raster.size(axis));
            }
        }
        return shape instanceof Raster raster ? raster.values().get(pixel) : value;
    }

    /** The least cost of a plan that treats the samples in each box of a coarser grid alike: no less than their optimum. */
    double coarseOptimum(int boxesPerSide) {
        int dimension = problem.domain().dimension();
        double[] supplies = new double[(int) Math.pow(boxesPerSide, dimension)];
        double[][] costs = new double[supplies.length][problem.targets().size()];
        for (int index = 0; index < masses.length; index++) {
            int box = 0;
            for (int axis = 0, rest = index; axis < dimension; axis++, rest /= perSide) {
                box = box * boxesPerSide + rest % perSide * boxesPerSide / perSide;
            }
            supplies[box] += masses[index];
            for (int target = 0; target < costs[box].length; target++) {
                costs[box][target] += masses[index]
                        * cost(
                                problem.cost(),
                                points.get(index),
                                problem.targets().get(target).position());
            }
        }
        for (int box = 0; box < supplies.length; box++) {
            double supply = Math.max(supplies[box], Double.MIN_NORMAL);
            costs[box] = Arrays.stream(costs[box]).map(cost -> cost / supply).toArray();
        }
        double total = problem.targets().stream().mapToDouble(Target::mass).sum();
        return ExactTransport.cost(
                supplies,
                problem.targets().stream()
                        .mapToDouble(target -> target.mass() / total)
                        .toArray(),
                costs);
    }

    /** The dual value of a result's shifts, whose weighted mean is 0: no more than the samples' optimum. */
    double dualValue(Result result) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            Cell cell = result.cells().get(cellOf(result, points.get(i)));
            sum += masses[i] * (cost(problem.cost(), points.get(i), cell.position()) - cell.shift());
        }
        return sum;
    }

    /** The share of the samples' mass that a result's shifts give to each cell. */
    double[] cellMasses(Result result) {
        double[] shares = new double[result.cells().size()];
        for (int i = 0; i < masses.length; i++) {
            shares[cellOf(result, points.get(i))] += masses[i];
        }
        return shares;
    }

    static int cellOf(Result result, double[] point) {
        int best = -1;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < result.cells().size(); i++) {
            Cell cell = result.cells().get(i);
            double score = cell.shift() == null ? most : cell.shift() - cost(result.cost(), point, cell.position());
            best = score > most ? i : best;
            most = Math.max(most, score);
        }
        return best;
    }
}
