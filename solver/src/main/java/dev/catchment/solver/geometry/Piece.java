package dev.catchment.solver.geometry;

import java.util.Arrays;

/**
 * What is left of the cube [−1, 1]ᵈ after cuts by half-spaces. One instance is reused for every piece of every box.
 *
 * <p>Once measured, its surface is a list of facets, each a simplex of d vertices. Volumes are shares of the cube.
 */
public abstract sealed class Piece permits Polygon, Polytope {
    /** The label of the cube's own faces. */
    public static final int WALL = -1;

    /** A vertex this near a plane, as a share of the plane's range over the cube, is on it and is kept. */
    static final double ON_PLANE = 1e-14;

    final int dimension;
    int vertexCount;
    double[] vertices;
    int facetCount;
    int[] labels = new int[16];
    double[] conductances = new double[16];
    double[] cones = new double[16];
    int[] facetVertices;

    Piece(int dimension) {
        this.dimension = dimension;
        vertices = new double[32 * dimension];
        facetVertices = new int[16 * dimension];
    }

    public static Piece of(int dimension) {
        return dimension == 2 ? new Polygon() : new Polytope(dimension);
    }

    /** Becomes the whole cube. */
    public abstract void reset();

    /** Becomes a copy of another piece of the same dimension. */
    public abstract void copy(Piece other);

    /** Keeps the part where offset + normal · ξ ≥ 0, and says whether anything is left. */
    public abstract boolean clip(double offset, double[] normal, int label);

    /** Finds the facets, and returns the volume. */
    public abstract double measure();

    public final int vertexCount() {
        return vertexCount;
    }

    public final double coordinate(int vertex, int axis) {
        return vertices[vertex * dimension + axis];
    }

    public final int facetCount() {
        return facetCount;
    }

    /** The label of the cut that made a facet, or {@link #WALL}. */
    public final int label(int facet) {
        return labels[facet];
    }

    /** The rate at which the volume grows through a facet as its cut's offset does. */
    public final double conductance(int facet) {
        return conductances[facet];
    }

    /** The volume of the cone from vertex 0 over a facet. The cones fill the piece. */
    public final double cone(int facet) {
        return cones[facet];
    }

    /** One coordinate of one of a facet's d vertices. */
    public final double facetCoordinate(int facet, int corner, int axis) {
        return coordinate(facetVertices[facet * dimension + corner], axis);
    }

    /** One coordinate of a facet's centroid. */
    public final double facetCenter(int facet, int axis) {
        double sum = 0;
        for (int corner = 0; corner < dimension; corner++) {
            sum += facetCoordinate(facet, corner, axis);
        }
        return sum / dimension;
    }

    /** Starts a facet, and returns where its vertices go. */
    final int addFacet(int label, double conductance, double cone) {
        if (facetCount == labels.length) {
            labels = Arrays.copyOf(labels, 2 * facetCount);
            conductances = Arrays.copyOf(conductances, 2 * facetCount);
            cones = Arrays.copyOf(cones, 2 * facetCount);
            facetVertices = Arrays.copyOf(facetVertices, 2 * facetCount * dimension);
        }
        labels[facetCount] = label;
        conductances[facetCount] = conductance;
        cones[facetCount] = cone;
        return dimension * facetCount++;
    }
}
