package dev.catchment.solver.survey;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;

/** The hybrid method's survey: a box with one candidate left is retired, and every other is cut and measured. */
public final class CutSurvey {
    private CutSurvey() {}

    public static Survey of(Model model, Batch batch, Workers workers) {
        LevelParameters parameters = batch.parameters();
        Extent box = new Extent(model.dimension());
        Findings findings = new Findings(model, batch, box);
        BoxIntegral integral = new BoxIntegral(model, parameters, workers);
        CutBox contested = new CutBox(model, batch, findings, integral);
        CandidatePruner.Rule rule = CandidatePruner.Rule.withinMargin(model, parameters);
        CandidatePruner pruner = new CandidatePruner(model.costs(), batch.sites(), batch.netPrices(), rule);
        FarthestCost farthest = new FarthestCost(model);
        for (int index = 0; index < batch.size(); index++) {
            workers.checkpoint(index);
            box.load(batch.corners(), index);
            double mass = batch.masses()[index];
            int from = pruner.load(batch.candidates(), batch.starts()[index], batch.starts()[index + 1]);
            int to = pruner.prune(box, 0, from);
            boolean settled = to - from == 1;
            if (mass > 0 && settled) {
                int owner = pruner.stack()[from];
                integral.run(box, batch.sites()[owner]);
                Tally tally = parameters.open() ? findings.active : findings.retired;
                tally.addBox(owner, mass, integral, 1);
                tally.reach(owner, farthest.in(box, batch.sites()[owner], tally.farthest(owner)));
            } else if (mass > 0) {
                contested.measure(box, mass, pruner.stack(), from, to);
            }
            if (parameters.open() || (mass > 0 && !settled)) {
                findings.keep(box, index, pruner.stack(), from, to);
            }
        }
        return findings.toSurvey();
    }
}
