package dev.catchment.formats.in;

import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.locationtech.jts.geom.Envelope;

/** Warns of a density that is valid, but probably not what the user meant. */
final class DensityWarnings {
    /** A Gaussian is cut if the domain leaves out more than this share of it. */
    private static final double CUT = 0.01;

    /** Square degrees are unequal if the largest under a term is this many times the smallest. */
    private static final double UNEQUAL = 1.02;

    /** Nearly all of a Gaussian lies within this many standard deviations. */
    private static final double SIGMAS = 2;

    private DensityWarnings() {}

    static void report(Problem problem, DensityReader density, Coordinates coordinates, Reading reading) {
        List<Density.Term> terms = problem.density().terms();
        Box domain = problem.domain();
        if (coordinates.domain() == null) {
            terms.stream().mapToDouble(term -> shareOutside(term, domain)).max().stream()
                    .filter(share -> share > CUT)
                    .forEach(share -> reading.warn(
                            "gaussian-cut",
                            "The problem gives no domain, and the default one, from " + domain.min() + " to "
                                    + domain.max() + ", leaves out " + Math.round(100 * share)
                                    + "% of a Gaussian. Give the domain that you mean."));
        }
        if (coordinates.domain() == null
                && problem.periodic().contains(true)
                && terms.get(0).shape() instanceof Points
                && density.wholeExtent().isEmpty()) {
            reading.warn(
                    "period-guessed",
                    "The problem gives no domain, so it wraps at its outermost points, from " + domain.min() + " to "
                            + domain.max() + ". Give the domain whose sides you mean to join.");
        }
        if (coordinates.isGeographic() && terms.get(0).shape() instanceof Points points && points.dimension() == 2) {
            reportStrays(points, reading);
        }
        if (coordinates.isGeodesic()) {
            IntStream.range(0, terms.size())
                    .filter(i -> !(terms.get(i).shape() instanceof Raster
                                    || terms.get(i).shape() instanceof Points)
                            && !density.statesPerArea(i))
                    .mapToDouble(i -> areaRatio(terms.get(i), domain))
                    .max()
                    .stream()
                    .filter(ratio -> ratio > UNEQUAL)
                    .forEach(
                            ratio -> reading.warn(
                                    "per-square-degree",
                                    "The density is read per square degree, and here the smallest of those has only "
                                            + Math.round(100 / ratio)
                                            + "% of the area of the largest. For a density per km², give the term \"perArea\": true; to keep this one, false."));
        }
    }

    /** Points at 0, 0 are meant only if others lie around them. */
    private static void reportStrays(Points points, Reading reading) {
        DoubleBuffer coordinates = points.coordinates();
        Envelope others = new Envelope();
        int strays = 0;
        for (int i = 0; i < coordinates.limit(); i += 2) {
            if (coordinates.get(i) == 0 && coordinates.get(i + 1) == 0) {
                strays++;
            } else {
                others.expandToInclude(coordinates.get(i), coordinates.get(i + 1));
            }
        }
        if (strays > 0 && !others.isNull() && !others.covers(0, 0)) {
            reading.warn(
                    "stray-point",
                    Words.count(strays) + " of " + Words.count(points.size())
                            + " points lie at 0, 0, where a failed address search leaves a place. They are kept.");
        }
    }

    private static double shareOutside(Density.Term term, Box domain) {
        if (!(term.shape() instanceof Density.Gaussian bell) || term.weight() == 0) {
            return 0;
        }
        double kept = 1;
        for (int axis = 0; axis < domain.dimension(); axis++) {
            double from = term.within() == null
                    ? Double.NEGATIVE_INFINITY
                    : term.within().min().get(axis);
            double to = term.within() == null
                    ? Double.POSITIVE_INFINITY
                    : term.within().max().get(axis);
            kept *= mass(
                            bell,
                            axis,
                            Math.max(from, domain.min().get(axis)),
                            Math.min(to, domain.max().get(axis)))
                    / mass(bell, axis, from, to);
        }
        return Double.isNaN(kept) ? 0 : 1 - kept;
    }

    private static double mass(Density.Gaussian bell, int axis, double from, double to) {
        double scale = bell.sigma().get(axis) * Math.sqrt(2);
        return Math.max(
                0,
                Erf.erf((to - bell.mean().get(axis)) / scale)
                        - Erf.erf((from - bell.mean().get(axis)) / scale));
    }

    /** The area of the largest square degree under a term, over that of the smallest. */
    private static double areaRatio(Density.Term term, Box domain) {
        Box within = Objects.requireNonNullElse(term.within(), domain);
        double south = Math.max(-90, Math.max(domain.min().get(1), within.min().get(1)));
        double north = Math.min(90, Math.min(domain.max().get(1), within.max().get(1)));
        if (term.shape() instanceof Density.Gaussian bell) {
            south = Math.max(south, bell.mean().get(1) - SIGMAS * bell.sigma().get(1));
            north = Math.min(north, bell.mean().get(1) + SIGMAS * bell.sigma().get(1));
        }
        return south >= north
                ? 1
                : Math.cos(Math.toRadians(Math.max(south, Math.min(north, 0))))
                        / Math.cos(Math.toRadians(Math.max(-south, north)));
    }
}
