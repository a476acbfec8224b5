package dev.catchment.solver.density;

import dev.catchment.solver.Box;
import dev.catchment.solver.Density;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Raster;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.geometry.GaussRule;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A continuous density on its domain, scaled to mass 1. It has scratch space: {@link #copy} it for each task. */
public final class Measure {
    private final DensityTerm[] terms;
    private final double[] factors;
    private final double total;
    private final boolean uniform;
    private final Extent clipped;

    /** What integrals along borders need. All copies share it. */
    private final Tables tables;

    private Measure(
            DensityTerm[] terms, double[] factors, double total, boolean uniform, int dimension, Tables tables) {
        this.tables = tables;
        this.terms = terms;
        this.factors = factors;
        this.total = total;
        this.uniform = uniform;
        clipped = new Extent(dimension);
    }

    public static Measure of(Density density, Frame frame) {
        List<DensityTerm> terms = new ArrayList<>();
        DoubleArrayList masses = new DoubleArrayList();
        DoubleArrayList logUnits = new DoubleArrayList();
        for (Density.Term given : density.terms()) {
            DensityTerm term = term(given, frame);
            double mass = term == null || given.weight() == 0 ? 0 : term.mass(term.support);
            if (term != null && mass > 0) {
                terms.add(term);
                masses.add(mass);
                logUnits.add(Math.log(given.weight()) + term.logUnit());
            }
        }
        double largest = logUnits.doubleStream().max().orElse(0);
        double[] factors = logUnits.doubleStream()
                .map(logUnit -> Math.exp(logUnit - largest))
                .toArray();
        double sum = IntStream.range(0, factors.length)
                .mapToDouble(i -> factors[i] * masses.getDouble(i))
                .sum();
        if (!Double.isFinite(sum)) {
            throw new InvalidProblemException("density", "has a total mass of " + sum + "; scale its values down");
        }
        Arrays.setAll(factors, i -> factors[i] / sum);
        double volume = frame.domain().volume();
        boolean uniform = terms.stream().allMatch(term -> term instanceof EvenTerm && term.support.volume() == volume);
        return new Measure(
                terms.toArray(DensityTerm[]::new),
                factors,
                Math.min(Double.MAX_VALUE, sum * Math.exp(largest)),
                uniform,
                frame.dimension(),
                new Tables(frame.domain()));
    }

    private static @Nullable DensityTerm term(Density.Term given, Frame frame) {
        Extent support = frame.domain();
        if (given.within() != null && !support.overlap(support, frame.toFrame(given.within()))) {
            return null;
        }
        Density.Shape shape = given.shape();
        if (shape instanceof Raster raster) {
            Box placed = raster.extent();
            Extent extent = placed == null ? frame.domain() : frame.toFrame(placed);
            if (!support.overlap(support, extent)) {
                return null;
            }
            return new RasterTerm(
                    support, extent, given.perArea() ? SphericalArea.weigh(raster, frame.toUser(extent)) : raster);
        } else if (shape instanceof Density.Custom custom) {
            return new CustomTerm(support, frame, custom);
        } else if (shape instanceof Density.Uniform && !given.perArea()) {
            return new EvenTerm(support, frame);
        }
        return new FormulaTerm(support, frame, axis -> {
            Profile profile = profile(shape, frame, support, axis);
            return given.perArea() && axis == 1 ? new SphericalArea(profile, frame) : profile;
        });
    }

    private static Profile profile(Density.Shape shape, Frame frame, Extent support, int axis) {
        Formula formula = Formula.of(shape).orElseThrow();
        double[] values = formula.valuesOf(shape).stream()
                .mapToDouble(value -> value.get(axis))
                .toArray();
        return formula.profile(values, frame, support, axis);
    }

    public Measure copy() {
        return new Measure(terms, factors, total, uniform, clipped.dimension, tables);
    }

    public boolean isEmpty() {
        return terms.length == 0;
    }

    /** Whether it has one value over the whole domain. */
    public boolean isUniform() {
        return uniform;
    }

    /** Whether it is even between its steps. */
    public boolean isPiecewiseEven() {
        return Arrays.stream(terms).allMatch(term -> term instanceof EvenTerm || term instanceof RasterTerm);
    }

    /** Whether it has a user's own term, which can be neither swept nor asked for the errors of quadrature. */
    public boolean isCustom() {
        return Arrays.stream(terms).anyMatch(CustomTerm.class::isInstance);
    }

    /** Per axis, the error in a box's mass that a rule along that axis makes. The box must hold no step. */
    public double[] quadratureErrors(Extent box, GaussRule rule) {
        double[] errors = new double[box.dimension];
        for (int i = 0; i < terms.length; i++) {
            if (terms[i] instanceof FormulaTerm formula && clipped.overlap(box, formula.support)) {
                formula.addQuadratureErrors(clipped, rule, factors[i], errors);
            }
        }
        return errors;
    }

    /** A new sweep of a density in the plane, for one task. */
    public Sweep sweep() {
        return new Sweep(tables.rows(this), factors);
    }

    /** Bounds on the value, in the plane. */
    public Peaks peaks() {
        return tables.peaks(this);
    }

    /** The mass before scaling, in the density's own units. */
    public double total() {
        return total;
    }

    /** The value at a point. This alone needs no copy. */
    public double at(double[] point) {
        double sum = 0;
        for (int i = 0; i < terms.length; i++) {
            sum += terms[i].support.contains(point) ? factors[i] * terms[i].at(point) : 0;
        }
        return sum;
    }

    public double mass(Extent box) {
        double sum = 0;
        for (int i = 0; i < terms.length; i++) {
            if (uniform) {
                sum += factors[i] * box.volume();
            } else if (clipped.overlap(box, terms[i].support)) {
                sum += factors[i] * terms[i].mass(clipped);
            }
        }
        return sum;
    }

    /** A bound on the mass that must move to make a box of the given mass even. */
    public double unevenness(Extent box, double mass) {
        double sum = 0;
        for (int i = 0; i < terms.length && !uniform; i++) {
            if (clipped.overlap(box, terms[i].support)) {
                double uncovered = 1 - clipped.volume() / box.volume();
                sum += factors[i]
                        * (terms[i].unevenness(clipped) + (uncovered > 0 ? uncovered * terms[i].mass(clipped) : 0));
            }
        }
        return Math.min(sum, mass);
    }

    /** The place on an axis where the density jumps that is nearest the box's middle, or NaN if there is none. */
    public double step(Extent box, int axis) {
        double best = Double.NaN;
        for (int i = 0; i < terms.length && !uniform; i++) {
            Extent support = terms[i].support;
            if (clipped.overlap(box, support)) {
                best = box.moreCentral(axis, best, box.moreCentral(axis, support.min[axis], support.max[axis]));
                best = box.moreCentral(axis, best, terms[i].step(clipped, axis));
            }
        }
        return best;
    }

    /** Whether the density jumps anywhere inside the box. */
    public boolean hasSteps(Extent box) {
        for (int axis = 0; axis < box.dimension && !uniform; axis++) {
            if (!Double.isNaN(step(box, axis))) {
                return true;
            }
        }
        return false;
    }

    /** Shows the visitor each term's patches of a box. It must not call this measure meanwhile. */
    public void visit(Extent box, Patches visitor) {
        for (int i = 0; i < terms.length; i++) {
            if (clipped.overlap(box, terms[i].support)) {
                terms[i].visit(clipped, factors[i], visitor);
            }
        }
    }

    /** Tables that are made when they are first needed. */
    private static final class Tables {
        private final Extent domain;
        private @Nullable List<Rows> rows;
        private @Nullable Peaks peaks;

        Tables(Extent domain) {
            this.domain = domain;
        }

        synchronized List<Rows> rows(Measure measure) {
            rows = rows != null
                    ? rows
                    : Arrays.stream(measure.terms).map(DensityTerm::rows).toList();
            return rows;
        }

        synchronized Peaks peaks(Measure measure) {
            peaks = peaks != null ? peaks : new Peaks(rows(measure), measure.factors, domain, measure.uniform);
            return peaks;
        }
    }
}
