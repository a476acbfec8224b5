package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.raster.NoData;
import dev.catchment.formats.raster.RasterFile;
import dev.catchment.formats.raster.RasterOptions;
import dev.catchment.formats.raster.Units;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Raster;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the raster terms of one density, from files or inline, within one limit on pixels. */
final class RasterTerms {
    private static final Pattern TERM = Pattern.compile("density(?:\\[(\\d+)])?\\.(?:values|extent.*)");
    private static final Pattern PIXEL = Pattern.compile("(?s)row (\\d+), column (\\d+) (.*)");

    private record Origin(InputFile file, long[] lines) {}

    private final @Nullable Box domain;
    private final Reading reading;
    private final Map<Integer, Origin> origins = new HashMap<>();
    private long pixelsLeft;
    private Units units = Units.UNKNOWN;

    RasterTerms(@Nullable Box domain, Reading reading) {
        this.domain = domain;
        this.reading = reading;
        pixelsLeft = reading.limits().pixels();
    }

    long pixelsLeft() {
        return pixelsLeft;
    }

    void spend(Raster raster) {
        pixelsLeft -= raster.values().limit();
    }

    Units units() {
        return units;
    }

    Raster read(Field term, int index) {
        if (term.find("file").isPresent() == term.find("values").isPresent()) {
            throw term.fault("a raster needs \"file\" or \"values\"; give one of them, and not both");
        }
        Box extent = term.find("extent").map(ShapeJson::box).orElse(null);
        int[] size;
        double[] values;
        if (term.find("file").isPresent()) {
            RasterFile file = file(term, index);
            size = new int[] {file.width(), file.height()};
            values = file.values();
            extent = extent != null ? extent : file.extent();
        } else {
            if (isSet(term, "invert") || term.find("band").isPresent()) {
                throw term.fault("invert and band apply to image files, not to values; leave them out");
            }
            size = sizeOf(term.get("values"));
            values = new double[IntArrayList.wrap(size).intStream().reduce(1, (a, b) -> a * b)];
            copy(term.get("values"), size, size.length - 1, values, 0);
        }
        term.find("nodata").ifPresent(marker -> NoData.blank(values, marker.number()));
        if (isSet(term, "perArea")) {
            weighByArea(term.get("perArea"), size, values, extent != null ? extent : domain);
        }
        Raster raster = Raster.wrap(size, values, extent);
        spend(raster);
        return raster;
    }

    private static boolean isSet(Field term, String key) {
        return term.find(key).map(Field::truth).orElse(false);
    }

    private RasterFile file(Field term, int index) {
        InputFile input = reading.open(term.get("file"));
        int band = term.find("band").map(it -> (int) it.wholeNumber(1, 65_535)).orElse(0);
        RasterFile file = RasterFile.read(input, new RasterOptions(pixelsLeft, isSet(term, "invert"), band));
        origins.put(index, new Origin(input, file.lines()));
        if (file.extent() != null) {
            units = file.units() != Units.UNKNOWN
                    ? file.units()
                    : reading.sidecar(term.get("file"), ".prj")
                            .map(RasterTerms::unitsOf)
                            .orElse(Units.UNKNOWN);
        }
        reading.note(input.name() + ": " + file.width() + " by " + file.height() + " pixels"
                + (file.extent() == null ? "" : ", georeferenced")
                + (isSet(term, "perArea") ? "; mass per square kilometre" : "")
                + (isSet(term, "invert") ? "; dark is heavy" : ""));
        return file;
    }

    /** A .prj file holds a coordinate system in well-known text, whose first word gives its kind. */
    private static Units unitsOf(InputFile projection) {
        String text = StandardCharsets.ISO_8859_1
                .decode(projection.bytes().limit(Math.min(projection.size(), 100)))
                .toString()
                .toUpperCase(Locale.ROOT);
        if (text.contains("PROJCS") || text.contains("PROJCRS")) {
            return Units.PROJECTED;
        }
        return text.contains("GEOG") ? Units.DEGREES : Units.UNKNOWN;
    }

    /** The lengths of the first list at each depth, innermost first. */
    private int[] sizeOf(Field values) {
        IntArrayList size = new IntArrayList();
        double pixels = 1;
        Field list = values;
        do {
            if (list.items().isEmpty()) {
                throw list.fault("is empty; give rows of numbers, such as [[1, 2], [3, 4]]");
            }
            size.add(0, list.items().size());
            pixels *= list.items().size();
            list = list.items().get(0);
        } while (list.isList());
        if (pixels > (double) pixelsLeft) {
            throw values.fault("has " + Words.count((long) pixels) + " pixels, and the limit leaves room for "
                    + Words.count(pixelsLeft) + "; use a coarser raster, or raise the limit");
        }
        return size.toIntArray();
    }

    /** Rows are listed from the top and stored from the bottom. Every other axis ascends in both. */
    private static void copy(Field list, int[] size, int axis, double[] into, int block) {
        List<Field> items = list.items();
        if (items.size() != size[axis]) {
            throw list.fault("has " + items.size() + " items, but the first like it has " + size[axis]
                    + "; make them equally long");
        }
        if (axis == 0) {
            System.arraycopy(list.numbers(), 0, into, block * size[0], size[0]);
            return;
        }
        for (int i = 0; i < size[axis]; i++) {
            copy(items.get(i), size, axis - 1, into, block * size[axis] + (axis == 1 ? size[1] - 1 - i : i));
        }
    }

    /** Between two parallels, a sphere has the area R² Δλ (sin φ₂ − sin φ₁). */
    private void weighByArea(Field field, int[] size, double[] values, @Nullable Box extent) {
        if (size.length != 2 || extent == null || units == Units.PROJECTED || !Slips.couldBeDegrees(extent)) {
            throw field.fault("needs a raster in longitude and latitude, "
                    + (extent == null
                            ? "but this one has no place on the map; give the domain in degrees"
                            : "but this one runs from " + extent.min() + " to " + extent.max()
                                    + "; leave perArea out, since its pixels are equally large"));
        }
        units = Units.DEGREES;
        double radius = GroundCost.Geodesic.RADIUS;
        double slice = radius * radius * Math.toRadians(extent.width(0) / size[0]);
        double step = extent.width(1) / size[1];
        for (int row = 0; row < size[1]; row++) {
            double south = latitude(extent.min().get(1) + row * step);
            double north = latitude(extent.min().get(1) + (row + 1) * step);
            // As a product, the difference of sines does not cancel on fine rasters.
            double area = slice * 2 * Math.cos((north + south) / 2) * Math.sin((north - south) / 2);
            for (int i = row * size[0]; i < (row + 1) * size[0]; i++) {
                values[i] *= values[i] < 0 ? 1 : area;
            }
        }
    }

    private static double latitude(double degrees) {
        return Math.toRadians(Math.max(-90, Math.min(90, degrees)));
    }

    InvalidProblemException trace(InvalidProblemException refusal) {
        Matcher term = TERM.matcher(refusal.field());
        Origin origin =
                term.matches() ? origins.get(term.group(1) == null ? 0 : Integer.parseInt(term.group(1))) : null;
        if (origin == null) {
            return refusal;
        }
        Matcher pixel = PIXEL.matcher(refusal.reason());
        if (!pixel.matches()) {
            return origin.file().fault("has an extent that " + refusal.reason());
        }
        int row = Integer.parseInt(pixel.group(1));
        String place = origin.lines().length == 0
                ? "row " + row + ", column " + pixel.group(2)
                : "line " + origin.lines()[row - 1] + ", column " + pixel.group(2) + " (row " + row + ")";
        return origin.file().fault(place, "the pixel " + pixel.group(3));
    }
}
