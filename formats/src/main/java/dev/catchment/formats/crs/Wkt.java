package dev.catchment.formats.crs;

import dev.catchment.formats.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Maps well-known text, in OGC's two versions and in Esri's dialect, onto PROJ's terms. What it does not know, it refuses. */
final class Wkt {
    private static final double DEGREE = Math.PI / 180;
    private static final String[] GEOGRAPHIC = {
        "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"
    };
    private static final String[] UNIT = {"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"};
    private static final Pattern UNNAMED =
            Pattern.compile("|(unknown|unnamed|notspecified|undefined|userdefined|custom).*");

    /** A word for what is meant, then the names that it goes by, as {@link Registry#key} spells them. */
    private static final Map<String, String> METHODS = synonyms("""
            tmerc transversemercator gausskruger
            lcc lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp
            lcc lambertconicconformal1sp lambertconicconformal2sp
            aea albers albersconicequalarea albersequalarea
            laea lambertazimuthalequalarea
            merc mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb
            webmerc mercatorauxiliarysphere popularvisualisationpseudomercator
            polar polarstereographic polarstereographicvarianta polarstereographicvariantb
            polar stereographicnorthpole stereographicsouthpole
            stere stereographic
            sterea obliquestereographic doublestereographic
            hotineA hotineobliquemercator hotineobliquemercatorvarianta hotineobliquemercatorazimuthnaturalorigin
            hotineA rectifiedskeworthomorphicnaturalorigin
            hotineB hotineobliquemercatorazimuthcenter hotineobliquemercatorvariantb rectifiedskeworthomorphiccenter
            somerc swissobliquecylindrical swissobliquemercator
            cass cassini cassinisoldner
            poly polyconic americanpolyconic
            cea cylindricalequalarea lambertcylindricalequalarea behrmann
            eqc equirectangular equidistantcylindrical platecarree
            aeqd azimuthalequidistant
            krovak krovak krovaknorthorientated
            nzmg newzealandmapgrid
            moll mollweide
            sinu sinusoidal
            robin robinson
            eck4 eckertiv
            eck6 eckertvi
            """);

    private static final Map<String, String> PARAMETERS = synonyms("""
            lon_0 centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin
            lon_0 longitudeoffalseorigin longitudeofprojectioncentre
            lat_0 latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin
            lat_0 latitudeofprojectioncentre centralparallel
            lat_1 standardparallel1 latitudeof1ststandardparallel latitudeofstandardparallel
            lat_2 standardparallel2 latitudeof2ndstandardparallel
            k scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncentre
            k scalefactoronpseudostandardparallel
            x_0 falseeasting eastingatfalseorigin eastingatprojectioncentre
            y_0 falsenorthing northingatfalseorigin northingatprojectioncentre
            alpha azimuth azimuthofinitialline azimuthatprojectioncentre colatitudeofconeaxis
            gamma rectifiedgridangle anglefromrectifiedtoskewgrid xyplanerotation
            fixed auxiliaryspheretype pseudostandardparallel1 latitudeofpseudostandardparallel xscale yscale
            """);

    private final WktNode root;
    private final WktNode system;

    Wkt(String text) {
        root = WktNode.parse(text);
        WktNode inner = root;
        while (Set.of("COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS").contains(inner.keyword())
                && !inner.children().isEmpty()) {
            inner = inner.children().get(0);
        }
        system = inner;
    }

    private static Map<String, String> synonyms(String table) {
        Map<String, String> meanings = new HashMap<>();
        table.lines()
                .map(line -> List.of(line.split(" ", -1)))
                .forEach(words -> words.stream().skip(1).forEach(word -> meanings.put(word, words.get(0))));
        return meanings;
    }

    String name() {
        return system.name();
    }

    Optional<String> code() {
        return system.code();
    }

    boolean isProjected() {
        return system.keyword().startsWith("PROJ");
    }

    boolean isGeographic() {
        return Arrays.asList(GEOGRAPHIC).contains(system.keyword());
    }

    /** Whether it is a drawing's or a site's own, with no place on the Earth. */
    boolean isLocal() {
        return system.keyword().startsWith("LOCAL") || system.keyword().startsWith("ENG");
    }

    Definition definition() {
        Optional<WktNode> proj = system.all("EXTENSION")
                .filter(extension -> extension.name().equals("PROJ4"))
                .findFirst();
        if (proj.isPresent()) {
            return ProjString.read(proj.get().value(1));
        }
        WktNode base = isGeographic()
                ? system
                : system.find(GEOGRAPHIC).orElseThrow(() -> new CrsException("it is neither geographic nor projected"));
        double degrees = unit(base, DEGREE) / DEGREE;
        double meridian = base.find("PRIMEM", "PRIMEMERIDIAN")
                .map(it -> it.number(1) * unit(it, DEGREE) / DEGREE)
                .orElse(0.0);
        if (isProjected()) {
            return projected(datum(base), Math.abs(degrees - 1) < 1e-9 ? 1 : degrees, meridian);
        }
        if (Math.abs(degrees - 1) > 1e-9) {
            throw new CrsException("its angles are not in degrees");
        }
        return Definition.of(datum(base), Definition.GEOGRAPHIC, Map.of("lon_0", meridian), 1);
    }

    private static double unit(WktNode node, double otherwise) {
        return node.find(UNIT)
                .or(() -> node.find("AXIS").flatMap(axis -> axis.find(UNIT)))
                .map(unit -> unit.number(1))
                .orElse(otherwise);
    }

    private Datum datum(WktNode base) {
        WktNode datum =
                base.find("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF").orElse(new WktNode("", List.of(), List.of()));
        boolean unnamed = UNNAMED.matcher(Registry.key(datum.name())).matches();
        Optional<Datum> known = base.code()
                .flatMap(code -> Registry.find("EPSG", code.replaceFirst("EPSG:", "")))
                .filter(Registry.Entry::isGeographic)
                .or(() -> datum.code().flatMap(code -> Registry.geographic(code.replaceFirst("EPSG:", ""))))
                .or(() -> unnamed
                        ? Optional.empty()
                        : Registry.geographic(datum.name()).or(() -> Registry.geographic(base.name())))
                .map(entry -> entry.definition().datum());
        Optional<WktNode> ellipsoid = datum.find("SPHEROID", "ELLIPSOID");
        if (ellipsoid.isEmpty()) {
            return known.orElseThrow(() -> new CrsException("it has no ellipsoid"));
        }
        Datum stated = new Datum(
                unnamed ? "" : datum.name(),
                ellipsoid.get().number(1) * unit(ellipsoid.get(), 1),
                Datum.eccentricity2(ellipsoid.get().number(2)),
                shift(datum));
        return known.filter(stated::hasEllipsoidOf)
                .map(it -> stated.helmert().isEmpty() ? it : stated.named(it.name()))
                .orElse(stated);
    }

    private List<Double> shift(WktNode datum) {
        Optional<WktNode> given = datum.find("TOWGS84");
        if (given.isPresent()) {
            return Datum.helmert(
                    given.get().values().stream().map(ProjString::number).toList());
        }
        WktNode bound = root.find("ABRIDGEDTRANSFORMATION").orElse(null);
        String method = bound == null
                ? ""
                : Registry.key(bound.find("METHOD").map(WktNode::name).orElse(""));
        if (bound == null || !method.matches("(positionvector|geocentrictranslations).*")) {
            return List.of();
        }
        // In this form the scale is a factor, and not parts per million.
        List<Double> values = new ArrayList<>(
                bound.all("PARAMETER").map(parameter -> parameter.number(1)).toList());
        if (values.size() == 7) {
            values.set(6, (values.get(6) - 1) * 1e6);
        }
        return Datum.helmert(values);
    }

    private Definition projected(Datum datum, double degrees, double meridian) {
        WktNode conversion = system.find("CONVERSION").orElse(system);
        String name = conversion.find("PROJECTION", "METHOD").map(WktNode::name).orElse("");
        String method = METHODS.get(Registry.key(name));
        if (method == null) {
            throw new CrsException("it uses the projection " + Words.quote(name));
        }
        double metres = unit(system, 1);
        Map<String, Double> parameters = new HashMap<>();
        conversion.all("PARAMETER").forEach(parameter -> {
            String key = PARAMETERS.get(Registry.key(parameter.name()));
            if (key == null) {
                throw new CrsException("it uses the parameter " + Words.quote(parameter.name()));
            }
            double factor = switch (key) {
                case "x_0", "y_0" -> unit(parameter, metres);
                case "k", "fixed" -> 1;
                default ->
                    parameter
                            .find(UNIT)
                            .map(unit -> unit.number(1) / DEGREE)
                            .filter(it -> Math.abs(it - 1) > 1e-9)
                            .orElse(parameter.find(UNIT).isPresent() ? 1 : degrees);
            };
            parameters.put(key, parameter.number(1) * factor);
        });
        parameters.remove("fixed");
        parameters.merge("lon_0", meridian, Double::sum);
        requireEastAndNorth(method, parameters);
        if (method.equals("merc") && Registry.key(name()).matches(".*(pseudo|web|google|popularvisualisation).*")) {
            return Definition.of(Datum.WGS84, Definition.WEB_MERCATOR, parameters, metres);
        }
        if (name.equalsIgnoreCase("Behrmann")) {
            parameters.putIfAbsent("lat_1", 30.0);
        }
        return Definition.of(datum, inProjTerms(method, parameters), parameters, metres);
    }

    /** Polar systems name their axes after meridians. Esri turns Krovak's axes with a parameter. */
    private void requireEastAndNorth(String method, Map<String, Double> parameters) {
        boolean polar = method.equals("polar") || Math.abs(parameters.getOrDefault("lat_0", 0.0)) == 90;
        boolean turned =
                !polar && system.all("AXIS").anyMatch(axis -> axis.value(1).matches("(?i)south|west"));
        if (turned
                || (method.equals("krovak")
                        && !Objects.requireNonNullElse(parameters.remove("gamma"), 90.0)
                                .equals(90.0))) {
            throw new CrsException("its axes point south or west");
        }
    }

    /** Renames the parameters that PROJ calls otherwise under some methods, and gives its name for the method. */
    private static String inProjTerms(String method, Map<String, Double> parameters) {
        switch (method) {
            case "merc", "webmerc", "cea", "eqc" -> rename(parameters, "lat_1", "lat_ts");
            case "lcc" -> parameters.putIfAbsent("lat_1", parameters.getOrDefault("lat_0", 0.0));
            case "polar" -> {
                rename(parameters, parameters.containsKey("lat_1") ? "lat_1" : "lat_0", "lat_ts");
                parameters.put("lat_0", Math.copySign(90, parameters.getOrDefault("lat_ts", 90.0)));
                return "stere";
            }
            case "hotineA", "hotineB" -> {
                double azimuth = parameters.getOrDefault("alpha", 0.0);
                if (method.equals("hotineB") && azimuth == 90 && parameters.getOrDefault("gamma", 90.0) == 90) {
                    parameters.keySet().removeAll(Set.of("alpha", "gamma"));
                    return "somerc";
                }
                rename(parameters, "lon_0", "lonc");
                parameters.putIfAbsent("gamma", azimuth);
                parameters.put("no_uoff", method.equals("hotineA") ? 1.0 : 0);
                return "omerc";
            }
            default -> {}
        }
        return method;
    }

    private static void rename(Map<String, Double> parameters, String from, String to) {
        Double value = parameters.remove(from);
        if (value != null) {
            parameters.put(to, value);
        }
    }

    /** Version 1 text for a system that has none. A projection is given as its PROJ string, which GDAL reads. */
    static String write(String name, Definition definition) {
        Datum datum = definition.datum();
        double flattening = 1 - Math.sqrt(1 - datum.eccentricity2());
        String base = datum.isWgs84()
                ? "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]"
                : "GEOGCS[\"unknown\",DATUM[\"unknown\",SPHEROID[\"unknown\"," + ProjString.plain(datum.radius()) + ","
                        + ProjString.plain(flattening > 0 ? 1 / flattening : 0) + "]"
                        + (datum.helmert().isEmpty()
                                ? ""
                                : datum.helmert().stream()
                                        .map(ProjString::plain)
                                        .collect(Collectors.joining(",", ",TOWGS84[", "]")));
        base += "],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";
        if (definition.isGeographic()) {
            return base;
        }
        return "PROJCS[\"" + name.replace('"', '\'') + "\"," + base + ",PROJECTION[\"custom_proj4\"],UNIT[\""
                + (definition.metres() == 1 ? "metre" : "unknown") + "\"," + ProjString.plain(definition.metres())
                + "],EXTENSION[\"PROJ4\",\"" + ProjString.write(definition) + "\"]]";
    }
}
