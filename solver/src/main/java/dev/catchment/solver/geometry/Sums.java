package dev.catchment.solver.geometry;

import java.util.Arrays;

/** A row of running sums, each compensated (Knuth's two-sum) so that its error does not grow with its length. */
public final class Sums {
    private final double[] sums;
    private final double[] lost;

    public Sums(int count) {
        sums = new double[count];
        lost = new double[count];
    }

    public void add(int index, double value) {
        double before = sums[index];
        double after = before + value;
        lost[index] += lost(before, value, after);
        sums[index] = after;
    }

    /** What the rounded sum of two numbers lacks of the exact one. */
    public static double lost(double one, double other, double sum) {
        double taken = sum - one;
        return (one - (sum - taken)) + (other - taken);
    }

    /** Adds values to the sums with the same indexes. */
    public void addAll(double[] values) {
        for (int i = 0; i < values.length; i++) {
            add(i, values[i]);
        }
    }

    /** Adds each value to the sum that {@code indexes} names for it. */
    public void addAll(int[] indexes, double[] values) {
        for (int i = 0; i < values.length; i++) {
            add(indexes[i], values[i]);
        }
    }

    public void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(lost, 0);
    }

    public double get(int index) {
        return sums[index] + lost[index];
    }

    public double[] toArray() {
        double[] totals = new double[sums.length];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = get(i);
        }
        return totals;
    }

    /** The compensated sum of some values. */
    public static double of(double[] values) {
        Sums sum = new Sums(1);
        for (double value : values) {
            sum.add(0, value);
        }
        return sum.get(0);
    }
}
