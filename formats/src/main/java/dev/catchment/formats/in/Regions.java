package dev.catchment.formats.in;

import dev.catchment.formats.crs.Longitudes;
import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * The polygons that a density's rasters stand for.
 *
 * @param polygons each region's part of the domain, valid and in the problem's coordinates; leave them unchanged
 * @param masses the mass that is spread evenly over each
 * @param onSphere whether they are in degrees, and evenly means per square kilometre
 */
public record Regions(List<Geometry> polygons, double[] masses, boolean onSphere) {
    /** The size of a polygon, in square kilometres on the sphere and otherwise in square units. */
    public double area(Geometry polygon) {
        return onSphere ? Longitudes.squareKilometres(polygon) : polygon.getArea();
    }
}
