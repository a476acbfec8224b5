package dev.catchment.solver.diagram;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded problems for whole cells, with prices that need not be near their answer. Half have sites on a lattice. */
public record RandomDiagram(Model model, Diagram diagram, double[] prices) {
    private static final double[][] REGIONS = {
        {-180, -90, 180, 90}, {-20, -35, 50, 37}, {5, 60, 200, 90}, {170, -20, 190, -19}, {0, -90, 360, 0}
    };

    /** {@code -Dproblems=5000} makes a long run. */
    public static LongStream seeds() {
        return LongStream.range(0, Long.getLong("problems", 120));
    }

    public static RandomDiagram of(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int kind = (int) (seed % 4);
        int dimension = kind == 3 ? 3 : 2;
        double[] region = REGIONS[random.nextInt(REGIONS.length)];
        Box domain = kind == 1
                ? new Box(Point.of(region[0], region[1]), Point.of(region[2], region[3]))
                : Box.unit(dimension);
        boolean limited = random.nextInt(3) == 0;
        Problem.Builder problem = Problem.builder()
                .domain(domain)
                .cost(kind == 0 ? GroundCost.EUCLIDEAN : kind == 1 ? GroundCost.GEODESIC : GroundCost.SQEUCLIDEAN)
                .density(density(random, domain, dimension == 2 || !limited));
        boolean lattice = random.nextBoolean();
        int count = 1 + random.nextInt(1 << 1 + random.nextInt(6));
        for (int site = 0; site < count; site++) {
            double[] position = new double[dimension];
            Arrays.setAll(
                    position,
                    axis -> domain.min().get(axis)
                            + domain.width(axis) * (lattice ? random.nextInt(5) / 4.0 : random.nextDouble()));
            problem.target(Point.of(position), 1);
        }
        if (kind != 1 && random.nextInt(4) == 0) {
            problem.periodic(Arrays.copyOf(new boolean[] {true, true, true}, dimension));
        }
        double size = Model.of(problem.build()).costCeiling();
        if (limited) {
            problem.slack(0.5).reach(size * (lattice ? 0.25 : random.nextDouble()) / (kind >= 2 ? 8 : 2));
        }
        Model model = Model.of(problem.build());
        double spread = size * new double[] {0, 0.01, 0.1, 0.5}[random.nextInt(4)];
        double[] prices = random.doubles(model.sites().size())
                .map(value -> spread * value)
                .toArray();
        return new RandomDiagram(model, Diagram.of(model).orElseThrow(), prices);
    }

    private static Density density(Random random, Box domain, boolean maybeSmooth) {
        int dimension = domain.dimension();
        int[] size = random.ints(dimension, 1, 6).toArray();
        double[] pixels = random.doubles(Arrays.stream(size).reduce(1, Math::multiplyExact))
                .toArray();
        return switch (random.nextInt(maybeSmooth ? 3 : 2)) {
            case 0 -> Density.UNIFORM;
            case 1 -> Density.of(Raster.wrap(size, pixels, null));
            default ->
                Density.of(new Density.Gaussian(
                        domain.min(),
                        Point.of(IntStream.range(0, dimension)
                                .mapToDouble(axis -> domain.width(axis) / (2 + axis))
                                .toArray())));
        };
    }

    /** Per site, its mass and then its cost, from a sequence of low discrepancy. */
    public double[][] sampled(int samples) {
        double[] steps = {Math.sqrt(2) - 1, Math.sqrt(3) - 1, Math.sqrt(5) - 2};
        double[][] sums = new double[2][prices.length];
        Kernel kernel = model.costs().kernel();
        Measure measure = model.measure();
        Extent domain = model.frame().domain();
        double[] point = new double[model.dimension()];
        int[] owners = model.images().owners();
        for (int sample = 0; sample < samples; sample++) {
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = domain.max[axis]
                        * (axis == 0 ? (sample + 0.5) / samples : (0.5 + sample * steps[axis - 1]) % 1);
            }
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int image = 0; image < owners.length; image++) {
                double excess = kernel.at(point, image) - prices[owners[image]];
                best = excess < least ? image : best;
                least = Math.min(least, excess);
            }
            double mass = measure.at(point) * domain.volume() / samples;
            sums[0][owners[best]] += mass;
            sums[1][owners[best]] += mass * kernel.at(point, best);
        }
        return sums;
    }
}
