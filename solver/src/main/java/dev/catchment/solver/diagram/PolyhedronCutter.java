package dev.catchment.solver.diagram;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Polyhedron;
import dev.catchment.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts cells in space under the squared cost. Each is a convex polyhedron, less what lies beyond a sphere about its
 * site.
 */
public final class PolyhedronCutter implements Cutter {
    /**
     * A rule on tetrahedra is taken to err this many times as much as one along an axis, since it runs along diagonals.
     */
    private static final double DIAGONAL = 8;

    /** However light a part of a cell is, it may err as much as this share of the cell may. */
    private static final double LEAST_SHARE = 1.0 / 256;

    private final PricedSites sites;
    private final Kernel kernel;
    private final Measure measure;
    private final Bisection bisection;
    private final Extent domain;
    private final Polyhedron whole = new Polyhedron();
    private final List<Part> parts = new ArrayList<>();
    private final double[] normal = new double[3];
    private final double[] origin = new double[3];
    private final double[] site = new double[3];
    private final Cone cone;
    private final boolean even;

    /** The relative error allowed along one axis of a part of a formula. */
    private final double accuracy;

    private int cell;
    private double radius;

    /** Receives the parts of a cell. */
    public interface PartVisitor {
        /** A box that lies in the cell. */
        void box(Extent box);

        /** One cone of a part, and the rival beyond its triangle. */
        void cone(Cone integrals, int rival);

        /**
         * A part whose cones have all been shown, and an estimate of the error in its mass; 0 if that is only rounding.
         */
        void part(Polyhedron part, double doubt);
    }

    /** Scratch space for one depth of the splitting. */
    private record Part(Extent box, Polyhedron half) {}

    PolyhedronCutter(Model model, PricedSites sites, Fidelity fidelity) {
        this.sites = sites;
        kernel = model.costs().kernel();
        measure = model.measure();
        bisection = new Bisection(measure);
        cone = new Cone(measure, site);
        even = measure.isPiecewiseEven();
        accuracy = Math.max(
                Math.ulp(8.0),
                Math.min(fidelity.massError(), fidelity.regret() / model.costCeiling()) / (DIAGONAL * DIAGONAL));
        domain = model.frame().domain();
    }

    @Override
    public void start(int newCell) {
        cell = newCell;
        Arrays.setAll(site, axis -> kernel.position(sites.image(cell), axis));
        whole.reset(domain);
    }

    @Override
    public boolean clip(int rival) {
        for (int axis = 0; axis < 3; axis++) {
            double other = kernel.position(sites.image(rival), axis);
            normal[axis] = site[axis] - other;
            origin[axis] = (site[axis] + other) / 2;
        }
        return whole.clip(sites.plusHalfLead(0, cell, rival), normal, origin, rival);
    }

    @Override
    public void listSides(Sides.Builder sides) {
        whole.forEachEdge(sides::addRim);
    }

    @Override
    public double weigh(BorderVisitor borders) {
        Weighing weighing = new Weighing(borders);
        integrate(weighing);
        weighing.endFace(Polyhedron.WALL);
        if (weighing.onSphere > 0) {
            borders.border(sites.unserved(), weighing.onSphere / (2 * sites.weight() * radius), 0);
        }
        return Math.max(0, weighing.mass);
    }

    /** Divides what is served of the cell into boxes and cones, and shows them to a visitor. */
    public void integrate(PartVisitor visitor) {
        if (sites.range(cell) > 0) {
            radius = Math.sqrt(sites.range(cell));
            divide(whole, domain, 0, visitor);
        }
    }

    private void divide(Polyhedron solid, Extent within, int depth, PartVisitor visitor) {
        if (depth == parts.size()) {
            parts.add(new Part(new Extent(3), new Polyhedron()));
        }
        Extent box = parts.get(depth).box;
        if (!box.overlap(solid.enclose(box), within) || distance(box, -1) >= radius) {
            return;
        }
        boolean served = distance(box, 1) <= radius;
        if (served && solid.isBox()) {
            visitor.box(box);
        } else if (measure.hasSteps(box)) {
            bisection.choose(box);
            split(solid, bisection.axis(), bisection.cut(), depth, visitor);
        } else if (even) {
            double density = measure.at(box.center);
            if (density > 0) {
                solid.triangulate((rival, first, second, third) -> {
                    if (served) {
                        cone.even(solid, first, second, third, density);
                    } else {
                        cone.inBall(solid, new int[] {first, second, third}, density, radius);
                    }
                    visitor.cone(cone, rival);
                });
                visitor.part(solid, 0);
            }
        } else {
            divideSmooth(solid, box, depth, visitor);
        }
    }

    /** The distance from the site to a box's nearest point (side −1), or to its farthest (1). */
    private double distance(Extent box, int side) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double way = Math.max(0, Math.abs(site[axis] - box.center[axis]) + side * box.half[axis]);
            squared += way * way;
        }
        return Math.sqrt(squared);
    }

    /** Halves a part across the axis along which Gauss's rule does worst, until that is good enough. */
    private void divideSmooth(Polyhedron solid, Extent box, int depth, PartVisitor visitor) {
        double[] errors = measure.quadratureErrors(box, Cone.LINE_RULE);
        int worst = errors[0] > Math.max(errors[1], errors[2]) ? 0 : errors[1] > errors[2] ? 1 : 2;
        double mass = measure.mass(box);
        if (errors[worst] > accuracy * (mass + LEAST_SHARE * sites.share(cell)) && Bisection.isPossible(box, depth)) {
            split(solid, worst, box.center[worst], depth, visitor);
        } else if (mass > 0) {
            solid.triangulate((rival, first, second, third) -> {
                cone.smooth(solid, first, second, third);
                visitor.cone(cone, rival);
            });
            visitor.part(solid, DIAGONAL * errors[worst] + Double.MIN_NORMAL);
        }
    }

    private void split(Polyhedron solid, int axis, double cut, int depth, PartVisitor visitor) {
        Extent box = parts.get(depth).box;
        Polyhedron half = parts.get(depth).half;
        double[] ends = {box.min[axis], cut, box.max[axis]};
        for (int side = 0; side < 2; side++) {
            Arrays.fill(normal, 0);
            normal[axis] = 2 * side - 1;
            origin[axis] = cut;
            half.copy(solid);
            box.set(axis, ends[side], ends[side + 1]);
            if (half.clip(0, normal, origin, Polyhedron.WALL)) {
                divide(half, box, depth + 1, visitor);
            }
        }
    }

    /** Adds up the cell's mass, and that on each of its faces. */
    private final class Weighing implements PartVisitor {
        private final BorderVisitor borders;
        private double mass;
        private double onSphere;
        private int face = Polyhedron.WALL;
        private double onFace;

        Weighing(BorderVisitor borders) {
            this.borders = borders;
        }

        @Override
        public void box(Extent box) {
            mass += measure.mass(box);
        }

        @Override
        public void cone(Cone integrals, int rival) {
            if (rival != face) {
                endFace(rival);
            }
            mass += integrals.mass;
            onFace += integrals.onFace;
            onSphere += integrals.onSphere;
        }

        @Override
        public void part(Polyhedron part, double doubt) {
            if (doubt > 0) {
                borders.border(PricedSites.NONE, 0, doubt);
            }
        }

        void endFace(int next) {
            if (face != Polyhedron.WALL) {
                double squared = kernel.at(site, sites.image(face)) / sites.weight();
                borders.border(face, Math.max(0, onFace) / (2 * sites.weight() * Math.sqrt(squared)), 0);
            }
            face = next;
            onFace = 0;
        }
    }
}
