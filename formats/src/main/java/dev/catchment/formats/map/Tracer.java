package dev.catchment.formats.map;

import it.unimi.dsi.fastutil.doubles.Double2ObjectMap;
import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Follows the borders through a tiling. Each tile is a fan of triangles from its centre to every tile corner on its
 * rim, so that neighbouring triangles share whole edges. In a triangle each cell's excess is taken as linear, and the
 * borders are the creases of the least of those planes.
 */
final class Tracer {
    private final Plane plane;
    private final Segments segments;
    /** Per axis, the lines that run along it, each with the sorted places of the corners on it. */
    private final List<Double2ObjectMap<double[]>> corners;

    /** A point in lattice coordinates, with the excess there of each of a tile's cells, and which is least. */
    private record Vertex(double x, double y, double[] excess, int winner) {}

    /** The point at a share of the way along an edge. */
    private record Crossing(Vertex from, Vertex to, double share) {
        double x() {
            return from.x + share * (to.x - from.x);
        }

        double y() {
            return from.y + share * (to.y - from.y);
        }

        double lead(int cell, int over) {
            return (1 - share) * (from.excess[over] - from.excess[cell]) + share * (to.excess[over] - to.excess[cell]);
        }
    }

    private Tracer(Plane plane, List<Tile> tiles) {
        this.plane = plane;
        segments = new Segments(plane.lattice());
        corners = List.of(cornersAlong(0, tiles), cornersAlong(1, tiles));
    }

    static List<Border> trace(Plane plane, Tiling tiling) {
        List<Tile> tiles = tiling.tiles();
        Tracer tracer = new Tracer(plane, tiles);
        tiles.forEach(tracer::fan);
        return tracer.segments.joined();
    }

    private static Double2ObjectMap<double[]> cornersAlong(int axis, List<Tile> tiles) {
        Double2ObjectMap<DoubleArrayList> lines = new Double2ObjectOpenHashMap<>();
        for (Tile tile : tiles) {
            for (double line : new double[] {tile.min(1 - axis), tile.max(1 - axis)}) {
                DoubleArrayList places = lines.computeIfAbsent(line, unused -> new DoubleArrayList(4));
                places.add(tile.min(axis));
                places.add(tile.max(axis));
            }
        }
        Double2ObjectMap<double[]> sorted = new Double2ObjectOpenHashMap<>(lines.size());
        lines.double2ObjectEntrySet().forEach(line -> sorted.put(line.getDoubleKey(), distinct(line.getValue())));
        return sorted;
    }

    private static double[] distinct(DoubleArrayList places) {
        double[] all = places.toDoubleArray();
        Arrays.sort(all);
        int count = 1;
        for (double place : all) {
            if (Double.compare(place, all[count - 1]) != 0) {
                all[count++] = place;
            }
        }
        return Arrays.copyOf(all, count);
    }

    private void fan(Tile tile) {
        Partition.checkInterrupt();
        List<Vertex> rim = new ArrayList<>();
        walk(tile, 0, tile.minV(), true, rim);
        walk(tile, 1, tile.maxU(), true, rim);
        walk(tile, 0, tile.maxV(), false, rim);
        walk(tile, 1, tile.minU(), false, rim);
        Vertex centre = vertex(tile, tile.middle(0), tile.middle(1));
        if (plane.mirrored()) {
            Collections.reverse(rim);
        }
        for (int k = 0; k < rim.size(); k++) {
            cut(tile.cells(), centre, rim.get(k), rim.get((k + 1) % rim.size()));
        }
    }

    /** Adds the vertices on one side of a tile, without the last. */
    private void walk(Tile tile, int axis, double line, boolean ascending, List<Vertex> rim) {
        double[] places = corners.get(axis).get(line);
        int first = Arrays.binarySearch(places, ascending ? tile.min(axis) : tile.max(axis));
        int last = Arrays.binarySearch(places, ascending ? tile.max(axis) : tile.min(axis));
        for (int k = first; k != last; k += ascending ? 1 : -1) {
            rim.add(axis == 0 ? vertex(tile, places[k], line) : vertex(tile, line, places[k]));
        }
    }

    private Vertex vertex(Tile tile, double u, double v) {
        double[] excess = plane.excesses(tile.cells(), u, v);
        int winner = 0;
        for (int k = 1; k < excess.length; k++) {
            winner = excess[k] < excess[winner] ? k : winner;
        }
        return new Vertex(plane.toSteps(0, u, v), plane.toSteps(1, u, v), excess, winner);
    }

    /** Adds the borders in an anticlockwise triangle. */
    private void cut(int[] cells, Vertex... triangle) {
        if (triangle[0].winner == triangle[1].winner && triangle[1].winner == triangle[2].winner) {
            return;
        }
        IntArrayList rivals = new IntArrayList(cells.length);
        for (int k = 0; k < cells.length; k++) {
            if (!beatenByAWinner(k, triangle)) {
                rivals.add(k);
            }
        }
        for (int a = 0; a < rivals.size(); a++) {
            for (int b = a + 1; b < rivals.size(); b++) {
                separate(cells, rivals, rivals.getInt(a), rivals.getInt(b), triangle);
            }
        }
    }

    private static boolean beatenByAWinner(int cell, Vertex[] triangle) {
        for (Vertex corner : triangle) {
            int winner = corner.winner;
            if (beats(winner, cell, triangle[0])
                    && beats(winner, cell, triangle[1])
                    && beats(winner, cell, triangle[2])) {
                return true;
            }
        }
        return false;
    }

    private static boolean beats(int one, int other, Vertex at) {
        return one < other ? at.excess[one] <= at.excess[other] : at.excess[one] < at.excess[other];
    }

    /** Adds the part of the line between cells i and j where no rival beats them, directed with i on its left. */
    private void separate(int[] cells, IntArrayList rivals, int i, int j, Vertex[] triangle) {
        Crossing start = null;
        Crossing end = null;
        for (int k = 0; k < 3; k++) {
            Vertex from = triangle[k];
            Vertex to = triangle[(k + 1) % 3];
            if (beats(i, j, from) && !beats(i, j, to)) {
                start = crossing(i, j, from, to);
            } else if (!beats(i, j, from) && beats(i, j, to)) {
                end = crossing(i, j, to, from);
            }
        }
        if (start == null || end == null) {
            return;
        }
        Span span = new Span();
        for (int r = 0; r < rivals.size() && !span.isEmpty(); r++) {
            int rival = rivals.getInt(r);
            if (rival != i && rival != j) {
                span.keepPositive(start.lead(i, rival), end.lead(i, rival));
            }
        }
        segments.add(cells[i], cells[j], new double[] {start.x(), start.y()}, new double[] {end.x(), end.y()}, span);
    }

    /** Always measured from i's end, so that the two triangles on an edge agree to the last bit. */
    private static Crossing crossing(int i, int j, Vertex ofI, Vertex ofJ) {
        double lead = ofI.excess[j] - ofI.excess[i];
        return new Crossing(ofI, ofJ, lead / (lead + (ofJ.excess[i] - ofJ.excess[j])));
    }
}
