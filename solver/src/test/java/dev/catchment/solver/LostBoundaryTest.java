package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.catchment.solver.level.Level;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.stage.AuctionStage;
import dev.catchment.solver.stage.GridStage;
import dev.catchment.solver.stage.InteriorStage;
import dev.catchment.solver.stage.ShiftsStage;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the stages by hand, and after the first level swaps in another problem: what was retired is then wrong. */
class LostBoundaryTest {
    private final Workers workers = Workers.of(1, () -> false);
    private int reopenings;

    private static Problem problem(Method method, double firstMass) {
        return Problem.builder()
                .target(Point.of(0.2, 0.3), firstMass)
                .target(Point.of(0.8, 0.4), 1)
                .target(Point.of(0.4, 0.8), 1)
                .cost(GroundCost.norm(3, 2))
                .method(method)
                .resolution(1024)
                .build();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void isNoticedAndRepaired(Method method) {
        Problem real = problem(method, 3);

        Result result = run(Model.of(problem(method, 1)), Model.of(real));

        assertThat(reopenings).isPositive();
        assertThat(result.converged()).isTrue();
        Result undisturbed = Solver.create().solve(real);
        Layouts.assertOverlap(result, undisturbed);

        assertThat(Layouts.shifts(result)).containsExactly(Layouts.shifts(undisturbed), within(1e-3));
        assertThat(new BruteForce(real, 300).cellMasses(result))
                .containsExactly(new double[] {0.6, 0.2, 0.2}, within(2e-3));
    }

    private Result run(Model decoy, Model real) {
        Level level = GridStage.lay(decoy, SolverState.start(SolverState.now()), workers);
        Model current = decoy;
        while (true) {
            Model model = current;
            Level priced = AuctionStage.price(model, level, workers);
            List<Survey> surveys =
                    workers.drain(priced.batches(), batch -> InteriorStage.retire(model, batch, workers));
            Verdict verdict = ShiftsStage.judge(model, priced.state(), surveys, workers);
            if (verdict instanceof Verdict.Refine refine) {
                SolverState state = refine.level().state();
                if (model == decoy && !state.parameters().open()) {
                    current = real;
                    state = withoutAnswers(state);
                }
                level = new Level(
                        state,
                        workers.drain(refine.level().batches(), batch -> GridStage.refine(model, batch, workers)));
            } else if (verdict instanceof Verdict.Reopen reopen) {
                reopenings++;
                level = GridStage.lay(model, reopen.state(), workers);
            } else {
                return ((Verdict.Finish) verdict).result();
            }
        }
    }

    /** The decoy's bounds say nothing of the real problem. */
    private static SolverState withoutAnswers(SolverState state) {
        return new SolverState(
                state.parameters(),
                state.batches(),
                state.startedAt(),
                state.prices(),
                state.search(),
                state.nearestCost(),
                state.retired(),
                null,
                0,
                List.of(),
                state.siting());
    }
}
