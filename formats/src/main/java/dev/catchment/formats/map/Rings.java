package dev.catchment.formats.map;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Takes polygons apart. */
final class Rings {
    private Rings() {}

    /** A copy of an area with its shells anticlockwise and its holes clockwise, as GeoJSON asks. */
    static Geometry anticlockwise(Geometry area) {
        return area.norm().reverse();
    }

    /** The closed rings of a polygon or multipolygon, each shell before its holes. */
    static List<Coordinate[]> of(Geometry area) {
        List<Coordinate[]> rings = new ArrayList<>();
        for (int piece = 0; piece < area.getNumGeometries() && !area.isEmpty(); piece++) {
            Polygon polygon = (Polygon) area.getGeometryN(piece);
            rings.add(polygon.getExteriorRing().getCoordinates());
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                rings.add(polygon.getInteriorRingN(hole).getCoordinates());
            }
        }
        return rings;
    }
}
