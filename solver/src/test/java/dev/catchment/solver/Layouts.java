package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;

/** The paper's problems whose answers are known in closed form (section 4.2.1), and one like its five points. */
final class Layouts {
    static final double NWSE_COST = 0.3159707808963017;
    static final double GRID_COST = (Math.sqrt(2) + Math.log(1 + Math.sqrt(2))) / 24;
    static final double NWSE_MANHATTAN_COST = 19.0 / 48;

    private Layouts() {}

    static Problem.Builder nwse() {
        return of(0.25, 0.75, 0.75, 0.25);
    }

    static Problem.Builder grid() {
        Problem.Builder builder = Problem.builder();
        for (int i = 0; i < 16; i++) {
            builder.target(Point.of((2 * (i % 4) + 1) / 8.0, (2 * (i / 4) + 1) / 8.0), 1);
        }
        return builder;
    }

    static Problem.Builder five() {
        return of(0.16, 0.86, 0.81, 0.9, 0.44, 0.52, 0.12, 0.2, 0.72, 0.17);
    }

    /** Targets of equal mass in the plane. */
    static Problem.Builder of(double... coordinates) {
        Problem.Builder builder = Problem.builder();
        for (int i = 0; i < coordinates.length; i += 2) {
            builder.target(Point.of(coordinates[i], coordinates[i + 1]), 1);
        }
        return builder;
    }

    /** Seeded targets of equal mass, all over a box. */
    static Problem.Builder scattered(int count, Box box) {
        Random random = new Random(count);
        Problem.Builder builder = Problem.builder();
        for (int i = 0; i < count; i++) {
            double[] position = new double[box.dimension()];
            Arrays.setAll(position, axis -> box.min().get(axis) + box.width(axis) * random.nextDouble());
            builder.target(Point.of(position), 1);
        }
        return builder;
    }

    static Box square(double from, double to) {
        return new Box(Point.of(from, from), Point.of(to, to));
    }

    static Result solve(Problem.Builder builder) {
        return Solver.create().solve(builder.build());
    }

    static void assertEncloses(Result result, double cost) {
        assertThat(cost).isBetween(result.bounds().lower(), result.bounds().upper());
    }

    static void assertOverlap(Result one, Result other) {
        assertThat(one.bounds().lower()).isLessThanOrEqualTo(other.bounds().upper());
        assertThat(other.bounds().lower()).isLessThanOrEqualTo(one.bounds().upper());
    }

    static double gap(Result result) {
        return result.bounds().upper() - result.bounds().lower();
    }

    static double[] shifts(Result result) {
        return result.cells().stream().mapToDouble(Cell::shift).toArray();
    }
}
