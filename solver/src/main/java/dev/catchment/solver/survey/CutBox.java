package dev.catchment.solver.survey;

import dev.catchment.solver.cells.PlaneCutter;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Moments;
import dev.catchment.solver.geometry.Piece;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Measures a box that is cut by planes. The whole box is charged to the leader, the site that holds its centre, and
 * each other piece then moves from the leader to its own site, so that model errors count only on those smaller pieces.
 * It is cut as if its density were even, and what that misses is counted too. docs/method.md derives each error term.
 */
final class CutBox {
    /** Cells that meet only at a corner leave a border of no more than this share of the box. */
    private static final double CORNER = 1e-7;

    /** Slopes that agree to this share are those of a tie. */
    private static final double SAME_SLOPE = 1e-9;

    /** The leader's integral is this much more accurate than its model. */
    private static final double FINER = 16;

    /** A sag of less than this share of the rise leaves too little doubt to be worth a closer look. */
    private static final double CLOSE_LOOK = 0.02;

    private final Model model;
    private final Batch batch;
    private final Findings findings;
    private final BoxIntegral integral;
    private final Kernel kernel;

    /** Scratch space for a point. */
    private final double[] point;

    private Extent box;
    private double mass;

    /** A bound on the mass that must move to make the box even. */
    private double unevenness;

    /** The box's contenders, as indexes into the batch's sites. */
    private int[] contenders = new int[0];

    private int count;

    private final Measure measure;

    private final int dimension;

    private final double tieWidth;
    private final boolean exactCuts;

    private final PlaneCutter cutter;

    private final Moments moments;

    /** With these barycentric weights, d points integrate any quadratic over a facet. */
    private final double farWeight;

    private final boolean polyhedral;
    private int leader;
    private double covered;

    /** The most that the cost of a contender that may beat the leader, less the leader's, varies over the box. */
    private double swing;

    CutBox(Model model, Batch batch, Findings findings, BoxIntegral integral) {
        this.model = model;
        this.batch = batch;
        this.findings = findings;
        this.integral = integral;
        kernel = model.costs().kernel();
        measure = model.measure();
        point = new double[model.dimension()];
        box = new Extent(model.dimension());
        dimension = model.dimension();

        double tieBreak = model.tieBreak(batch.parameters().costScale());
        tieWidth = tieBreak * model.costs().tieBreakCeiling();
        exactCuts = model.cutting() == Cutting.BISECTORS;
        polyhedral = model.cutting() == Cutting.LINEAR_REGIONS;
        cutter = new PlaneCutter(model.costs(), batch.sites(), new Prices(batch.prices(), batch.nudges()), tieBreak);

        moments = new Moments(dimension);

        farWeight = (dimension + 1 - Math.sqrt(dimension + 1)) / (dimension * (dimension + 1));
    }

    void measure(Extent contested, double boxMass, int[] list, int from, int to) {
        box = contested;
        mass = boxMass;
        count = to - from;
        contenders = IntArrays.grow(contenders, count);
        System.arraycopy(list, from, contenders, 0, count);
        unevenness = measure.unevenness(box, mass);
        shareOut();
        if (unevenness > 0) {
            double error = unevenness * swing;
            findings.active.addError(error);
            findings.blame(2 * error);
        }
    }

    /** Notes the cost at {@link #point}, which is in a contender's piece. */
    private void reach(int contender) {
        findings.active.reach(contenders[contender], kernel.at(point, site(contender)));
    }

    /** Whether any point of the box may be farther from a contender than all that it has so far. */
    private boolean mayReachFarther(int contender) {
        return kernel.ceiling(box, site(contender)) > findings.active.farthest(contenders[contender]);
    }

    private int site(int contender) {
        return batch.sites()[contenders[contender]];
    }

    /** Notes the mass that uneven density may move into or out of a piece whose centroid is in {@link #point}. */
    private void weighDensity(int own, double share) {
        if (unevenness > 0 && share < 1 - CORNER * CORNER) {
            boolean smooth = !measure.hasSteps(box);
            // A smooth density's mean over a piece is, to second order, its value at the centroid.
            double gain = smooth ? share * box.volume() * (measure.at(point) - measure.at(box.center)) : 0;
            double doubt = smooth ? Math.min(1, 2 * Math.min(share, 1 - share) * unevenness / mass) : 1;
            findings.adjust(contenders[own], Math.max(-unevenness, Math.min(unevenness, gain)), unevenness * doubt);
        }
    }

    private void shareOut() {
        swing = 0;
        covered = 0;
        findings.regret += mass * tieWidth;
        cutter.visit(box, contenders, 0, count, true, this::shareOutRegion);
        // A box that is really cut is no better than its models, and is not worth integrating far more finely.
        double slack = cutter.liveCount() > 1 ? cutter.taylor(leader).remainder / FINER : 0;
        integral.run(box, site(leader), slack);
        findings.blame(2 * Math.min(integral.error(), mass * slack));
        findings.active.addBox(contenders[leader], mass, integral, 1);
        // Pieces fill the box to rounding, unless the cut was too degenerate or too crowded to trust.
        double misfit = Math.abs(covered - 1);
        findings.active.addError(misfit > 1e-12 ? misfit * mass * model.costCeiling() : 0);
    }

    private void shareOutRegion() {
        double least = 1;
        leader = polyhedral ? 0 : cutter.live(0);
        for (int i = 0; i < cutter.liveCount(); i++) {
            int own = cutter.live(i);
            double share = cutter.cut(own);
            if (share > 0) {
                covered += share;
                weighRivals(own, share);
                weighFacets(own);
                weighVertices(own);
                least = Math.min(least, share);
                if (own != leader || unevenness > 0) {
                    moments.load(cutter.piece());
                    for (int axis = 0; axis < dimension; axis++) {
                        point[axis] = box.center[axis] + box.half[axis] * moments.first(axis) / share;
                    }
                    weighDensity(own, share);
                }
                if (own != leader) {
                    transfer(own, share);
                }
            }
        }
        if (cutter.liveCount() == 2 && least > CORNER && least < 1 - CORNER && cutter.isWhole()) {
            int one = cutter.live(0);
            int other = cutter.live(1);
            double ceiling = Math.max(kernel.ceiling(box, site(one)), kernel.ceiling(box, site(other)));
            findings.exchange(contenders[one], contenders[other], mass * least, ceiling);
        }
        if (unevenness > 0) {
            double here = swingInRegion();
            swing = Math.max(
                    swing,
                    !cutter.isWhole() && (here > 0 || cutter.live(0) != leader) ? cutter.swing() + 2 * tieWidth : here);
        }
    }

    private double swingInRegion() {
        double most = 0;
        for (int rival = 0; rival < count; rival++) {
            double sag = sag(leader, rival);
            if (rival != leader && cutter.difference(leader, rival) - cutter.rise() < sag + tieWidth) {
                most = Math.max(most, 2 * cutter.rise() + sag + sag(rival, leader) + 2 * tieWidth);
            }
        }
        return most;
    }

    private void weighVertices(int own) {
        Piece piece = cutter.piece();
        for (int vertex = mayReachFarther(own) ? 0 : piece.vertexCount(); vertex < piece.vertexCount(); vertex++) {
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = box.center[axis] + box.half[axis] * piece.coordinate(vertex, axis);
            }
            reach(own);
        }
    }

    /** Moves the current piece, whose moments and centroid are loaded, from the leader to its own site. */
    private void transfer(int own, double share) {
        TaylorModel from = cutter.taylor(leader);
        TaylorModel to = cutter.taylor(own);
        findings.active.add(
                contenders[leader], -mass * share, -mass * moments.integrate(from.value, from.slope, from.curve));
        findings.active.add(contenders[own], mass * share, mass * moments.integrate(to.value, to.slope, to.curve));
        for (int axis = 0; axis < dimension; axis++) {
            findings.active.addMoment(contenders[leader], axis, -mass * share * point[axis]);
            findings.active.addMoment(contenders[own], axis, mass * share * point[axis]);
        }
        double error = mass * share * (from.remainder + to.remainder);
        findings.active.addError(error);
        findings.blame(2 * error);
    }

    /** Bounds what the plan loses on the current piece because the planes are not the true costs. */
    private void weighRivals(int own, double share) {
        for (int rival = 0; rival < count; rival++) {
            if (rival == own) {
                continue;
            }
            double sag = exactCuts ? 0 : sag(own, rival);
            double offset = cutter.difference(own, rival);
            double rise = cutter.rise();
            if (offset - rise > sag + tieWidth + SAME_SLOPE * rise) {
                continue;
            }
            if (isTie(own, rival, offset)) {
                findings.tiedMasses[contenders[own]] += mass * share;
                findings.tiedMasses[contenders[rival]] += mass * share;
            }
            weighStrip(own, rival, share, offset, sag);
        }
    }

    /** How far the rival's true cost less one's own may fall below the difference of their planes. */
    private double sag(int own, int rival) {
        double lift = (cutter.taylor(rival).mean() - cutter.taylor(rival).value)
                - (cutter.taylor(own).mean() - cutter.taylor(own).value);
        return Math.max(0, cutter.taylor(rival).sagAgainst(cutter.taylor(own)) + lift);
    }

    /** The rival can win only on the strip of the piece where its plane is within the sag of one's own. */
    private void weighStrip(int own, int rival, double share, double offset, double sag) {
        Piece piece = cutter.piece();
        double nearest = Double.POSITIVE_INFINITY;
        int touching = 0;
        for (int vertex = 0; vertex < piece.vertexCount(); vertex++) {
            double height = offset;
            for (int axis = 0; axis < dimension; axis++) {
                height += cutter.normal(axis) * piece.coordinate(vertex, axis);
            }
            nearest = Math.min(nearest, height);
            touching += height <= sag + SAME_SLOPE * cutter.rise() ? 1 : 0;
        }
        if (cutter.liveCount() == 1 && 2 * touching == piece.vertexCount() && sag < cutter.rise() / 8) {
            // The border runs along a face of the box, where no cut shows it.
            findings.borders.add(contenders[own], contenders[rival], 0, 0);
        }
        double depth = sag - Math.max(0, nearest);
        if (depth <= 0) {
            return;
        }
        double steepest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            steepest = Math.max(steepest, 2 * Math.abs(cutter.normal(axis)));
        }
        findings.regret += regret(depth, share, steepest);
        findings.blame(regret(depth, share, steepest));
        double likely = sag > CLOSE_LOOK * cutter.rise() ? Math.min(sag, observedSag(own, rival, offset)) : sag;
        double blur = Math.min(1, likely / cutter.rise());
        if (likely > nearest) {
            findings.doubt(
                    contenders[own],
                    contenders[rival],
                    mass * Math.min(share, (likely - Math.max(0, nearest)) / steepest) * blur * blur);
        }
    }

    /**
     * An estimate of the sag, from the true costs at the corners. The proved one adds two remainders, which for near
     * neighbours all but cancel. Beside either site the corners say too little.
     */
    private double observedSag(int own, int rival, double offset) {
        if (kernel.isNear(box, site(own)) || kernel.isNear(box, site(rival))) {
            return Double.POSITIVE_INFINITY;
        }
        double advantage = batch.netPrice(contenders[rival]) - batch.netPrice(contenders[own]);
        double sag = 0;
        for (int corner = 0; corner < 1 << dimension; corner++) {
            double plane = offset;
            for (int axis = 0; axis < dimension; axis++) {
                plane += (corner >> axis & 1) == 0 ? -cutter.normal(axis) : cutter.normal(axis);
            }
            box.corner(corner, point);
            sag = Math.max(
                    sag, Math.abs(kernel.at(point, site(rival)) - kernel.at(point, site(own)) - advantage - plane));
        }
        return 2 * sag;
    }

    private double regret(double depth, double share, double steepest) {
        return mass * depth * Math.min(share, depth / (2 * steepest));
    }

    private boolean isTie(int own, int rival, double offset) {
        if (tieWidth == 0 || Math.abs(offset) > 2 * tieWidth) {
            return false;
        }
        double difference = 0;
        for (int axis = 0; axis < dimension; axis++) {
            difference += Math.abs(cutter.taylor(rival).slope[axis] - cutter.taylor(own).slope[axis]);
        }
        return difference <= SAME_SLOPE * cutter.taylor(own).rise();
    }

    /** Records the piece's borders, and estimates from the true costs how far each cut is from the true border. */
    private void weighFacets(int own) {
        Piece piece = cutter.piece();
        for (int facet = 0; facet < piece.facetCount(); facet++) {
            int rival = piece.label(facet);
            if (rival <= own) {
                continue;
            }
            double offset = cutter.difference(own, rival);
            double conductance = piece.conductance(facet);
            if (conductance * cutter.rise() > CORNER) {
                findings.borders.add(contenders[own], contenders[rival], mass * conductance, 0);
            }
            if (!exactCuts && !isTie(own, rival, offset)) {
                noteTieBreak(own, mass * conductance * tieWidth);
                noteTieBreak(rival, mass * conductance * tieWidth);
                double gain = conductance * meanLead(own, rival, facet);
                findings.misplace(contenders[rival], contenders[own], mass * Math.max(-1, Math.min(1, gain)));
            }
        }
    }

    /** A cell so light that the tie break alone moves much of it is fixed by that, as a tied one is. */
    private void noteTieBreak(int contender, double moved) {
        double typical = model.capacities().typical(model.images().owners()[site(contender)]);
        findings.tiedMasses[contenders[contender]] += moved > model.problem().massTolerance() * typical ? moved : 0;
    }

    private double meanLead(int own, int rival, int facet) {
        Piece piece = cutter.piece();
        double sum = 0;
        for (int corner = 0; corner < dimension; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                double place = farWeight * dimension * piece.facetCenter(facet, axis)
                        + (1 - farWeight * dimension) * piece.facetCoordinate(facet, corner, axis);
                point[axis] = box.center[axis] + box.half[axis] * place;
            }
            sum += kernel.at(point, site(rival)) - kernel.at(point, site(own));
        }
        return sum / dimension - (batch.netPrice(contenders[rival]) - batch.netPrice(contenders[own]));
    }
}
