package dev.catchment.formats.map;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * How far each cell's border may be from the true one, in steps of the lattice. Moving a border by d changes the area
 * by d × perimeter at most, so a tolerance is a share of area / perimeter.
 */
final class Tolerances {
    /** That share. {@link Border#fitted} restores the area beside each border, so areas are well within 0.1%. */
    private static final double SHARE = 4e-3;
    /** The greatest tolerance, as a share of the domain's longest side: smooth at 100 times a screen's size. */
    private static final double GREATEST = 8e-6;
    /** Beyond this many cells both grow with their borders' length, which saves time and space. */
    private static final double FEW_CELLS = 100;
    /** They grow by no more than this, at which a rough density's masses still come out within 1%. */
    private static final double MOST_GROWTH = 5;
    /** Vertices are rounded to the lattice anyway. */
    private static final double LEAST = 1;

    private final Plane plane;
    private final double[] byCell;
    private final double[] factors;

    /** Tolerances from roughly traced borders. */
    Tolerances(Plane plane, List<Border> borders) {
        this.plane = plane;
        factors = new double[plane.areas()];
        Arrays.fill(factors, 1);
        Lattice lattice = plane.lattice();
        double[] areas = new double[plane.size()];
        double[] perimeters = new double[areas.length];
        // An area is the integral of (x - width) dy round the cell. Of the domain's frame, only the side x = 0 adds to
        // that, from the top corner or the end of one border down to the start of another or the bottom corner.
        areas[plane.owner(new Coordinate(0, lattice.steps(1)), plane.cells())] = lattice.steps(0) * lattice.steps(1);
        for (Border border : borders) {
            double area = border.sweep(lattice.steps(0))
                    + lattice.steps(0) * (heightOnLeftSide(border.end()) - heightOnLeftSide(border.start()));
            double length = border.length();
            areas[border.left()] += area;
            areas[border.right()] -= area;
            perimeters[border.left()] += length;
            perimeters[border.right()] += length;
        }
        double growth = Math.min(MOST_GROWTH, Math.sqrt(Math.max(1, plane.areas() / FEW_CELLS)));
        double greatest = GREATEST * lattice.longestSide();
        byCell = new double[areas.length];
        Arrays.setAll(
                byCell,
                cell -> growth * Math.min(SHARE * Math.abs(areas[cell]) / Math.max(1, perimeters[cell]), greatest));
    }

    private static double heightOnLeftSide(long point) {
        return Lattice.x(point) == 0 ? Lattice.y(point) : 0;
    }

    double of(Border border) {
        return Math.max(LEAST, Math.min(of(border.left()), of(border.right())));
    }

    private double of(int cell) {
        return byCell[cell] * factors[plane.whole(cell)];
    }

    /** Scales those of all the parts of one of the result's cells. */
    void scale(int area, double factor) {
        factors[area] *= factor;
    }
}
