package dev.catchment.solver.diagram;

import dev.catchment.solver.diagram.Envelope.Bearing;
import dev.catchment.solver.diagram.Envelope.Term;
import dev.catchment.solver.model.Model;

/**
 * Cuts cells in the plane under the Euclidean distance. Their borders are hyperbolas, and circles about their own
 * sites.
 */
final class EuclideanCutter extends FlatCutter {
    private final Envelope envelope = new Envelope();

    /** Every cell starts as a disc of this radius, which holds all that any {@link Hyperbola} has in the domain. */
    private final double horizon;

    EuclideanCutter(Model model, PricedSites sites, Fidelity fidelity) {
        super(model, sites, fidelity, 0);
        horizon = 4 * model.costs().span();
    }

    @Override
    public void start(int site) {
        cell = site;
        envelope.clear();
        envelope.add(Term.circle(PricedSites.NONE, 1 / horizon));
    }

    @Override
    public boolean clip(int rival) {
        double dx = position(rival, 0) - position(cell, 0);
        double dy = position(rival, 1) - position(cell, 1);
        double half = Math.sqrt(dx * dx + dy * dy) / 2;
        double fromSite = sites.plusHalfLead(half, cell, rival);
        double fromRival = sites.plusHalfLead(half, rival, cell);
        if (fromSite > 0 && fromRival > 0) {
            envelope.add(Term.towards(rival, dx, dy, 1 / fromSite, 1 / fromRival));
        }
        return fromSite > 0;
    }

    @Override
    public void listSides(Sides.Builder sides) {
        envelope.listSides(cell, sides);
    }

    @Override
    void followBorder() {
        if (sites.range(cell) < horizon) {
            envelope.add(Term.circle(sites.unserved(), 1 / sites.range(cell)));
        }
        double[] site = {position(cell, 0), position(cell, 1)};
        double radius = radius(0);
        for (int arc = 0; arc < envelope.arcs(); arc++) {
            Term term = envelope.term(arc);
            Bearing start = term.bearing(envelope.key(arc));
            Bearing end = term.bearing(envelope.key(arc + 1));
            double nextRadius = radius(arc + 1);
            if (term.behind() < 0) {
                follow(
                        new Circle(site[0], site[1], 1 / term.ahead(), sites.weight()),
                        Math.atan2(start.sin(), start.cos()),
                        envelope.unwound(arc, Math.atan2(end.sin(), end.cos())),
                        term.rival());
            } else {
                double[] rival = {position(term.rival(), 0), position(term.rival(), 1)};
                Hyperbola border = new Hyperbola(site, rival, 1 / term.ahead(), 1 / term.behind(), sites.weight());
                followInParts(
                        border,
                        border.parameter(radius * start.sin()),
                        border.parameter(nextRadius * end.sin()),
                        term.rival());
            }
            radius = nextRadius;
        }
    }

    private double radius(int arc) {
        return 1 / Math.max(1 / horizon, envelope.nearness(arc));
    }

    /** Two neighbours' horizons differ, so the part of their border that may be in the domain is followed by itself. */
    private void followInParts(Hyperbola border, double from, double to, int rival) {
        double limit = border.leaves(domain);
        double reached = from;
        for (int side = -1; side <= 1; side += 2) {
            if (reached < side * limit && side * limit < to) {
                follow(border, reached, side * limit, rival);
                reached = side * limit;
            }
        }
        follow(border, reached, to, rival);
    }
}
