package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.feature.Points;
import dev.catchment.formats.feature.SourceSystem;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The coordinate system and the domain of the problem that is being read. Its files settle what it does not state. */
final class Coordinates {
    private final Reading reading;
    private final boolean geodesic;
    private final @Nullable Box given;
    private @Nullable Crs crs;
    private boolean inDegrees;

    Coordinates(Field problem, GroundCost cost, Reading reading) {
        this.reading = reading;
        geodesic = cost instanceof GroundCost.Geodesic;
        given = problem.find("domain").map(ShapeJson::box).orElse(null);
        crs = FileKeys.crs(problem);
        if (crs != null) {
            crs.assumption("the problem").ifPresent(reading::warn);
            if (geodesic && !crs.isGeographic()) {
                throw problem.get("crs")
                        .fault(
                                "is " + crs
                                        + ", but the geodesic cost needs longitude and latitude; leave crs out, or choose another cost");
            }
        }
    }

    /** The system that the problem or one of its files names. */
    @Nullable
    Crs named() {
        return crs;
    }

    /** The system that files are transformed into. The geodesic cost makes it WGS 84, if nothing names another. */
    @Nullable
    Crs system() {
        return crs == null && geodesic ? Crs.WGS84 : crs;
    }

    /** Takes a file's system for the problem's, if that has none yet and the cost can work in it. */
    void adopt(SourceSystem source) {
        if (crs == null && source.crs() != null) {
            crs = geodesic && !source.isGeographic() ? Crs.WGS84 : source.crs();
        }
    }

    boolean isGeodesic() {
        return geodesic;
    }

    /** Whether x and y are known to be longitude and latitude. */
    boolean isGeographic() {
        return geodesic || (crs != null ? crs.isGeographic() : inDegrees);
    }

    boolean isProjected() {
        return crs != null && !crs.isGeographic();
    }

    /** The domain that the problem gives, if it does. */
    @Nullable
    Box domain() {
        return given == null ? null : eastward(given);
    }

    /** In longitude and latitude, a box from 177 to -178 crosses the antimeridian, and is the box from 177 to 182. */
    Box eastward(Box box) {
        boolean crosses = isGeographic()
                && couldBeDegrees(box)
                && box.min().get(0) > 0
                && box.max().get(0) < 0;
        return crosses
                ? new Box(box.min(), Point.of(box.max().get(0) + 360, box.max().get(1)))
                : box;
    }

    static boolean couldBeDegrees(Box box) {
        return box.min().dimension() == 2 && box.max().dimension() == 2 && Longitudes.couldBeDegrees(envelope(box));
    }

    /** Whether a box is a rectangle with a size. Any other is left for the problem's own checks to refuse. */
    static boolean isFlat(Box box) {
        return box.min().dimension() == 2
                && box.max().dimension() == 2
                && box.width(0) > 0
                && box.width(1) > 0
                && Double.isFinite(box.width(0) * box.width(1));
    }

    /** The first two axes of a box. */
    static Envelope envelope(Box box) {
        return new Envelope(
                box.min().get(0), box.max().get(0), box.min().get(1), box.max().get(1));
    }

    /**
     * The square kilometres in a square unit of the coordinates, between two values of y. It is for {@code perArea},
     * which makes a system that has no name longitude and latitude.
     *
     * @param extent where the term lies
     */
    DoubleBinaryOperator squareUnit(Field perArea, @Nullable Box extent) {
        Crs map = crs;
        if (map != null && map.metres() > 0) {
            return (south, north) -> Math.pow(map.metres() / 1000 / map.mercatorScale((south + north) / 2), 2);
        }
        if (extent == null || isProjected() || !couldBeDegrees(extent)) {
            throw perArea.fault("needs longitude and latitude, or a coordinate system whose unit is known, "
                    + (extent == null
                            ? "but this term has no place on the map; give the domain in degrees"
                            : "but this term runs from " + extent.min() + " to " + extent.max()
                                    + "; give its \"crs\""));
        }
        inDegrees = true;
        return Longitudes::squareDegree;
    }

    /**
     * Brings points into the problem's system.
     *
     * @param given the user's word for their own
     */
    SourceSystem place(Points points, @Nullable Crs given) {
        SourceSystem source = points.system(given, reading::warn);
        source.into(system(), reading::warn).ifPresent(points::transform);
        return source;
    }
}
