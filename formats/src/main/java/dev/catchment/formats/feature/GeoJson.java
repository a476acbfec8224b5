package dev.catchment.formats.feature;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The features of a GeoJSON file. A lone feature or geometry counts as a collection of one. */
final class GeoJson implements Layer {
    private final Text text;
    private final Field root;
    private final List<Field> features;
    private final Columns columns;

    private GeoJson(Text text, Field root) {
        this.text = text;
        this.root = root;
        if (!root.isObject() || !(root.has("features") || root.has("type"))) {
            throw file().fault("is JSON but not GeoJSON; give a FeatureCollection");
        }
        features = reading(this::features);
        if (features.isEmpty()) {
            throw file().fault("has no features; give at least one");
        }
        Set<String> names = new LinkedHashSet<>();
        features.forEach(feature -> properties(feature)
                .ifPresent(properties -> names.addAll(properties.members().keys())));

        columns = new Columns(file(), List.copyOf(names));
    }

    static GeoJson read(Text text, FileOptions options) {
        return new GeoJson(
                text, Field.root(JsonInput.parse(text, options.mostFeatures(), options.mostBytes() / Double.BYTES)));
    }

    private List<Field> features() {
        if (root.has("features")) {
            List<Field> all = root.get("features").items();
            all.forEach(Field::members);
            return all;
        } else if (root.get("type").text().equals("MultiPoint")) {
            return root.get("coordinates").items();
        }
        return List.of(root);
    }

    private Optional<Field> properties(Field feature) {
        return Optional.of(feature)
                .filter(Field::isObject)
                .flatMap(it -> it.find("properties"))
                .filter(Field::isObject);
    }

    @Override
    public InputFile file() {
        return text.file();
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public void forEach(List<Integer> numeric, Consumer<Feature> action) {
        features.forEach(feature -> action.accept(new Member(feature)));
    }

    /** Longitude and latitude are the format's rule, but older files may name a system. */
    @Override
    public Optional<Crs> crs() {
        return root.find("crs")
                .flatMap(crs -> crs.isText()
                        ? Optional.of(crs)
                        : Optional.of(crs)
                                .filter(Field::isObject)
                                .flatMap(it -> it.find("properties"))
                                .filter(Field::isObject)
                                .flatMap(it -> it.find("name")
                                        .or(() -> it.find("code"))
                                        .or(() -> it.find("href"))))
                .flatMap(name -> Crs.read(reading(name::label)));
    }

    @Override
    public boolean impliesDegrees() {
        return true;
    }

    @Override
    public boolean isText(int column) {
        return features.stream()
                .anyMatch(feature ->
                        new Member(feature).value(column).filter(Field::isText).isPresent());
    }

    @Override
    public @Nullable Charset guessedEncoding() {
        return text.guessedEncoding();
    }

    /** Points any refusal at its place in the file. */
    private <T> T reading(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InvalidProblemException e) {
            throw file().fault(placeOf(e.field()), e.reason());
        }
    }

    private String placeOf(String path) {
        Json.Place place = root.placeOf(path);
        return (place.equals(Json.Place.NOWHERE) ? root.json().place() : place)
                + (path.isEmpty() ? "" : " (" + path + ")");
    }

    private static List<Polygon> polygons(Field geometry) {
        Field type = geometry.get("type");
        return switch (type.text()) {
            case "Polygon" -> List.of(polygon(geometry.get("coordinates")));
            case "MultiPolygon" ->
                geometry.get("coordinates").items().stream()
                        .map(GeoJson::polygon)
                        .toList();
            case "GeometryCollection" ->
                geometry.get("geometries").items().stream()
                        .flatMap(part -> polygons(part).stream())
                        .toList();
            default -> throw type.expected("a Polygon or a MultiPolygon for each region");
        };
    }

    private static Polygon polygon(Field rings) {
        return Polygons.of(rings.items().stream().map(GeoJson::ring).toList());
    }

    private static Coordinate[] ring(Field corners) {
        CoordinateList ring = new CoordinateList();
        for (Field corner : corners.items()) {
            double[] xy = corner.numbers();
            if (xy.length < 2
                    || !(Math.abs(xy[0]) < StoredFeature.FARTHEST && Math.abs(xy[1]) < StoredFeature.FARTHEST)) {
                throw corner.fault("is not a corner; give two finite numbers, such as [7.17, 9.18]");
            }
            ring.add(new Coordinate(xy[0], xy[1]), true);
        }
        if (ring.size() < 3) {
            throw corners.fault("has " + ring.size() + " corners; give a ring at least 3");
        }
        ring.closeRing();
        return ring.toCoordinateArray();
    }

    private final class Member implements Feature {
        private final Field feature;

        Member(Field feature) {
            this.feature = feature;
        }

        Optional<Field> value(int column) {
            return properties(feature)
                    .flatMap(properties -> properties.find(columns.names().get(column)));
        }

        private static String label(Optional<Field> value) {
            return value.map(it -> it.json() instanceof Json.Scalar scalar
                            ? scalar.text().strip()
                            : "")
                    .orElse("");
        }

        @Override
        public String text(int column) {
            return label(value(column));
        }

        @Override
        public String id() {
            return feature.isObject() ? label(feature.find("id")) : "";
        }

        /** Exports from spreadsheets often hold numbers as text. */
        @Override
        public double number(int column) {
            return reading(() -> {
                Field value = value(column)
                        .orElseThrow(() -> feature.fault("the property " + columns.describe(column)
                                + " is missing or null; give it a number (0 for none)"));
                double number =
                        value.isText() ? DecimalMark.POINT.parse(value.text().strip()) : value.number();
                if (!Double.isFinite(number) || text(column).contains(",")) {
                    throw value.expected("a number, such as 12.5");
                }
                return number;
            });
        }

        private Field geometry() {
            return feature.has("coordinates") || feature.has("geometries") ? feature : feature.get("geometry");
        }

        @Override
        public double[] position(@Nullable Integer dimension) {
            double[] coordinates = reading(() -> ShapeJson.point(point()).toArray());
            boolean altitude = dimension != null && dimension == 2 && coordinates.length > 2;
            return altitude ? Arrays.copyOf(coordinates, 2) : coordinates;
        }

        private Field point() {
            if (feature.isList()) {
                return feature;
            }
            Field geometry = geometry();
            if (geometry.isNull()) {
                throw geometry.expected("the feature a geometry, or remove it");
            }
            Field type = geometry.get("type");
            if (type.text().equals("MultiPoint")
                    && geometry.get("coordinates").items().size() == 1) {
                return geometry.get("coordinates").items().get(0);
            } else if (!type.text().equalsIgnoreCase("Point")) {
                throw type.expected("one Point for each target");
            }
            return geometry.get("coordinates");
        }

        @Override
        public Geometry area() {
            return reading(() -> Polygons.collect(geometry().isNull() ? List.of() : polygons(geometry())));
        }

        @Override
        public String place(int column) {
            if (column == GEOMETRY && feature.isObject() && feature.has("geometry")) {
                return placeOf(feature.get("geometry").path() + ".coordinates");
            }
            return placeOf((column < 0 ? feature : value(column).orElse(feature)).path());
        }
    }
}
