package dev.catchment.formats.map;

import java.util.Arrays;
import java.util.List;

/**
 * How far each cell's border may be from the true one, in steps of the lattice. Moving a border by d changes the area
 * by d × perimeter at most, so a tolerance is a share of area / perimeter.
 */
final class Tolerances {
    /** The share for the first, rough look at the cells. */
    private static final double ROUGH = 2e-2;
    /** The share from which {@link Border#simplified} brings areas well within 0.1%. */
    private static final double FINE = 2e-3;
    /** The greatest fine tolerance, as a share of the domain's longest side: smooth at 100 times a screen's size. */
    private static final double GREATEST = 4e-6;
    /** Simplifying restores the area beside each border, so it may stray this many times further than tracing does. */
    private static final double SIMPLIFYING = 2;
    /** Where tracing fell short, simplifying follows it by up to this factor. */
    private static final double GREATEST_SHORTFALL = 8;

    private final double[] byCell;
    private final double greatest;

    private Tolerances(double[] byCell, Lattice lattice) {
        this.byCell = byCell;
        greatest = GREATEST * lattice.longestSide();
    }

    /** Rough tolerances, as if the density were uniform and the cells square. */
    static Tolerances guessed(Plane plane) {
        double area = plane.lattice().steps(0) * plane.lattice().steps(1);
        double[] byCell = plane.cells().stream()
                .mapToDouble(cell -> Math.max(1, ROUGH * Math.sqrt(cell.targetMass() * area) / 4))
                .toArray();
        return new Tolerances(byCell, plane.lattice());
    }

    /** Fine tolerances, from roughly traced borders. A cell that was too small to be seen gets the least. */
    static Tolerances measured(Plane plane, List<Border> borders) {
        Lattice lattice = plane.lattice();
        double[] areas = new double[plane.cells().size()];
        double[] perimeters = new double[areas.length];
        // An area is the integral of (x - width) dy round the cell. Of the domain's frame, only the side x = 0 adds to
        // that, from the top corner or the end of one border down to the start of another or the bottom corner.
        areas[plane.owner(0, lattice.steps(1))] = lattice.steps(0) * lattice.steps(1);
        for (Border border : borders) {
            if (border.separates()) {
                double area = border.sweep(lattice.steps(0))
                        + lattice.steps(0) * (heightOnLeftSide(border.end()) - heightOnLeftSide(border.start()));
                double length = border.length();
                areas[border.left()] += area;
                areas[border.right()] -= area;
                perimeters[border.left()] += length;
                perimeters[border.right()] += length;
            }
        }
        double[] byCell = new double[areas.length];
        Arrays.setAll(byCell, cell -> {
            double fine = perimeters[cell] == 0 ? 0 : FINE * Math.abs(areas[cell]) / perimeters[cell];
            return Math.max(0.5, Math.min(fine, GREATEST * lattice.longestSide()));
        });
        return new Tolerances(byCell, lattice);
    }

    private static double heightOnLeftSide(long point) {
        return Lattice.x(point) == 0 ? Lattice.y(point) : 0;
    }

    double forTile(Tile tile) {
        double least = Double.POSITIVE_INFINITY;
        for (int cell : tile.cells()) {
            least = Math.min(least, byCell[cell]);
        }
        return least;
    }

    double forSimplifying(Border border, double shortfall) {
        double traced = border.separates() ? Math.min(byCell[border.left()], byCell[border.right()]) : 0;
        return Math.min(SIMPLIFYING * traced, 2 * greatest) * Math.min(shortfall, GREATEST_SHORTFALL);
    }
}
