package dev.catchment.formats.map;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Gives cells that share an edge different colours. Cells with fewer neighbours than there are colours are set aside
 * one by one, and coloured in the reverse order, so that each finds a colour free. That always succeeds for cells in
 * one piece, since a planar graph has a node with five neighbours or fewer.
 */
final class Colouring {
    /** From Paul Tol's "light" scheme, which colour-blind readers can tell apart and dark text shows on. */
    private static final int[] PALETTE = {0x77aadd, 0xee8866, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xbbcc33};

    private Colouring() {}

    /** Each cell's colour as 0xRRGGBB. */
    static int[] of(List<Geometry> cells) {
        IntSet[] neighbors = neighbors(cells);
        int[] choice = new int[cells.size()];
        Arrays.fill(choice, -1);
        IntArrayList order = setAside(neighbors);
        for (int turn = 0; turn < choice.length; turn++) {
            int cell = order.getInt(choice.length - 1 - turn);
            BitSet taken = new BitSet();
            neighbors[cell]
                    .intStream()
                    .map(other -> choice[other])
                    .filter(used -> used >= 0)
                    .forEach(taken::set);
            // Starting from a different colour each turn uses them all about equally.
            int free = taken.nextClearBit(turn % PALETTE.length);
            choice[cell] = free < PALETTE.length ? free : taken.nextClearBit(0);
        }
        return Arrays.stream(choice).map(Colouring::colour).toArray();
    }

    static String hex(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour).substring(2);
    }

    /** Past the palette, light colours scattered by Knuth's multiplicative hash. */
    private static int colour(int choice) {
        return choice < PALETTE.length ? PALETTE[choice] : 0x808080 | ((choice * 0x9e3779b1) >>> 8);
    }

    private static IntSet[] neighbors(List<Geometry> cells) {
        record Edge(double fromX, double fromY, double toX, double toY) {}
        IntSet[] neighbors = new IntSet[cells.size()];
        Map<Edge, Integer> unmatched = new HashMap<>();
        for (int cell = 0; cell < neighbors.length; cell++) {
            neighbors[cell] = new IntOpenHashSet(6);
            for (Coordinate[] ring : Rings.of(cells.get(cell))) {
                for (int k = 1; k < ring.length; k++) {
                    Integer other = unmatched.remove(new Edge(ring[k].x, ring[k].y, ring[k - 1].x, ring[k - 1].y));
                    if (other == null) {
                        unmatched.put(new Edge(ring[k - 1].x, ring[k - 1].y, ring[k].x, ring[k].y), cell);
                    } else {
                        neighbors[cell].add(other.intValue());
                        neighbors[other].add(cell);
                    }
                }
            }
        }
        return neighbors;
    }

    /** All the cells: those that could be set aside, in that order, and then any others. */
    private static IntArrayList setAside(IntSet[] neighbors) {
        int[] left = Arrays.stream(neighbors).mapToInt(IntSet::size).toArray();
        IntArrayList order = new IntArrayList();
        IntStream.range(0, left.length)
                .filter(cell -> left[cell] < PALETTE.length)
                .forEach(order::add);
        for (int k = 0; k < order.size(); k++) {
            neighbors[order.getInt(k)].forEach((int other) -> {
                if (left[other]-- == PALETTE.length) {
                    order.add(other);
                }
            });
        }
        IntStream.range(0, left.length)
                .filter(cell -> left[cell] >= PALETTE.length)
                .forEach(order::add);
        return order;
    }
}
