package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Limits, reach, periodic axes, the globe and siting, in any mixture over a continuous density. Each problem must
 * converge, and agree with a linear program on samples. {@code -Dproblems=2000} makes the long run.
 */
class CombinedPropertiesTest {
    /** By dimension. */
    private static final int[] SAMPLES_PER_SIDE = {0, 300, 20, 7};

    private static final double KILOMETRES_PER_DEGREE = 111.2;

    static LongStream seeds() {
        long first = Long.getLong("firstSeed", 0);
        return LongStream.range(first, first + Long.getLong("problems", 80));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void hold(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int dimension = 1 + (int) (seed % 5 + 1) / 2;
        int side = SAMPLES_PER_SIDE[dimension];
        Problem flat = LimitedTransport.random(random, dimension, 1).build();
        boolean globe = dimension == 2 && !flat.periodic().get(0) && random.nextInt(3) == 0;
        Problem.Builder drawn = (globe ? onTheGlobe(flat) : flat.toBuilder())
                .relocate(random.nextInt(4) == 0)
                .tolerance(dimension < 3 ? 1e-5 : 1e-3)
                .massTolerance(1e-2);
        Problem problem = drawn.build();

        Result result = Solver.create().solve(problem);

        assertThat(result.converged()).isTrue();
        // Moving every point to its sample changes the least cost by no more than it changes any one cost.
        double sampling = dimension * 0.08 / side * (globe ? KILOMETRES_PER_DEGREE : 1);
        List<Target> placed = IntStream.range(0, problem.targets().size())
                .mapToObj(
                        i -> at(problem.targets().get(i), result.cells().get(i).position()))
                .toList();
        assertThat(result.transportCost())
                .isCloseTo(sampledOptimum(drawn.targets(placed).build(), side), within(sampling));
        assertThat(result.transportCost()).isLessThanOrEqualTo(sampledOptimum(problem, side) + sampling);
        keepsTheLimits(problem, result);
    }

    /** The same problem on the square degree at the origin, where the uniform density still holds a mass of 1. */
    private static Problem.Builder onTheGlobe(Problem flat) {
        Problem.Builder round = flat.toBuilder().cost(GroundCost.GEODESIC);
        flat.reach().ifPresent(reach -> round.reach(reach * KILOMETRES_PER_DEGREE));
        return round;
    }

    private static Target at(Target target, Point position) {
        return target.capacity() == null
                ? new Target(target.id(), position, target.mass())
                : Target.limited(target.id(), position, target.capacity());
    }

    private static double sampledOptimum(Problem problem, int side) {
        int dimension = problem.domain().dimension();
        List<double[]> samples = IntStream.range(0, (int) Math.pow(side, dimension))
                .mapToObj(index -> IntStream.range(0, dimension)
                        .mapToDouble(axis -> (index / (int) Math.pow(side, axis) % side + 0.5) / side)
                        .toArray())
                .toList();
        double[] masses = new double[samples.size()];
        Arrays.fill(masses, 1.0 / masses.length);
        return LimitedTransport.cost(problem, samples, masses);
    }

    private static void keepsTheLimits(Problem problem, Result result) {
        double[][] limits = LimitedTransport.limits(problem, 1);
        for (int i = 0; i < limits.length; i++) {
            assertThat(result.cells().get(i).mass()).isBetween(limits[i][0] * 0.99, limits[i][1] * 1.01);
        }
        double unserved = result.unserved() == null ? 0 : result.unserved().mass();
        assertThat(result.cells().stream().mapToDouble(Cell::mass).sum() + unserved)
                .isCloseTo(1, within(1e-3));
    }
}
