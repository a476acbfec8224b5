package dev.catchment.formats.in;

import dev.catchment.formats.crs.Longitudes;
import dev.catchment.solver.Box;
import dev.catchment.solver.Points;
import java.nio.DoubleBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Brings together points that lie on both sides of the meridian where longitudes start again. */
final class Antimeridian {
    private Antimeridian() {}

    /**
     * The points, moved by whole turns into the problem's domain. With no domain and the geodesic cost, they are moved
     * into a band across that meridian if it is less than half the globe wide. Points all round the world stay.
     */
    static Points gathered(Points points, Coordinates coordinates) {
        Box domain = coordinates.domain();
        if (points.dimension() != 2 || !coordinates.isGeographic()) {
            return points;
        } else if (domain != null) {
            return Coordinates.couldBeDegrees(domain) ? moved(points, x -> Longitudes.into(domain, x)) : points;
        }
        return coordinates.isGeodesic() ? inNarrowBand(points) : points;
    }

    private static Points inNarrowBand(Points points) {
        DoubleSummaryStatistics all = longitudes(points).summaryStatistics();
        // A gap of more than half a turn holds the middle of any range of up to a turn.
        double middle = (all.getMin() + all.getMax()) / 2;
        double gap = longitudes(points).filter(x -> x >= middle).min().orElse(middle)
                - longitudes(points).filter(x -> x < middle).max().orElse(middle);
        if (gap <= Longitudes.TURN / 2) {
            return points;
        }
        // Longitudes from 0 to 360 start again at Greenwich.
        double seam = all.getMax() > 180 ? 0 : 180;
        return moved(points, x -> Longitudes.near(x, seam));
    }

    private static DoubleStream longitudes(Points points) {
        DoubleBuffer coordinates = points.coordinates();
        return IntStream.range(0, points.size()).mapToDouble(point -> coordinates.get(2 * point));
    }

    /** What cannot be longitudes is left as it is, for the problem's own checks to refuse. */
    private static Points moved(Points points, DoubleUnaryOperator turned) {
        if (!longitudes(points).allMatch(x -> Math.abs(x) <= Longitudes.TURN + 1)
                || longitudes(points).allMatch(x -> turned.applyAsDouble(x) == x)) {
            return points;
        }
        double[] coordinates = new double[2 * points.size()];
        double[] masses = new double[points.size()];
        points.coordinates().get(0, coordinates);
        points.masses().get(0, masses);
        for (int x = 0; x < coordinates.length; x += 2) {
            coordinates[x] = turned.applyAsDouble(coordinates[x]);
        }
        return Points.wrap(2, coordinates, masses);
    }
}
