package dev.catchment.formats.in;

import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.Points;
import dev.catchment.formats.feature.SourceSystem;
import dev.catchment.formats.feature.TableLayer;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.table.Columns;
import dev.catchment.formats.table.Table;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.ByteBuffer;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Demand from a file of points, in any format. It is read into columns, with no object kept for a point. */
final class PointFile {
    private static final int LIMIT = dev.catchment.solver.Points.LIMIT;

    private PointFile() {}

    /**
     * Reads the points, and brings them into the problem's system, which is their own if it has none yet.
     *
     * @param dimension the domain's, if the rest of the problem shows it
     */
    static PointTerm read(
            Field term,
            InputFile file,
            FileOptions options,
            @Nullable Integer dimension,
            Coordinates coordinates,
            Reading reading) {
        Layer layer = Layer.open(file, options, dimension);
        if (layer instanceof TableLayer rows
                && rows.table().table().isText()
                && linesWithDigits(layer.file().bytes()) > LIMIT + Table.HEAD) {
            throw tooMany(layer.file());
        }
        ColumnChoice choice = ColumnChoice.of(term);
        OptionalInt mass = choice.massIn(layer, options, "point", reading);
        IdColumn ids = new IdColumn(choice, layer);
        PresentTargets.Column current = new PresentTargets.Column(choice, layer);
        DoubleArrayList masses = new DoubleArrayList();
        Points points =
                Points.read(layer, options, dimension, mass.stream().boxed().toList(), feature -> {
                    if (masses.size() == LIMIT) {
                        throw tooMany(layer.file());
                    }
                    masses.add(mass.isPresent() ? feature.number(mass.getAsInt()) : 1);
                    ids.add(feature);
                    current.add(feature);
                });
        if (points.size() == 0) {
            throw layer.file().fault("has a header but no points; add a row for each");
        }
        layer.warnings().forEach(reading::warn);
        SourceSystem source = points.system(FileKeys.crs(term), reading::warn);
        coordinates.adopt(source);
        source.into(coordinates.system(), reading::warn).ifPresent(points::transform);
        Columns columns = layer.columns();
        reading.note(layer.file().name() + ": " + Words.count(points.size())
                + (points.size() == 1 ? " point" : " points") + "; position from " + points.describe()
                + (mass.isPresent() ? "; mass from " + columns.describe(mass.getAsInt()) : "; mass 1 each")
                + ids.note() + current.note() + source.note(coordinates.system()));
        String unit = mass.isPresent() ? columns.names().get(mass.getAsInt()) : "";
        return new PointTerm(
                dev.catchment.solver.Points.wrap(points.dimension(), points.toArray(), masses.toDoubleArray()),
                ids.finish(reading),
                current.finish(reading),
                unit.isEmpty() || choice.mass() == null ? null : unit,
                new TargetList.Origin(
                        layer.file(),
                        (point, key) -> layer.place(
                                point, key.equals("mass") ? mass.orElse(Feature.WHOLE) : Feature.GEOMETRY)));
    }

    /** Counts rows far faster than they can be parsed. A line break inside quotes ends no row, and a remark is none. */
    private static long linesWithDigits(ByteBuffer text) {
        long lines = 0;
        boolean quoted = false;
        boolean remark = false;
        boolean digits = false;
        for (int i = text.position(); i < text.limit(); i++) {
            byte next = text.get(i);
            quoted ^= next == '"';
            remark |= next == '#' && !digits;
            digits |= next >= '0' && next <= '9';
            if ((next == '\n' || next == '\r') && !quoted) {
                lines += digits && !remark ? 1 : 0;
                digits = false;
                remark = false;
            }
        }
        return lines;
    }

    private static InvalidProblemException tooMany(InputFile file) {
        return file.fault("has more than the limit of " + Words.count(LIMIT)
                + " points; merge those that share a place, or sum them into a raster");
    }
}
