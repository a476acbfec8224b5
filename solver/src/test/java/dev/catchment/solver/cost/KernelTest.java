package dev.catchment.solver.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.catchment.solver.Box;
import dev.catchment.solver.BruteForce;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the bounds assume of a cost's models, checked at random points of random boxes. */
class KernelTest {
    private final Random random = new Random(7);

    static Stream<Arguments> costs() {
        return IntStream.rangeClosed(1, 4)
                .boxed()
                .flatMap(dimension -> Stream.of(0.5, 1, 1.5, 2, 3, 10, Double.POSITIVE_INFINITY)
                        .flatMap(p -> Stream.of(0.5, 1, 2, 3)
                                .map(power ->
                                        arguments(dimension, GroundCost.norm(p.doubleValue(), power.doubleValue())))));
    }

    private Point point(Box box) {
        return Point.of(IntStream.range(0, box.dimension())
                .mapToDouble(axis -> box.min().get(axis) + box.width(axis) * random.nextDouble())
                .toArray());
    }

    private Extent box(Frame frame) {
        Extent box = new Extent(frame.dimension());
        double size = Math.pow(0.002, random.nextDouble());
        for (int axis = 0; axis < box.dimension; axis++) {
            double width = frame.side(axis) * size * (0.3 + 0.7 * random.nextDouble());
            double from = (frame.side(axis) - width) * random.nextDouble();
            box.set(axis, from, from + width);
        }
        return box;
    }

    /** Local coordinates, often at a corner, where errors are greatest. */
    private double[] place(int dimension) {
        return random.doubles(dimension)
                .map(value -> Math.max(-1, Math.min(1, 3 * value - 1.5)))
                .toArray();
    }

    private static double[] at(Extent box, double[] place) {
        return IntStream.range(0, place.length)
                .mapToDouble(axis -> box.center[axis] + box.half[axis] * place[axis])
                .toArray();
    }

    @ParameterizedTest(name = "{0}-D {1}")
    @MethodSource("costs")
    void aNormStaysWithinItsJet(int dimension, GroundCost cost) {
        checkJets(Box.unit(dimension), cost);
    }

    @Test
    void theGeodesicCostStaysWithinItsJet() {
        checkJets(new Box(Point.of(-180, -90), Point.of(180, 90)), GroundCost.GEODESIC);
    }

    private void checkJets(Box domain, GroundCost cost) {
        Frame frame = new Frame(domain);
        TaylorModel taylor = new TaylorModel(domain.dimension());
        for (int trial = 0; trial < 300; trial++) {
            Point target = point(domain);
            Extent box = box(frame);
            new Costs(frame, cost, List.of(target)).kernel().expand(box, 0, taylor);
            for (int sample = 0; sample < 5; sample++) {
                double[] place = place(box.dimension);
                double model = taylor.value;
                for (int a = 0; a < place.length; a++) {
                    model += taylor.slope[a] * place[a];
                    for (int b = 0; b < place.length; b++) {
                        model += taylor.curve[a * place.length + b] * place[a] * place[b] / 2;
                    }
                }
                double truth =
                        BruteForce.cost(cost, frame.toUser(at(box, place)).toArray(), target);
                assertThat(model).isCloseTo(truth, within(taylor.remainder + 1e-12 * (1 + truth)));
            }
        }
    }
}
