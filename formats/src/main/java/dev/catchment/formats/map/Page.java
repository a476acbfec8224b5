package dev.catchment.formats.map;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Where a 2-D result lies on a page: its domain and the targets near it, under a heading. */
final class Page {
    static final int MARGIN = 28;
    private static final int HEADING = 48;
    private static final double LONGEST_SIDE = 900;
    /** A thinner domain is stretched to this height or width, so that its cells can be seen. */
    private static final double SHORTEST_SIDE = 16;
    /** Room for the heading. */
    private static final double LEAST_WIDTH = 480;
    /** Points of a path that are nearer than this to the one before add nothing. */
    private static final double FINEST = 0.2;

    private final Envelope domain;
    /** Per axis, the length after which places repeat, or 0. */
    private final double[] periods = new double[2];

    private final Envelope view;
    private final double scaleX;
    private final double scaleY;

    Page(Result result) {
        Box box = result.domain();
        domain = new Envelope(
                box.min().get(0), box.max().get(0), box.min().get(1), box.max().get(1));
        boolean onGlobe = result.cost() instanceof GroundCost.Geodesic;
        Arrays.setAll(periods, axis -> result.periodic().get(axis) ? box.width(axis) : onGlobe && axis == 0 ? 360 : 0);
        Envelope near = domain.copy();
        near.expandBy(domain.getWidth(), domain.getHeight());
        view = domain.copy();
        result.cells().stream()
                .flatMap(cell -> Stream.of(cell.position(), Objects.requireNonNullElse(cell.start(), cell.position())))
                .map(this::nearDomain)
                .filter(near::contains)
                .forEach(view::expandToInclude);
        // A degree of longitude is shorter than one of latitude.
        double squeeze = onGlobe ? Math.cos(Math.toRadians(domain.centre().y)) : 1;
        double scale = LONGEST_SIDE / Math.max(view.getWidth() * squeeze, view.getHeight());
        scaleX = Math.max(scale * squeeze, SHORTEST_SIDE / view.getWidth());
        scaleY = Math.max(scale, SHORTEST_SIDE / view.getHeight());
    }

    int width() {
        return (int) Math.round(Math.max(LEAST_WIDTH, view.getWidth() * scaleX)) + 2 * MARGIN;
    }

    int height() {
        return (int) Math.round(view.getHeight() * scaleY) + HEADING + 2 * MARGIN;
    }

    /** The part of the page that labels may use. */
    Rectangle2D body() {
        return new Rectangle2D.Double(2, HEADING + MARGIN / 2.0, width() - 4, height() - HEADING - MARGIN / 2.0);
    }

    Rectangle2D domain() {
        Point2D corner = place(domain.getMinX(), domain.getMaxY());
        return new Rectangle2D.Double(
                corner.getX(), corner.getY(), domain.getWidth() * scaleX, domain.getHeight() * scaleY);
    }

    boolean shows(Point point) {
        return view.contains(nearDomain(point));
    }

    Point2D place(Point point) {
        Coordinate at = nearDomain(point);
        return place(at.x, at.y);
    }

    /** The place of a point's image that is nearest another point, as that is shown. */
    Point2D placeBeside(Point point, Point other) {
        Coordinate at = image(point, nearDomain(other));
        return place(at.x, at.y);
    }

    private Coordinate nearDomain(Point point) {
        return image(point, domain.centre());
    }

    /** On the globe or a periodic domain, a point is moved by whole turns to another's side. */
    private Coordinate image(Point point, Coordinate near) {
        double[] at = point.toArray();
        for (int axis = 0; axis < 2; axis++) {
            at[axis] += periods[axis] == 0
                    ? 0
                    : periods[axis] * Math.rint((near.getOrdinate(axis) - at[axis]) / periods[axis]);
        }
        return new Coordinate(at[0], at[1]);
    }

    /** A point well inside an area that is not empty. */
    Point2D inside(Geometry area) {
        Coordinate point = InteriorPointArea.getInteriorPoint(area);
        return place(point.x, point.y);
    }

    private Point2D place(double x, double y) {
        return new Point2D.Double(
                MARGIN + (x - view.getMinX()) * scaleX, MARGIN + HEADING + (view.getMaxY() - y) * scaleY);
    }

    /** The width, in points, of a long strip with the same area and perimeter. */
    double thickness(Geometry area) {
        return area.isEmpty() ? 0 : 2 * area.getArea() / area.getLength() * Math.max(scaleX, scaleY);
    }

    Path2D path(Geometry area) {
        Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
        for (Coordinate[] ring : Rings.of(area)) {
            Point2D last = place(ring[0].x, ring[0].y);
            path.moveTo(last.getX(), last.getY());
            for (int k = 1; k < ring.length - 1; k++) {
                Point2D next = place(ring[k].x, ring[k].y);
                if (next.distance(last) >= FINEST) {
                    path.lineTo(next.getX(), next.getY());
                    last = next;
                }
            }
            path.closePath();
        }
        return path;
    }
}
