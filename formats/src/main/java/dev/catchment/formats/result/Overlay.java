package dev.catchment.formats.result;

import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.crs.Polygons;
import dev.catchment.solver.Assignments;
import dev.catchment.solver.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Shares polygons among a result's drawn cells, by area. What lies in no cell is unserved. */
final class Overlay {
    /** A smaller share of a polygon is a sliver that rounding leaves where its side runs along a cell's. */
    private static final double SLIVER = 1e-7;

    private final Result result;
    private final boolean onSphere;
    private final double reach;
    private final Territories cells;

    /**
     * Shares among the cells of a result.
     *
     * @param onSphere whether areas are measured on the sphere
     * @param reach the cost of an unserved share
     */
    Overlay(Result result, Territories cells, boolean onSphere, double reach) {
        this.result = result;
        this.onSphere = onSphere;
        this.reach = reach;
        this.cells = cells;
    }

    private record Part(int polygon, int cell, double share, double cost) {}

    /**
     * A row for each polygon and each cell that holds some of it, with the mean ground cost over that part.
     *
     * @param gaps whether part of a polygon can lie in no cell, other than by rounding
     */
    Assignments share(List<Geometry> polygons, boolean gaps) {
        List<Part> parts = IntStream.range(0, polygons.size())
                .mapToObj(polygon -> parts(polygon, polygons.get(polygon), gaps))
                .flatMap(List::stream)
                .toList();
        return new Assignments(
                parts.stream().mapToInt(Part::polygon).toArray(),
                parts.stream().mapToInt(Part::cell).toArray(),
                parts.stream().mapToDouble(Part::share).toArray(),
                parts.stream().mapToDouble(Part::cost).toArray());
    }

    private List<Part> parts(int place, Geometry polygon, boolean gaps) {
        int[] near = cells.near(polygon.getEnvelopeInternal()).toArray();
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(polygon);
        double whole = area(polygon);
        List<Part> parts = new ArrayList<>();
        for (int cell : near) {
            Geometry common = intersection(prepared, cells.get(cell));
            double share = area(common) / whole;
            if (share > SLIVER) {
                parts.add(new Part(place, cell, share, MeanCost.over(common, result, cell, onSphere)));
            }
        }
        double served = parts.stream().mapToDouble(Part::share).sum();
        if (parts.isEmpty() || (gaps && served < 1 - SLIVER * (near.length + 1))) {
            parts.add(new Part(place, Assignments.UNSERVED, 1 - served, reach));
            return parts;
        }
        return parts.stream()
                .map(part -> new Part(place, part.cell(), part.share() / served, part.cost()))
                .toList();
    }

    private static Geometry intersection(PreparedGeometry polygon, PreparedGeometry cell) {
        if (cell.containsProperly(polygon.getGeometry())) {
            return polygon.getGeometry();
        } else if (polygon.containsProperly(cell.getGeometry())) {
            return cell.getGeometry();
        }
        return Polygons.collect(Polygons.in(
                OverlayNGRobust.overlay(polygon.getGeometry(), cell.getGeometry(), OverlayNG.INTERSECTION)));
    }

    private double area(Geometry polygon) {
        return onSphere ? Longitudes.squareKilometres(polygon) : polygon.getArea();
    }
}
