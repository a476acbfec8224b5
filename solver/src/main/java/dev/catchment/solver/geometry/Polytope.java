package dev.catchment.solver.geometry;

import java.util.Arrays;

/**
 * A piece of a cube of 1, 3 or 4 dimensions, held as a simple polytope.
 *
 * <p>Each vertex has a bit for each of the d planes that meet in it. That is all the structure needed: two vertices
 * share an edge when they share d − 1 planes, and a face is the vertices that have a given set of bits.
 */
final class Polytope extends Piece {
    private static final int[] FACTORIALS = {1, 1, 2, 6};

    private final int[] planeLabels = new int[Long.SIZE];
    private final double[] offsets = new double[Long.SIZE];
    private final double[] normals;
    private final double[] cube;
    private final long[] cubePlanes;
    private final int[] simplex;
    private final double[] edges = new double[9];
    private long[] planes = new long[32];
    private double[] heights = new double[32];
    private int[] lost = new int[32];

    // The plane whose facets are being listed.
    private int facetLabel;
    private int steepestAxis;
    private double facetScale;
    private double apexHeight;

    Polytope(int dimension) {
        super(dimension);
        normals = new double[Long.SIZE * dimension];
        simplex = new int[dimension];
        cubePlanes = new long[1 << dimension];
        cube = new double[cubePlanes.length * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            for (int side = 0; side < 2; side++) {
                planeLabels[2 * axis + side] = WALL;
                offsets[2 * axis + side] = 1;
                normals[(2 * axis + side) * dimension + axis] = 1 - 2 * side;
            }
            for (int v = 0; v < cubePlanes.length; v++) {
                int side = (v >> axis) & 1;
                cube[v * dimension + axis] = 2 * side - 1;
                cubePlanes[v] |= 1L << (2 * axis + side);
            }
        }
    }

    @Override
    public void reset() {
        vertexCount = cubePlanes.length;
        System.arraycopy(cube, 0, vertices, 0, cube.length);
        System.arraycopy(cubePlanes, 0, planes, 0, vertexCount);
    }

    @Override
    public void copy(Piece other) {
        Polytope polytope = (Polytope) other;
        vertexCount = polytope.vertexCount;
        makeRoom(vertexCount);
        System.arraycopy(polytope.vertices, 0, vertices, 0, vertexCount * dimension);
        System.arraycopy(polytope.planes, 0, planes, 0, vertexCount);
        int used = Long.SIZE - Long.numberOfLeadingZeros(planesInUse());
        System.arraycopy(polytope.planeLabels, 0, planeLabels, 0, used);
        System.arraycopy(polytope.offsets, 0, offsets, 0, used);
        System.arraycopy(polytope.normals, 0, normals, 0, used * dimension);
    }

    private void makeRoom(int count) {
        if (count > planes.length) {
            planes = Arrays.copyOf(planes, 2 * count);
            heights = Arrays.copyOf(heights, 2 * count);
            lost = Arrays.copyOf(lost, 2 * count);
            vertices = Arrays.copyOf(vertices, 2 * count * dimension);
        }
    }

    @Override
    public boolean clip(double offset, double[] normal, int label) {
        double floor = 0;
        for (int axis = 0; axis < dimension; axis++) {
            floor -= ON_PLANE * Math.abs(normal[axis]);
        }
        int outside = 0;
        for (int v = 0; v < vertexCount; v++) {
            heights[v] = offset + dot(normal, 0, v);
            if (heights[v] < floor) {
                lost[outside++] = v;
            }
        }
        if (outside == 0 || outside == vertexCount) {
            return outside == 0;
        }
        int plane = Long.numberOfTrailingZeros(~(planesInUse() | ((1L << (2 * dimension)) - 1)));
        if (plane == Long.SIZE) {
            // Out of bits: the pieces will overlap, and whoever bounds the cost counts that overlap as error.
            return true;
        }
        planeLabels[plane] = label;
        offsets[plane] = offset;
        System.arraycopy(normal, 0, normals, plane * dimension, dimension);
        int before = vertexCount;
        for (int i = 0; i < outside; i++) {
            long gone = planes[lost[i]];
            for (int v = 0; v < before; v++) {
                if (Long.bitCount(planes[v] & gone) == dimension - 1 && heights[v] >= floor) {
                    addCrossing(v, lost[i], (planes[v] & gone) | (1L << plane));
                }
            }
        }
        for (int i = outside - 1; i >= 0; i--) {
            vertexCount--;
            planes[lost[i]] = planes[vertexCount];
            for (int axis = 0; axis < dimension; axis++) {
                vertices[lost[i] * dimension + axis] = coordinate(vertexCount, axis);
            }
        }
        return true;
    }

    private double dot(double[] vectors, int at, int vertex) {
        if (dimension == 3) {
            return vectors[at] * vertices[3 * vertex]
                    + vectors[at + 1] * vertices[3 * vertex + 1]
                    + vectors[at + 2] * vertices[3 * vertex + 2];
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += vectors[at + axis] * coordinate(vertex, axis);
        }
        return sum;
    }

    private long planesInUse() {
        long used = 0;
        for (int v = 0; v < vertexCount; v++) {
            used |= planes[v];
        }
        return used;
    }

    private void addCrossing(int inside, int outside, long meeting) {
        makeRoom(vertexCount + 1);
        double along = heights[inside] > 0 ? heights[inside] / (heights[inside] - heights[outside]) : 0;
        for (int axis = 0; axis < dimension; axis++) {
            double from = coordinate(inside, axis);
            vertices[vertexCount * dimension + axis] = from + along * (coordinate(outside, axis) - from);
        }
        planes[vertexCount++] = meeting;
    }

    @Override
    public double measure() {
        facetCount = 0;
        for (long rest = planesInUse(); rest != 0; rest &= rest - 1) {
            int plane = Long.numberOfTrailingZeros(rest);
            boolean throughApex = (planes[0] & (1L << plane)) != 0;
            facetLabel = planeLabels[plane];
            if (throughApex && facetLabel == WALL) {
                continue;
            }
            int at = plane * dimension;
            steepestAxis = 0;
            for (int axis = 1; axis < dimension; axis++) {
                if (Math.abs(normals[at + axis]) > Math.abs(normals[at + steepestAxis])) {
                    steepestAxis = axis;
                }
            }
            facetScale = 1 / (Math.abs(normals[at + steepestAxis]) * FACTORIALS[dimension - 1] * (1 << dimension));
            apexHeight = throughApex ? 0 : (offsets[plane] + dot(normals, at, 0)) / dimension;
            triangulate(1L << plane, 0);
        }
        double volume = 0;
        for (int facet = 0; facet < facetCount; facet++) {
            volume += cones[facet];
        }
        return volume;
    }

    /** Joins a face's first vertex to the simplices of each of its sides that does not hold that vertex. */
    private void triangulate(long face, int filled) {
        int first = -1;
        long sides = 0;
        for (int v = vertexCount - 1; v >= 0; v--) {
            if ((planes[v] & face) == face) {
                simplex[Math.min(filled + 1, dimension - 1)] = first < 0 ? v : first;
                first = v;
                sides |= planes[v];
            }
        }
        simplex[filled] = first;
        if (filled >= dimension - 2) {
            // The face is an edge, whose two ends are now in place.
            double conductance = shadow() * facetScale;
            int at = addFacet(facetLabel, conductance, conductance * apexHeight);
            for (int corner = 0; corner < dimension; corner++) {
                facetVertices[at + corner] = simplex[corner];
            }
            return;
        }
        for (long rest = sides & ~planes[first]; rest != 0; rest &= rest - 1) {
            triangulate(face | Long.lowestOneBit(rest), filled + 1);
        }
    }

    /** (d − 1)! times the volume of the simplex's projection along the steepest axis. */
    private double shadow() {
        int filled = 0;
        for (int axis = 0; axis < dimension; axis++) {
            if (axis != steepestAxis) {
                for (int corner = 1; corner < dimension; corner++) {
                    edges[filled++] = coordinate(simplex[corner], axis) - coordinate(simplex[0], axis);
                }
            }
        }
        double[] e = edges;
        return Math.abs(
                switch (dimension) {
                    case 1 -> 1;
                    case 3 -> e[0] * e[3] - e[1] * e[2];
                    default ->
                        e[0] * (e[4] * e[8] - e[5] * e[7])
                                - e[1] * (e[3] * e[8] - e[5] * e[6])
                                + e[2] * (e[3] * e[7] - e[4] * e[6]);
                });
    }
}
