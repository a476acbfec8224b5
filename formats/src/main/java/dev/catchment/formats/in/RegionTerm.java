package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.raster.Units;
import dev.catchment.formats.text.Columns;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import dev.catchment.solver.Raster;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * GeoJSON polygons as a density.
 *
 * @param raster their mass, by exact coverage
 * @param outline their union
 */
record RegionTerm(Raster raster, Geometry outline, Units units) {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();
    private static final int USUAL_PIXELS = 1024;

    /** Areas and intersections multiply coordinates, and must not overflow. */
    private static final double FARTHEST = 1e50;

    static RegionTerm read(Field term, long mostPixels, Reading reading) {
        InputFile file = reading.open(term.get("file"));
        Text text = Text.of(file);
        if (!text.looksLikeJson()) {
            throw file.fault("is not GeoJSON; give polygons, or use \"type\": \"raster\" for a grid or an image");
        }
        GeoJson json = new GeoJson(file, reading.json(text));
        List<Geometry> areas = areas(json, reading);
        Geometry outline = Objects.requireNonNull(OverlayNGRobust.union(areas));
        if (!(outline.getArea() > 0)) {
            throw file.fault("covers no area; give polygons with at least three corners that are not on one line");
        }
        Coverage coverage = grid(term, outline.getEnvelopeInternal(), mostPixels);
        String source = "uniform inside them";
        if (term.find("mass").isPresent()) {
            Columns properties = json.properties();
            String name =
                    properties.names().get(properties.named(term.get("mass").label()));
            for (int i = 0; i < areas.size(); i++) {
                Geometry area = areas.get(i);
                coverage.spread(area, json.reading(json.features().get(i), feature -> mass(feature, name, area)));
            }
            source = "mass from " + Words.quote(name);
        } else {
            for (int i = 0; i < outline.getNumGeometries(); i++) {
                coverage.spread(outline.getGeometryN(i), outline.getGeometryN(i).getArea());
            }
        }
        Raster raster = coverage.raster();
        reading.note(file.name() + ": " + Words.count(areas.size()) + (areas.size() == 1 ? " region; " : " regions; ")
                + source + "; " + raster.size(0) + " by " + raster.size(1) + " pixels");
        boolean degrees = json.claimsDegrees() && Slips.couldBeDegrees(Objects.requireNonNull(raster.extent()));
        return new RegionTerm(raster, outline, degrees ? Units.DEGREES : Units.UNKNOWN);
    }

    /** Pixels are as nearly square as lets a whole number of them fill the extent. */
    private static Coverage grid(Field term, Envelope extent, long mostPixels) {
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
        return new Coverage(
                new Box(Point.of(extent.getMinX(), extent.getMinY()), Point.of(extent.getMaxX(), extent.getMaxY())),
                (int) width,
                (int) height);
    }

    private static double mass(Field feature, String name, Geometry area) {
        double mass = GeoJson.number(feature, name);
        if (!(mass >= 0 && Double.isFinite(mass))) {
            throw GeoJson.property(feature, name).orElseThrow().expected("a finite number, 0 or more");
        }
        if (mass > 0 && area.isEmpty()) {
            throw feature.fault("has a mass of " + mass + " but no area; give it a polygon, or remove it");
        }
        return mass;
    }

    /** Each feature's polygons, made valid. */
    private static List<Geometry> areas(GeoJson json, Reading reading) {
        List<Geometry> areas = new ArrayList<>();
        List<String> mended = new ArrayList<>();
        for (Field feature : json.features()) {
            List<Polygon> polygons = json.reading(feature, it -> polygons(GeoJson.geometry(it)));
            Geometry area = GEOMETRY.createMultiPolygon(polygons.toArray(Polygon[]::new));
            if (!area.isValid()) {
                area = GeometryFixer.fix(area);
                mended.add(json.place(feature.path()));
            }
            areas.add(area);
        }
        if (!mended.isEmpty()) {
            reading.warn(
                    "regions-mended",
                    "In " + json.file().name() + ", polygons that cross themselves or have no area were mended: "
                            + Words.count(mended.size()) + ", the first at " + mended.get(0) + ".");
        }
        return areas;
    }

    private static List<Polygon> polygons(Field geometry) {
        Field type = geometry.get("type");
        return switch (type.text()) {
            case "Polygon" -> List.of(polygon(geometry.get("coordinates")));
            case "MultiPolygon" ->
                geometry.get("coordinates").items().stream()
                        .map(RegionTerm::polygon)
                        .toList();
            case "GeometryCollection" ->
                geometry.get("geometries").items().stream()
                        .flatMap(part -> polygons(part).stream())
                        .toList();
            default -> throw type.expected("a Polygon or a MultiPolygon for each region");
        };
    }

    private static Polygon polygon(Field rings) {
        List<LinearRing> all = rings.items().stream().map(RegionTerm::ring).toList();
        return all.isEmpty()
                ? GEOMETRY.createPolygon()
                : GEOMETRY.createPolygon(all.get(0), all.stream().skip(1).toArray(LinearRing[]::new));
    }

    private static LinearRing ring(Field corners) {
        CoordinateList ring = new CoordinateList();
        for (Field corner : corners.items()) {
            double[] xy = corner.numbers();
            if (xy.length < 2 || !(Math.abs(xy[0]) < FARTHEST && Math.abs(xy[1]) < FARTHEST)) {
                throw corner.fault("is not a corner; give two finite numbers, such as [7.17, 9.18]");
            }
            ring.add(new Coordinate(xy[0], xy[1]), true);
        }
        if (ring.size() < 3) {
            throw corners.fault("has " + ring.size() + " corners; give a ring at least 3");
        }
        ring.closeRing();
        return GEOMETRY.createLinearRing(ring.toCoordinateArray());
    }
}
