package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Sums;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Profile} and its running integral as piecewise polynomials, which are right to rounding and far quicker.
 * Each panel interpolates the profile at Chebyshev's points, and is halved until that is accurate.
 */
final class Tabulation {
    private static final int TERMS = 12;

    /** The error allowed in a panel's integral, as a share of the whole. */
    private static final double ROUNDING = 1e-15;

    /** Beside a root's singularity, a panel this many halvings deep holds less than that share. */
    private static final int DEEPEST = 50;

    private final Profile profile;
    private final DoubleArrayList knotList = new DoubleArrayList();
    private final List<Panel> panelList = new ArrayList<>();
    private final Sums total = new Sums(1);
    private final double[] knots;
    private final Panel[] panels;

    /**
     * Coefficients in (x − middle) · scale, which runs from −1 to 1: those of the value, and of the running integral.
     */
    private record Panel(double middle, double scale, double peak, double[] value, double[] integral) {
        double evaluate(double[] coefficients, double x) {
            double s = (x - middle) * scale;
            double sum = 0;
            for (int power = coefficients.length - 1; power >= 0; power--) {
                sum = sum * s + coefficients[power];
            }
            return sum;
        }
    }

    Tabulation(Profile profile, double from, double to) {
        this.profile = profile;
        knotList.add(from);
        fit(from, to, ROUNDING * profile.integral(from, to), 0);
        knots = knotList.toDoubleArray();
        panels = panelList.toArray(Panel[]::new);
    }

    private void fit(double from, double to, double allowed, int depth) {
        Panel panel = interpolate(from, to);
        double mass = profile.integral(from, to);
        double error = Math.abs(panel.evaluate(panel.integral, to) - mass);
        for (double x : new double[] {from, panel.middle, to}) {
            error = Math.max(error, (to - from) * Math.abs(panel.evaluate(panel.value, x) - profile.at(x)));
        }
        // A profile's own values are only as good as the last digit of their argument.
        double noise = TERMS * (TERMS * Math.ulp(mass) + Math.ulp(to) * Math.abs(profile.at(to) - profile.at(from)));
        if (error > allowed + noise && depth < DEEPEST) {
            fit(from, panel.middle, allowed, depth + 1);
            fit(panel.middle, to, allowed, depth + 1);
        } else {
            panel.integral[0] += total.get(0);
            total.add(0, mass);
            panelList.add(panel);
            knotList.add(to);
        }
    }

    /** Newton's divided differences, multiplied out. */
    private Panel interpolate(double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double[] nodes = new double[TERMS];
        double[] value = new double[TERMS];
        Arrays.setAll(nodes, k -> Math.cos(Math.PI * (k + 0.5) / TERMS));
        Arrays.setAll(value, k -> profile.at(middle + half * nodes[k]));
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                value[k] = (value[k] - value[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                value[k] -= nodes[order] * value[k + 1];
            }
        }
        double[] integral = new double[TERMS + 1];
        for (int power = 0; power < TERMS; power++) {
            integral[power + 1] = half * value[power] / (power + 1);
            integral[0] += power % 2 == 0 ? integral[power + 1] : -integral[power + 1];
        }
        return new Panel(middle, 1 / half, profile.most(from, to), value, integral);
    }

    /** The ends of the panels, in order. */
    double[] knots() {
        return knots;
    }

    double peak(int panel) {
        return panels[panel].peak;
    }

    double at(int panel, double x) {
        return panels[panel].evaluate(panels[panel].value, x);
    }

    /** The integral from the first knot. The panel after the last stands for all that lies beyond. */
    double integralTo(int panel, double x) {
        return panel == panels.length ? total.get(0) : panels[panel].evaluate(panels[panel].integral, x);
    }
}
