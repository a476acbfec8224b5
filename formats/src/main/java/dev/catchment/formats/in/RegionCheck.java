package dev.catchment.formats.in;

import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Density;
import dev.catchment.solver.Locator;
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Raster;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.RingClipper;

/**
 * Measures the mass that the polygons themselves put in a result's cells, which was solved on their rasters. Each polygon
 * is halved again and again where a cell's border may cross it, and each piece goes to the cell of its centroid.
 */
final class RegionCheck {
    private static final double NOTICEABLE = 0.01;

    /** A cell is at risk if a pixel holds more than this share of it: it is then under 50 such pixels across. */
    private static final double HEAVY_PIXEL = 1.0 / 2500;

    private static final int MOST_CHECKED = 100;

    /** Pieces on a border end at this share of their cell, which measures it to about a tenth of a per cent. */
    private static final double ON_BORDER = 1.0 / 8000;

    /** A piece this small that has its corners in one cell is taken to lie in it. */
    private static final double INSIDE = 1.0 / 16;

    private static final int DEEPEST = 80;

    /** The owner of unserved ground. */
    private static final Cell NOBODY = new Cell("", Point.of(0, 0), 0, 0, null, 0, null, List.of());

    private final Regions regions;
    private final Locator locator;
    private final double total;
    private final IdentityHashMap<Cell, Double> measured = new IdentityHashMap<>();
    private final List<Cell> checked;

    /** Cuts are off centre, or the errors along a straight border would all have one sign. */
    private final SplittableRandom cuts = new SplittableRandom(1);

    private RegionCheck(Regions regions, Problem problem, Result result) {
        this.regions = regions;
        locator = result.locator();
        total = Arrays.stream(regions.masses()).sum();
        checked = atRisk(problem, result);
        checked.forEach(cell -> measured.put(cell, 0.0));
    }

    /** The warning that is due if some cell's true share is over 1% from the one that the result reports. */
    static Optional<Warning> of(Regions regions, Problem problem, Result result) {
        // Where cells tie or share a target's place, a point's cell is not the plan's.
        if (result.domain().dimension() != 2
                || result.warnings().stream().anyMatch(warning -> warning.code().matches("ties|coincident-targets"))) {
            return Optional.empty();
        }
        return new RegionCheck(regions, problem, result).warning(result.massError());
    }

    private List<Cell> atRisk(Problem problem, Result result) {
        double lightest = result.cells().stream()
                .mapToDouble(Cell::mass)
                .filter(mass -> mass > 0)
                .min()
                .orElse(1);
        IdentityHashMap<Cell, Double> risks = new IdentityHashMap<>();
        for (Density.Term term : problem.density().terms()) {
            if (term.shape() instanceof Raster raster && raster.dimension() == 2) {
                Box extent = Objects.requireNonNullElse(raster.extent(), problem.domain());
                DoubleBuffer values = raster.values();
                for (int i = 0; i < values.limit(); i++) {
                    double share = term.weight() * values.get(i) / total;
                    if (share > HEAVY_PIXEL * lightest) {
                        int row = i / raster.size(0);
                        Cell cell = owner(
                                extent.min().get(0) + extent.width(0) * (i % raster.size(0) + 0.5) / raster.size(0),
                                extent.min().get(1) + extent.width(1) * (row + 0.5) / raster.size(1));
                        risks.merge(cell, share / cell.mass(), Math::max);
                    }
                }
            }
        }
        return result.cells().stream()
                .filter(cell -> cell.mass() > 0 && risks.getOrDefault(cell, 0.0) > HEAVY_PIXEL)
                .sorted(Comparator.comparingDouble(cell -> -risks.getOrDefault(cell, 0.0)))
                .limit(MOST_CHECKED)
                .toList();
    }

    private Optional<Warning> warning(double massError) {
        for (int i = 0; i < regions.masses().length && !checked.isEmpty(); i++) {
            Geometry area = regions.polygons().get(i);
            double density = regions.masses()[i] / total / regions.area(area);
            if (density > 0 && Double.isFinite(density)) {
                Polygons.in(area).forEach(polygon -> measure(polygon, density, 0));
            }
        }
        return checked.stream()
                .max(Comparator.comparingDouble(this::error))
                .filter(cell -> error(cell) > NOTICEABLE + massError)
                .map(cell -> new Warning(
                        "regions-blurred",
                        String.format(
                                Locale.ROOT,
                                "The regions are solved as pixels, and some are too small for those: the polygons put %.4g%% of the mass in cell %s, which is reported with %.4g%%."
                                        + " Give more \"pixels\", or a smaller domain.",
                                100 * measured.getOrDefault(cell, 0.0),
                                Words.quote(cell.id()),
                                100 * cell.mass())));
    }

    private double error(Cell cell) {
        return Math.abs(measured.getOrDefault(cell, 0.0) / cell.mass() - 1);
    }

    private void measure(Polygon piece, double density, int depth) {
        double share = piece.isEmpty() ? 0 : density * regions.area(piece);
        if (!(share > 0)) {
            return;
        }
        Envelope box = piece.getEnvelopeInternal();
        Coordinate centroid = piece.getCentroid().getCoordinate();
        Cell cell = box.covers(centroid) ? owner(centroid.x, centroid.y) : owner(box.getMinX(), box.getMinY());
        if (depth == DEEPEST || isSettled(box, share, cell)) {
            measured.computeIfPresent(cell, (same, sum) -> sum + share);
            return;
        }
        boolean wide = box.getWidth() > box.getHeight();
        double cut = cuts.nextDouble(0.35, 0.65);
        double x = box.getMinX() + cut * box.getWidth();
        double y = box.getMinY() + cut * box.getHeight();
        measure(
                clip(
                        piece,
                        new Envelope(box.getMinX(), wide ? x : box.getMaxX(), box.getMinY(), wide ? box.getMaxY() : y)),
                density,
                depth + 1);
        measure(
                clip(
                        piece,
                        new Envelope(wide ? x : box.getMinX(), box.getMaxX(), wide ? box.getMinY() : y, box.getMaxY())),
                density,
                depth + 1);
    }

    private boolean isSettled(Envelope box, double share, Cell cell) {
        if (share > INSIDE * cell.mass() && cell.mass() > 0) {
            return false;
        }
        List<Cell> near = List.of(
                cell,
                owner(box.getMinX(), box.getMinY()),
                owner(box.getMaxX(), box.getMinY()),
                owner(box.getMinX(), box.getMaxY()),
                owner(box.getMaxX(), box.getMaxY()));
        boolean oneCell = near.stream().allMatch(other -> other.id().equals(cell.id()));
        return checked.stream().allMatch(other -> {
            Point centre = other.centroid();
            boolean crossed =
                    (!oneCell && near.stream().anyMatch(corner -> corner.id().equals(other.id())))
                            || (centre != null
                                    && box.covers(centre.get(0), centre.get(1))
                                    && !other.id().equals(cell.id()));
            return !crossed || share <= ON_BORDER * other.mass();
        });
    }

    /** The rings that this leaves may run along the box twice, which adds no area. */
    private static Polygon clip(Polygon polygon, Envelope box) {
        RingClipper clipper = new RingClipper(box);
        List<Coordinate[]> rings =
                Polygons.rings(polygon).stream().map(clipper::clip).toList();
        return Polygons.of(
                rings.get(0).length < 4
                        ? List.of()
                        : rings.stream().filter(ring -> ring.length >= 4).toList());
    }

    private Cell owner(double x, double y) {
        return locator.find(Point.of(x, y)).orElse(NOBODY);
    }
}
