package dev.catchment.solver.evaluation;

import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Kinks;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/** Collects, for each ordered pair of neighbours, the nearest of their {@link Kinks}. */
final class KinkFinder {
    /** The share of a tie's range by which a kink is placed within it. A nearer kink is one that has been reached. */
    private static final double DEPTH = 0.1;
    /** The share of a cell that is taken to cross within that range. Most ties are narrower than their cells. */
    private static final double RATE = 0.1;

    private final Long2IntOpenHashMap places = new Long2IntOpenHashMap();
    private final IntArrayList pairs = new IntArrayList();
    private final DoubleArrayList headrooms = new DoubleArrayList();
    private final DoubleArrayList leads = new DoubleArrayList();

    KinkFinder() {
        places.defaultReturnValue(-1);
    }

    /** Notes that two images tie once the first one's price has gained this much on the second's. */
    void add(int gainer, int loser, double headroom, double lead) {
        int place = places.putIfAbsent((long) gainer << Integer.SIZE | loser, places.size());
        if (place < 0) {
            pairs.add(gainer);
            pairs.add(loser);
            headrooms.add(headroom);
            leads.add(lead);
        } else if (headroom < headrooms.getDouble(place)) {
            headrooms.set(place, headroom);
            leads.set(place, lead);
        }
    }

    /**
     * The tie break spreads a tie over a range of prices. Where the neighbours are d apart, about a cell's mass crosses
     * within d² times its weight. A kink is placed a little way in, so that a step which stops there finds the tie.
     */
    static Kinks merge(Model model, List<KinkFinder> parts, double tieBreak) {
        KinkFinder all = new KinkFinder();
        double[] point = new double[model.dimension()];
        for (KinkFinder part : parts) {
            for (int i = 0; i < part.headrooms.size(); i++) {
                int gainer = part.pairs.getInt(2 * i);
                Arrays.setAll(point, axis -> model.costs().proxy(gainer, axis));
                if (part.headrooms.getDouble(i)
                        > DEPTH * tieBreak * model.costs().tieBreak(point, part.pairs.getInt(2 * i + 1))) {
                    all.add(
                            part.pairs.getInt(2 * i),
                            part.pairs.getInt(2 * i + 1),
                            part.headrooms.getDouble(i),
                            part.leads.getDouble(i));
                }
            }
        }
        int[] images = all.pairs.toIntArray();
        Kinks kinks = new Kinks(
                model.images().sitesOf(images),
                all.headrooms.toDoubleArray(),
                all.leads.toDoubleArray(),
                new double[all.leads.size()]);
        for (int kink = 0; kink < all.leads.size(); kink++) {
            int gainer = images[2 * kink];
            Arrays.setAll(point, axis -> model.costs().proxy(gainer, axis));
            double range = tieBreak * model.costs().tieBreak(point, images[2 * kink + 1]);
            kinks.headrooms()[kink] += DEPTH * range;
            kinks.conductances()[kink] = RATE * model.capacities().typical(kinks.pairs()[2 * kink + 1]) / range;
        }
        return kinks;
    }
}
