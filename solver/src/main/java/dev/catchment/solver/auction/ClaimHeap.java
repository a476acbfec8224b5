package dev.catchment.solver.auction;

import java.util.Arrays;

/** The claims that one site holds, cheapest to give up first. */
final class ClaimHeap {
    private double[] limits;
    private int[] slots;
    private int size;

    ClaimHeap(int capacity) {
        limits = new double[Math.max(4, capacity)];
        slots = new int[limits.length];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    int topSlot() {
        return slots[0];
    }

    double topLimit() {
        return limits[0];
    }

    void add(int slot, double limit) {
        if (size == slots.length) {
            slots = Arrays.copyOf(slots, size + size / 4 + 4);
            limits = Arrays.copyOf(limits, slots.length);
        }
        int at = size++;
        for (; at > 0 && limits[(at - 1) / 2] > limit; at = (at - 1) / 2) {
            limits[at] = limits[(at - 1) / 2];
            slots[at] = slots[(at - 1) / 2];
        }
        limits[at] = limit;
        slots[at] = slot;
    }

    void removeTop() {
        size--;
        sink(slots[size], limits[size]);
    }

    void raiseTop(double limit) {
        sink(slots[0], limit);
    }

    private void sink(int slot, double limit) {
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && limits[child + 1] < limits[child]) {
                child++;
            }
            if (limits[child] >= limit) {
                break;
            }
            limits[at] = limits[child];
            slots[at] = slots[child];
            at = child;
        }
        limits[at] = limit;
        slots[at] = slot;
    }
}
