package dev.catchment.solver.points;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** A binary heap of ints with keys, least first, in two flat arrays. An int may be in it more than once. */
final class KeyedHeap {
    private int[] items = new int[2];
    private double[] keys = new double[2];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    int first() {
        return items[0];
    }

    double firstKey() {
        return keys[0];
    }

    void add(int item, double key) {
        items = IntArrays.grow(items, size + 1);
        keys = DoubleArrays.grow(keys, size + 1);
        int at = size++;
        while (at > 0 && keys[(at - 1) / 2] > key) {
            at = move((at - 1) / 2, at);
        }
        items[at] = item;
        keys[at] = key;
    }

    int removeFirst() {
        int first = items[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= keys[size]) {
                break;
            }
            at = move(child, at);
        }
        move(size, at);
        return first;
    }

    private int move(int from, int to) {
        items[to] = items[from];
        keys[to] = keys[from];
        return from;
    }
}
