package dev.catchment.formats.in;

import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Capacity;
import dev.catchment.solver.Point;
import dev.catchment.solver.Target;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a file of targets that limit what each takes, or keep it in place. None is ever found by its name. */
final class LimitColumns {
    /** The keys that name them. */
    static final List<String> KEYS = List.of("min", "max", "fixed");

    /** As people tick a column, and as databases and spreadsheets in the commoner languages save a truth value. */
    private static final Pattern YES = Pattern.compile("true|t|yes|y|x|fixed|1([.,]0*)?|wahr|vrai|verdade(i)?ro|vero");

    private static final Pattern NO = Pattern.compile("|false|f|no|n|0([.,]0*)?|falsch|faux|falso");

    private final Layer layer;
    private final SharedLimits shared;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Capacity> capacities = new ArrayList<>();
    private final BitSet fixed = new BitSet();
    private int size;

    /** Finds the columns that an object names. A file's bare name names none. */
    LimitColumns(Field field, Layer layer, SharedLimits shared) {
        this.layer = layer;
        this.shared = shared;
        if (field.isObject()) {
            KEYS.forEach(key -> field.find(key)
                    .ifPresent(name -> columns.put(key, layer.columns().named(name.label()))));
        }
        if (limited()) {
            String when = shared.nearest() ? "with nearest" : "once targets have a min or max";
            FileKeys.refuse(field, List.of("mass"), "names a column, but masses play no part " + when);
        }
    }

    /** Whether the targets have capacities in place of masses. */
    boolean limited() {
        return shared.replaceMasses() || !numeric().isEmpty();
    }

    List<Integer> numeric() {
        return Stream.of("min", "max")
                .flatMap(key -> Stream.ofNullable(columns.get(key)))
                .toList();
    }

    /** The column that a key names, or else {@link Feature#WHOLE}. */
    int column(String key) {
        return columns.getOrDefault(key, Feature.WHOLE);
    }

    /** Reads the next target's row. */
    void add(Feature feature) {
        if (limited()) {
            capacities.add(
                    new Capacity(limit(feature, column("min"), shared.defaults().min()), max(feature)));
        }
        fixed.set(size++, columns.containsKey("fixed") && isTicked(feature, column("fixed")));
    }

    private double max(Feature feature) {
        int column = column("max");
        return column != Feature.WHOLE && ShapeJson.spellsInfinity(feature.text(column))
                ? Double.POSITIVE_INFINITY
                : limit(feature, column, shared.defaults().max());
    }

    private static double limit(Feature feature, int column, double otherwise) {
        return column == Feature.WHOLE || feature.text(column).isEmpty() ? otherwise : feature.number(column);
    }

    private boolean isTicked(Feature feature, int column) {
        String word = feature.text(column).toLowerCase(Locale.ROOT);
        boolean ticked = YES.matcher(word).matches();
        if (!ticked && !NO.matcher(word).matches()) {
            throw layer.file()
                    .fault(
                            feature.place(column),
                            Words.quote(feature.text(column))
                                    + " does not say whether the target is fixed; write true or false, yes or no, 1 or 0, or nothing");
        }
        return ticked;
    }

    /** The target of a row that has been read. */
    Target target(int row, String id, Point position, double mass) {
        Target target = limited() ? Target.limited(id, position, capacities.get(row)) : new Target(id, position, mass);
        return fixed.get(row) ? target.asFixed() : target;
    }

    /** What the summary says of them. */
    String note() {
        return columns.entrySet().stream()
                .map(named -> "; " + named.getKey() + " from " + layer.columns().describe(named.getValue()))
                .collect(Collectors.joining());
    }
}
