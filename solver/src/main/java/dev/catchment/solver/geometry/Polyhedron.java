package dev.catchment.solver.geometry;

import java.util.Arrays;

/**
 * What is left of a box in space after cuts by any number of planes.
 *
 * <p>Three edges meet in every vertex, so vertex v owns the half-edges 3v to 3v + 2. Each knows its twin, and the label
 * of the face that it goes round. A cut only compares vertices with the plane and relinks half-edges, so the surface
 * stays closed whatever rounding does.
 */
public final class Polyhedron {
    /** The label of a face of the box, or of one that no rival made. */
    public static final int WALL = -1;

    private double[] points = new double[3 * 64];
    private int[] twins = new int[3 * 64];
    private int[] labels = new int[3 * 64];
    private double[] heights = new double[64];
    private int[] lost = new int[64];
    private boolean[] walked = new boolean[3 * 64];
    private int size;

    /** Receives the triangles of the surface, as the numbers of their vertices, anticlockwise from outside. */
    public interface TriangleVisitor {
        void triangle(int label, int first, int second, int third);
    }

    /** Receives the edges of a face, by the labels of that face and of the one beyond. */
    public interface EdgeVisitor {
        void edge(int label, int beyond);
    }

    /** Becomes a box. */
    public void reset(Extent box) {
        size = 8;
        for (int vertex = 0; vertex < size; vertex++) {
            // A mirror image of a corner has its edges in the opposite order.
            boolean mirrored = Integer.bitCount(vertex) % 2 == 1;
            for (int axis = 0; axis < 3; axis++) {
                points[3 * vertex + axis] = (vertex >> axis & 1) == 0 ? box.min[axis] : box.max[axis];
                int edge = 3 * vertex + (mirrored ? 2 - axis : axis);
                twins[edge] = 3 * (vertex ^ 1 << axis) + (mirrored ? axis : 2 - axis);
                labels[edge] = WALL;
            }
        }
    }

    public void copy(Polyhedron other) {
        size = other.size;
        makeRoom(size);
        System.arraycopy(other.points, 0, points, 0, 3 * size);
        System.arraycopy(other.twins, 0, twins, 0, 3 * size);
        System.arraycopy(other.labels, 0, labels, 0, 3 * size);
    }

    private void makeRoom(int vertices) {
        if (vertices > heights.length) {
            points = Arrays.copyOf(points, 6 * vertices);
            twins = Arrays.copyOf(twins, 6 * vertices);
            labels = Arrays.copyOf(labels, 6 * vertices);
            heights = Arrays.copyOf(heights, 2 * vertices);
            lost = Arrays.copyOf(lost, 2 * vertices);
            walked = new boolean[6 * vertices];
        }
    }

    public int size() {
        return size;
    }

    public double coordinate(int vertex, int axis) {
        return points[3 * vertex + axis];
    }

    /** Whether a vertex is on a face that is not a wall. */
    public boolean isOnCut(int vertex) {
        return labels[3 * vertex] != WALL || labels[3 * vertex + 1] != WALL || labels[3 * vertex + 2] != WALL;
    }

    /** The half-edge that follows one round its face. */
    private int next(int edge) {
        int twin = twins[edge];
        return twin % 3 == 2 ? twin - 2 : twin + 1;
    }

    /**
     * Keeps the part where offset + normal · (x − origin) ≥ 0, and says whether anything is left. If not, it stays as
     * it was.
     */
    public boolean clip(double offset, double[] normal, double[] origin, int label) {
        int count = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            double height = offset
                    + normal[0] * (points[3 * vertex] - origin[0])
                    + normal[1] * (points[3 * vertex + 1] - origin[1])
                    + normal[2] * (points[3 * vertex + 2] - origin[2]);
            heights[vertex] = height;
            if (height < 0) {
                lost[count++] = vertex;
            }
        }
        if (count > 0 && count < size) {
            int before = size;
            addCrossings(count, label);
            joinCrossings(before);
            removeLost(count);
            return true;
        }
        return count == 0;
    }

    /** Puts a vertex on each edge that the plane crosses. Its second half-edge runs on to the lost vertex, for now. */
    private void addCrossings(int count, int label) {
        makeRoom(size + 3 * count);
        for (int i = 0; i < 3 * count; i++) {
            int inward = 3 * lost[i / 3] + i % 3;
            int outward = twins[inward];
            int kept = outward / 3;
            if (heights[kept] >= 0) {
                int added = 3 * size;
                double along = heights[kept] / (heights[kept] - heights[inward / 3]);
                for (int axis = 0; axis < 3; axis++) {
                    double from = points[3 * kept + axis];
                    points[added + axis] = from + along * (points[inward / 3 * 3 + axis] - from);
                }
                heights[size++] = 0;
                link(outward, added);
                link(added + 1, inward);
                labels[added] = labels[inward];
                labels[added + 1] = labels[outward];
                labels[added + 2] = label;
            }
        }
    }

    /** Joins each new vertex to the next one round the face that it cuts short. */
    private void joinCrossings(int first) {
        for (int vertex = first; vertex < size; vertex++) {
            int edge = 3 * vertex + 1;
            do {
                edge = next(edge);
            } while (twins[edge] < 3 * first);
            link(3 * vertex + 1, twins[edge] + 1);
        }
    }

    private void link(int one, int other) {
        twins[one] = other;
        twins[other] = one;
    }

    /** Fills the places of the lost vertices with the last ones. */
    private void removeLost(int count) {
        for (int i = count - 1; i >= 0; i--) {
            int hole = 3 * lost[i];
            int last = 3 * --size;
            for (int k = 0; k < 3 && hole != last; k++) {
                points[hole + k] = points[last + k];
                labels[hole + k] = labels[last + k];
                link(hole + k, twins[last + k]);
            }
        }
    }

    /** Shows the visitor the edges of one face after another. */
    public void forEachEdge(EdgeVisitor visitor) {
        Arrays.fill(walked, 0, 3 * size, false);
        for (int start = 0; start < 3 * size; start++) {
            for (int edge = start; !walked[edge]; edge = next(edge)) {
                walked[edge] = true;
                visitor.edge(labels[edge], labels[twins[edge]]);
            }
        }
    }

    /** Shows the visitor each face as a fan of triangles. A face's triangles come one after another. */
    public void triangulate(TriangleVisitor visitor) {
        Arrays.fill(walked, 0, 3 * size, false);
        for (int start = 0; start < 3 * size; start++) {
            if (!walked[start]) {
                int edge = next(start);
                walked[edge] = true;
                for (int after = next(edge); after != start && edge != start; after = next(after)) {
                    visitor.triangle(labels[start], start / 3, edge / 3, after / 3);
                    walked[after] = true;
                    edge = after;
                }
            }
        }
    }

    /** Sets a box to the least that holds it, and returns that. */
    public Extent enclose(Extent box) {
        for (int axis = 0; axis < 3; axis++) {
            double min = points[axis];
            double max = min;
            for (int at = axis; at < 3 * size; at += 3) {
                min = points[at] < min ? points[at] : min;
                max = points[at] > max ? points[at] : max;
            }
            box.set(axis, min, max);
        }
        return box;
    }

    /** Whether all its faces are walls. */
    public boolean isBox() {
        for (int vertex = 0; vertex < size; vertex++) {
            if (isOnCut(vertex)) {
                return false;
            }
        }
        return true;
    }

    /** Sets a vector to a triangle's outward normal, with twice its area for a length. */
    public double[] normal(int first, int second, int third, double[] normal) {
        double ux = points[3 * second] - points[3 * first];
        double uy = points[3 * second + 1] - points[3 * first + 1];
        double uz = points[3 * second + 2] - points[3 * first + 2];
        double vx = points[3 * third] - points[3 * first];
        double vy = points[3 * third + 1] - points[3 * first + 1];
        double vz = points[3 * third + 2] - points[3 * first + 2];
        normal[0] = uy * vz - uz * vy;
        normal[1] = uz * vx - ux * vz;
        normal[2] = ux * vy - uy * vx;
        return normal;
    }

    /** The volume of the tetrahedron from vertex 0 over a triangle, which has the given vertex and {@link #normal}. */
    public double cone(int vertex, double[] normal) {
        return (normal[0] * (points[3 * vertex] - points[0])
                        + normal[1] * (points[3 * vertex + 1] - points[1])
                        + normal[2] * (points[3 * vertex + 2] - points[2]))
                / 6;
    }
}
