package dev.catchment.formats.crs;

import dev.catchment.formats.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * An ellipsoid, and how it lies against that of WGS 84.
 *
 * @param name the registry's name for its geographic system if it has one; empty if it has no name at all
 * @param radius the semi-major axis, in metres
 * @param eccentricity2 the square of the first eccentricity
 * @param helmert the seven parameters of the position-vector shift to WGS 84, in metres, seconds of arc and parts per
 *     million; empty if they are not known
 */
record Datum(String name, double radius, double eccentricity2, List<Double> helmert) {
    static final List<Double> NO_SHIFT = Collections.nCopies(7, 0.0);
    static final Datum WGS84 = new Datum("WGS 84", 6_378_137, eccentricity2(298.257223563), NO_SHIFT);

    /** Tells ellipsoids apart down to a few centimetres, so WGS 84's and GRS 80 are one. */
    private static final double SAME_SHAPE = 1e-8;

    /** The squared eccentricity for an inverse flattening, in which 0 stands for a sphere. */
    static double eccentricity2(double inverseFlattening) {
        return inverseFlattening == 0 ? 0 : (2 - 1 / inverseFlattening) / inverseFlattening;
    }

    /** Three or seven parameters, as seven. */
    static List<Double> helmert(List<Double> given) {
        if (given.size() != 3 && given.size() != 7) {
            throw new CrsException("its shift to WGS 84 has " + given.size() + " parameters, and not 3 or 7");
        }
        return Stream.concat(given.stream().map(value -> value + 0.0), NO_SHIFT.stream())
                .limit(7)
                .toList();
    }

    boolean hasEllipsoidOf(Datum other) {
        return Math.abs(radius / other.radius - 1) < SAME_SHAPE
                && Math.abs(eccentricity2 - other.eccentricity2) < SAME_SHAPE;
    }

    /** Whether it is taken for WGS 84 only because of its ellipsoid. */
    boolean isAssumed() {
        return name.isEmpty() && helmert.isEmpty() && hasEllipsoidOf(WGS84);
    }

    boolean isWgs84() {
        return isAssumed() || (helmert.equals(NO_SHIFT) && hasEllipsoidOf(WGS84));
    }

    /** Whether a place has the same longitude and latitude on both. */
    boolean coincidesWith(Datum other) {
        if (isWgs84() || other.isWgs84()) {
            return isWgs84() && other.isWgs84();
        }
        boolean sameShift = !helmert.isEmpty() && helmert.equals(other.helmert);
        return hasEllipsoidOf(other) && (sameShift || name.equals(other.name));
    }

    Datum named(String newName) {
        return new Datum(newName, radius, eccentricity2, helmert);
    }

    String describe() {
        return name.isEmpty() ? "an unnamed datum" : "the datum " + Words.quote(name);
    }
}
