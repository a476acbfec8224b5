package dev.catchment.formats.crs;

import dev.catchment.formats.text.Words;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** A system's projection, between its coordinates and radians from Greenwich on its own datum. */
final class MapProjection {
    /** The methods in which Proj4J agrees with PROJ. Its polyconic and sinusoidal ones are kilometres off. */
    private static final Set<String> TRUSTED = Set.of(
            "tmerc", "lcc", "aea", "laea", "merc", "webmerc", "stere", "sterea", "omerc", "somerc", "cass", "cea",
            "eqc", "aeqd", "krovak", "nzmg", "moll", "robin", "eck4", "eck6");

    private final Definition definition;
    private final @Nullable Projection projection;

    MapProjection(Crs crs) {
        definition = crs.definition();
        if (definition.isGeographic()) {
            if (!definition.parameters().isEmpty()) {
                throw crs.refusal("its longitudes are not counted from Greenwich");
            }
            projection = null;
            return;
        }
        // Proj4J passes over the parallels of the equidistant cylindrical projection.
        boolean ignored =
                definition.method().equals("eqc") && (definition.get("lat_ts") != 0 || definition.get("lat_0") != 0);
        if (ignored || !TRUSTED.contains(definition.method())) {
            throw crs.refusal("it uses the projection " + Words.quote(definition.method()));
        }
        try {
            projection = centred(
                    new CRSFactory().createFromParameters(null, parameters()).getProjection());
        } catch (RuntimeException e) {
            throw crs.refusal("its parameters do not make a projection");
        }
    }

    /** Proj4J misplaces the centre of an oblique Mercator whose grid is turned, by kilometres in Borneo's. */
    private Projection centred(Projection made) {
        if (definition.method().equals("omerc") && definition.get("no_uoff") == 0) {
            ProjCoordinate centre = made.projectRadians(
                    new ProjCoordinate(Math.toRadians(definition.get("lonc")), Math.toRadians(definition.get("lat_0"))),
                    new ProjCoordinate());
            StringJoiner moved = new StringJoiner(" +")
                    .add(parameters())
                    .add("x_0=" + (2 * definition.get("x_0") - centre.x * definition.metres()))
                    .add("y_0=" + (2 * definition.get("y_0") - centre.y * definition.metres()));
            return new CRSFactory().createFromParameters(null, moved.toString()).getProjection();
        }
        return made;
    }

    private String parameters() {
        boolean web = definition.method().equals(Definition.WEB_MERCATOR);
        // The extended form is PROJ's default, and stays exact far from the central meridian.
        boolean extended =
                definition.method().equals("tmerc") && definition.datum().eccentricity2() > 0;
        StringJoiner text = new StringJoiner(" +", "+", "")
                .add("proj=" + (web ? "merc" : extended ? "etmerc" : definition.method()))
                .add("a=" + definition.datum().radius())
                .add("es=" + (web ? 0 : definition.datum().eccentricity2()))
                .add("to_meter=" + definition.metres());
        Stream.concat(
                        Stream.of("lat_0", "lon_0", "lat_1", "lat_2", "lat_ts", "k", "x_0", "y_0"),
                        definition.parameters().keySet().stream())
                .distinct()
                .forEach(key -> text.add(key + "=" + ProjString.plain(definition.get(key))));
        return text.toString();
    }

    /** The longitude at the middle of the map, in degrees. */
    double centralMeridian() {
        return definition.get("lon_0") + definition.get("lonc");
    }

    void forward(ProjCoordinate point) {
        if (projection == null) {
            point.setValue(Math.toDegrees(point.x), Math.toDegrees(point.y));
        } else {
            double longitude = Math.abs(point.x) > Math.PI ? Math.IEEEremainder(point.x, 2 * Math.PI) : point.x;
            projection.projectRadians(new ProjCoordinate(longitude, point.y), point);
        }
    }

    void inverse(ProjCoordinate point) {
        if (projection == null) {
            point.setValue(Math.toRadians(point.x), Math.toRadians(point.y));
        } else {
            projection.inverseProjectRadians(new ProjCoordinate(point.x, point.y), point);
        }
    }
}
