package dev.catchment.solver.shifts;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cells.Subdivision;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.BatchBuilder;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.survey.CutSurvey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures the cells that some shifts define, over the whole domain and from nothing. It refines as the hybrid method
 * does, with the prices held still. Cuts converge so much faster than whole boxes that it needs far fewer of them than
 * the level that it checks.
 */
final class Audit {
    /** Its own errors are kept to these shares of the level's worst-case gap, and of the mass error that it finds. */
    private static final double GAP_SHARE = 0.05;

    private static final double MASS_SHARE = 0.25;

    private static final int MAX_ROUNDS = 12;

    /** It stops refining at this many boxes for each one that fits along a side, per site. Its bounds hold anyway. */
    private static final double BOXES_PER_LINE = 16;

    private Audit() {}

    static LevelTotals of(
            Model model, LevelParameters levelParameters, double[] shifts, double levelGap, Workers workers) {
        LevelParameters parameters = levelParameters.priced(false, 0, levelParameters.costScale());
        CandidatePruner.Rule rule = CandidatePruner.Rule.exact(model, model.tieBreak(parameters.costScale()), 0);
        double gapGoal = Math.max(GAP_SHARE * levelGap / parameters.costScale(), 4 * model.integrationBudget());
        double cellsAcross = Math.pow(shifts.length, 1.0 / model.dimension());
        double boxLimit = Math.min(
                (double) model.maxBoxes(),
                BOXES_PER_LINE * cellsAcross * Math.pow((double) parameters.resolution(), model.dimension() - 1)
                        + 1000);
        List<Batch> batches = new ArrayList<>(List.of(wholeDomain(model, parameters, shifts, cellsAcross)));
        Totals retired = Totals.NONE;
        for (int round = 1; ; round++) {
            List<Survey> surveys = workers.drain(
                    batches, batch -> CutSurvey.of(model, Subdivision.of(model, batch, rule, 0, workers), workers));
            LevelTotals totals = LevelTotals.classic(model, shifts, retired, surveys);
            double massGoal = Math.max(
                    MASS_SHARE * totals.worst(site -> totals.isTied(site) ? 0 : totals.planError(site)),
                    model.problem().massTolerance() / 4);
            MassErrors errors = new MassErrors(totals);
            double[] strains = totals.perSite(site -> errors.ofCuts(site) / massGoal);
            SplitPlan plan = SplitPlan.byError(model, surveys, gapGoal, strains, 2);
            if (plan.isEmpty() || round == MAX_ROUNDS || plan.expectedBoxes() > boxLimit) {
                return totals;
            }
            retired = totals.retired();
            batches = plan.batches(parameters, shifts);
        }
    }

    private static Batch wholeDomain(Model model, LevelParameters parameters, double[] shifts, double cellsAcross) {
        BatchBuilder builder = new BatchBuilder();
        int halvings = 2 + (int) Math.round(Math.log(cellsAcross) / Math.log(2));
        builder.add(
                model.frame().domain(),
                1,
                0,
                halvings,
                IntStream.range(0, shifts.length).toArray(),
                0,
                shifts.length);
        return builder.withPrices(parameters, shifts);
    }
}
