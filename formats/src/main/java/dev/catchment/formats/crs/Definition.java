package dev.catchment.formats.crs;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A system in PROJ's terms, in a normal form: two spellings of one system have the same method and parameters.
 *
 * @param method PROJ's name for the projection, or {@link #GEOGRAPHIC}
 * @param parameters in degrees and metres, with longitudes from Greenwich, and without those that have their defaults
 * @param metres the length of a unit of the projected coordinates
 */
record Definition(Datum datum, String method, Map<String, Double> parameters, double metres) {
    static final String GEOGRAPHIC = "longlat";

    /** Mercator's formulas for a sphere, applied to the longitudes and latitudes of an ellipsoid. */
    static final String WEB_MERCATOR = "webmerc";

    /** Parameters that differ by less are one, printed to different lengths. It is a centimetre in degrees. */
    private static final double ROUNDING = 1e-7;

    /** Puts parameters in the normal form. */
    static Definition of(Datum datum, String method, Map<String, Double> given, double metres) {
        Map<String, Double> parameters = new TreeMap<>(given);
        if (method.equals("merc") && parameters.getOrDefault("lat_ts", 0.0) != 0) {
            double latitude = Math.toRadians(Objects.requireNonNull(parameters.remove("lat_ts")));
            parameters.put(
                    "k", Math.cos(latitude) / Math.sqrt(1 - datum.eccentricity2() * Math.pow(Math.sin(latitude), 2)));
        }
        if (method.equals("omerc")) {
            parameters.putIfAbsent("gamma", parameters.getOrDefault("alpha", 0.0));
        }
        if (method.equals("stere") && Math.abs(parameters.getOrDefault("lat_0", 0.0)) == 90) {
            parameters.putIfAbsent("lat_ts", parameters.getOrDefault("lat_0", 0.0));
        }
        if (method.equals("lcc") || method.equals("aea")) {
            double first = parameters.getOrDefault("lat_1", 0.0);
            if (method.equals("lcc") && !parameters.containsKey("lat_2")) {
                parameters.putIfAbsent("lat_0", first);
            }
            double second = parameters.getOrDefault("lat_2", method.equals("lcc") ? first : 0);
            parameters.put("lat_1", Math.min(first, second));
            parameters.put("lat_2", Math.max(first, second));
        }
        parameters
                .entrySet()
                .removeIf(entry -> !entry.getKey().equals("gamma")
                        && entry.getValue() == (entry.getKey().equals("k") ? 1 : 0));
        if (!(metres > 0 && datum.radius() > 0 && datum.eccentricity2() >= 0 && datum.eccentricity2() < 1)) {
            throw new CrsException("its unit or its ellipsoid has no size");
        }
        return new Definition(datum, method, parameters, metres);
    }

    boolean isGeographic() {
        return method.equals(GEOGRAPHIC);
    }

    double get(String parameter) {
        return parameters.getOrDefault(parameter, parameter.equals("k") ? 1.0 : 0.0);
    }

    /** Whether a place has the same coordinates in both. */
    boolean coincidesWith(Definition other) {
        return method.equals(other.method)
                && Math.abs(metres / other.metres - 1) < ROUNDING
                && datum.coincidesWith(other.datum)
                && Stream.concat(parameters.keySet().stream(), other.parameters.keySet().stream())
                        .allMatch(
                                key -> Math.abs(get(key) - other.get(key)) < (key.matches("[xy]_0") ? 0.01 : ROUNDING));
    }
}
