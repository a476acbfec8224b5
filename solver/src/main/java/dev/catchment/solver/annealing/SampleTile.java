package dev.catchment.solver.annealing;

import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Pairs;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * One tile of the {@link SmoothedObjective}: boxes taken as points, each with the candidates that
 * have a share of it worth counting. An <em>entry</em> is one candidate of one box, as an index into the tile's sites.
 */
final class SampleTile {
    /** A share below e to this power is taken as 0. */
    private static final double LEAST_EXPONENT = -40;
    /** An entry that holds less than this share of both its box and its cell is left out of the Jacobian. */
    private static final double NEGLIGIBLE = 3e-3;

    /** Per candidate, the image whose cost it has, and the site whose price. */
    final int[] images;

    final int[] sites;
    final DoubleArrayList masses = new DoubleArrayList();
    final DoubleArrayList corners = new DoubleArrayList();
    /** The boxes over which costs vary too much for the temperature, but which are too light to split. */
    final BitSet coarse = new BitSet();

    /** Σ m minᵢ (cᵢ − aᵢ) over the boxes' centres, at the prices that the lists were made for. */
    double leastExcess;

    final IntArrayList starts = IntArrayList.of(0);
    final IntArrayList candidates = new IntArrayList();
    /** Per entry, by how many temperatures it loses to the box's best at the prices that the lists were made for. */
    final FloatArrayList deficits = new FloatArrayList();

    /**
     * The tile's part of an evaluation.
     *
     * @param shares per entry, its share p of the box's mass m
     * @param masses per candidate, Σ m p
     * @param blurs per candidate, Σ m p (1 − p): the mass that it shares with others
     * @param coarseBlur the part of all that which is in coarse boxes
     */
    record Part(float[] shares, double[] masses, double[] blurs, double coarseBlur) {}

    SampleTile(int[] images, int[] sites) {
        this.images = images;
        this.sites = sites;
    }

    /** Shares every box by the softmax, once the prices have changed by a step from those of the lists. */
    Part evaluate(double[] allSteps, double temperature) {
        double[] step = Arrays.stream(sites)
                .mapToDouble(site -> allSteps[site] / temperature)
                .toArray();
        int[] list = candidates.elements();
        float[] behind = deficits.elements();
        float[] shares = new float[candidates.size()];
        double[] held = new double[sites.length];
        double[] blurs = new double[sites.length];
        double coarseBlur = 0;
        double[] terms = new double[sites.length];
        for (int box = 0; box < masses.size(); box++) {
            int from = starts.getInt(box);
            int count = starts.getInt(box + 1) - from;

            double largest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                terms[i] = step[list[from + i]] - behind[from + i];
                largest = terms[i] > largest ? terms[i] : largest;
            }
            double sum = 0;
            for (int i = 0; i < count; i++) {
                terms[i] = terms[i] - largest < LEAST_EXPONENT ? 0 : Math.exp(terms[i] - largest);
                sum += terms[i];
            }
            double mass = masses.getDouble(box);
            double scale = 1 / sum;
            double blur = 0;
            for (int i = 0; i < count; i++) {
                double share = terms[i] * scale;
                shares[from + i] = (float) share;
                held[list[from + i]] += mass * share;
                blurs[list[from + i]] += mass * share * (1 - share);
                blur += share * (1 - share);
            }
            coarseBlur += coarse.get(box) ? mass * blur : 0;
        }
        return new Part(shares, held, blurs, coarseBlur);
    }

    /**
     * A box of mass m with shares p adds m (diag p − p pᵀ) / ε to the Jacobian, which is the Laplacian of a clique. Each
     * clique is replaced by the mean of some random trees, which equal it on average: a site is joined to one with a
     * larger share, as in an approximate Cholesky factor.
     */
    Borders borders(Part part, double[] allMasses, int trees, double temperature) {
        Pairs pairs = new Pairs(4 * sites.length);
        SplittableRandom random = new SplittableRandom(1);
        int[] list = candidates.elements();
        long[] keys = new long[sites.length];
        double[] sums = new double[sites.length];
        for (int box = 0; box < masses.size(); box++) {
            double mass = masses.getDouble(box);
            int count = 0;
            for (int i = starts.getInt(box); i < starts.getInt(box + 1); i++) {
                if (part.shares[i] > NEGLIGIBLE || mass * part.shares[i] > NEGLIGIBLE * allMasses[sites[list[i]]]) {
                    keys[count++] = -((long) Float.floatToIntBits(part.shares[i]) << Integer.SIZE | i);
                }
            }
            Arrays.sort(keys, 0, count);
            for (int rank = 0; rank < count; rank++) {
                int entry = (int) -keys[rank];
                sums[rank] = (rank == 0 ? 0 : sums[rank - 1]) + part.shares[entry];
                int draws = Math.min(rank, trees);
                for (int draw = 0; draw < draws; draw++) {
                    double place = (draw + random.nextDouble()) / draws * sums[rank - 1];
                    int found = Arrays.binarySearch(sums, 0, rank - 1, place);
                    int partner = (int) -keys[found < 0 ? -found - 1 : found];
                    double weight = mass * part.shares[entry] * sums[rank - 1] / (draws * temperature);
                    pairs.add(list[entry], list[partner], weight, 0);
                }
            }
        }
        return pairs.toBorders().renamed(sites);
    }
}
