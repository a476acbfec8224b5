package dev.catchment.formats.map;

/**
 * The closed surface of a cell in space.
 *
 * @param vertices x, y and z of each vertex in turn
 * @param triangles three vertex numbers each, counted from 0, anticlockwise as seen from outside
 */
public record Mesh(double[] vertices, int[] triangles) {}
