package dev.catchment.formats.in;

import dev.catchment.solver.Points;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Regions that may not be split. Each counts as a point at its centroid. */
final class WholeRegions {
    private WholeRegions() {}

    /** One point for each region, in order. A region with no ground has no mass, and its point is in the middle. */
    static Points centroids(Regions regions) {
        List<Geometry> polygons = regions.polygons();
        Envelope extent = RegionTerm.extent(polygons);
        double[] coordinates = new double[2 * polygons.size()];
        for (int i = 0; i < polygons.size(); i++) {
            Coordinate centroid = polygons.get(i).isEmpty()
                    ? extent.centre()
                    : polygons.get(i).getCentroid().getCoordinate();
            // Rounding can put the centroid of a sliver outside it, and so outside the domain.
            coordinates[2 * i] = Math.max(extent.getMinX(), Math.min(extent.getMaxX(), centroid.x));
            coordinates[2 * i + 1] = Math.max(extent.getMinY(), Math.min(extent.getMaxY(), centroid.y));
        }
        return Points.wrap(2, coordinates, regions.masses());
    }
}
