package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.text.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The features of a GeoJSON file. A lone feature or geometry counts as a collection of one. */
final class GeoJson {
    private final InputFile file;
    private final Field root;
    private final List<Field> features;

    GeoJson(InputFile file, Field root) {
        this.file = file;
        this.root = root;
        if (!root.isObject() || !(root.has("features") || root.has("type"))) {
            throw file.fault("is JSON but not GeoJSON; give a FeatureCollection");
        }
        features = reading(root, GeoJson::featuresOf);
        if (features.isEmpty()) {
            throw file.fault("has no features; give at least one");
        }
    }

    private static List<Field> featuresOf(Field root) {
        if (root.has("features")) {
            List<Field> features = root.get("features").items();
            features.forEach(Field::members);
            return features;
        }
        if (root.get("type").text().equals("MultiPoint")) {
            return root.get("coordinates").items().stream()
                    .map(point -> new Field(
                            point.path(),
                            new Json.Members(
                                    List.of("type", "coordinates"),
                                    List.of(Json.text("Point"), point.json()),
                                    point.json().place())))
                    .toList();
        }
        return List.of(root);
    }

    InputFile file() {
        return file;
    }

    List<Field> features() {
        return features;
    }

    /** Longitude and latitude are the format's rule, but older files may name another system. */
    boolean claimsDegrees() {
        return root.find("crs")
                .filter(Field::isObject)
                .flatMap(crs -> crs.find("properties"))
                .filter(Field::isObject)
                .flatMap(properties -> properties.find("name"))
                .filter(Field::isText)
                .map(name -> name.text().matches(".*(CRS84|:4\\d{3})"))
                .orElse(true);
    }

    /** The names of the properties that any feature has. */
    Columns properties() {
        Set<String> names = new LinkedHashSet<>();
        features.forEach(feature -> feature.find("properties")
                .filter(Field::isObject)
                .ifPresent(properties -> names.addAll(properties.members().keys())));
        return new Columns(file, List.copyOf(names));
    }

    /** Reads something from a feature, and points any refusal at its place in the file. */
    <T> T reading(Field feature, Function<Field, T> reader) {
        try {
            return reader.apply(feature);
        } catch (InvalidProblemException e) {
            throw file.fault(place(e.field()), e.reason());
        }
    }

    String place(String path) {
        Json.Place place = root.placeOf(path);
        return (place.equals(Json.Place.NOWHERE) ? root.json().place() : place)
                + (path.isEmpty() ? "" : " (" + path + ")");
    }

    static Field geometry(Field feature) {
        Field geometry = feature.has("coordinates") || feature.has("geometries") ? feature : feature.get("geometry");
        if (geometry.isNull()) {
            throw geometry.expected("the feature a geometry, or remove it");
        }
        return geometry;
    }

    static Optional<Field> property(Field feature, String name) {
        return feature.find("properties").filter(Field::isObject).flatMap(properties -> properties.find(name));
    }

    /** A property that must be a number. Exports from spreadsheets often hold numbers as text. */
    static double number(Field feature, String name) {
        Field value = property(feature, name)
                .orElseThrow(() -> feature.fault(
                        "the property " + Words.quote(name) + " is missing or null; give it a number (0 for none)"));
        if (!value.isText()) {
            return value.number();
        }
        double number = DecimalMark.POINT.parse(value.text().strip());
        if (Double.isNaN(number) || value.text().contains(",")) {
            throw value.expected("a number, such as 12.5");
        }
        return number;
    }
}
