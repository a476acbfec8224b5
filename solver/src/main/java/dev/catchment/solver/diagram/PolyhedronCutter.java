package dev.catchment.solver.diagram;

import dev.catchment.solver.cells.Bisection;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Polyhedron;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts cells in space under the squared cost. Each is a convex polyhedron, and is weighed between the density's steps. */
public final class PolyhedronCutter implements Cutter {
    private final PricedSites sites;
    private final Kernel kernel;
    private final Measure measure;
    private final Bisection bisection;
    private final Extent domain;
    private final Polyhedron whole = new Polyhedron();
    private final List<Part> parts = new ArrayList<>();
    private final double[] normal = new double[3];
    private final double[] origin = new double[3];
    private final Weighing weighing = new Weighing();
    private int cell;

    /** Receives the parts of a cell. */
    public interface PartVisitor {
        /** A box that lies in the cell. */
        void box(Extent box);

        /** A part on which the density has one value, above 0. */
        void part(Polyhedron part, double density);
    }

    /** Scratch space for one depth of the splitting. */
    private record Part(Extent box, Polyhedron half) {}

    PolyhedronCutter(Model model, PricedSites sites) {
        this.sites = sites;
        kernel = model.costs().kernel();
        measure = model.measure();
        bisection = new Bisection(measure);
        domain = model.frame().domain();
    }

    @Override
    public void start(int site) {
        cell = site;
        whole.reset(domain);
    }

    @Override
    public boolean clip(int rival) {
        for (int axis = 0; axis < 3; axis++) {
            double own = kernel.position(sites.image(cell), axis);
            double other = kernel.position(sites.image(rival), axis);
            normal[axis] = own - other;
            origin[axis] = (own + other) / 2;
        }
        return whole.clip(sites.plusHalfLead(0, cell, rival), normal, origin, rival);
    }

    @Override
    public void listRivals(IntArrayList list) {
        int from = list.size();
        for (int edge = 0; edge < 3 * whole.size(); edge++) {
            int rival = whole.label(edge / 3, edge % 3);
            if (rival != Polyhedron.WALL && list.lastIndexOf(rival) < from) {
                list.add(rival);
            }
        }
    }

    @Override
    public double weigh(BorderVisitor borders) {
        weighing.borders = borders;
        weighing.mass = 0;
        forEachPart(weighing);
        weighing.endFace(Polyhedron.WALL);
        return Math.max(0, weighing.mass);
    }

    /** Divides the cell at the density's steps. */
    public void forEachPart(PartVisitor visitor) {
        divide(whole, domain, 0, visitor);
    }

    private void divide(Polyhedron solid, Extent within, int depth, PartVisitor visitor) {
        if (depth == parts.size()) {
            parts.add(new Part(new Extent(3), new Polyhedron()));
        }
        Extent box = parts.get(depth).box;
        if (!box.overlap(solid.enclose(box), within)) {
            return;
        } else if (solid.isBox()) {
            visitor.box(box);
            return;
        } else if (!measure.hasSteps(box)) {
            double density = measure.at(box.center);
            if (density > 0) {
                visitor.part(solid, density);
            }
            return;
        }
        bisection.choose(box);
        int axis = bisection.axis();
        double cut = bisection.cut();
        double[] ends = {box.min[axis], cut, box.max[axis]};
        Polyhedron half = parts.get(depth).half;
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
    private final class Weighing implements PartVisitor, Polyhedron.TriangleVisitor {
        private final double[] area = new double[3];
        private BorderVisitor borders = (rival, conductance, doubt) -> {};
        private Polyhedron solid = whole;
        private double density;
        private double mass;
        private int face = Polyhedron.WALL;
        private double faceMass;

        @Override
        public void box(Extent box) {
            mass += measure.mass(box);
        }

        @Override
        public void part(Polyhedron part, double value) {
            solid = part;
            density = value;
            part.triangulate(this);
        }

        @Override
        public void triangle(int label, int first, int second, int third) {
            solid.normal(first, second, third, area);
            mass += density * solid.cone(first, area);
            if (label != face) {
                endFace(label);
            }
            faceMass += density * Math.sqrt(area[0] * area[0] + area[1] * area[1] + area[2] * area[2]) / 2;
        }

        void endFace(int next) {
            if (face != Polyhedron.WALL) {
                double squared = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double apart = kernel.position(sites.image(cell), axis) - kernel.position(sites.image(face), axis);
                    squared += apart * apart;
                }
                borders.border(face, faceMass / (2 * sites.weight() * Math.sqrt(squared)), 0);
            }
            face = next;
            faceMass = 0;
        }
    }
}
