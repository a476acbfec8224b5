package dev.catchment.formats.crs;

import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.PrimeMeridian;

/**
 * Reads and writes PROJ strings. Proj4J's own parser swaps {@code rf} with {@code f}, and passes over units, spheres
 * and datums that it does not know.
 */
final class ProjString {
    private static final Set<String> NUMBERS =
            Set.of("lat_0", "lon_0", "lat_1", "lat_2", "lat_ts", "k", "x_0", "y_0", "alpha", "gamma", "lonc");
    private static final Set<String> NO_EFFECT =
            Set.of("no_defs", "wktext", "type", "title", "vunits", "geoidgrids", "over");
    private static final Map<String, Double> UNITS = Map.of(
            "m",
            1.0,
            "km",
            1000.0,
            "ft",
            0.3048,
            "us-ft",
            1200 / 3937.0,
            "yd",
            0.9144,
            "mi",
            1609.344,
            "link",
            0.201168);
    private static final Map<String, String> ALIASES = Map.of(
            "latlong",
            Definition.GEOGRAPHIC,
            "lonlat",
            Definition.GEOGRAPHIC,
            "latlon",
            Definition.GEOGRAPHIC,
            "etmerc",
            "tmerc");
    private static final Map<String, Integer> DATUMS = Map.of(
            "WGS84",
            4326,
            "NAD83",
            4269,
            "NAD27",
            4267,
            "OSGB36",
            4277,
            "GGRS87",
            4121,
            "potsdam",
            4314,
            "carthage",
            4223,
            "hermannskogel",
            4312,
            "ire65",
            4299,
            "nzgd49",
            4272);

    /** The shifts that {@code +datum} stands for. NAD27's is the mean over the United States, for lack of its grids. */
    private static final Map<Integer, String> SHIFTS = Map.of(
            4326, "WGS84 0,0,0",
            4269, "GRS80 0,0,0",
            4267, "clrk66 -8,160,176",
            4277, "airy 446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
            4121, "GRS80 -199.87,74.79,246.62",
            4314, "bessel 598.1,73.7,418.2,0.202,0.045,-2.455,6.7",
            4223, "clrk80ign -263,6,431",
            4312, "bessel 577.326,90.129,463.919,5.137,1.474,5.297,2.4232",
            4299, "mod_airy 482.53,-130.596,564.557,-1.042,-0.214,-0.631,8.15",
            4272, "intl 59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993");

    private final Map<String, String> unread = new LinkedHashMap<>();

    private ProjString(String text) {
        for (String word : text.strip().split("\\s+", -1)) {
            String[] parts = word.replaceFirst("^\\+", "").split("=", 2);
            unread.putIfAbsent(parts[0].equals("k_0") ? "k" : parts[0], parts.length > 1 ? parts[1] : "");
        }
        unread.keySet().removeAll(NO_EFFECT);
        unread.remove("axis", "enu");
    }

    static Definition read(String text) {
        return new ProjString(text).definition();
    }

    private Definition definition() {
        String given = take("proj").orElseThrow(() -> new CrsException("it has no +proj"));
        String method = ALIASES.getOrDefault(given, given);
        Datum datum = datum();
        if (unread.remove("nadgrids", "@null")
                && method.equals("merc")
                && datum.eccentricity2() == 0
                && datum.radius() == Datum.WGS84.radius()) {
            method = Definition.WEB_MERCATOR;
            datum = Datum.WGS84;
        }
        Map<String, Double> parameters = new HashMap<>();
        NUMBERS.forEach(key -> take(key).ifPresent(value -> parameters.put(key, number(value))));
        if (method.equals("utm")) {
            method = "tmerc";
            double zone = number(take("zone").orElseThrow(() -> new CrsException("it has no +zone")));
            parameters.putAll(Map.of(
                    "lon_0",
                    6 * zone - 183,
                    "k",
                    0.9996,
                    "x_0",
                    5e5,
                    "y_0",
                    take("south").isPresent() ? 1e7 : 0));
        }
        take("no_uoff").or(() -> take("no_off")).ifPresent(flag -> parameters.put("no_uoff", 1.0));
        double meridian = take("pm").map(ProjString::meridian).orElse(0.0);
        parameters.merge(method.equals("omerc") ? "lonc" : "lon_0", meridian, Double::sum);
        double unit = take("units").map(ProjString::unit).orElse(1.0);
        double metres = take("to_meter").map(ProjString::number).orElse(unit);
        if (!unread.isEmpty()) {
            throw new CrsException(
                    "it uses " + Words.quote("+" + unread.keySet().iterator().next()));
        }
        return Definition.of(datum, method, parameters, metres);
    }

    private Datum datum() {
        Optional<String> name = take("datum");
        if (name.isPresent()) {
            String known = SHIFTS.get(DATUMS.getOrDefault(name.get(), 0));
            if (known == null) {
                throw new CrsException("the datum " + Words.quote(name.get()) + " is not known");
            }
            unread.putIfAbsent("ellps", known.substring(0, known.indexOf(' ')));
            unread.putIfAbsent("towgs84", known.substring(known.indexOf(' ') + 1));
        }
        Ellipsoid ellipsoid = take("ellps").map(ProjString::ellipsoid).orElse(Ellipsoid.WGS84);
        boolean sphere = unread.containsKey("R") || unread.containsKey("a");
        double radius = take("R").or(() -> take("a")).map(ProjString::number).orElse(ellipsoid.getEquatorRadius());
        double eccentricity2 = take("b")
                .map(b -> 1 - Math.pow(number(b) / radius, 2))
                .or(() -> take("rf").map(rf -> Datum.eccentricity2(number(rf))))
                .or(() -> take("f").map(f -> number(f) * (2 - number(f))))
                .or(() -> take("es").map(ProjString::number))
                .orElse(sphere ? 0 : ellipsoid.getEccentricitySquared());
        List<Double> helmert = take("towgs84")
                .map(list -> Datum.helmert(Arrays.stream(list.split(",", -1))
                        .map(ProjString::number)
                        .toList()))
                .orElse(List.of());
        return new Datum(
                name.map(it -> it.equals("WGS84") ? Datum.WGS84.name() : it).orElse(""),
                radius,
                eccentricity2,
                helmert);
    }

    private static Ellipsoid ellipsoid(String name) {
        Ellipsoid known = name.equals("clrk80ign")
                ? new Ellipsoid(name, 6_378_249.2, 6_356_515, 0, name)
                : new org.locationtech.proj4j.Registry().getEllipsoid(name);
        if (known == null) {
            throw new CrsException("the ellipsoid " + Words.quote(name) + " is not known");
        }
        return known;
    }

    private static double meridian(String name) {
        if (DecimalMark.isNumber(name)) {
            return number(name);
        }
        ProjCoordinate origin = new ProjCoordinate(0, 0);
        PrimeMeridian.forName(name).toGreenwich(origin);
        if (origin.x == 0 && !name.equals("greenwich")) {
            throw new CrsException("the prime meridian " + Words.quote(name) + " is not known");
        }
        return Math.toDegrees(origin.x);
    }

    private static double unit(String name) {
        Double metres = UNITS.get(name);
        if (metres == null) {
            throw new CrsException("the unit " + Words.quote(name) + " is not known");
        }
        return metres;
    }

    static double number(String text) {
        double value = DecimalMark.POINT.parse(text);
        if (!Double.isFinite(value)) {
            throw new CrsException(Words.quote(text) + " in it is not a number");
        }
        return value;
    }

    private Optional<String> take(String key) {
        return Optional.ofNullable(unread.remove(key));
    }

    static String write(Definition definition) {
        StringJoiner text = new StringJoiner(" +", "+", "").add("proj=" + definition.method());
        definition
                .parameters()
                .forEach((key, value) -> text.add(key.equals("no_uoff") ? key : key + "=" + plain(value)));
        if (definition.method().equals("lcc")) {
            // A parallel that is left out would not be read as 0.
            Stream.of("lat_1", "lat_2").filter(key -> definition.get(key) == 0).forEach(key -> text.add(key + "=0"));
        }
        Datum datum = definition.datum();
        if (datum.isWgs84()) {
            text.add("datum=WGS84");
        } else {
            text.add("a=" + plain(datum.radius()))
                    .add("b=" + plain(datum.radius() * Math.sqrt(1 - datum.eccentricity2())));
            if (!datum.helmert().isEmpty()) {
                text.add("towgs84="
                        + datum.helmert().stream().map(ProjString::plain).collect(Collectors.joining(",")));
            }
        }
        if (!definition.isGeographic()) {
            text.add(definition.metres() == 1 ? "units=m" : "to_meter=" + plain(definition.metres()));
        }
        return text.toString();
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
