package dev.catchment.solver.diagram;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import java.util.Optional;

/** The kinds of problem whose cells are cut whole. Each has its own {@link Cutter}. */
public enum Diagram {
    /** The additively weighted Voronoi diagram in the plane. */
    EUCLIDEAN,
    /** The same on the globe. */
    GEODESIC,
    /** The power diagram, in the plane or in space. */
    POWER;

    /** Borders lose digits with the distance of their sites. This is the most that sites may spread, in the frame. */
    private static final double WIDEST_HULL = 64;

    /** The diagram of a problem over a continuous density, unless its cells must be measured box by box. */
    public static Optional<Diagram> of(Model model) {
        Costs costs = model.costs();
        Box domain = model.problem().domain();
        Measure measure = model.measure();
        // A sphere can be cut out of an even density only.
        boolean solid = model.dimension() == 3
                && costs.isSquared()
                && (measure.isPiecewiseEven() || model.sites().unserved() == Sites.NONE);
        if (measure.isCustom() || !(model.dimension() == 2 || solid)) {
            return Optional.empty();
        } else if (model.problem().cost() instanceof GroundCost.Geodesic) {
            boolean onGlobe = domain.min().get(1) >= -90 && domain.max().get(1) <= 90;
            return onGlobe ? Optional.of(GEODESIC) : Optional.empty();
        } else if (costs.span() >= WIDEST_HULL) {
            return Optional.empty();
        }
        return costs.isSquared()
                ? Optional.of(POWER)
                : costs.isSurfaceDistance() ? Optional.of(EUCLIDEAN) : Optional.empty();
    }

    /** A new cutter, for one task. */
    public Cutter cutter(Model model, PricedSites sites, Fidelity fidelity) {
        return switch (this) {
            case EUCLIDEAN -> new EuclideanCutter(model, sites, fidelity);
            case GEODESIC -> new GeodesicCutter(model, sites, fidelity);
            case POWER ->
                model.dimension() == 2
                        ? new PolygonCutter(model, sites, fidelity)
                        : new PolyhedronCutter(model, sites, fidelity);
        };
    }
}
