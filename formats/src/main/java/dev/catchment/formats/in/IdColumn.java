package dev.catchment.formats.in;

import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import java.util.List;
import java.util.Optional;

/** Gathers the ids of points or regions: from the named column, else one with a usual name, else the features' own. */
final class IdColumn {
    private final Layer layer;
    private final Optional<Integer> column;
    private final Ids.Builder ids = new Ids.Builder();

    IdColumn(ColumnChoice choice, Layer layer) {
        this.layer = layer;
        column = choice.idsIn(layer.columns()).stream().findFirst();
    }

    void add(Feature feature) {
        ids.add(column.isPresent() ? feature.text(column.get()) : feature.id());
    }

    /** What the summary says of them. */
    String note() {
        return column.map(it -> "; id from " + layer.columns().describe(it)).orElse("");
    }

    Ids finish(Reading reading) {
        reading.warnOfEncoding(
                layer.file(),
                layer.guessedEncoding(),
                List.of(ids.accented()),
                "save the file as UTF-8, or name its code page with \"encoding\"");
        return ids.build();
    }
}
