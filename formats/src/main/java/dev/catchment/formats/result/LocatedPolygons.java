package dev.catchment.formats.result;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.SourceSystem;
import dev.catchment.formats.map.Partition;
import dev.catchment.formats.map.PartitionFile;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Box;
import dev.catchment.solver.Result;
import dev.catchment.solver.Warning;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Polygons, each with the share of its area in every cell that it meets. A share in no cell has an empty id. */
final class LocatedPolygons implements Located {
    private final Layer layer;
    private final List<Warning> warnings;

    /** For each polygon, its cells' ids and its shares. */
    private final List<List<List<String>>> shares = new ArrayList<>();

    LocatedPolygons(
            Result result, @Nullable Territories drawn, Layer layer, @Nullable Crs crs, List<Warning> warnings) {
        this.layer = layer;
        this.warnings = warnings;
        PartitionFile.GEOJSON.whyNot(result).ifPresent(why -> {
            throw layer.file()
                    .fault("holds polygons, which are shared among the drawn cells, but " + why + " Give points");
        });
        Crs system = Crs.of(result.crs(), result.cost()).orElse(null);
        Box domain = result.domain();
        boolean onSphere = system != null && system.isGeographic();
        List<Geometry> polygons = read(crs, system).stream()
                .map(area -> onSphere ? Longitudes.from(domain.min().get(0) + domain.width(0) / 2 - 180, area) : area)
                .toList();
        Territories cells = Objects.requireNonNullElseGet(
                drawn, () -> new Territories(Partition.of(result, null).polygons()));
        Assignments rows = new Overlay(result, cells, onSphere, 0).share(polygons, true);
        polygons.forEach(polygon -> shares.add(new ArrayList<>()));
        int uncovered = 0;
        for (int row = 0; row < rows.size(); row++) {
            boolean nobody = rows.cells()[row] == Assignments.UNSERVED;
            String id = nobody ? "" : result.cells().get(rows.cells()[row]).id();
            shares.get(rows.points()[row]).add(List.of(CellsCsv.asText(id), DecimalMark.spell(rows.shares()[row])));
            uncovered += nobody ? 1 : 0;
        }
        if (uncovered > 0) {
            warnings.add(new Warning(
                    "outside-cells",
                    Words.count(uncovered) + " of " + Words.count(polygons.size()) + " polygons lie partly or wholly "
                            + (result.unserved() == null ? "" : "on unserved ground, or ")
                            + "outside the domain or the density's outline. That share has an empty cell."));
        }
    }

    private List<Geometry> read(@Nullable Crs given, @Nullable Crs system) {
        List<Geometry> areas = new ArrayList<>();
        Envelope extent = new Envelope();
        layer.forEach(List.of(), feature -> {
            Geometry area = Polygons.valid(feature.area());
            areas.add(area);
            extent.expandToInclude(area.getEnvelopeInternal());
        });
        warnings.addAll(layer.warnings());
        SourceSystem.of(layer.file(), layer.crs(), given, layer.impliesDegrees(), extent, warnings::add)
                .into(system, warnings::add)
                .ifPresent(transform -> layer.transform(areas, transform));
        return areas;
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public void write(OutputStream stream) throws IOException {
        new ExtendedRows(layer, 0, List.of("cell", "share"), shares::get).write(stream);
    }
}
