package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.text.Columns;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Point;
import dev.catchment.solver.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Targets from the points of a GeoJSON file. */
final class TargetFeatures {
    private final GeoJson json;
    private final Columns properties;
    private final @Nullable Integer dimension;
    private final List<String> position;
    private final @Nullable String mass;

    private TargetFeatures(GeoJson json, ColumnChoice choice, @Nullable Integer dimension, Reading reading) {
        this.json = json;
        this.dimension = dimension;
        properties = json.properties();
        position = choice.position().stream()
                .map(properties::named)
                .map(this::name)
                .toList();
        OptionalInt found = choice.massIn(properties, json.file(), reading);
        mass = found.isPresent() ? name(found.getAsInt()) : null;
    }

    static TargetList read(GeoJson json, ColumnChoice choice, @Nullable Integer dimension, Reading reading) {
        return new TargetFeatures(json, choice, dimension, reading).read(choice, reading);
    }

    private TargetList read(ColumnChoice choice, Reading reading) {
        TargetList.Origin origin = new TargetList.Origin(json.file(), this::place);
        OptionalInt column = choice.idIn(properties, this::labels, origin, reading);
        List<String> ids = column.isPresent() ? labels(column.getAsInt()) : labels(feature -> feature.find("id"));
        boolean named = ColumnChoice.firstBlankOrRepeat(ids) < 0;
        List<Target> targets = new ArrayList<>();
        for (Field feature : json.features()) {
            String id = named ? ids.get(targets.size()) : Integer.toString(targets.size() + 1);
            targets.add(json.reading(
                    feature, it -> new Target(id, position(it), mass == null ? 1 : GeoJson.number(it, mass))));
        }
        reading.note(ColumnChoice.note(
                json.file(),
                targets.size(),
                position.isEmpty() ? "the points" : Words.list(position),
                mass == null ? null : Words.quote(mass),
                column.isPresent() ? properties.describe(column.getAsInt()) : named ? "the features" : null));
        return new TargetList(targets, position.isEmpty() && json.claimsDegrees(), origin);
    }

    private Point position(Field feature) {
        if (!position.isEmpty()) {
            return Point.of(position.stream()
                    .mapToDouble(name -> GeoJson.number(feature, name))
                    .toArray());
        }
        Field geometry = GeoJson.geometry(feature);
        Field type = geometry.get("type");
        boolean wrapped = type.text().equals("MultiPoint")
                && geometry.get("coordinates").items().size() == 1;
        if (!wrapped && !type.text().equalsIgnoreCase("Point")) {
            throw type.expected("one Point for each target");
        }
        Field point = geometry.get("coordinates");
        double[] coordinates = (wrapped ? point.items().get(0) : point).numbers();
        boolean altitude = dimension != null && dimension == 2 && coordinates.length > 2;
        return Point.of(altitude ? Arrays.copyOf(coordinates, 2) : coordinates);
    }

    private String name(int property) {
        return properties.names().get(property);
    }

    private List<String> labels(int property) {
        return labels(feature -> GeoJson.property(feature, name(property)));
    }

    private List<String> labels(Function<Field, Optional<Field>> label) {
        return json.features().stream()
                .map(feature -> label.apply(feature)
                        .map(value -> value.json() instanceof Json.Scalar scalar
                                ? scalar.text().strip()
                                : "")
                        .orElse(""))
                .toList();
    }

    private String place(int target, String key) {
        String feature = json.features().get(target).path();
        return json.place(
                switch (key) {
                    case "mass" -> feature + ".properties." + mass;
                    case "position" -> feature + ".geometry.coordinates";
                    default -> feature;
                });
    }
}
