package dev.catchment.services.gateway;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Transform;
import dev.catchment.solver.Box;
import dev.catchment.solver.Problem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Where a 2-D domain lies on the globe, so that a page can scale it and lay tiles under it with no projections of its own.
 *
 * @param degrees whether the problem's coordinates are longitude and latitude
 * @param grid those of an even grid over the domain, row by row from its least corner; empty for a point off the globe
 */
record Geography(boolean degrees, double[][][] grid) {
    /** Between the points of this grid, a domain 1,000 km across is placed to within some tens of metres. */
    private static final int STEPS = 32;

    /** A problem's, or null if its system is not known or cannot be used. */
    static @Nullable Geography of(Problem problem) {
        Box domain = problem.domain();
        Crs crs = Crs.of(problem.crs().orElse(null), problem.cost()).orElse(null);
        if (crs == null || crs.whyUnusable().isPresent() || domain.dimension() != 2) {
            return null;
        }
        Transform toGlobe = Transform.between(crs, Crs.WGS84);
        double[][][] grid = new double[STEPS + 1][STEPS + 1][];
        for (int row = 0; row <= STEPS; row++) {
            for (int column = 0; column <= STEPS; column++) {
                Coordinate at = toGlobe.apply(
                        domain.min().get(0) + domain.width(0) * column / STEPS,
                        domain.min().get(1) + domain.width(1) * row / STEPS);
                grid[row][column] = at == null ? new double[0] : new double[] {at.x, at.y};
            }
        }
        return new Geography(crs.isGeographic(), grid);
    }
}
