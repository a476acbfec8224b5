package dev.catchment.solver.planning;

import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.StopReason;
import dev.catchment.solver.discrete.Inheritance;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.OverdueException;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Verdict;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.planning.whole.WholePlan;
import dev.catchment.solver.planning.whole.WholePlanner;
import dev.catchment.solver.points.PointSource;
import dev.catchment.solver.report.Amounts;
import dev.catchment.solver.report.PointReport;
import dev.catchment.solver.report.Report;
import dev.catchment.solver.report.Unmeasured;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Runs the steps of planning. Each leads from a {@link Solution} to the next transport problem, or to the result. */
public final class Planner {
    /** Targets follow their whole territories for at most this many rounds, each of which has a search of its own. */
    private static final int MAX_WHOLE_ROUNDS = 10;

    /** A target that lacks less than this share of its least does so by rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_NAMED = 5;

    private final Model model;
    private final Problem problem;
    private final Workers workers;

    public Planner(Model model, Workers workers) {
        this.model = model;
        this.workers = workers;
        problem = model.problem();
    }

    /** The state from which a level is laid. For a count, the first has the places at which its targets start. */
    public SolverState start(SolverState state) {
        LevelParameters parameters = state.parameters();
        return problem.count().isPresent() && parameters.positions().length == 0
                ? state.withLevel(parameters.placed(StartingPlaces.of(model, 0, workers), 1), 0)
                : state;
    }

    /** What follows a solution. Once time is up, that is its own result. */
    public Verdict next(Solution solution) {
        SolverState state = solution.state();
        if (!model.isMoving(state.siting())) {
            return conclude(solution, solution.reason());
        }
        try {
            if (!workers.isLate()) {
                return new Verdict.Reopen(new Relocation(model, solution, workers).next());
            }
        } catch (OverdueException e) {
            // The targets stay where this round had them.
        }
        return conclude(solution, StopReason.TIME_LIMIT);
    }

    private Verdict conclude(Solution solution, StopReason reason) {
        if (solution instanceof Solution.OverPoints points) {
            return new Planner(model, workers.finishing()).conclude(points, reason);
        }
        return new Verdict.Finish(new Report(model, solution.state(), reason).toResult());
    }

    private Verdict conclude(Solution.OverPoints solution, StopReason reason) {
        SolverState state = solution.state();
        PointSource source = solution.source();
        Outcome outcome = Objects.requireNonNull(state.best());
        if (reason != StopReason.TIME_LIMIT) {
            refuseUnmetLimits(outcome);
        }
        Plan split = Inheritance.descend(source.problem(), solution.plan(), source.finestDepth());
        Report report = new Report(model, state, reason);
        if (!problem.whole()) {
            return new Verdict.Finish(
                    new PointReport(source, report.toResult()).complete(split, state.parameters(), workers));
        }
        Siting siting = state.siting();
        Plan earlier = siting.territories().length == 0
                ? null
                : Plan.whole(
                        split.depth(),
                        Arrays.stream(siting.territories()).map(this::siteOf).toArray());
        boolean keeps = earlier != null
                && (siting.streak() >= MAX_WHOLE_ROUNDS || workers.deadline().hasSpent(Relocation.MOVING_TIME));
        WholePlan whole = new WholePlanner(source, split, outcome, workers).plan(earlier, keeps);
        boolean centred =
                earlier != null && Arrays.equals(earlier.owners(), whole.plan().owners());
        if (problem.relocate() && !centred && !workers.isLate()) {
            return new Verdict.Reopen(new Relocation(model, solution, workers).centredOn(whole, source));
        }
        Result shown = report.showing(whole.cells(), whole.figures(), whole.warnings(), centred);
        return new Verdict.Finish(new PointReport(source, shown).complete(whole.plan(), state.parameters(), workers));
    }

    /** Sites are numbered by where they are, so territories pass from round to round by way of the targets. */
    private int siteOf(int target) {
        int[] sites = model.sites().siteOfTarget();
        return target < sites.length ? sites[target] : model.sites().unserved();
    }

    /** The best plan leaves a target short only if too little demand is allowed to go there. */
    private void refuseUnmetLimits(Outcome outcome) {
        List<String> names = new ArrayList<>();
        double lacking = 0;
        for (int target = 0;
                target < problem.targets().size() && problem.cutoff().isPresent();
                target++) {
            double least = model.shares().least()[target];
            double lack = least == 0 ? 0 : least - outcome.cells().masses()[siteOf(target)];
            if (lack > ROUNDING * least + PointSource.DUST) {
                names.add("\"" + problem.targets().get(target).id() + "\"");
                lacking += lack;
            }
        }
        if (!names.isEmpty()) {
            String more = names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "";
            throw new InvalidProblemException(
                    "cutoff",
                    "is " + Amounts.brief(problem.cutoff().getAsDouble()) + ", within which the "
                            + (problem.hasLimits() ? "min" : "masses") + " cannot all be met: the best plan leaves "
                            + String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size()))) + more
                            + " short by "
                            + Amounts.brief(lacking * model.demand().total())
                            + "; raise the cutoff, or give the targets only a max");
        }
    }

    /** The result of a problem whose level was not finished: that of an earlier level, or else one that claims nothing. */
    public Verdict stop(SolverState state, StopReason reason) {
        SolverState answered = state.best() != null ? state : Unmeasured.answer(model, state);
        return new Verdict.Finish(new Report(model, answered, reason).toResult());
    }
}
