package dev.catchment.solver.survey;

import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Claims;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.points.PointScan;

/**
 * The survey over points. A box with one candidate retires with all its points. In any other, each point goes as the
 * auction's claims say, and what it loses against its best site counts as regret.
 */
public final class PointSurvey {
    private final Batch batch;
    private final PointTree points;
    private final Findings findings;
    private final PointScan scan;
    private int nextClaim;

    private PointSurvey(Model model, Batch batch) {
        this.batch = batch;
        points = model.points();
        findings = new Findings(batch, model.dimension());
        scan = new PointScan(model, batch);
    }

    public static Survey of(Model model, Batch batch, Workers workers) {
        PointSurvey survey = new PointSurvey(model, batch);
        Extent box = new Extent(model.dimension());
        for (int index = 0; index < batch.size(); index++) {
            workers.checkpoint();
            if (batch.candidateCount(index) == 1) {
                survey.scan.run(index, point -> survey.give(survey.findings.retired, point, 0, 1));
            } else {
                survey.scan.run(index, survey::share);
                survey.findings.keep(
                        box.load(batch.corners(), index),
                        index,
                        batch.candidates(),
                        batch.starts()[index],
                        batch.starts()[index + 1]);
            }
        }
        return survey.findings.toSurvey();
    }

    /** Over points, two cells are neighbours if one is the second choice of a point of the other, near their border. */
    private void share(int point) {
        Claims claims = batch.claims();
        for (; nextClaim < claims.boxes().length && claims.boxes()[nextClaim] == point; nextClaim++) {
            int own = 0;
            while (scan.candidate(own) != claims.sites()[nextClaim]) {
                own++;
            }
            give(findings.active, point, own, claims.masses()[nextClaim]);
            findings.regret += points.share(point) * claims.masses()[nextClaim] * scan.loss(own);
            int second = -1;
            for (int i = 0; i < scan.count(); i++) {
                second = i != own && (second < 0 || scan.loss(i) < scan.loss(second)) ? i : second;
            }
            if (second >= 0) {
                findings.borders.add(scan.candidate(own), scan.candidate(second), 0, 0);
            }
        }
    }

    private void give(Tally tally, int point, int own, double share) {
        double mass = share * points.share(point);
        int candidate = scan.candidate(own);
        tally.add(candidate, mass, mass * scan.cost(own));
        tally.reach(candidate, scan.cost(own));
        for (int axis = 0; axis < scan.position().length; axis++) {
            tally.addMoment(candidate, axis, mass * scan.position()[axis]);
        }
        findings.shipments.add(point, scan.site(own), share, scan.cost(own));
    }
}
