import dev.catchment.solver.Cell;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Solver;
import dev.catchment.solver.Target;
import java.util.List;

/** Shares a town among three depots, one of them twice as large as the others. */
final class Depots {
    private Depots() {}

    public static void main(String[] arguments) {
        Problem problem = Problem.builder()
                .density(Density.of(new Density.Gaussian(Point.of(0.5, 0.5), Point.of(0.25, 0.2))))
                .cost(GroundCost.EUCLIDEAN)
                .targets(List.of(
                        new Target("north", Point.of(0.5, 0.8), 2),
                        new Target("west", Point.of(0.2, 0.3), 1),
                        new Target("east", Point.of(0.8, 0.3), 1)))
                .build();

        Result result = Solver.create()
                .withListener(progress -> System.err.println("level " + progress.level() + ": " + progress.stage()))
                .solve(problem);

        System.out.println("The mean trip is between " + result.bounds().lower() + " and " + result.bounds().upper());
        for (Cell cell : result.cells()) {
            System.out.println(cell.id() + " serves " + Math.round(100 * cell.mass()) + "%");
        }
        System.out.println("The middle goes to " + result.locator().locate(Point.of(0.5, 0.5)).id());
    }
}
