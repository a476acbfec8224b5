package dev.catchment.formats.map;

import dev.catchment.formats.in.Submission;
import dev.catchment.solver.Bounds;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import dev.catchment.solver.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Results whose cells are known in closed form, made from chosen shifts, and small solved problems. */
final class Results {
    private Results() {}

    /** Each row is a target's coordinates and then its shift. */
    static Result withShifts(Box domain, GroundCost cost, double[]... rows) {
        List<Cell> cells = new ArrayList<>();
        for (double[] row : rows) {
            Point position = Point.of(Arrays.copyOf(row, domain.dimension()));
            double share = 1.0 / rows.length;
            String id = Integer.toString(cells.size() + 1);
            cells.add(new Cell(id, position, share, share, row[domain.dimension()], 0, position, List.of()));
        }
        Bounds bounds = new Bounds(0, 0, false);
        return new Result(null, domain, cost, StopReason.TOLERANCE, 0, bounds, 0, 1, 0, cells, List.of(), 0, List.of());
    }

    static double[] row(double... values) {
        return values;
    }

    static Problem.Builder scattered(int dimension, int targets, long seed) {
        Random random = new Random(seed);
        Problem.Builder builder = Problem.builder();
        for (int k = 0; k < targets; k++) {
            builder.target(Point.of(random.doubles(dimension).toArray()), 1 + random.nextInt(3));
        }
        return builder;
    }

    static Submission plain(Problem problem) {
        return new Submission(problem, null, List.of(), List.of());
    }

    static Result solved(Problem problem) {
        return Solver.create().solve(problem);
    }
}
