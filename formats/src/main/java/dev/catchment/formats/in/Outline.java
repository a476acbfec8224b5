package dev.catchment.formats.in;

import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * The area that a density's regions cover.
 *
 * @param geometry their union, a valid polygon or multipolygon in the problem's coordinates; leave it unchanged
 */
public record Outline(Geometry geometry) {
    /** The outline that {@link #toWkb} wrote. */
    public static Outline fromWkb(byte[] wkb) {
        try {
            return new Outline(new WKBReader().read(wkb));
        } catch (ParseException e) {
            throw new IllegalArgumentException("the outline is not well-known binary", e);
        }
    }

    /** The outline as well-known binary. */
    public byte[] toWkb() {
        return new WKBWriter().write(geometry);
    }
}
