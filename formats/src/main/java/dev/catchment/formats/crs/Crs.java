package dev.catchment.formats.crs;

import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Warning;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A coordinate reference system, with x first: easting, or longitude. One that cannot be handled still has a name, so
 * that data which is all in that system can be solved and labelled. It is refused where it must be transformed.
 */
public final class Crs {
    /** Longitude and latitude as GPS, KML and GeoJSON give them. */
    public static final Crs WGS84 =
            new Crs("EPSG:4326", "WGS 84", true, () -> Definition.of(Datum.WGS84, Definition.GEOGRAPHIC, Map.of(), 1));

    private static final Pattern CODE = Pattern.compile(
            "(?i)(?:urn:(?:x-)?ogc:def:crs:|https?://www\\.opengis\\.net/def/crs/|\\+init=)?(?:([a-z]+)(?:[:/][\\d.]*)?[:/ ]\\s*)?(\\d{1,9})");
    private static final Pattern WGS84_NAMES = Pattern.compile("(?i)(.*[:/])?CRS:?84h?|WGS ?84");
    private static final int LONGEST = 100_000;

    private final String text;
    private final String name;
    private final boolean geographic;
    private final @Nullable Definition definition;
    private final String obstacle;

    private Crs(String text, String name, boolean geographic, Supplier<Definition> source) {
        this.text = text;
        this.name = name;
        this.geographic = geographic;
        Definition found = null;
        String why = "";
        try {
            found = source.get();
        } catch (CrsException e) {
            why = String.valueOf(e.getMessage());
        }
        definition = found;
        obstacle = why;
    }

    /**
     * The system that a code, well-known text or a PROJ string stands for.
     *
     * @return nothing if the text says that the coordinates have no place on the Earth
     */
    public static Optional<Crs> read(String given) {
        String text = given.strip();
        Matcher code = CODE.matcher(text);
        if (text.length() > LONGEST) {
            return Optional.of(unknown(text.substring(0, 60), false, "it is too long to be a definition"));
        } else if (code.matches() && !WGS84_NAMES.matcher(text).matches()) {
            return Optional.of(
                    ofCode(Objects.requireNonNullElse(code.group(1), "EPSG").toUpperCase(Locale.ROOT), code.group(2)));
        } else if (WGS84_NAMES.matcher(text).matches()) {
            return Optional.of(WGS84);
        } else if (text.matches("(?s)\\+.*|proj=.*")) {
            return Optional.of(new Crs(text, "", text.matches("(?s).*proj=(lon|lat).*"), () -> ProjString.read(text))
                    .identified());
        }
        try {
            Wkt wkt = new Wkt(text);
            return wkt.isLocal() ? Optional.empty() : Optional.of(of(text, wkt));
        } catch (CrsException e) {
            return Optional.of(unknown(text, false, "it is not a code, well-known text or a PROJ string"));
        }
    }

    /**
     * A system that a user names.
     *
     * @throws InvalidProblemException at the field, if it cannot be handled
     */
    public static Crs required(String field, String text) {
        String fix = "; give a code such as EPSG:32633, well-known text or a PROJ string";
        Crs crs = read(text).orElseThrow(() -> new InvalidProblemException(field, "has no place on the Earth" + fix));
        try {
            crs.projection();
            return crs;
        } catch (CrsException e) {
            throw new InvalidProblemException(field, e.getMessage() + fix);
        }
    }

    /** The system in the .prj beside a file. */
    public static Optional<Crs> beside(InputFile file) {
        return file.beside(".prj")
                .filter(prj -> prj.size() > 0)
                .map(prj -> Text.of(prj).whole())
                .filter(text -> !text.isBlank())
                .flatMap(Crs::read);
    }

    /** The system of a problem or a result: the one that it names, or else WGS 84 if its cost is geodesic. */
    public static Optional<Crs> of(@Nullable String named, GroundCost cost) {
        return named != null ? read(named) : Optional.of(WGS84).filter(crs -> cost instanceof GroundCost.Geodesic);
    }

    private static Crs of(String text, Wkt wkt) {
        Optional<Crs> coded = wkt.code().flatMap(Crs::read);
        if (coded.isPresent() && coded.get().definition != null) {
            return coded.get();
        }
        Crs spelt = new Crs(
                coded.filter(crs -> crs.epsg().isPresent()).map(Crs::text).orElse(text),
                wkt.name(),
                wkt.isGeographic(),
                wkt::definition);
        return spelt.definition == null
                ? spelt
                : new Crs(text, spelt.name, spelt.geographic, spelt::definition).identified();
    }

    private static Crs ofCode(String authority, String number) {
        if (authority.equals("EPSG") && number.equals("4326")) {
            return WGS84;
        }
        return Registry.find(authority, number)
                .map(entry -> new Crs(entry.code(), entry.name(), entry.isGeographic(), entry::definition))
                .orElseGet(() -> unknown(authority + ":" + number, false, "that code is not in Catchment's tables"));
    }

    /** A system of which only a name is known. */
    public static Crs unknown(String text, boolean geographic, String why) {
        return new Crs(text, "", geographic, () -> {
            throw new CrsException(why);
        });
    }

    /** The same system under its code, if it has one. */
    private Crs identified() {
        return definition == null
                ? this
                : Registry.identify(definition)
                        .map(entry -> new Crs(entry.code(), entry.name(), geographic, this::definition))
                        .orElse(this);
    }

    /**
     * The same system, spelt as a PROJ string unless it has a code.
     *
     * @param label what to call it if it has no such string
     */
    public Crs asProjString(String label) {
        if (hasCode()) {
            return this;
        }
        return definition == null
                ? unknown(label, geographic, obstacle)
                : new Crs(ProjString.write(definition), name, geographic, this::definition);
    }

    /** Whether {@link #text} would tell another program what it is. */
    public boolean isPortable() {
        return hasCode() || text.endsWith("]") || text.contains("proj=");
    }

    /** Its code if it has one, and otherwise its definition. {@link #read} takes either. */
    public String text() {
        return text;
    }

    private boolean hasCode() {
        return text.matches("[A-Z]+:\\d{1,9}");
    }

    /** Its number in the EPSG registry. */
    public OptionalInt epsg() {
        return hasCode() && text.startsWith("EPSG:")
                ? OptionalInt.of(Integer.parseInt(text.substring(5)))
                : OptionalInt.empty();
    }

    /** Its name as a GeoJSON file gives it to GDAL. */
    public String urn() {
        if (text.equals(WGS84.text)) {
            return "urn:ogc:def:crs:OGC:1.3:CRS84";
        }
        return hasCode() ? "urn:ogc:def:crs:" + text.replace(":", "::") : text;
    }

    /** Its well-known text, if it can be given. */
    public Optional<String> wellKnownText() {
        if (text.endsWith("]")) {
            return Optional.of(text);
        }
        return epsg().stream()
                .mapToObj(Integer::toString)
                .findFirst()
                .flatMap(Registry::wellKnownText)
                .or(() -> Optional.ofNullable(definition).map(it -> Wkt.write(name.isEmpty() ? "unknown" : name, it)));
    }

    /** Whether its coordinates are longitude and latitude. */
    public boolean isGeographic() {
        return geographic;
    }

    /** The length of a projected system's unit in metres, or NaN. */
    public double metres() {
        return geographic || definition == null ? Double.NaN : definition.metres();
    }

    /** The symbol of a projected system's unit. */
    public Optional<String> lengthUnit() {
        return Stream.of(
                        Map.entry("m", 1.0),
                        Map.entry("km", 1e3),
                        Map.entry("ft", 0.3048),
                        Map.entry("US ft", 1200 / 3937.0))
                .filter(unit -> Math.abs(unit.getValue() / metres() - 1) < 1e-7)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** On a Mercator map, a length at some northing over the same length on the ground; on any other map, 1. */
    public double mercatorScale(double northing) {
        if (definition == null || !definition.method().matches("(web)?merc")) {
            return 1;
        }
        double scale = definition.get("k");
        return scale
                * Math.cosh((northing * metres() - definition.get("y_0"))
                        / (scale * definition.datum().radius()));
    }

    /** Whether a place has the same coordinates in both systems. */
    public boolean coincidesWith(Crs other) {
        return text.equals(other.text)
                || (definition != null && other.definition != null && definition.coincidesWith(other.definition));
    }

    /** Why its coordinates cannot be turned into those of WGS 84, as a clause that names it. */
    public Optional<String> whyUnusable() {
        try {
            Transform.between(this, WGS84);
            return Optional.empty();
        } catch (CrsException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** The warning that is due if its datum has no name, and is taken for WGS 84. */
    public Optional<Warning> assumption(String source) {
        return Optional.ofNullable(definition)
                .filter(it -> it.datum().isAssumed())
                .map(
                        it -> new Warning(
                                "datum-assumed",
                                "The coordinate system of " + source
                                        + " does not name its datum. Its ellipsoid is that of WGS 84 or GRS 80, so the datum is taken as WGS 84."));
    }

    MapProjection projection() {
        return new MapProjection(this);
    }

    Definition definition() {
        if (definition == null) {
            throw refusal(obstacle);
        }
        return definition;
    }

    CrsException refusal(String why) {
        return new CrsException(this + " cannot be handled, since " + why);
    }

    @Override
    public String toString() {
        if (hasCode()) {
            return name.isEmpty() ? text : text + " (" + Words.printable(name) + ")";
        }
        boolean unnamed = name.isEmpty() || name.matches("(?i)unknown|unnamed");
        return unnamed && text.endsWith("]") ? "a system with no name" : Words.quote(unnamed ? text : name);
    }
}
