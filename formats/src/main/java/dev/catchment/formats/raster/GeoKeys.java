package dev.catchment.formats.raster;

import dev.catchment.formats.crs.Crs;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of a GeoTIFF that give its coordinate system: as a code, as Esri's text, or piece by piece. */
final class GeoKeys {
    static final int RASTER_TYPE = 1025;

    private static final int MODEL_TYPE = 1024;
    private static final int CITATION = 1026;
    private static final int GEOGRAPHIC_SYSTEM = 2048;
    private static final int GEOGRAPHIC_CITATION = 2049;
    private static final int DATUM = 2050;
    private static final int ANGULAR_UNIT = 2054;
    private static final int ELLIPSOID = 2056;
    private static final int SEMI_MAJOR_AXIS = 2057;
    private static final int SEMI_MINOR_AXIS = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PRIME_MERIDIAN = 2061;
    private static final int TO_WGS84 = 2062;
    private static final int PROJECTED_SYSTEM = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;

    private static final int DOUBLES = 34_736;
    private static final int TEXTS = 34_737;
    private static final int USER_DEFINED = 32_767;
    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;
    private static final String ESRI_TEXT = "ESRI PE String = ";

    private static final Map<Integer, Double> METRES =
            Map.of(0, 1.0, 9001, 1.0, 9002, 0.3048, 9003, 1200 / 3937.0, 9036, 1000.0);

    private static final Map<Integer, String> METHODS = Map.ofEntries(
            Map.entry(1, "Transverse_Mercator"),
            Map.entry(3, "Hotine_Oblique_Mercator"),
            Map.entry(7, "Mercator"),
            Map.entry(8, "Lambert_Conformal_Conic"),
            Map.entry(9, "Lambert_Conformal_Conic"),
            Map.entry(10, "Lambert_Azimuthal_Equal_Area"),
            Map.entry(11, "Albers"),
            Map.entry(12, "Azimuthal_Equidistant"),
            Map.entry(14, "Stereographic"),
            Map.entry(15, "Polar_Stereographic"),
            Map.entry(16, "Oblique_Stereographic"),
            Map.entry(17, "Equirectangular"),
            Map.entry(18, "Cassini"),
            Map.entry(22, "Polyconic"),
            Map.entry(23, "Robinson"),
            Map.entry(24, "Sinusoidal"),
            Map.entry(26, "New_Zealand_Map_Grid"),
            Map.entry(28, "Cylindrical_Equal_Area"),
            Map.entry(9815, "Hotine_Oblique_Mercator_Azimuth_Center"));

    /** The keys from 3078 on are the parameters of a projection. */
    private static final int FIRST_PARAMETER = 3078;

    private static final List<String> PARAMETERS = List.of(
            "standard_parallel_1",
            "standard_parallel_2",
            "central_meridian",
            "latitude_of_origin",
            "false_easting",
            "false_northing",
            "central_meridian",
            "latitude_of_origin",
            "false_easting",
            "false_northing",
            "central_meridian",
            "latitude_of_origin",
            "false_easting",
            "false_northing",
            "scale_factor",
            "scale_factor",
            "azimuth",
            "central_meridian",
            "rectified_grid_angle");

    private final TiffDirectory tiff;

    /** After a header of four numbers, each key has four: its id, where its value is, a count and the value. */
    private final double[] keys;

    GeoKeys(TiffDirectory tiff) {
        this.tiff = tiff;
        keys = tiff.numbers(TiffDirectory.GEO_KEYS);
    }

    private OptionalInt entry(int id, int location) {
        return IntStream.iterate(4, i -> i + 3 < keys.length, i -> i + 4)
                .filter(i -> keys[i] == id && keys[i + 1] == location)
                .findFirst();
    }

    /** A key's code, or 0. */
    int code(int id) {
        return entry(id, 0).stream().map(i -> (int) keys[i + 3]).findFirst().orElse(0);
    }

    private boolean isRegistered(int id) {
        return code(id) > 0 && code(id) < USER_DEFINED;
    }

    private List<Double> numbers(int id) {
        return entry(id, DOUBLES).stream()
                .boxed()
                .flatMap(i -> Arrays.stream(tiff.numbers(DOUBLES))
                        .skip((long) keys[i + 3])
                        .limit((long) keys[i + 2])
                        .boxed())
                .toList();
    }

    private Optional<Double> number(int id) {
        return numbers(id).stream().findFirst();
    }

    private String text(int id) {
        String all = tiff.rawText(TEXTS);
        return entry(id, TEXTS).stream()
                .mapToObj(i -> all.substring(Math.min(all.length(), (int) keys[i + 3]), Math.min(all.length(), (int)
                        (keys[i + 3] + keys[i + 2]))))
                .findFirst()
                .orElse("")
                .replaceFirst("[|\\x00]+$", "");
    }

    Optional<Crs> crs() {
        if (isRegistered(PROJECTED_SYSTEM)) {
            return Crs.read("EPSG:" + code(PROJECTED_SYSTEM))
                    .map(crs -> Double.isNaN(crs.metres())
                                    || code(LINEAR_UNIT) == 0
                                    || Double.isNaN(metres())
                                    || Math.abs(crs.metres() / metres() - 1) < 1e-7
                            ? crs
                            : Crs.unknown(crs.text() + " in another unit", false, "its unit is not that of its code"));
        }
        Optional<String> esri = Stream.of(PROJECTED_CITATION, CITATION, GEOGRAPHIC_CITATION)
                .map(this::text)
                .filter(text -> text.contains(ESRI_TEXT))
                .findFirst();
        if (esri.isPresent()) {
            return Crs.read(esri.get().substring(esri.get().indexOf(ESRI_TEXT) + ESRI_TEXT.length()));
        } else if (code(MODEL_TYPE) == PROJECTED || code(METHOD) != 0) {
            return Crs.read(projected()).map(this::spelt);
        } else if (isRegistered(GEOGRAPHIC_SYSTEM)) {
            return Crs.read("EPSG:" + code(GEOGRAPHIC_SYSTEM));
        }
        boolean described = code(MODEL_TYPE) == GEOGRAPHIC
                && (isRegistered(DATUM) || !ellipsoid().isEmpty());
        return described ? Crs.read(geographic()).map(this::spelt) : Optional.empty();
    }

    /** The text that is built here is only for the reader of well-known text, and would not do for other programs. */
    private Crs spelt(Crs crs) {
        return crs.asProjString(text(CITATION).isEmpty() ? "the GeoTIFF's own system" : text(CITATION));
    }

    private String geographic() {
        Matcher cited = Pattern.compile("Datum = ([^|\"]*)").matcher(text(GEOGRAPHIC_CITATION));
        String shift = numbers(TO_WGS84).isEmpty()
                ? ""
                : numbers(TO_WGS84).stream().map(String::valueOf).collect(Collectors.joining(",", ",TOWGS84[", "]"));
        boolean degrees = code(ANGULAR_UNIT) == 0 || code(ANGULAR_UNIT) == 9102 || code(ANGULAR_UNIT) == 9122;
        return "GEOGCS[\"\",DATUM[\"" + (cited.find() ? cited.group(1) : "") + "\"" + ellipsoid() + shift
                + authority(DATUM) + "],PRIMEM[\"\"," + number(PRIME_MERIDIAN).orElse(0.0) + "]"
                + (degrees ? "" : ",UNIT[\"\",NaN]") + authority(GEOGRAPHIC_SYSTEM) + "]";
    }

    private String authority(int id) {
        return isRegistered(id) ? ",AUTHORITY[\"EPSG\"," + code(id) + "]" : "";
    }

    private String ellipsoid() {
        return number(SEMI_MAJOR_AXIS)
                .map(a -> a + ","
                        + number(INVERSE_FLATTENING)
                                .or(() -> number(SEMI_MINOR_AXIS).map(b -> b < a ? a / (a - b) : 0))
                                .orElse(0.0))
                .or(() -> Optional.of("6378137,298.257223563")
                        .filter(wgs84 -> code(ELLIPSOID) == 7030 || code(ELLIPSOID) == 7019))
                .map(size -> ",SPHEROID[\"\"," + size + "]")
                .orElse("");
    }

    private double metres() {
        return number(LINEAR_UNIT_SIZE).orElse(METRES.getOrDefault(code(LINEAR_UNIT), Double.NaN));
    }

    private String projected() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < PARAMETERS.size(); i++) {
            String name = PARAMETERS.get(i);
            number(FIRST_PARAMETER + i)
                    .ifPresent(value -> parameters.merge(name, value, (first, later) -> first == 0 ? later : first));
        }
        String method = METHODS.getOrDefault(code(METHOD), "number " + code(METHOD));
        // The zones of UTM are the projections 16001 to 16060 in the north, and 16101 to 16160 in the south.
        int zone = code(PROJECTION) % 100;
        if (code(METHOD) == 0
                && (code(PROJECTION) / 100 == 160 || code(PROJECTION) / 100 == 161)
                && zone >= 1
                && zone <= 60) {
            method = "Transverse_Mercator";
            parameters.putAll(Map.of(
                    "central_meridian",
                    6.0 * zone - 183,
                    "scale_factor",
                    0.9996,
                    "false_easting",
                    5e5 / metres(),
                    "false_northing",
                    code(PROJECTION) / 100 == 161 ? 1e7 / metres() : 0));
        }
        return "PROJCS[\"" + text(CITATION).replace('"', '\'') + "\"," + geographic() + ",PROJECTION[\"" + method
                + "\"]"
                + parameters.entrySet().stream()
                        .map(it -> ",PARAMETER[\"" + it.getKey() + "\"," + it.getValue() + "]")
                        .collect(Collectors.joining())
                + ",UNIT[\"\"," + metres() + "]]";
    }
}
