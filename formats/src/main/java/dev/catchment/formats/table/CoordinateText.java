package dev.catchment.formats.table;

import dev.catchment.formats.text.DecimalMark;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Coordinates that are not plain numbers: angles as navigators write them, pairs in one field, and well-known text. */
public final class CoordinateText {
    private static final int LONGEST_ANGLE = 80;
    private static final String PART = "(\\d{1,3}(?:[.,]\\d+)?)";

    /** A hemisphere or a sign, then degrees, minutes and seconds, then perhaps the hemisphere. */
    private static final Pattern ANGLE = Pattern.compile("(?i)([NSEW])?\\s*([-+\u2212])?" + PART
            + "(?:(?:\\s*(?:[\u00b0\u00ba\u02da:]|deg|d)\\s*|\\s+)(?:" + PART
            + "(?:(?:\\s*['\u2032\u2019\u00b4:]\\s*|\\s+)(?:" + PART
            + "\\s*(?:[\"\u2033\u201d]|['\u2032\u2019]{2})?)?)?)?)?\\s*([NSEW])?");

    private static final Pattern MARKED = Pattern.compile("[NSEWnsew\u00b0\u00ba\u02da:]|deg");
    private static final Pattern WKT = Pattern.compile(
            "(?i)(?:SRID=(\\d{1,9});\\s*)?(?=(?:(?:MULTI)?(?:POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION)\\s*(?:Z?M?\\s*)(?:\\(|EMPTY))");
    private static final List<Pattern> PAIR_BREAKS = Stream.of(
                    "\\s*[;/]\\s*", ",\\s+", ",", "(?<=[NSEW])\\s+(?=\\d)", "(?<=\\S)\\s+(?=[NSEW]\\s*\\d)", "\\s+")
            .map(Pattern::compile)
            .toList();

    private CoordinateText() {}

    /** Whether some text is an angle, a pair or a geometry. */
    static boolean isCoordinate(String text) {
        return isWellKnownText(text)
                || !Double.isNaN(angle(text))
                || ((text.contains(".") || text.contains("\u00b0"))
                        && !pair(text).isEmpty());
    }

    /** The degrees in text such as 51°43'33.6"N or 0.12W; NaN if it is no angle, or only a plain number. */
    static double angle(String text) {
        Matcher angle = ANGLE.matcher(text);
        if (text.length() > LONGEST_ANGLE
                || !angle.matches()
                || !MARKED.matcher(text).find()) {
            return Double.NaN;
        }
        double degrees = 0;
        boolean fraction = false;
        for (int part = 0; part < 3 && angle.group(3 + part) != null; part++) {
            double value = Double.parseDouble(angle.group(3 + part).replace(',', '.'));
            if (fraction || (part > 0 && value > 60)) {
                return Double.NaN;
            }
            fraction = value != Math.rint(value);
            degrees += value / Math.pow(60, part);
        }
        char hemisphere = hemisphere(text);
        boolean minus = angle.group(2) != null && !angle.group(2).equals("+");
        boolean contradictory = (angle.group(1) != null && angle.group(6) != null)
                || (minus && (hemisphere == 'N' || hemisphere == 'E'));
        return contradictory ? Double.NaN : minus || hemisphere == 'S' || hemisphere == 'W' ? -degrees : degrees;
    }

    /** The axis that an angle's hemisphere belongs to, or -1 if it has none. */
    static int axis(String text) {
        return Math.floorDiv("EWNS".indexOf(hemisphere(text)), 2);
    }

    private static char hemisphere(String text) {
        String ends =
                text.isEmpty() ? "" : (text.charAt(0) + "" + text.charAt(text.length() - 1)).toUpperCase(Locale.ROOT);
        return (char)
                ends.chars().filter(c -> "NSEW".indexOf(c) >= 0).findFirst().orElse(' ');
    }

    /** The two coordinates in text such as "48.26, 13.45", as they are spelt; or none. */
    static List<String> pair(String text) {
        if (text.length() > 2 * LONGEST_ANGLE) {
            return List.of();
        }
        String inner = text.matches("[(\\[].*[)\\]]")
                ? text.substring(1, text.length() - 1).strip()
                : text;
        return PAIR_BREAKS.stream()
                .map(between -> Arrays.stream(between.split(inner, -1))
                        .map(String::strip)
                        .toList())
                .filter(parts -> parts.size() == 2 && parts.stream().noneMatch(part -> Double.isNaN(half(part))))
                .findFirst()
                .orElse(List.of());
    }

    /** The value of one of a pair. */
    static double half(String text) {
        double plain = DecimalMark.POINT.parse(text.replace(',', '.'));
        return Double.isNaN(plain) ? angle(text) : plain;
    }

    static boolean isWellKnownText(String text) {
        return WKT.matcher(text).lookingAt();
    }

    /** The EPSG code that PostGIS puts before well-known text. */
    public static Optional<String> srid(String text) {
        Matcher start = WKT.matcher(text);
        return Optional.ofNullable(start.lookingAt() ? start.group(1) : null).map(code -> "EPSG:" + code);
    }

    /** The geometry in well-known text, or nothing if it is not that. */
    public static Optional<Geometry> geometry(String text) {
        Matcher start = WKT.matcher(text);
        try {
            WKTReader reader = new WKTReader();
            reader.setFixStructure(true);
            return start.lookingAt() ? Optional.of(reader.read(text.substring(start.end()))) : Optional.empty();
        } catch (ParseException | IllegalArgumentException | StackOverflowError malformed) {
            return Optional.empty();
        }
    }
}
