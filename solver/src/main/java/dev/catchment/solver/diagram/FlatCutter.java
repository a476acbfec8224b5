package dev.catchment.solver.diagram;

import dev.catchment.solver.density.Sweep;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.model.Model;
import java.util.function.Consumer;

/** Cuts cells in two dimensions, and weighs each along its {@link Outline}. */
public abstract sealed class FlatCutter implements Cutter permits EuclideanCutter, GeodesicCutter, PolygonCutter {
    final PricedSites sites;
    final Extent domain;
    final Outline outline;

    /** The cell that is being cut. */
    int cell;

    private final double period;
    private final double[] positions;
    private final Sweep sweep;
    private final Chain placed = new Chain();
    private final Extent bounds = new Extent(2);

    FlatCutter(Model model, PricedSites sites, Fidelity fidelity, double period) {
        this.sites = sites;
        this.period = period;
        domain = model.frame().domain();
        outline = new Outline(model, period, fidelity);
        positions = model.costs().positions();
        sweep = model.measure().sweep();
    }

    /** Gives up the ground that is better left unserved, and follows the border of the rest into the empty outline. */
    abstract void followBorder();

    /** The outline of the cell that was last weighed. */
    public final Outline outline() {
        return outline;
    }

    /** Ends the cutting as {@link #weigh} does, but only finds the outline. */
    public final Outline trace() {
        outline.clear();
        if (sites.range(cell) > 0) {
            followBorder();
        }
        return outline;
    }

    @Override
    public final double weigh(BorderVisitor borders) {
        trace();
        double[] mass = {0};
        forEachImage(image -> mass[0] += outline.weigh(image, sweep, borders));
        return Math.max(0, mass[0]);
    }

    /**
     * Shows a visitor the outline's chain. On the globe, that is once for each turn of longitude that meets the domain.
     */
    public final void forEachImage(Consumer<Chain> visitor) {
        Chain chain = outline.chain();
        if (chain.size() > 0 && period == 0) {
            visitor.accept(chain);
        } else if (chain.size() > 0) {
            chain.enclose(bounds);
            for (double turn = Math.ceil((domain.min[0] - bounds.max[0]) / period);
                    bounds.min[0] + turn * period < domain.max[0];
                    turn++) {
                placed.copy(chain, turn * period);
                visitor.accept(placed);
            }
        }
    }

    /** One of a site's coordinates in the frame. */
    final double position(int site, int axis) {
        return positions[2 * sites.image(site) + axis];
    }

    /** Follows a range of the cell's border with a rival. */
    final void follow(Curve curve, double from, double to, int rival) {
        double share = rival == PricedSites.NONE ? 1 : Math.min(sites.share(cell), sites.share(rival));
        outline.follow(curve, from, to, rival, share);
    }
}
