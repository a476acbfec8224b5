package dev.catchment.runtime.wire;

import dev.catchment.schemas.internal.BatchRecord;
import dev.catchment.schemas.internal.LedgerRecord;
import dev.catchment.schemas.internal.OutcomeRecord;
import dev.catchment.schemas.internal.SitingRecord;
import dev.catchment.schemas.internal.SurveyRecord;
import dev.catchment.schemas.internal.TermsRecord;
import dev.catchment.schemas.internal.TotalsRecord;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Claims;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Outcome;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.SearchReport;
import dev.catchment.solver.level.Siting;
import dev.catchment.solver.level.SolverState;
import dev.catchment.solver.level.Survey;
import dev.catchment.solver.level.Totals;
import java.nio.ByteBuffer;
import java.util.Objects;

/** The values that pass between the stages, field for field. */
public final class LevelRecords {
    private LevelRecords() {}

    public static BatchRecord write(Batch batch) {
        Plan plan = batch.plan();
        return new BatchRecord(
                write(batch.parameters()),
                batch.index(),
                batch.count(),
                Columns.of(batch.sites()),
                Columns.of(batch.prices()),
                Columns.of(batch.nudges()),
                Columns.of(batch.corners()),
                Columns.of(batch.masses()),
                ByteBuffer.wrap(batch.depths()),
                ByteBuffer.wrap(batch.splits()),
                Columns.of(batch.starts()),
                Columns.of(batch.candidates()),
                Columns.of(batch.claims().boxes()),
                Columns.of(batch.claims().sites()),
                Columns.of(batch.claims().masses()),
                plan.depth(),
                plan.first(),
                Columns.of(plan.owners()),
                Columns.of(plan.starts()),
                Columns.of(plan.sites()),
                Columns.of(plan.amounts()));
    }

    public static LedgerRecord write(SolverState state) {
        Outcome best = state.best();
        SearchReport search = state.search();
        return new LedgerRecord(
                write(state.parameters()),
                state.batches(),
                state.startedAt(),
                Columns.of(state.prices()),
                search.overrun(),
                write(state.retired()),
                best == null ? null : write(best),
                state.idleLevels(),
                state.history().stream().map(ResultRecords::write).toList(),
                search.solved(),
                search.hurried(),
                Double.isFinite(search.upperBound()) ? search.upperBound() : null,
                Columns.of(search.borders().pairs()),
                Columns.of(search.borders().weights()),
                Double.isNaN(state.nearestCost()) ? null : state.nearestCost(),
                state.siting().rounds() == 0 ? null : write(state.siting()),
                search.phases().stream().map(ResultRecords::write).toList());
    }

    public static SurveyRecord write(Survey survey) {
        return new SurveyRecord(
                write(survey.boundary()),
                survey.boxes(),
                write(survey.retired()),
                write(survey.active()),
                survey.regret(),
                Columns.of(survey.tiedMasses()),
                Columns.of(survey.massErrors()),
                Columns.of(survey.massDoubts()),
                Columns.of(survey.borders().pairs()),
                Columns.of(survey.borders().weights()),
                Columns.of(survey.borders().differences()),
                Columns.of(survey.boxGaps()),
                Columns.of(survey.boxDoubts()),
                survey.exchangeCost());
    }

    private static TermsRecord write(LevelParameters parameters) {
        return new TermsRecord(
                parameters.level(),
                parameters.open(),
                parameters.margin(),
                parameters.costScale(),
                parameters.resolution(),
                parameters.caution(),
                parameters.startedAt(),
                Columns.of(parameters.positions()),
                parameters.reachable());
    }

    private static TotalsRecord write(Totals totals) {
        return new TotalsRecord(
                Columns.of(totals.masses()),
                Columns.of(totals.costs()),
                Columns.of(totals.moments()),
                totals.error(),
                totals.estimated(),
                Columns.of(totals.farthest()));
    }

    private static OutcomeRecord write(Outcome outcome) {
        return new OutcomeRecord(
                Columns.of(outcome.shifts()),
                write(outcome.cells()),
                Columns.of(outcome.neighbors()),
                outcome.transportCost(),
                ResultRecords.write(outcome.bounds()),
                outcome.massError(),
                outcome.tied());
    }

    public static Batch read(BatchRecord batch) {
        return new Batch(
                read(batch.getTerms()),
                batch.getIndex(),
                batch.getCount(),
                Columns.ints(batch.getSites()),
                Columns.doubles(batch.getPrices()),
                Columns.doubles(batch.getNudges()),
                Columns.doubles(batch.getCorners()),
                Columns.doubles(batch.getMasses()),
                Columns.bytes(batch.getDepths()),
                Columns.bytes(batch.getSplits()),
                Columns.ints(batch.getStarts()),
                Columns.ints(batch.getCandidates()),
                new Claims(
                        Columns.ints(batch.getClaimBoxes()),
                        Columns.ints(batch.getClaimSites()),
                        Columns.doubles(batch.getClaimMasses())),
                new Plan(
                        batch.getPlanDepth(),
                        batch.getPlanFirst(),
                        Columns.ints(batch.getPlanOwners()),
                        Columns.ints(batch.getPlanStarts()),
                        Columns.ints(batch.getPlanSites()),
                        Columns.longs(batch.getPlanAmounts())));
    }

    public static SolverState read(LedgerRecord state) {
        return new SolverState(
                read(state.getTerms()),
                state.getBatches(),
                state.getStartedAt(),
                Columns.doubles(state.getPrices()),
                new SearchReport(
                        state.getSolved(),
                        state.getHurried(),
                        state.getOverrun(),
                        Objects.requireNonNullElse(state.getUpperBound(), Double.POSITIVE_INFINITY),
                        new Borders(
                                Columns.ints(state.getBorderPairs()),
                                Columns.doubles(state.getBorderWeights()),
                                new double[0]),
                        state.getPhases().stream().map(ResultRecords::read).toList()),
                Objects.requireNonNullElse(state.getNearestCost(), Double.NaN),
                read(state.getRetired()),
                state.getBest() == null ? null : read(state.getBest()),
                state.getIdleLevels(),
                state.getHistory().stream().map(ResultRecords::read).toList(),
                state.getSiting() == null ? Siting.START : read(state.getSiting()));
    }

    public static Survey read(SurveyRecord survey) {
        return new Survey(
                read(survey.getBoundary()),
                survey.getBoxes(),
                read(survey.getRetired()),
                read(survey.getActive()),
                survey.getRegret(),
                Columns.doubles(survey.getTiedMasses()),
                Columns.doubles(survey.getMassErrors()),
                Columns.doubles(survey.getMassDoubts()),
                new Borders(
                        Columns.ints(survey.getBorderPairs()),
                        Columns.doubles(survey.getBorderWeights()),
                        Columns.doubles(survey.getBorderDifferences())),
                survey.getExchangeCost(),
                Columns.floats(survey.getBoxGaps()),
                Columns.floats(survey.getBoxDoubts()));
    }

    private static LevelParameters read(TermsRecord parameters) {
        return new LevelParameters(
                parameters.getLevel(),
                parameters.getOpen(),
                parameters.getMargin(),
                parameters.getCostScale(),
                parameters.getResolution(),
                parameters.getCaution(),
                parameters.getStartedAt(),
                Columns.doubles(parameters.getPositions()),
                parameters.getReachable());
    }

    private static Totals read(TotalsRecord totals) {
        return new Totals(
                Columns.doubles(totals.getMasses()),
                Columns.doubles(totals.getCosts()),
                Columns.doubles(totals.getMoments()),
                Columns.doubles(totals.getFarthest()),
                totals.getError(),
                totals.getEstimated());
    }

    private static Outcome read(OutcomeRecord outcome) {
        return new Outcome(
                Columns.doubles(outcome.getShifts()),
                read(outcome.getCells()),
                Columns.ints(outcome.getNeighbors()),
                outcome.getTransportCost(),
                ResultRecords.read(outcome.getBounds()),
                outcome.getMassError(),
                outcome.getTied());
    }

    private static SitingRecord write(Siting siting) {
        return new SitingRecord(
                siting.rounds(),
                siting.startCost(),
                siting.trial(),
                siting.streak(),
                siting.lastCost(),
                Columns.of(siting.lastAim()),
                siting.bestCost(),
                Columns.of(siting.best()),
                siting.phase().name(),
                Columns.of(siting.territories()));
    }

    private static Siting read(SitingRecord siting) {
        return new Siting(
                siting.getRounds(),
                siting.getStartCost(),
                siting.getTrial(),
                siting.getStreak(),
                siting.getLastCost(),
                Columns.doubles(siting.getLastAim()),
                siting.getBestCost(),
                Columns.doubles(siting.getBest()),
                Siting.Phase.valueOf(siting.getPhase()),
                Columns.ints(siting.getTerritories()));
    }
}
