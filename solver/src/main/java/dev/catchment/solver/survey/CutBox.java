package dev.catchment.solver.survey;

import dev.catchment.solver.cells.Blend;
import dev.catchment.solver.cells.Cutter;
import dev.catchment.solver.cells.LinearRegions;
import dev.catchment.solver.cells.Planes;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Moments;
import dev.catchment.solver.geometry.Piece;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.model.Model;
import java.util.stream.Stream;

/**
 * Measures a box that is cut by planes. The whole box is charged to the leader, the site that holds its centre, and
 * each other piece then moves from the leader to its own site, so that model errors count only on those smaller pieces.
 */
final class CutBox extends ContestedBox {
    /** Slopes that agree to this share are those of a tie. */
    private static final double SAME_SLOPE = 1e-9;

    /** The leader's integral is this much more accurate than its model. */
    private static final double FINER = 16;

    private final int dimension;
    private final Blend blend;
    private final double tieWidth;
    private final boolean exactCuts;
    private final Planes planes;
    private final Cutter cutter;
    private final LinearRegions rooms;
    private final Moments moments;

    /** With these barycentric weights, d points integrate any quadratic over a facet. */
    private final double farWeight;

    private TaylorModel[] taylors = new TaylorModel[0];
    private double swing;

    CutBox(Model model, Batch batch, Findings findings, BoxIntegral integral) {
        super(model, batch, findings, integral);
        dimension = model.dimension();

        blend = Blend.withTieBreak(model.tieBreak(batch.parameters().costScale()));
        tieWidth = blend.tieBreak() * model.costs().tieBreakCeiling();
        exactCuts = model.costs().hasFlatBisectors();
        planes = new Planes(model.costs(), 16);
        cutter = new Cutter(model.costs());
        rooms = cutter.rooms();
        moments = new Moments(dimension);

        farWeight = (dimension + 1 - Math.sqrt(dimension + 1)) / (dimension * (dimension + 1));
    }

    @Override
    void shareOut() {
        swing = 0;
        int roomCount = rooms.divide(box, batch.sites(), contenders, 0, count);
        int leader = 0;
        double covered = 0;
        for (int room = 0; room < roomCount; room++) {
            rooms.enter(room);
            load();
            leader = room == 0 ? cutter.live(0) : leader;
            covered += shareOutRoom(leader);
            if (unevenness > 0) {
                double here = swingInRoom(leader);
                swing = Math.max(
                        swing,
                        roomCount > 1 && (here > 0 || cutter.live(0) != leader) ? rooms.swing() + 2 * tieWidth : here);
            }
        }
        // A box that is really cut is no better than its models, and is not worth integrating far more finely.
        double slack = cutter.liveCount() > 1 ? taylors[leader].remainder / FINER : 0;
        integral.run(box, site(leader), slack);
        findings.blame(2 * Math.min(integral.error(), mass * slack));
        findings.active.addBox(contenders[leader], mass, integral, 1);
        // Pieces fill the box to rounding, unless the cut was too degenerate or too crowded to trust.
        double misfit = Math.abs(covered - 1);
        findings.active.addError(misfit > 1e-12 ? misfit * mass * model.costCeiling() : 0);
    }

    private double shareOutRoom(int leader) {
        double covered = 0;
        for (int i = 0; i < cutter.liveCount(); i++) {
            int own = cutter.live(i);
            double share = cutter.cut(own);
            if (share > 0) {
                covered += share;
                weighRivals(own, share);
                weighFacets(own);
                if (own != leader) {
                    transfer(leader, own, share);
                }
            }
        }
        return covered;
    }

    @Override
    double swing() {
        return swing;
    }

    private double swingInRoom(int leader) {
        double most = 0;
        for (int rival = 0; rival < count; rival++) {
            double sag = sag(leader, rival);
            if (rival != leader && cutter.difference(leader, rival) - cutter.rise() < sag + tieWidth) {
                most = Math.max(most, 2 * cutter.rise() + sag + sag(rival, leader) + 2 * tieWidth);
            }
        }
        return most;
    }

    private void load() {
        if (count > taylors.length) {
            taylors = Stream.generate(() -> new TaylorModel(dimension))
                    .limit(2L * count)
                    .toArray(TaylorModel[]::new);
        }
        planes.clear();
        for (int i = 0; i < count; i++) {

            rooms.expand(site(i), taylors[i]);
            planes.add(box, site(i), taylors[i], batch.prices()[contenders[i]], blend);
        }
        cutter.load(planes, 0, count, contenders, 0, batch.nudges());
    }

    private void transfer(int leader, int own, double share) {
        moments.load(cutter.piece());
        TaylorModel from = taylors[leader];
        TaylorModel to = taylors[own];
        findings.active.add(
                contenders[leader], -mass * share, -mass * moments.integrate(from.value, from.slope, from.curve));
        findings.active.add(contenders[own], mass * share, mass * moments.integrate(to.value, to.slope, to.curve));
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = box.center[axis] + box.half[axis] * moments.first(axis) / share;
            findings.active.addMoment(contenders[leader], axis, -mass * share * point[axis]);
            findings.active.addMoment(contenders[own], axis, mass * share * point[axis]);
        }
        double error = mass * share * (from.remainder + to.remainder);
        findings.active.addError(error);
        findings.blame(2 * error);
        weighDensity(leader, own, share);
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
        double lift = (taylors[rival].mean() - taylors[rival].value) - (taylors[own].mean() - taylors[own].value);
        return Math.max(0, taylors[rival].sagAgainst(taylors[own]) + lift);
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
        if (depth + tieWidth <= 0) {
            return;
        }
        double steepest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            steepest = Math.max(steepest, 2 * Math.abs(cutter.normal(axis)));
        }
        findings.regret += regret(depth + tieWidth, share, steepest);
        if (depth > 0) {
            findings.blame(regret(depth, share, steepest));
            double blur = Math.min(1, sag / cutter.rise());
            findings.doubt(contenders[own], contenders[rival], mass * Math.min(share, depth / steepest) * blur * blur);
        }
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
            difference += Math.abs(taylors[rival].slope[axis] - taylors[own].slope[axis]);
        }
        return difference <= SAME_SLOPE * taylors[own].rise();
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
                double gain = conductance * meanLead(own, rival, facet);
                findings.misplace(contenders[rival], contenders[own], mass * Math.max(-1, Math.min(1, gain)));
            }
        }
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
