package dev.catchment.solver.geometry;

import java.util.Arrays;

/** A piece of a square, clipped by Sutherland and Hodgman's method. Edge v runs from vertex v to the next. */
final class Polygon extends Piece {
    private static final double[] SQUARE = {-1, -1, 1, -1, 1, 1, -1, 1};

    private int[] edgeLabels = new int[32];
    /** Per edge, the squared length of its cut's normal. */
    private double[] edgeNorms = new double[32];

    private double[] heights = new double[32];
    private double[] nextVertices = new double[64];
    private int[] nextLabels = new int[32];
    private double[] nextNorms = new double[32];

    Polygon() {
        super(2);
    }

    @Override
    public void reset() {
        System.arraycopy(SQUARE, 0, vertices, 0, SQUARE.length);
        vertexCount = 4;
        for (int edge = 0; edge < 4; edge++) {
            edgeLabels[edge] = WALL;
        }
    }

    @Override
    public void copy(Piece other) {
        Polygon polygon = (Polygon) other;
        while (heights.length < polygon.vertexCount) {
            grow();
        }
        vertexCount = polygon.vertexCount;
        System.arraycopy(polygon.vertices, 0, vertices, 0, 2 * vertexCount);
        System.arraycopy(polygon.edgeLabels, 0, edgeLabels, 0, vertexCount);
        System.arraycopy(polygon.edgeNorms, 0, edgeNorms, 0, vertexCount);
    }

    @Override
    public boolean clip(double offset, double[] normal, int label) {
        double nx = normal[0];
        double ny = normal[1];
        double floor = -ON_PLANE * (Math.abs(nx) + Math.abs(ny));
        int outside = 0;
        for (int v = 0; v < vertexCount; v++) {
            double height = offset + nx * vertices[2 * v] + ny * vertices[2 * v + 1];
            heights[v] = height;
            outside += height < floor ? 1 : 0;
        }
        if (outside == 0 || outside == vertexCount) {
            return outside == 0;
        }
        if (2 * vertexCount > heights.length) {
            grow();
        }
        int kept = 0;
        for (int v = 0; v < vertexCount; v++) {
            int w = v + 1 == vertexCount ? 0 : v + 1;
            boolean inside = heights[v] >= floor;
            if (inside) {
                put(kept++, vertices[2 * v], vertices[2 * v + 1], edgeLabels[v], edgeNorms[v]);
            }
            if (inside != heights[w] >= floor) {
                double along = heights[v] / (heights[v] - heights[w]);
                along = along < 0 ? 0 : along > 1 ? 1 : along;
                double x = vertices[2 * v] + along * (vertices[2 * w] - vertices[2 * v]);
                double y = vertices[2 * v + 1] + along * (vertices[2 * w + 1] - vertices[2 * v + 1]);
                put(kept++, x, y, inside ? label : edgeLabels[v], inside ? nx * nx + ny * ny : edgeNorms[v]);
            }
        }
        swap(kept);
        return true;
    }

    @Override
    public double measure() {
        facetCount = 0;
        double area = 0;
        for (int v = 0; v < vertexCount; v++) {
            int w = v + 1 == vertexCount ? 0 : v + 1;
            double dx = vertices[2 * w] - vertices[2 * v];
            double dy = vertices[2 * w + 1] - vertices[2 * v + 1];
            double cone = ((vertices[2 * v] - vertices[0]) * dy - (vertices[2 * v + 1] - vertices[1]) * dx) / 8;
            double conductance = edgeLabels[v] == WALL ? 0 : Math.sqrt((dx * dx + dy * dy) / edgeNorms[v]) / 4;
            int at = addFacet(edgeLabels[v], conductance, cone);
            facetVertices[at] = v;
            facetVertices[at + 1] = w;
            area += cone;
        }
        return area;
    }

    private void put(int vertex, double x, double y, int label, double norm) {
        nextVertices[2 * vertex] = x;
        nextVertices[2 * vertex + 1] = y;
        nextLabels[vertex] = label;
        nextNorms[vertex] = norm;
    }

    private void swap(int count) {
        double[] oldVertices = vertices;
        int[] oldLabels = edgeLabels;
        double[] oldNorms = edgeNorms;
        vertices = nextVertices;
        edgeLabels = nextLabels;
        edgeNorms = nextNorms;
        nextVertices = oldVertices;
        nextLabels = oldLabels;
        nextNorms = oldNorms;
        vertexCount = count;
    }

    private void grow() {
        int room = 2 * heights.length;
        vertices = Arrays.copyOf(vertices, 2 * room);
        edgeLabels = Arrays.copyOf(edgeLabels, room);
        edgeNorms = Arrays.copyOf(edgeNorms, room);
        heights = Arrays.copyOf(heights, room);
        nextVertices = new double[2 * room];
        nextLabels = new int[room];
        nextNorms = new double[room];
    }
}
