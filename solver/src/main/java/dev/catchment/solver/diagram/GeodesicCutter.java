package dev.catchment.solver.diagram;

import dev.catchment.solver.diagram.Envelope.Bearing;
import dev.catchment.solver.diagram.Envelope.Term;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.model.Model;

/** Cuts cells on the whole globe, under the great-circle distance, and outlines them in longitude and latitude. */
final class GeodesicCutter extends FlatCutter {
    /** A chain that encloses less than this share of the globe may have either sign by rounding. */
    private static final double SLIVER = 1e-10;

    private final Envelope envelope = new Envelope();
    private final Frame frame;
    private final double[] directions;
    private final double south;
    private final double north;
    private Vector3 up = new Vector3(1, 0, 0);
    private Vector3 east = up;
    private Vector3 northward = up;

    GeodesicCutter(Model model, PricedSites sites, Fidelity fidelity) {
        super(model, sites, fidelity, 360 / model.frame().unit());
        frame = model.frame();
        directions = model.costs().directions();
        south = frame.toFrame(1, -90);
        north = frame.toFrame(1, 90);
    }

    private Vector3 direction(int site) {
        int at = 3 * sites.image(site);
        return new Vector3(directions[at], directions[at + 1], directions[at + 2]);
    }

    @Override
    public void start(int site) {
        cell = site;
        envelope.clear();
        up = direction(site);
        east = new Vector3(-up.y(), up.x(), 0).across(up);
        northward = up.cross(east);
    }

    @Override
    public boolean clip(int rival) {
        GreatArc arc = GreatArc.between(up, direction(rival));
        double half = arc.halfAngle();
        double fromSite = sites.plusHalfLead(half, cell, rival);
        double fromRival = sites.plusHalfLead(half, rival, cell);
        if (fromSite > 0 && fromRival > 0) {
            envelope.add(term(rival, arc, fromSite, fromRival));
        }
        return fromSite > 0;
    }

    private Term term(int rival, GreatArc arc, double fromSite, double fromRival) {
        Vector3 way = arc.departure();
        return Term.towards(rival, way.dot(east), way.dot(northward), 1 / Math.tan(fromSite), 1 / Math.tan(fromRival));
    }

    @Override
    public void listSides(Sides.Builder sides) {
        envelope.listSides(cell, sides);
    }

    @Override
    void followBorder() {
        double range = sites.range(cell);
        if (range < Math.PI) {
            envelope.add(term(sites.unserved(), toAntipode(), range, Math.PI - range));
        }
        for (int arc = 0; arc < envelope.arcs(); arc++) {
            Term term = envelope.term(arc);
            SphericalConic border = border(term.rival());
            if (envelope.arcs() == 1) {
                follow(border, -Math.PI, Math.PI, term.rival());
            } else {
                Bearing start = term.bearing(envelope.key(arc));
                Bearing end = term.bearing(envelope.key(arc + 1));
                follow(
                        border,
                        border.parameter(start.cos(), start.sin(), envelope.nearness(arc)),
                        envelope.unwound(arc, border.parameter(end.cos(), end.sin(), envelope.nearness(arc + 1))),
                        term.rival());
            }
        }
        closeOverPoles();
    }

    private GreatArc toAntipode() {
        return GreatArc.between(up, up.times(-1));
    }

    private SphericalConic border(int rival) {
        if (rival == sites.unserved()) {
            double range = sites.range(cell);
            return new SphericalConic(frame, toAntipode(), range, Math.PI - range, sites.weight() / 2);
        }
        GreatArc arc = GreatArc.between(up, direction(rival));
        double half = arc.halfAngle();
        return new SphericalConic(
                frame,
                arc,
                sites.plusHalfLead(half, cell, rival),
                sites.plusHalfLead(half, rival, cell),
                sites.weight());
    }

    /** A border that goes round the globe has one pole on its left. One that goes clockwise round a hole has both. */
    private void closeOverPoles() {
        Chain chain = outline.chain();
        if (outline.turns() != 0) {
            outline.closeRound(outline.turns() > 0 ? north : south);
            return;
        }
        double share = chain.area() / (2 * (north - south) * (north - south));
        if (Math.abs(share) > SLIVER ? share < 0 : isVast()) {
            outline.surround(chain.size() == 0 ? domain.min[0] : chain.enclose(new Extent(2)).min[0], south, north);
        }
    }

    /** Of a cell that is either next to nothing or next to everything, it says which, by a vote of three directions. */
    private boolean isVast() {
        int far = 0;
        for (double key : new double[] {-0.7, 0.1, 0.6}) {
            boolean beyondHemisphere = true;
            for (int arc = 0; arc < envelope.arcs(); arc++) {
                Term term = envelope.term(arc);
                beyondHemisphere &= term.nearness(term.bearing(key)) < 0;
            }
            far += beyondHemisphere ? 1 : 0;
        }
        return far >= 2;
    }
}
