package dev.catchment.formats.in;

import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.formats.crs.Transform;
import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.feature.SourceSystem;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.raster.RasterFile;
import dev.catchment.formats.text.FileOptions;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The polygons of a file, one to a feature, valid and in the problem's system.
 *
 * @param regions with the values in the column of masses, or zeros if none is named
 * @param inDegrees whether they are now in longitude and latitude
 * @param note the line of the summary that says how they were read
 */
record RegionFile(
        Regions regions, Ids ids, PresentTargets current, Optional<String> massColumn, boolean inDegrees, String note) {

    static RegionFile read(Field term, Coordinates coordinates, Reading reading) {
        InputFile given = reading.open(term.get("file"));
        if (RasterFile.isImage(given)) {
            throw given.fault("is not polygons; use \"type\": \"raster\" for a grid or an image");
        }
        FileOptions options = FileKeys.options(term, reading.limits().targets(), reading.limits());
        Layer layer = Layer.open(given, options, 2);
        List<Integer> mass = term.find("mass").map(name -> layer.columns().named(name.label())).stream()
                .toList();
        List<Geometry> areas = new ArrayList<>();
        DoubleArrayList masses = new DoubleArrayList();
        ColumnChoice choice = ColumnChoice.of(term);
        IdColumn ids = new IdColumn(choice, layer);
        PresentTargets.Column current = new PresentTargets.Column(choice, layer);
        List<String> mended = new ArrayList<>();
        layer.forEach(mass, feature -> {
            options.checkCount(layer.file(), areas.size() + 1L);
            Geometry area = feature.area();
            if (!area.isValid()) {
                area = Polygons.valid(area);
                mended.add(feature.place(Feature.WHOLE));
            }
            areas.add(area);
            ids.add(feature);
            current.add(feature);
            masses.add(mass.isEmpty() ? 0 : mass(layer.file(), feature, mass.get(0), area));
        });
        if (areas.stream().allMatch(Geometry::isEmpty)) {
            throw layer.file()
                    .fault("covers no area; give polygons with at least three corners that are not on one line");
        }
        layer.warnings().forEach(reading::warn);
        warnOfMending(layer.file(), mended, reading);
        SourceSystem source = SourceSystem.of(
                layer.file(),
                layer.crs(),
                FileKeys.crs(term),
                layer.impliesDegrees(),
                RegionTerm.extent(areas),
                reading::warn);
        boolean settled = coordinates.system() != null;
        coordinates.adopt(source);
        source.into(coordinates.system(), reading::warn).ifPresent(transform -> {
            emptyDistant(areas, transform, coordinates.domain());
            layer.transform(areas, transform);
        });
        if (areas.stream().allMatch(Geometry::isEmpty)) {
            throw layer.file()
                    .fault("has no region near the domain; check the domain, which is in " + coordinates.system());
        }
        boolean inDegrees = coordinates.isGeographic()
                && (source.crs() != null || Longitudes.couldBeDegrees(RegionTerm.extent(areas)));
        // GeoJSON also holds drawings on a plane. Small numbers alone do not bend those onto a sphere.
        boolean onSphere = inDegrees && (settled || source.stated());
        Optional<String> column = mass.stream().findFirst().map(layer.columns().names()::get);
        return new RegionFile(
                new Regions(areas, masses.toDoubleArray(), onSphere),
                ids.finish(reading),
                current.finish(reading),
                column,
                inDegrees,
                layer.file().name() + ": " + Words.count(areas.size())
                        + (areas.size() == 1 ? " region; " : " regions; ")
                        + column.map(name -> "mass from " + Words.quote(name)).orElse("uniform inside them")
                        + (onSphere ? ", evenly per km²" : "") + current.note() + source.note(coordinates.system()));
    }

    private static void warnOfMending(InputFile file, List<String> mended, Reading reading) {
        if (!mended.isEmpty()) {
            reading.warn(
                    "regions-mended",
                    "In " + file.name() + ", polygons that cross themselves or have no area were mended: "
                            + Words.count(mended.size()) + ", the first at " + mended.get(0) + ".");
        }
    }

    private static double mass(InputFile file, Feature feature, int column, Geometry area) {
        double mass = feature.number(column);
        if (mass < 0) {
            throw file.fault(feature.place(column), "is " + feature.text(column) + "; give a finite number, 0 or more");
        }
        if (mass > 0 && area.isEmpty()) {
            throw file.fault(
                    feature.place(Feature.WHOLE),
                    "has a mass of " + mass + " but no area; give it a polygon, or remove it");
        }
        return mass;
    }

    /** Regions far from the domain are emptied, since a local map would fold them over it or have no place for them. */
    private static void emptyDistant(List<Geometry> areas, Transform transform, @Nullable Box domain) {
        Optional.ofNullable(domain)
                .filter(Coordinates::isFlat)
                .map(Coordinates::envelope)
                .flatMap(transform::source)
                .ifPresent(near -> {
                    near.expandBy(near.getDiameter());
                    areas.replaceAll(area -> Polygons.in(Longitudes.from(near.centre().x - 180, area)).stream()
                                    .anyMatch(part -> near.intersects(part.getEnvelopeInternal()))
                            ? area
                            : Polygons.collect(List.of()));
                });
    }
}
