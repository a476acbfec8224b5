package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Polygons as a density.
 *
 * @param regions their parts in the domain, in the problem's system
 * @param rasters their mass, by exact coverage; none if the regions are whole
 * @param outline their union
 * @param unit that of their mass, if it is known
 */
record RegionTerm(
        Regions regions,
        Ids ids,
        PresentTargets current,
        List<Raster> rasters,
        Geometry outline,
        @Nullable String unit) {
    private static final int USUAL_PIXELS = 1024;

    /** Areas that differ by less than this share differ by rounding. */
    private static final double ROUNDING = 1e-12;

    static RegionTerm read(Field term, long mostPixels, Coordinates coordinates, Reading reading) {
        boolean unsplit = RasterTerms.isSet(term, "whole");
        if (!unsplit && term.find("current").isPresent()) {
            throw term.get("current")
                    .fault(
                            "needs regions that are whole, since others are solved as pixels, which have no present target;"
                                    + " add \"whole\": true or --whole, or leave it out");
        }
        RegionFile file = RegionFile.read(term, coordinates, reading);
        Regions whole = file.regions();
        Optional<String> column = file.massColumn();
        DoubleBinaryOperator squareUnit = RasterTerms.isSet(term, "perArea")
                ? coordinates.squareUnit(term.get("perArea"), box(extent(whole.polygons())))
                : null;
        whole = new Regions(
                whole.polygons(),
                whole.masses(),
                whole.onSphere() || (squareUnit != null && coordinates.isGeographic()));
        for (int i = 0; i < whole.masses().length && (column.isEmpty() || squareUnit != null); i++) {
            Geometry area = whole.polygons().get(i);
            Envelope extent = area.getEnvelopeInternal();
            double size = whole.area(area)
                    * (squareUnit == null || whole.onSphere()
                            ? 1
                            : squareUnit.applyAsDouble(extent.getMinY(), extent.getMaxY()));
            whole.masses()[i] = column.isEmpty() ? size : size * whole.masses()[i];
        }
        Regions regions = inDomain(whole, coordinates, file.inDegrees());
        Geometry outline = Polygons.union(regions.polygons());
        if (unsplit) {
            FileKeys.refuse(term, List.of("pixels"), "does not apply to whole regions, which are solved as points");
            if (outline.isEmpty()) {
                throw term.fault("has no region in the domain; widen the domain, or leave it out");
            }
        } else if (column.isEmpty()
                && regions.polygons().stream().mapToDouble(Geometry::getArea).sum()
                        > (1 + ROUNDING) * outline.getArea()) {
            regions = disjoint(regions);
        }
        List<Raster> rasters = unsplit
                ? List.of()
                : outline.getArea() > 0
                        ? RegionRasters.of(
                                regions,
                                grid(term, outline.getEnvelopeInternal(), mostPixels, regions.onSphere()),
                                mostPixels)
                        : List.of(Raster.wrap(new int[] {1, 1}, new double[1], box(extent(whole.polygons()))));
        reading.note(file.note() + "; "
                + (unsplit
                        ? "each whole, at its centroid"
                        : rasters.get(0).size(0) + " by " + rasters.get(0).size(1) + " pixels")
                + (rasters.size() > 1 ? ", and finer ones around small, dense regions" : ""));
        String area = regions.onSphere() || squareUnit != null
                ? "km²"
                : Optional.ofNullable(coordinates.named())
                        .flatMap(Crs::lengthUnit)
                        .map(unit -> unit + "²")
                        .orElse(null);
        return new RegionTerm(
                regions,
                file.ids(),
                file.current(),
                rasters,
                outline,
                column.isEmpty() ? area : squareUnit == null ? column.get() : null);
    }

    /** A density that is uniform inside polygons counts an overlap once, for the first of them. */
    private static Regions disjoint(Regions regions) {
        double[] masses = regions.masses().clone();
        Quadtree earlier = new Quadtree();
        List<Geometry> parts = new ArrayList<>();
        for (Geometry area : regions.polygons()) {
            List<Geometry> near = new ArrayList<>();
            earlier.query(area.getEnvelopeInternal(), other -> near.add((Geometry) other));
            near.removeIf(other -> !other.getEnvelopeInternal().intersects(area.getEnvelopeInternal()));
            Geometry own = near.isEmpty()
                    ? area
                    : Polygons.collect(
                            Polygons.in(OverlayNGRobust.overlay(area, Polygons.union(near), OverlayNG.DIFFERENCE)));
            masses[parts.size()] *= own.isEmpty() ? 0 : regions.area(own) / regions.area(area);
            parts.add(own);
            if (!area.isEmpty()) {
                earlier.insert(area.getEnvelopeInternal(), area);
            }
        }
        return new Regions(parts, masses, regions.onSphere());
    }

    /** Longitudes are first moved by whole turns, into the domain or else into the narrowest band. */
    private static Regions inDomain(Regions whole, Coordinates coordinates, boolean inDegrees) {
        Box domain = coordinates.domain();
        Envelope window = domain != null && Coordinates.isFlat(domain) ? Coordinates.envelope(domain) : null;
        boolean wraps = inDegrees && (window == null ? whole.onSphere() : !window.covers(extent(whole.polygons())));
        double west = !wraps ? 0 : window != null ? window.centre().x - 180 : Longitudes.westernEdge(whole.polygons());
        List<Geometry> polygons = new ArrayList<>();
        double[] masses = whole.masses().clone();
        for (Geometry area : whole.polygons()) {
            Geometry moved = wraps ? Longitudes.from(west, area) : area;
            Geometry inside = window == null ? moved : Polygons.clip(moved, window);
            if (window != null && (inside.isEmpty() || !window.covers(moved.getEnvelopeInternal()))) {
                masses[polygons.size()] *= inside.isEmpty() ? 0 : whole.area(inside) / whole.area(moved);
            }
            polygons.add(inside);
        }
        return new Regions(polygons, masses, whole.onSphere());
    }

    static Envelope extent(List<? extends Geometry> areas) {
        Envelope extent = new Envelope();
        areas.forEach(area -> extent.expandToInclude(area.getEnvelopeInternal()));
        return extent;
    }

    static Box box(Envelope extent) {
        return new Box(Point.of(extent.getMinX(), extent.getMinY()), Point.of(extent.getMaxX(), extent.getMaxY()));
    }

    /** Pixels are as nearly square as lets a whole number of them fill the extent. */
    private static Coverage grid(Field term, Envelope extent, long mostPixels, boolean onSphere) {
        long pixels = term.find("pixels")
                .map(field -> field.wholeNumber(1, Integer.MAX_VALUE))
                .orElse((long) USUAL_PIXELS);
        double perUnit = (double) pixels / Math.max(extent.getWidth(), extent.getHeight());
        long width = Math.max(1, Math.round(extent.getWidth() * perUnit));
        long height = Math.max(1, Math.round(extent.getHeight() * perUnit));
        if (width * height > mostPixels) {
            throw term.find("pixels")
                    .orElse(term)
                    .fault("makes " + Words.count(width) + " by " + Words.count(height)
                            + " pixels, and the limit leaves room for " + Words.count(mostPixels)
                            + "; give fewer pixels, or raise the limit");
        }
        return new Coverage(box(extent), (int) width, (int) height, onSphere);
    }
}
