package dev.catchment.solver.level;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** Running sums for unordered pairs of sites, kept in the order that the pairs were first met. */
public final class Pairs {
    private final Long2IntOpenHashMap places;
    private final IntArrayList pairs = new IntArrayList();
    private double[] weights = new double[16];
    private double[] differences = new double[16];

    public Pairs(int expected) {
        places = new Long2IntOpenHashMap(expected);
        places.defaultReturnValue(-1);
    }

    /** The sums of some borders' weights. */
    public static Pairs of(Borders borders) {
        Pairs sums = new Pairs(borders.weights().length);
        for (int i = 0; i < borders.weights().length; i++) {
            sums.add(borders.pairs()[2 * i], borders.pairs()[2 * i + 1], borders.weights()[i], 0);
        }
        return sums;
    }

    /** Adds to a pair's weight, and to the sum of its first site's value minus its second's. */
    public void add(int first, int second, double weight, double difference) {
        int low = Math.min(first, second);
        int high = Math.max(first, second);
        int place = places.putIfAbsent(((long) low << 32) | high, places.size());
        if (place < 0) {
            place = places.size() - 1;
            pairs.add(low);
            pairs.add(high);
            weights = DoubleArrays.grow(weights, place + 1);
            differences = DoubleArrays.grow(differences, place + 1);
        }
        weights[place] += weight;
        differences[place] += first < second ? difference : -difference;
    }

    /** Raises each pair's weight to at least a share of what it is in some borders that list no pair twice. */
    public void raiseTo(double share, Borders borders) {
        for (int i = 0; i < borders.weights().length; i++) {
            int low = borders.pairs()[2 * i];
            int high = borders.pairs()[2 * i + 1];
            int place = places.get(((long) low << 32) | high);
            double lack = share * borders.weights()[i] - (place < 0 ? 0 : weights[place]);
            if (lack > 0) {
                add(low, high, lack, 0);
            }
        }
    }

    /** Adds borders whose sites are indexes into a list. A site has no border with itself. */
    public void addAll(int[] sites, Borders borders, boolean signed) {
        for (int i = 0; i < borders.weights().length; i++) {
            int first = sites[borders.pairs()[2 * i]];
            int second = sites[borders.pairs()[2 * i + 1]];
            double difference = borders.differences()[i];
            if (first != second) {
                add(first, second, borders.weights()[i], signed || first < second ? difference : -difference);
            }
        }
    }

    public Borders toBorders() {
        return new Borders(
                pairs.toIntArray(), Arrays.copyOf(weights, places.size()), Arrays.copyOf(differences, places.size()));
    }
}
