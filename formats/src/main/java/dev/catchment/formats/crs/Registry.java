package dev.catchment.formats.crs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The systems and datums that have codes, from the EPSG and Esri tables that come with Proj4J. */
final class Registry {
    /** Esri's other entries lack their datums' shifts, or round their parameters. */
    private static final Pattern SOUND_ESRI = Pattern.compile("5[34]0\\d\\d|10[23]\\d{3}");

    /** Codes that Web Mercator had before it was given its own. */
    private static final Set<String> WEB_MERCATOR = Set.of("900913", "102100", "102113", "3785");

    /** One system: its code such as {@code EPSG:27700}, its name, and its PROJ string. */
    record Entry(String code, String name, String proj) {
        boolean isGeographic() {
            return proj.startsWith("+proj=longlat");
        }

        /** A projected system's name starts with that of its geographic one. */
        String datumName() {
            return name.contains(" / ") ? name.substring(0, name.indexOf(" / ")) : name;
        }

        Definition definition() {
            if (name.endsWith("Krovak")) {
                throw new CrsException("its axes point south and west");
            }
            if (code.startsWith("ESRI") && !proj.matches("\\+proj=(?!omerc).*")) {
                throw new CrsException("Catchment's tables do not define it fully");
            }
            Definition plain = ProjString.read(proj);
            Datum datum = plain.datum();
            if (code.startsWith("ESRI") && !(proj.contains("+datum=") && datum.isWgs84())) {
                throw new CrsException("its datum is not known");
            }
            // The datums of this century are centred as WGS 84 is, and the table lists no shift for them.
            datum = datum.isAssumed() ? Datum.WGS84 : datum;
            return new Definition(datum.named(datumName()), plain.method(), plain.parameters(), plain.metres());
        }
    }

    private static final class Epsg {
        static final String TABLE = resource("proj4/nad/epsg");
    }

    private static final class Esri {
        static final String TABLE = resource("proj4/nad/esri");
    }

    /** Each datum's geographic system, by the datum's code and by its names. */
    private static final class Datums {
        static final Map<String, String> SYSTEMS = read();

        private static Map<String, String> read() {
            Map<String, String> systems = new HashMap<>();
            for (NamedCsvRecord row : rows("proj4/gcs.csv")) {
                if (row.getField("COORD_REF_SYS_CODE").startsWith("4")
                        || row.getField("COORD_SYS_CODE").equals("6422")) {
                    systems.putIfAbsent(row.getField("DATUM_CODE"), row.getField("COORD_REF_SYS_CODE"));
                }
            }
            for (NamedCsvRecord row : rows("proj4/gdal_datum.csv")) {
                String system = systems.get(row.getField("DATUM_CODE"));
                if (system != null) {
                    systems.putIfAbsent(key(row.getField("DATUM_NAME")), system);
                    row.findField("ESRI_DATUM_NAME")
                            .filter(name -> !name.isEmpty())
                            .ifPresent(name -> systems.putIfAbsent(key(name), system));
                }
            }
            return systems;
        }

        private static Iterable<NamedCsvRecord> rows(String name) {
            return CsvReader.builder()
                    .allowMissingFields(true)
                    .allowExtraFields(true)
                    .ofNamedCsvRecord(resource(name));
        }
    }

    private Registry() {}

    static Optional<Entry> find(String authority, String number) {
        if (WEB_MERCATOR.contains(number)) {
            return find("EPSG", "3857");
        }
        boolean esri = SOUND_ESRI.matcher(number).matches();
        if (!authority.equals("EPSG") && !authority.equals("ESRI")) {
            return Optional.empty();
        }
        String table = esri ? Esri.TABLE : Epsg.TABLE;
        int at = table.indexOf("\n<" + number + ">");
        return at < 0 ? Optional.empty() : Optional.of(entry(esri ? "ESRI" : "EPSG", table, at));
    }

    /** An entry is a line with its name after a hash sign, and then {@code <code> parameters <>}. */
    private static Entry entry(String authority, String table, int at) {
        int afterCode = table.indexOf('>', at);
        return new Entry(
                authority + ":" + table.substring(at + 2, afterCode),
                table.substring(table.lastIndexOf('\n', at - 1) + 2, at).strip(),
                table.substring(afterCode + 1, table.indexOf("<>", afterCode)).strip());
    }

    private static Stream<Entry> entries(String authority, String table, String opening) {
        return IntStream.iterate(table.indexOf(opening), at -> at >= 0, at -> table.indexOf(opening, at + 1))
                .mapToObj(at -> entry(authority, table, at));
    }

    /** The geographic system of a datum that is given by its EPSG code, or by EPSG's or Esri's name. */
    static Optional<Entry> geographic(String datum) {
        String key = key(datum);
        if (key.equals("wgs84") || key.equals("worldgeodeticsystem84") || key.equals("6326")) {
            return find("EPSG", "4326");
        }
        return Optional.ofNullable(Datums.SYSTEMS.get(key))
                .flatMap(code -> find("EPSG", code))
                .or(() -> entries("EPSG", Epsg.TABLE, "\n<")
                        .filter(entry ->
                                entry.isGeographic() && key(entry.name()).equals(key))
                        .findFirst());
    }

    /** The entry for a system that came with no code. */
    static Optional<Entry> identify(Definition definition) {
        String datum = definition.datum().isAssumed()
                ? Datum.WGS84.name()
                : definition.datum().name();
        Stream<Entry> candidates = datum.equals(Datum.WGS84.name()) && definition.isGeographic()
                ? find("EPSG", "4326").stream()
                : entries("EPSG", Epsg.TABLE, "\n<")
                        .filter(entry -> entry.datumName().equals(datum));
        return candidates
                .filter(entry -> defines(entry, definition))
                .findFirst()
                .or(() -> datum.equals(Datum.WGS84.name())
                        ? entries("ESRI", Esri.TABLE, "\n<540")
                                .filter(entry -> defines(entry, definition))
                                .findFirst()
                        : Optional.empty());
    }

    private static boolean defines(Entry entry, Definition definition) {
        try {
            Definition known = entry.definition();
            return known.coincidesWith(definition)
                    && (known.datum().isWgs84()
                            || known.datum().helmert().equals(definition.datum().helmert()));
        } catch (CrsException unsupported) {
            return false;
        }
    }

    /** The well-known text of an EPSG code. */
    static Optional<String> wellKnownText(String number) {
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(open("proj4/wkt/epsg.properties"), ISO_8859_1))) {
            return lines.lines()
                    .filter(line -> line.startsWith(number + "="))
                    .findFirst()
                    .map(line -> line.substring(number.length() + 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A name without what programs spell differently: prefixes, letter case, punctuation and a year's century. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("^(d|gcs)_| ensemble$|[^a-z0-9]", "")
                .replaceAll("(?<=[a-z])19(?=\\d\\d)", "");
    }

    private static String resource(String name) {
        try (InputStream in = open(name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(Registry.class.getResourceAsStream("/" + name), name);
    }
}
