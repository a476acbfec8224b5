package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Wrapping;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Target;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Warns of positions that are valid, but probably not what the user meant. */
final class PositionWarnings {
    /** From this latitude on, a degree east is about a tenth shorter than a degree north. */
    private static final double FAR_FROM_EQUATOR = 25;

    /** With fewer targets, chance alone often puts more of them on the density once they are swapped. */
    private static final int ENOUGH_FOR_PIXELS = 8;

    /** A Mercator map is worth a warning once it stretches lengths by this factor, or shrinks them by it. */
    private static final double STRETCHED = 1.05;

    /** A target is just outside the domain if it is within this share of its diagonal. */
    private static final double NEAR = 0.1;

    private static final int MOST_NAMED = 5;

    private final Problem problem;
    private final Coordinates coordinates;
    private final boolean targetsInDegrees;

    /** Those whose positions the user gave. */
    private final List<Target> targets;

    private final List<Point> points;

    PositionWarnings(Problem problem, Coordinates coordinates, boolean targetsInDegrees) {
        this.problem = problem;
        this.coordinates = coordinates;
        this.targetsInDegrees = targetsInDegrees;
        targets = problem.count().isPresent() ? List.of() : problem.targets();
        points = targets.stream().map(Target::position).toList();
    }

    void report(Reading reading) {
        Box domain = problem.domain();
        long outside = points.size() - count(this::isOverDensity);
        boolean mostOutside = 2 * outside > points.size();
        if (mostOutside && isDegreesOverMetres()) {
            reading.warn(
                    "degrees-over-metres",
                    "The targets look like longitudes and latitudes, but the density is in metres or other map units,"
                            + " from " + domain.min() + " to " + domain.max()
                            + ". Give the targets the \"crs\" EPSG:4326, and the density its own if its file does not name it.");
        } else if (isSwapped()) {
            reading.warn(
                    "swapped-coordinates",
                    "Latitude and longitude look swapped: far more targets would lie on the density the other way"
                            + " round. A position is x then y, which is longitude then latitude.");
        }
        if (mostOutside) {
            reading.warn(
                    "targets-outside",
                    Words.count(outside) + " of " + Words.count(points.size())
                            + " targets lie outside the density; the domain runs from " + domain.min() + " to "
                            + domain.max() + ". If that is not meant, check their columns and units, and the domain.");
        } else if (domain.dimension() == 2 && (isOnMap() || coordinates.isProjected() || isGeoreferenced())) {
            reportStrays(reading);
        }
        reportMercator(reading);
        double latitude = isOnMap() && Coordinates.couldBeDegrees(domain) ? typicalLatitude() : 0;
        if (!isGeodesic() && latitude >= FAR_FROM_EQUATOR) {
            reading.warn(
                    "flat-cost",
                    "The coordinates look like degrees near latitude " + Math.round(latitude)
                            + ", where a degree east is only " + Math.round(100 * Math.cos(Math.toRadians(latitude)))
                            + "% as long as a degree north, but this cost counts them alike. Use the geodesic cost.");
        }
    }

    /** A few targets far from the rest are often failures of geocoding. They are kept, since they may be meant. */
    private void reportStrays(Reading reading) {
        List<String> strays = targets.stream()
                .filter(target -> target.mass() != 0)
                .flatMap(
                        target -> whyStray(target.position()).map(why -> Words.quote(target.id()) + " " + why).stream())
                .toList();
        if (!strays.isEmpty()) {
            reading.warn(
                    "stray-target",
                    "Check the position of "
                            + (strays.size() == 1 ? "one target" : Words.count(strays.size()) + " targets") + ": "
                            + strays.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
                            + (strays.size() > MOST_NAMED ? "; ..." : ".")
                            + (problem.hasLimits() ? " Each is kept." : " Each is kept, and takes its share."));
        }
    }

    private Optional<String> whyStray(Point given) {
        Point point = aroundTheWorld(given);
        if (isOnMap()
                && given.get(0) == 0
                && given.get(1) == 0
                && (isGeodesic() || targetsInDegrees)
                && !isOnMass(point)) {
            return Optional.of("is at 0, 0, where a failed address search leaves a place");
        }
        Envelope extent = Coordinates.envelope(problem.domain());
        double away = extent.distance(new Envelope(new Coordinate(point.get(0), point.get(1)))) / extent.getDiameter();
        if (isOnMass(aroundTheWorld(Point.of(given.get(1), given.get(0)))) && away > NEAR) {
            return Optional.of("would lie on the density with its coordinates swapped");
        }
        return Optional.of("is at " + given + ", far outside the domain").filter(why -> away > 1);
    }

    private void reportMercator(Reading reading) {
        Crs crs = coordinates.named();
        Box domain = problem.domain();
        if (crs == null || domain.dimension() < 2) {
            return;
        }
        double scale = Math.max(
                crs.mercatorScale(domain.min().get(1)),
                crs.mercatorScale(domain.max().get(1)));
        if (scale > STRETCHED || scale < 1 / STRETCHED) {
            reading.warn(
                    "mercator-scale",
                    String.format(
                            Locale.ROOT,
                            "The problem is solved on a Mercator map, %s, where a length here is up to %.2f times what it is on the ground, and so are the costs."
                                    + " For true distances, use a local system such as UTM, or degrees and the geodesic cost.",
                            crs,
                            scale));
        }
    }

    private boolean isGeodesic() {
        return problem.cost() instanceof GroundCost.Geodesic;
    }

    private boolean isOnMap() {
        return isGeodesic() || coordinates.isGeographic() || (!coordinates.isProjected() && targetsInDegrees);
    }

    private boolean isGeoreferenced() {
        return problem.density().terms().stream()
                .anyMatch(term -> term.shape() instanceof Raster raster && raster.extent() != null);
    }

    private boolean isDegreesOverMetres() {
        Box domain = problem.domain();
        return domain.dimension() == 2
                && (coordinates.isProjected()
                        || ((isGeoreferenced() || targetsInDegrees) && !Coordinates.couldBeDegrees(domain)))
                && count(point -> Math.abs(point.get(0)) <= 180 && Math.abs(point.get(1)) <= 180) == points.size();
    }

    /** Where a map straddles the diagonal, as Africa does, swapped points stay in its box and only the sea tells. */
    private boolean isSwapped() {
        return problem.domain().dimension() == 2
                && !points.isEmpty()
                && (isOnMap() || isGeoreferenced())
                && (fitsBetterSwapped(this::isOverDensity)
                        || (points.size() >= ENOUGH_FOR_PIXELS && fitsBetterSwapped(this::isOnMass)));
    }

    private boolean fitsBetterSwapped(Predicate<Point> fits) {
        long swapped = count(point -> fits.test(Point.of(point.get(1), point.get(0))));
        return 3 * swapped >= 2L * points.size() && 10 * count(fits) <= 7 * swapped;
    }

    private double typicalLatitude() {
        Box domain = problem.domain();
        double[] latitudes = points.stream()
                .filter(point -> contains(domain, point))
                .mapToDouble(point -> Math.abs(point.get(1)))
                .sorted()
                .toArray();
        return latitudes.length > 0
                ? latitudes[latitudes.length / 2]
                : Math.abs(domain.min().get(1) + domain.width(1) / 2);
    }

    private long count(Predicate<Point> test) {
        return points.stream().map(this::aroundTheWorld).filter(test).count();
    }

    /** On the sphere, -10 degrees and 350 degrees are one longitude. Along a periodic axis, every place is inside. */
    private Point aroundTheWorld(Point point) {
        if (!isGeodesic()) {
            return Wrapping.into(problem.domain(), problem.periodic(), point);
        }
        double middle = problem.domain().min().get(0) + problem.domain().width(0) / 2;
        return Point.of(Longitudes.near(point.get(0), middle), point.get(1));
    }

    private boolean isOverDensity(Point point) {
        return contains(problem.domain(), point)
                && problem.density().terms().stream().anyMatch(term -> contains(extent(term), point));
    }

    private boolean isOnMass(Point point) {
        return problem.density().terms().stream()
                .anyMatch(term -> contains(extent(term), point)
                        && (!(term.shape() instanceof Raster raster) || pixelAt(raster, extent(term), point) > 0));
    }

    private Box extent(Density.Term term) {
        return Objects.requireNonNullElse(
                term.shape() instanceof Raster raster ? raster.extent() : null, problem.domain());
    }

    private static double pixelAt(Raster raster, Box extent, Point point) {
        int index = 0;
        for (int axis = raster.dimension() - 1; axis >= 0; axis--) {
            double share = (point.get(axis) - extent.min().get(axis)) / extent.width(axis);
            index = index * raster.size(axis) + Math.min(raster.size(axis) - 1, (int) (share * raster.size(axis)));
        }
        return raster.values().get(index);
    }

    private static boolean contains(Box box, Point point) {
        return IntStream.range(0, box.dimension())
                .allMatch(axis -> point.get(axis) >= box.min().get(axis)
                        && point.get(axis) <= box.max().get(axis));
    }
}
