package dev.catchment.solver.density;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Raster;
import dev.catchment.solver.geometry.Frame;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A profile along latitude, times the square kilometres in a square degree there: (πR / 180)² cos φ. */
record SphericalArea(Profile plain, Frame frame) implements Profile {
    private static final double KILOMETRES_PER_DEGREE = Math.toRadians(GroundCost.Geodesic.RADIUS);
    private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(9);

    /** Nine nodes integrate the cosine to rounding over this many degrees. */
    private static final double WIDEST_PANEL = 30;

    /** The error allowed in a panel, as a share of the whole integral. */
    private static final double ROUNDING = 1e-14;

    /** After this many halvings the cosine is constant over a panel, to within what that panel could add. */
    private static final int DEEPEST = 40;

    /** A raster of masses per square kilometre, as masses per pixel. */
    static Raster weigh(Raster raster, Box extent) {
        int width = raster.size(0);
        double step = extent.width(1) / raster.size(1);
        double slice = KILOMETRES_PER_DEGREE * GroundCost.Geodesic.RADIUS * extent.width(0) / width;
        double[] values = new double[raster.values().limit()];
        raster.values().get(values);
        for (int row = 0; row < raster.size(1); row++) {
            double south = radians(extent.min().get(1) + row * step);
            double north = radians(extent.min().get(1) + (row + 1) * step);
            double area = slice * 2 * Math.cos((north + south) / 2) * Math.sin((north - south) / 2);
            for (int i = row * width; i < (row + 1) * width; i++) {
                values[i] *= area;
            }
        }
        return Raster.wrap(new int[] {width, raster.size(1)}, values, raster.extent());
    }

    private static double radians(double latitude) {
        return Math.toRadians(Math.max(-90, Math.min(90, latitude)));
    }

    private double cosine(double y) {
        return Math.cos(radians(frame.toUser(1, y)));
    }

    @Override
    public double at(double y) {
        return plain.at(y) * cosine(y);
    }

    @Override
    public double integral(double from, double to) {
        double start = Math.max(from, frame.toFrame(1, -90));
        double end = Math.min(to, frame.toFrame(1, 90));
        double whole = start < end ? plain.integral(start, end) : 0;
        return whole > 0 ? integral(start, end, whole, ROUNDING * whole, DEEPEST) : 0;
    }

    /**
     * The plain integral, which is known exactly, times the mean cosine under the plain profile. A panel is halved
     * until Gauss's rule reproduces that integral, which shows that it resolves the profile.
     */
    private double integral(double from, double to, double exact, double allowed, int halvings) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double sum = 0;
        double weighted = 0;
        for (int node = 0; node < PANEL.getNumberOfPoints(); node++) {
            double y = middle + half * PANEL.getPoint(node);
            double term = half * PANEL.getWeight(node) * plain.at(y);
            sum += term;
            weighted += term * cosine(y);
        }
        boolean resolved = Math.abs(sum - exact) <= allowed && 2 * half * frame.unit() <= WIDEST_PANEL;
        if (resolved || halvings == 0 || exact * half * frame.unit() <= allowed) {
            return exact * (sum > 0 ? weighted / sum : cosine(middle));
        }
        return integral(from, middle, plain.integral(from, middle), allowed, halvings - 1)
                + integral(middle, to, plain.integral(middle, to), allowed, halvings - 1);
    }

    @Override
    public double logPeak() {
        return plain.logPeak() + 2 * Math.log(KILOMETRES_PER_DEGREE);
    }

    @Override
    public double turn() {
        return plain.turn();
    }

    @Override
    public double least(double from, double to) {
        return plain.least(from, to) * Math.min(cosine(from), cosine(to));
    }

    @Override
    public double most(double from, double to) {
        double equator = frame.toFrame(1, 0);
        return plain.most(from, to) * cosine(Math.max(from, Math.min(to, equator)));
    }
}
