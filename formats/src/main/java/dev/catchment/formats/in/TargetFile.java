package dev.catchment.formats.in;

import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.Points;
import dev.catchment.formats.feature.SourceSystem;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Target;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Targets from a file of points, in any format. */
final class TargetFile {
    /** Other columns are kept for the GeoPackage, which is not written for more targets than this. */
    private static final int MOST_WITH_ATTRIBUTES = 250_000;

    private final Layer layer;
    private final Columns columns;
    private final ColumnChoice choice;
    private final Reading reading;
    private final LimitColumns limits;
    private final OptionalInt mass;
    private final List<Integer> idColumns;
    private final DoubleArrayList masses = new DoubleArrayList();
    private final List<String> ownIds = new ArrayList<>();
    private final Map<Integer, List<String>> texts = new TreeMap<>();

    private TargetFile(Layer layer, Field field, FileOptions options, SharedLimits shared, Reading reading) {
        this.layer = layer;
        choice = ColumnChoice.of(field);
        this.reading = reading;
        columns = layer.columns();
        limits = new LimitColumns(field, layer, shared);
        mass = limits.limited() ? OptionalInt.empty() : choice.massIn(layer, options, "target", reading);
        idColumns = choice.idsIn(columns);
        IntStream.range(0, columns.names().size())
                .filter(column -> !columns.names().get(column).isEmpty() || idColumns.contains(column))
                .forEach(column -> texts.put(column, new ArrayList<>()));
    }

    /**
     * Reads the targets, and brings them into the problem's system.
     *
     * @param field the file's name, or an object that also says how to read it
     * @param dimension the domain's, if the rest of the problem shows it
     */
    static TargetList read(
            Field field,
            InputFile file,
            FileOptions options,
            @Nullable Integer dimension,
            SharedLimits shared,
            Coordinates coordinates,
            Reading reading) {
        TargetFile reader = new TargetFile(Layer.open(file, options, dimension), field, options, shared, reading);
        List<Integer> numeric = Stream.concat(reader.mass.stream().boxed(), reader.limits.numeric().stream())
                .toList();
        Points points = Points.read(reader.layer, options, dimension, numeric, reader::add);
        if (points.size() == 0) {
            throw reader.layer.file().fault("has a header but no targets; add a row for each");
        }
        reader.layer.warnings().forEach(reading::warn);
        return reader.targets(points, coordinates.place(points, FileKeys.crs(field)), coordinates);
    }

    private void add(Feature feature) {
        if (masses.size() == MOST_WITH_ATTRIBUTES) {
            texts.keySet().retainAll(idColumns);
        }
        masses.add(mass.isPresent() ? feature.number(mass.getAsInt()) : 1);
        limits.add(feature);
        ownIds.add(feature.id());
        texts.forEach((column, values) -> values.add(feature.text(column)));
    }

    private TargetList targets(Points points, SourceSystem source, Coordinates coordinates) {
        TargetList.Origin origin = new TargetList.Origin(layer.file(), this::place);
        OptionalInt id = choice.idIn(columns, this::text, origin, reading);
        List<String> ids = id.isPresent() ? text(id.getAsInt()) : ownIds;
        boolean named = ColumnChoice.firstBlankOrRepeat(ids) < 0;
        List<Target> targets = IntStream.range(0, points.size())
                .mapToObj(i -> limits.target(
                        i, named ? ids.get(i) : Integer.toString(i + 1), points.get(i), masses.getDouble(i)))
                .toList();
        reading.warnOfEncoding(
                layer.file(),
                layer.guessedEncoding(),
                ids,
                "save the file as UTF-8, or name its code page with --encoding or \"encoding\"");
        reading.note(layer.file().name() + ": " + Words.count(targets.size())
                + (targets.size() == 1 ? " target" : " targets")
                + "; position from "
                + points.describe()
                + (mass.isPresent()
                        ? "; mass from " + columns.describe(mass.getAsInt())
                        : limits.limited() ? "" : "; mass 1 each")
                + limits.note()
                + "; "
                + (id.isPresent()
                        ? "id from " + columns.describe(id.getAsInt())
                        : named ? "id from the features" : "ids counted from 1")
                + source.note(coordinates.system()));
        List<Attribute> attributes = texts.keySet().stream()
                .filter(column -> points.dimension() == 2
                        && points.size() <= MOST_WITH_ATTRIBUTES
                        && !points.columns().contains(column))
                .filter(column -> !columns.names().get(column).isEmpty()
                        && !(id.equals(OptionalInt.of(column))
                                && columns.names().get(column).equalsIgnoreCase("id")))
                .map(this::attribute)
                .toList();
        return new TargetList(targets, source, origin, attributes);
    }

    private Attribute attribute(int column) {
        String name = columns.names().get(column);
        if (mass.equals(OptionalInt.of(column))) {
            return new Attribute(
                    name,
                    true,
                    masses.doubleStream().mapToObj(DecimalMark::spell).toList());
        }
        return layer.isText(column)
                ? new Attribute(name, false, text(column))
                : Attribute.inferred(
                        name,
                        text(column),
                        layer instanceof TableLayer table ? table.decimalMark() : DecimalMark.POINT);
    }

    private List<String> text(int column) {
        return Objects.requireNonNull(texts.get(column));
    }

    private String place(int target, String key) {
        return layer.place(
                target,
                switch (key) {
                    case "mass" -> mass.orElse(Feature.WHOLE);
                    case "position" -> Feature.GEOMETRY;
                    case "id" -> idColumns.isEmpty() ? Feature.WHOLE : idColumns.get(0);
                    default -> limits.column(key);
                });
    }
}
