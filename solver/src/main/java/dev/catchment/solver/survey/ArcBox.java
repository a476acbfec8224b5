package dev.catchment.solver.survey;

import dev.catchment.solver.cells.ArcCutter;
import dev.catchment.solver.cost.Jet;
import dev.catchment.solver.geometry.ArcPolygon;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.model.Model;

/** Measures a box along the true borders of the Euclidean cost in the plane. Only rounding and uneven density err. */
final class ArcBox extends ContestedBox {
    /** Each vertex is placed, and each edge's term is worked out, to well within this share of its distance. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    private final ArcCutter cutter;
    private final double weight;
    private final Jet held = new Jet(2);
    private final Jet rival = new Jet(2);

    ArcBox(Model model, Batch batch, Findings findings, BoxIntegral integral) {
        super(model, batch, findings, integral);
        cutter = new ArcCutter(model.costs(), batch.sites(), batch.prices(), batch.nudges());
        weight = model.costs().totalWeight();
    }

    @Override
    void shareOut() {
        cutter.load(box, contenders, 0, count, false);
        int leader = cutter.live(0);
        // As in the auction stage, the leader gets what the others leave.
        double left = 1;
        for (int i = 1; i < cutter.liveCount(); i++) {
            int own = cutter.live(i);
            double share = cutter.cut(own);
            if (share > 0) {
                left -= share;
                give(own, share, 1);
                addBorders(own, leader);
                weighDensity(leader, own, share);
            }
        }
        double share = cutter.cut(leader);
        if (share > 0) {
            give(leader, share, 1);
        }
        double misfit = mass * (left - Math.max(0, share));
        findings.active.add(contenders[leader], misfit, 0);
        findings.active.addError(Math.abs(misfit) * model.costCeiling());
        findings.blur(contenders[leader], Math.abs(misfit));
        if (unevenness > 0) {
            // The leader's cost over the whole box is taken against the true density.
            cutter.whole(leader);
            give(leader, 1, -1);
            integral.run(box, site(leader));
            findings.active.addBox(contenders[leader], mass, integral, 1);
        }
        for (int i = 0; i < count && left > 1 - CORNER; i++) {
            if (i != leader && cutter.skirts(leader, i, CORNER * box.half[0])) {
                findings.borders.add(contenders[leader], contenders[i], 0, 0);
            }
        }
    }

    /** Adds the cutter's piece to a contender's totals, or takes it away, and leaves its centroid in the point. */
    private void give(int own, double share, double sign) {
        ArcPolygon piece = cutter.piece();
        piece.integrate();
        double density = mass / box.volume();
        findings.active.add(contenders[own], sign * mass * share, sign * density * weight * piece.cost());
        for (int axis = 0; axis < 2; axis++) {
            double centroid = kernel.position(site(own), axis) + piece.moment(axis) / (share * box.volume());
            point[axis] = Math.max(box.min[axis], Math.min(box.max[axis], centroid));
            findings.active.addMoment(contenders[own], axis, sign * mass * share * point[axis]);
        }
        findings.active.addError(
                ROUNDING * piece.edgeCount() * density * weight * piece.reach() * piece.reach() * box.longestSide());
    }

    private void addBorders(int own, int leader) {
        ArcPolygon piece = cutter.piece();
        for (int border = 0; border < piece.borderCount(); border++) {
            int other = piece.label(border);
            if ((other == leader || other > own) && piece.length(border) > CORNER * box.half[0]) {
                findings.borders.add(contenders[own], contenders[other], mass * cutter.conductance(border), 0);
            }
        }
    }

    @Override
    double swing() {
        kernel.expand(box, site(cutter.live(0)), held);
        double swing = 0;
        for (int i = 1; i < cutter.liveCount(); i++) {
            kernel.expand(box, site(cutter.live(i)), rival);
            double rise = Math.abs(rival.slope[0] - held.slope[0]) + Math.abs(rival.slope[1] - held.slope[1]);
            swing = Math.max(swing, 2 * rise + rival.sagAgainst(held) + held.sagAgainst(rival));
        }
        return swing;
    }
}
