package dev.catchment.formats.map;

import dev.catchment.formats.in.Outline;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Points;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import dev.catchment.solver.query.DensityIndex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** Draws a 2-D result's cells within a budget of vertices, weighs them, and draws those that are off more finely. */
final class Drawing {
    /** A cell whose drawn mass is off by more than this share is named in a warning. */
    private static final double MASS_TOLERANCE = 0.01;
    /** Borders are drawn again, this much more finely, round cells that are off by half of that. */
    private static final double TIGHTENING = 1.0 / 16;

    private static final int MOST_ROUNDS = 3;
    /** The share of a cell's mass that one piece of an edge may be off by in weighing it. */
    private static final double WEIGHING = 1e-6;
    /** A vertex takes up to 30 bytes of GeoJSON, whose limit is 1 MB and 3 kB a cell, properties included. */
    private static final long VERTICES = 32_000;

    private static final long VERTICES_PER_CELL = 80;

    private final Result result;
    private final Plane plane;
    private final List<Border> traced;
    private final Tolerances tolerances;
    private final @Nullable Geometry outline;
    private final boolean thinned;
    private final long budget;

    Drawing(Result result, @Nullable Outline outline) {
        this.result = result;
        plane = new Plane(result);
        traced = WholeBorders.of(plane).orElseGet(() -> Tracer.trace(plane));
        tolerances = new Tolerances(plane, traced);
        long all = VERTICES + VERTICES_PER_CELL * result.cells().size();
        this.outline = outline == null ? null : thinned(outline.geometry(), all / 2);
        thinned = outline != null
                && this.outline != null
                && this.outline.getNumPoints() < outline.geometry().getNumPoints();
        budget = all - (this.outline == null ? 0 : Math.min(all / 2, this.outline.getNumPoints()));
    }

    /** An outline with at most so many vertices, as far as its shape allows. */
    private static Geometry thinned(Geometry outline, long most) {
        Geometry thinned = outline;
        double size = outline.getEnvelopeInternal().maxExtent();
        for (double share = 1e-5; thinned.getNumPoints() > most && share < 1e-3; share *= 2) {
            Partition.checkInterrupt();
            thinned = TopologyPreservingSimplifier.simplify(thinned, share * size);
        }
        return thinned.isValid() ? thinned : outline;
    }

    /** The cells as they first come, with no density to weigh them by. */
    Partition unweighed() {
        return Partition.flat(faces().clipped(), List.of());
    }

    /** The cells over points, which are not weighed: each is made to hold its own points. */
    Partition patched(Points points) {
        Assignments rows = result.assignments();
        if (rows == null) {
            return unweighed();
        }
        List<Border> borders = borders();
        return new Patchwork(points, rows, result.domain(), result.cells().size())
                .draw(patches -> new Faces(plane, borders, outline, patches).clipped());
    }

    Partition weighed(Problem problem) {
        DensityIndex density = new DensityIndex(problem);
        Faces faces = faces();
        double[] errors = errors(density, faces);
        for (int round = 1; round < MOST_ROUNDS && tighten(errors); round++) {
            Faces finer = faces();
            double[] remaining = errors(density, finer);
            if (off(remaining, MASS_TOLERANCE / 2).length >= off(errors, MASS_TOLERANCE / 2).length) {
                break;
            }
            faces = finer;
            errors = remaining;
        }
        return Partition.flat(faces.clipped(), warnings(errors));
    }

    private Faces faces() {
        return new Faces(plane, borders(), outline, List.of());
    }

    private List<Border> borders() {
        double slack = 1;
        List<Border> borders = fitted(slack);
        // A smooth curve's vertices fall with the square root of the tolerance.
        for (int round = 0; round < MOST_ROUNDS && vertices(borders) > budget; round++) {
            slack *= Math.max(2, Math.pow(1.1 * vertices(borders) / budget, 2));
            borders = fitted(slack);
        }
        return borders;
    }

    private List<Border> fitted(double slack) {
        return traced.stream()
                .map(border -> border.fitted(slack * tolerances.of(border), plane))
                .toList();
    }

    /** Each vertex is written for the cells on both sides. */
    private static long vertices(List<Border> borders) {
        return borders.stream().mapToLong(border -> 2L * border.points().length).sum();
    }

    /** Each cell's drawn mass over its mass in the result, less 1. */
    private double[] errors(DensityIndex density, Faces faces) {
        double[] errors = new double[result.cells().size()];
        Arrays.setAll(errors, cell -> {
            Partition.checkInterrupt();
            double mass = result.cells().get(cell).mass();
            if (mass == 0) {
                return 0;
            }
            // Regions are solved as pixels, which reach a little past their outline. That is no fault of the drawing.
            Geometry drawn = faces.clipped().get(cell);
            return massIn(density, thinned || drawn.isEmpty() ? drawn : faces.whole(cell), WEIGHING * mass) / mass - 1;
        });
        return errors;
    }

    /** The mass in an area whose shells are anticlockwise. */
    static double massIn(DensityIndex density, Geometry area, double negligible) {
        double sum = 0;
        for (Coordinate[] ring : Rings.of(area)) {
            sum += density.inside(
                    Arrays.stream(ring).mapToDouble(Coordinate::getX).toArray(),
                    Arrays.stream(ring).mapToDouble(Coordinate::getY).toArray(),
                    negligible);
        }
        return sum;
    }

    private static int[] off(double[] errors, double tolerance) {
        return IntStream.range(0, errors.length)
                .filter(cell -> Math.abs(errors[cell]) > tolerance)
                .toArray();
    }

    private boolean tighten(double[] errors) {
        int[] cells = off(errors, MASS_TOLERANCE / 2);
        Arrays.stream(cells).forEach(cell -> tolerances.scale(cell, TIGHTENING));
        return cells.length > 0;
    }

    private List<Warning> warnings(double[] errors) {
        int[] cells = off(errors, MASS_TOLERANCE);
        return Arrays.stream(cells)
                .boxed()
                .max(Comparator.comparingDouble(cell -> Math.abs(errors[cell])))
                .map(worst -> warning(cells.length, result.cells().get(worst), errors[worst]))
                .stream()
                .toList();
    }

    private static Warning warning(int count, Cell worst, double error) {
        return new Warning(
                "drawing",
                String.format(
                        Locale.ROOT,
                        "On the map, %s more than 1%% off the mass in the result; %s is drawn with %,.1f%% of its"
                                + " mass. Targets at one place, ties, a solve that stopped early or a cell too thin to"
                                + " draw can cause this. Take masses from the result, and not from the map.",
                        count == 1 ? "1 cell is" : Words.count(count) + " cells are",
                        Words.quote(worst.id()),
                        100 * (1 + error)));
    }
}
