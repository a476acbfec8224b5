package dev.catchment.cli.problem;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.formats.json.CostJson;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.formats.text.Archive;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that override a problem's keys. They change its JSON, so that one reader checks files and flags alike. */
final class Overrides {
    private static final Pattern LAYERED = Pattern.compile("(?is).*\\.(gpkg|zip|npz|kml|kmz)");
    private static final Pattern REGIONS = Pattern.compile("(?is).*\\.(geojson|json|shp|gpkg|kml|kmz)(\\.gz)?");

    @Option(
            names = "--targets",
            paramLabel = "FILE",
            description = "Targets: CSV, Excel, GeoJSON, Shapefile, GeoPackage, KML or .npy.")
    @Nullable
    File targets;

    @Option(names = "--id-column", paramLabel = "NAME", description = "The column of their ids.")
    private @Nullable String idColumn;

    @Option(names = "--mass-column", paramLabel = "NAME", description = "The column of their masses.")
    private @Nullable String massColumn;

    @Option(
            names = "--targets-crs",
            paramLabel = "SYSTEM",
            description = "Their coordinate system, if their file does not name it.")
    private @Nullable String targetsCrs;

    @Mixin
    TableOptions table = new TableOptions();

    @Option(
            names = "--density",
            paramLabel = "FILE",
            description = "A raster, such as a GeoTIFF; regions, such as a Shapefile; uniform; or a term as JSON.")
    private @Nullable String density;

    @Option(names = "--density-layer", paramLabel = "NAME", description = "Its layer, its sheet, or its file in a zip.")
    private @Nullable String densityLayer;

    @Option(
            names = "--density-crs",
            paramLabel = "SYSTEM",
            description = "Its coordinate system, if its file does not name it.")
    private @Nullable String densityCrs;

    @Option(names = "--invert", description = "Make an image's dark pixels the heavy ones.")
    private boolean invert;

    @Option(names = "--per-area", description = "Read the density as mass per square kilometre.")
    private boolean perArea;

    @Option(names = "--band", paramLabel = "N", description = "The band of a GeoTIFF to read.")
    private @Nullable Double band;

    @Option(names = "--nodata", paramLabel = "VALUE", description = "A pixel value that means no data.")
    private @Nullable Double nodata;

    @Option(
            names = {"--density-mass", "--region-mass"},
            paramLabel = "NAME",
            description = "The column that holds each region's or point's mass.")
    private @Nullable String regionMass;

    @Option(
            names = "--pixels",
            paramLabel = "N",
            description = "Pixels along the longest side: of regions (1024), or at most of a raster.")
    private @Nullable Double pixels;

    @Option(
            names = "--crs",
            paramLabel = "SYSTEM",
            description = "The coordinate system to solve in, such as EPSG:32633.")
    private @Nullable String crs;

    @Option(
            names = "--domain",
            paramLabel = "MIN,MAX",
            description = "The box to share out: its least corner and then its greatest, as in 0,0,2,1.")
    private @Nullable String domain;

    @Option(
            names = "--cost",
            paramLabel = "COST",
            completionCandidates = CostNames.class,
            description = "${COMPLETION-CANDIDATES}, or terms as JSON.")
    private @Nullable String cost;

    @Option(names = "--method", paramLabel = "METHOD", description = "hybrid or classic.")
    private @Nullable String method;

    @Option(names = "--tolerance", paramLabel = "SHARE", description = "The widest gap between the bounds.")
    private @Nullable Double tolerance;

    @Option(names = "--mass-tolerance", paramLabel = "SHARE", description = "The greatest error in a cell's mass.")
    private @Nullable Double massTolerance;

    @Option(
            names = "--resolution",
            paramLabel = "N",
            description = "Stop at this many boxes along the longest side, instead of at the tolerances.")
    private @Nullable Double resolution;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Then give the best level so far.")
    private @Nullable Double timeLimit;

    @Option(names = "--max-boxes", paramLabel = "N", description = "The most boxes that a level may hold.")
    private @Nullable Double maxBoxes;

    @Option(names = "--shifts", paramLabel = "RESULT", description = "Start from an earlier result's shifts.")
    private @Nullable String shifts;

    @Option(names = "--name", paramLabel = "TEXT", description = "A label for the result.")
    private @Nullable String name;

    @Mixin
    PlanFlags plan = new PlanFlags();

    static final class CostNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return CostJson.NAMES.iterator();
        }
    }

    /** The problem with the flags applied; the same object if there are none. */
    Json.Members apply(Json.Members problem, LocalFiles files) {
        if (plan.count != null && targets != null) {
            throw new InvalidProblemException("--count", "is given beside --targets; give one or the other");
        } else if (plan.points != null && density != null) {
            throw new InvalidProblemException("--points", "is given beside --density; give one or the other");
        }
        Json.Members changed = plan.apply(problem);
        if (resolution == null && (tolerance != null || massTolerance != null)) {
            // Left in the file, a resolution would make these flags do nothing.
            changed = changed.with("resolution", null);
        }
        boolean layerIsDensitys = densityLayer == null
                && density != null
                && LAYERED.matcher(density).matches()
                && (targets == null || !LAYERED.matcher(targets.getPath()).matches());
        changed = set(changed, "targets", targets(changed.get("targets"), layerIsDensitys ? null : table.layer, files));
        changed = set(
                changed,
                "density",
                density(problem.get("density"), layerIsDensitys ? table.layer : densityLayer, files));
        changed = set(changed, "domain", domain == null ? null : box(domain));
        changed = set(changed, "cost", cost != null && isJson(cost) ? parse("--cost", cost) : text(cost));
        changed = set(changed, "crs", text(crs));
        changed = set(changed, "method", text(method));
        changed = set(changed, "tolerance", number(tolerance));
        changed = set(changed, "massTolerance", number(massTolerance));
        changed = set(changed, "resolution", number(resolution));
        changed = set(changed, "timeLimit", number(timeLimit));
        changed = set(changed, "maxBoxes", number(maxBoxes));
        changed = set(changed, "shifts", shifts == null ? null : shiftsOf(files.result("--shifts", shifts)));
        return set(changed, "name", text(name));
    }

    private @Nullable Json targets(@Nullable Json inFile, @Nullable String layer, LocalFiles files) {
        Json given = targets != null
                ? Json.text(files.nameFor(targets.getPath()))
                : plan.count != null ? Json.object().with("count", number(plan.count)) : null;
        Charset encoding = table.encoding();
        DecimalMark decimal = table.decimal();
        List<Json> position = table.positionColumns().stream().map(Json::text).toList();
        Json.Members choices = set(plan.targets(Json.object()), "id", text(idColumn));
        choices = set(choices, "mass", text(massColumn));
        choices = set(choices, "layer", text(layer));
        choices = set(choices, "sheet", text(table.sheet));
        choices = set(choices, "header", table.header == null ? null : Json.truth(table.header));
        choices = set(choices, "crs", text(targetsCrs));
        choices = set(choices, "position", position.isEmpty() ? null : Json.list(position));
        choices = set(choices, "encoding", encoding == null ? null : text(encoding.name()));
        choices = set(choices, "decimal", decimal == null ? null : text(decimal == DecimalMark.POINT ? "." : ","));
        if (choices.keys().isEmpty()) {
            return given;
        }
        Json source = given != null ? given : inFile;
        return merge(
                source instanceof Json.Scalar ? Json.object().with("file", source) : source,
                choices,
                "targets",
                "the flags for columns apply to a file of targets; give one with --targets");
    }

    private @Nullable Json density(@Nullable Json inFile, @Nullable String layer, LocalFiles files) {
        Json given = density != null
                ? term(density, files)
                : plan.points != null ? fileTerm("points", plan.points, files) : null;
        Json.Members choices = set(plan.density(Json.object()), "invert", invert ? Json.truth(true) : null);
        choices = set(choices, "perArea", perArea ? Json.truth(true) : null);
        choices = set(choices, "band", number(band));
        choices = set(choices, "layer", text(layer));
        choices = set(choices, "crs", text(densityCrs));
        choices = set(choices, "nodata", number(nodata));
        choices = set(choices, "mass", text(regionMass));
        choices = set(choices, "pixels", number(pixels));
        if (choices.keys().isEmpty()) {
            return given;
        }
        return merge(
                given != null ? given : inFile,
                choices,
                "density",
                "the flags for rasters, regions and points apply to a density of one term; give one with --density");
    }

    private Json term(String density, LocalFiles files) {
        if (isJson(density)) {
            return parse("--density", density);
        }
        if (density.equals("uniform")) {
            return Json.object().with("type", Json.text(density));
        }
        return fileTerm(holdsRegions(density, files) ? "regions" : "raster", density, files);
    }

    private static Json fileTerm(String type, String name, LocalFiles files) {
        return Json.object().with("type", Json.text(type)).with("file", Json.text(files.nameFor(name)));
    }

    private boolean holdsRegions(String name, LocalFiles files) {
        if (regionMass != null || REGIONS.matcher(name).matches()) {
            return true;
        }
        return name.matches("(?is).*\\.zip") && Archive.holdsFeatures(files.argument("--density", name));
    }

    private static Json box(String corners) {
        if (isJson(corners)) {
            return parse("--domain", corners);
        }
        List<Double> numbers = Arrays.stream(corners.split(",", -1))
                .map(number -> DecimalMark.POINT.parse(number.strip()))
                .toList();
        if (numbers.size() % 2 != 0 || numbers.contains(Double.NaN)) {
            throw new InvalidProblemException(
                    "--domain", "is " + corners + "; give the least corner and then the greatest, as in 0,0,2,1");
        }
        List<Json> all = numbers.stream().map(Json::number).toList();
        return Json.object()
                .with("min", Json.list(all.subList(0, all.size() / 2)))
                .with("max", Json.list(all.subList(all.size() / 2, all.size())));
    }

    private static Json shiftsOf(InputFile result) {
        double[] shifts = ResultJson.read(result).result().cells().stream()
                .mapToDouble(cell -> cell.shift() == null ? Double.NaN : cell.shift())
                .toArray();
        return new Json.Numbers(shifts, Json.Place.NOWHERE);
    }

    private static Json merge(@Nullable Json base, Json.Members choices, String field, String otherwise) {
        if (!(base instanceof Json.Members members)) {
            throw new InvalidProblemException(field, otherwise);
        }
        Json.Members merged = members;
        for (String key : choices.keys()) {
            merged = merged.with(key, choices.get(key));
        }
        return merged;
    }

    private static boolean isJson(String value) {
        return value.matches("(?s)\\s*[\\[{].*[]}]\\s*");
    }

    private static Json parse(String flag, String json) {
        return JsonInput.parse(Text.of(new InputFile(flag, "", UTF_8.encode(json))));
    }

    static Json.Members set(Json.Members object, String key, @Nullable Json value) {
        return value == null ? object : object.with(key, value);
    }

    static @Nullable Json text(@Nullable String text) {
        return text == null ? null : Json.text(text);
    }

    static @Nullable Json number(@Nullable Double number) {
        return number == null ? null : Json.number(number);
    }
}
