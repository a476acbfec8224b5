package dev.catchment.formats.result;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.Points;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Points, each with the id of its cell, which is empty where it is unserved. */
final class LocatedPoints implements Located {
    /** Drawn borders are within this share of the domain's side from the true ones. */
    private static final double DRAWN_WITHIN = 1e-4;

    private final Result result;
    private final @Nullable Territories drawn;
    private final Layer layer;
    private final CellFinder finder;
    private final List<Warning> warnings;
    private final LongAdder outsideDomain = new LongAdder();
    private final LongAdder outsideOutline = new LongAdder();
    private final List<String> ids;
    /** Positions that come from columns are written with those. */
    private final boolean fromColumns;

    LocatedPoints(
            Result result,
            @Nullable Territories drawn,
            Layer layer,
            FileOptions options,
            @Nullable Crs crs,
            List<Warning> warnings) {
        this.result = result;
        this.drawn = drawn;
        this.layer = layer;
        this.warnings = warnings;
        fromColumns = !options.position().isEmpty();
        finder = new CellFinder(result, drawn);
        Points points = read(options, crs);
        ids = IntStream.range(0, points.size())
                .parallel()
                .mapToObj(point -> locate(points.get(point), point))
                .toList();
        warn("outside-domain", outsideDomain.sum(), "the result's domain");
        warn("outside-outline", outsideOutline.sum(), "the density's outline");
    }

    private Points read(FileOptions options, @Nullable Crs crs) {
        int dimension = result.domain().dimension();
        Points points = Points.read(layer, options, dimension, List.of(), feature -> {});
        if (points.size() > 0 && points.dimension() != dimension) {
            throw layer.file()
                    .fault("gives " + points.dimension() + " coordinates, but the result has " + dimension
                            + "; name that many with --position-columns");
        }
        warnings.addAll(layer.warnings());
        Crs system = Crs.of(result.crs(), result.cost()).orElse(null);
        points.system(crs, warnings::add).into(system, warnings::add).ifPresent(points::transform);
        if (system != null && system.isGeographic() && dimension > 1) {
            points.wrapInto(result.domain());
        }
        return points;
    }

    private String locate(Point point, int row) {
        int cell = finder.find(point, row);
        Point inside = finder.wrapped(point);
        if (finder.isOutside(inside)) {
            outsideDomain.increment();
        } else if (cell != Assignments.UNSERVED && isOutsideOutline(inside)) {
            outsideOutline.increment();
        }
        return cell == Assignments.UNSERVED ? "" : result.cells().get(cell).id();
    }

    private boolean isOutsideOutline(Point point) {
        return drawn != null
                && !drawn.areOverPoints()
                && drawn.at(point).isEmpty()
                && !drawn.leaveUnserved(point)
                && isWellServed(point);
    }

    /** Whether a point is so far from unserved ground that the drawing cannot have left it out as such. */
    private boolean isWellServed(Point point) {
        double x = point.get(0);
        double y = point.get(1);
        double step = DRAWN_WITHIN
                * Math.max(result.domain().width(0), result.domain().width(1));
        return result.unserved() == null
                || Stream.of(Point.of(x - step, y), Point.of(x + step, y), Point.of(x, y - step), Point.of(x, y + step))
                        .allMatch(near -> finder.locate(near) != Assignments.UNSERVED);
    }

    private void warn(String code, long count, String what) {
        if (count > 0) {
            warnings.add(new Warning(
                    code,
                    Words.count(count) + " of " + Words.count(ids.size()) + " points lie outside " + what
                            + ". Each still gets the cell whose shift minus cost is largest there."));
        }
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public void write(OutputStream stream) throws IOException {
        new ExtendedRows(
                        layer,
                        fromColumns ? 0 : result.domain().dimension(),
                        List.of("cell"),
                        point -> List.of(List.of(CellsCsv.asText(ids.get(point)))))
                .write(stream);
    }
}
