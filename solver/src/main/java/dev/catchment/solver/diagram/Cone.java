package dev.catchment.solver.diagram;

import dev.catchment.solver.density.Measure;
import dev.catchment.solver.geometry.GaussRule;
import dev.catchment.solver.geometry.Polyhedron;
import java.util.Arrays;

/**
 * Integrals over the cone from some apex to one triangle of a polyhedron's surface. Added up over the surface, they are
 * those over the polyhedron. One instance holds those of each triangle in turn.
 */
public final class Cone {
    /** On a line, this rule is exact for the degree that the cones' rule is exact for on a tetrahedron. */
    static final GaussRule LINE_RULE = GaussRule.of(4);

    private static final GaussRule RULE = GaussRule.of(5);

    /** The mass in the cone. */
    public double mass;

    /** The integral of the squared distance from the site. */
    public double squares;

    /** Per axis, the integral of the way from the site. */
    public final double[] moment = new double[3];

    /** The integral of the density over the triangle. */
    double onFace;

    /** The same over the sphere that cuts the cone short, if one does. */
    double onSphere;

    private final Measure measure;
    private final double[] site;
    private final double[] normal = new double[3];
    private final double[] point = new double[3];

    /** Cones for the site that an array holds at the time. */
    Cone(Measure measure, double[] site) {
        this.measure = measure;
        this.site = site;
    }

    /** The tetrahedron from vertex 0, in closed form for an even density. */
    void even(Polyhedron solid, int first, int second, int third, double density) {
        mass = density * solid.cone(first, solid.normal(first, second, third, normal));
        onFace = density * area();
        onSphere = 0;
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double a = solid.coordinate(0, axis) - site[axis];
            double b = solid.coordinate(first, axis) - site[axis];
            double c = solid.coordinate(second, axis) - site[axis];
            double d = solid.coordinate(third, axis) - site[axis];
            double all = a + b + c + d;
            sum += a * a + b * b + c * c + d * d + all * all;
            moment[axis] = mass * all / 4;
        }
        squares = mass * sum / 20;
    }

    private double area() {
        return Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]) / 2;
    }

    private void clear() {
        mass = 0;
        squares = 0;
        onFace = 0;
        onSphere = 0;
        Arrays.fill(moment, 0);
    }

    /** The same tetrahedron under a smooth density, by Gauss's rule on a cube that is collapsed onto it. */
    void smooth(Polyhedron solid, int first, int second, int third) {
        clear();
        double volume = solid.cone(first, solid.normal(first, second, third, normal));
        Vector3 apex = vertex(solid, 0);
        Vector3 corner = vertex(solid, first);
        Vector3 along = vertex(solid, second).plus(-1, corner);
        Vector3 across = vertex(solid, third).plus(-1, vertex(solid, second));
        boolean flat = first == 0 || second == 0 || third == 0;
        for (int i = 0; i < RULE.nodes.length; i++) {
            for (int j = 0; j < RULE.nodes.length; j++) {
                Vector3 base = corner.plus(RULE.nodes[i], along.plus(RULE.nodes[j], across));
                double share = 2 * RULE.nodes[i] * RULE.weights[i] * RULE.weights[j];
                onFace += share * area() * densityAt(base);
                for (int k = 0; k < RULE.nodes.length && !flat; k++) {
                    double u = RULE.nodes[k];
                    Vector3 way = apex.times(1 - u).plus(u, base);
                    double weight = 3 * u * u * RULE.weights[k] * share * volume * densityAt(way);
                    mass += weight;
                    squares += weight * way.dot(way);
                    addMoment(weight, way);
                }
            }
        }
    }

    private double densityAt(Vector3 way) {
        point[0] = site[0] + way.x();
        point[1] = site[1] + way.y();
        point[2] = site[2] + way.z();
        return measure.at(point);
    }

    private void addMoment(double weight, Vector3 way) {
        moment[0] += weight * way.x();
        moment[1] += weight * way.y();
        moment[2] += weight * way.z();
    }

    private Vector3 vertex(Polyhedron solid, int vertex) {
        return new Vector3(
                solid.coordinate(vertex, 0) - site[0],
                solid.coordinate(vertex, 1) - site[1],
                solid.coordinate(vertex, 2) - site[2]);
    }

    /**
     * The cone from the site, as far as it lies in a ball about the site, in closed form for an even density. The ball
     * leaves a disc of the triangle's plane. The cone ends on the triangle within that disc, and on the sphere
     * elsewhere.
     */
    void inBall(Polyhedron solid, int[] corners, double density, double radius) {
        clear();
        solid.normal(corners[0], corners[1], corners[2], normal);
        if (area() == 0) {
            return;
        }
        Vector3 outwards = new Vector3(normal[0], normal[1], normal[2]).times(0.5 / area());
        Face face = new Face(outwards, outwards.dot(vertex(solid, corners[0])), radius);
        for (int edge = 0; edge < 3; edge++) {
            face.add(vertex(solid, corners[edge]), vertex(solid, corners[(edge + 1) % 3]));
        }
        double height = face.height;
        double squared = height * height * face.area + face.inertia;
        onFace = density * face.area;
        onSphere = density * radius * radius * face.solidAngle;
        mass = (height * onFace + radius * onSphere) / 3;
        squares = (density * height * squared + radius * radius * radius * onSphere) / 5;
        // The way from the site is the gradient of half of (distance² − radius²), which is 0 on the sphere.
        addMoment(density * (squared - radius * radius * face.area) / 2, outwards);
    }

    /** A triangle beside a ball, as the sum of the triangles from the foot of the site to each of its edges. */
    private static final class Face {
        private final Vector3 outwards;
        private final double height;
        private final double radius;

        /** The squared radius of the disc; negative if the plane misses the ball. */
        private final double disc;

        /** Of the part in the disc: its area, and the integral of the squared distance from the foot. */
        private double area;

        private double inertia;

        /** That of the rest, as the site sees it. */
        private double solidAngle;

        Face(Vector3 outwards, double height, double radius) {
            this.outwards = outwards;
            this.height = height;
            this.radius = radius;
            disc = (radius - height) * (radius + height);
        }

        void add(Vector3 from, Vector3 to) {
            Vector3 start = from.plus(-height, outwards);
            Vector3 step = to.plus(-1, from);
            double offset = outwards.dot(start.cross(step));
            double half = Math.sqrt(Math.max(0, disc * step.dot(step) - offset * offset));
            Vector3 enters = start.plus(Math.max(0, Math.min(1, (-half - start.dot(step)) / step.dot(step))), step);
            Vector3 leaves = start.plus(Math.max(0, Math.min(1, (half - start.dot(step)) / step.dot(step))), step);
            double inside = outwards.dot(enters.cross(leaves)) / 2;
            area += inside;
            inertia += inside * (enters.dot(enters) + leaves.dot(leaves) + enters.dot(leaves)) / 6;
            addOutside(start, enters);
            addOutside(leaves, start.plus(1, step));
        }

        /** The solid angle is Van Oosterom and Strackee's (IEEE Trans. Biomed. Eng. 30(2), 1983). */
        private void addOutside(Vector3 from, Vector3 to) {
            double cross = outwards.dot(from.cross(to));
            double rise = Math.abs(height);
            double fromLength = Math.sqrt(from.dot(from) + rise * rise);
            double toLength = Math.sqrt(to.dot(to) + rise * rise);
            double angle = 2 * Math.atan2(cross, (fromLength + rise) * (toLength + rise) + from.dot(to));
            if (disc > 0) {
                double turn = Math.atan2(cross, from.dot(to));
                area += disc * turn / 2;
                inertia += disc * disc * turn / 4;
                angle -= turn * (1 - rise / radius);
            }
            solidAngle += Math.signum(height) * angle;
        }
    }
}
