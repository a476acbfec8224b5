package dev.catchment.formats.crs;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import java.util.List;

/** Positions on a periodic domain. */
public final class Wrapping {
    private Wrapping() {}

    /** The image of a point that lies in the domain along every axis that wraps. */
    public static Point into(Box domain, List<Boolean> periodic, Point point) {
        double[] image = point.toArray();
        for (int axis = 0; axis < image.length; axis++) {
            if (periodic.get(axis)) {
                double min = domain.min().get(axis);
                double inside = image[axis] - domain.width(axis) * Math.floor((image[axis] - min) / domain.width(axis));
                image[axis] = Math.max(min, Math.min(domain.max().get(axis), inside));
            }
        }
        return Point.of(image);
    }
}
