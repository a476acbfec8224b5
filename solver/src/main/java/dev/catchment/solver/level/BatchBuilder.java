package dev.catchment.solver.level;

import dev.catchment.solver.geometry.Extent;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Collects boxes into the columns of a batch. */
public final class BatchBuilder {
    /** Enough boxes to be worth a message or a task, and few enough to stay far under Kafka's 1 MB. */
    public static final int BOXES_PER_BATCH = 4096;

    private final DoubleArrayList corners = new DoubleArrayList();
    private final DoubleArrayList masses = new DoubleArrayList();
    private final IntArrayList depths = new IntArrayList();
    private final IntArrayList splits = new IntArrayList();
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList candidates = new IntArrayList();

    /** Adds a box whose candidates are a range of a list. */
    public void add(Extent box, double mass, int depth, int halvings, int[] list, int from, int to) {
        corners.addElements(corners.size(), box.min, 0, box.dimension);
        corners.addElements(corners.size(), box.max, 0, box.dimension);
        masses.add(mass);
        depths.add(depth);
        splits.add(halvings);
        candidates.addElements(candidates.size(), list, from, to - from);
        starts.add(candidates.size());
    }

    public int size() {
        return masses.size();
    }

    /** The batch, where candidates were given as indexes into another batch's sites, whose place it takes. */
    public Batch inPlaceOf(Batch parent) {
        return build(parent.parameters(), parent.sites(), parent.prices(), parent.nudges(), candidates.toIntArray())
                .placed(parent.parameters(), parent.index(), parent.count());
    }

    /** The batch, where candidates were given as indexes into these sites. */
    public Batch forSites(LevelParameters parameters, int[] sites, double[] prices) {
        return build(parameters, sites, prices, new double[sites.length], candidates.toIntArray());
    }

    /** The batch, where candidates were given as sites. It lists only the sites that it uses. */
    public Batch withPrices(LevelParameters parameters, double[] allPrices) {
        Int2IntOpenHashMap places = new Int2IntOpenHashMap();
        places.defaultReturnValue(-1);
        IntArrayList sites = new IntArrayList();
        int[] local = candidates.toIntArray();
        for (int i = 0; i < local.length; i++) {
            int place = places.putIfAbsent(local[i], sites.size());
            if (place < 0) {
                place = sites.size();
                sites.add(local[i]);
            }
            local[i] = place;
        }
        double[] prices = sites.intStream().mapToDouble(site -> allPrices[site]).toArray();
        return build(parameters, sites.toIntArray(), prices, new double[prices.length], local);
    }

    private static byte[] bytes(IntArrayList values) {
        byte[] bytes = new byte[values.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values.getInt(i);
        }
        return bytes;
    }

    private Batch build(LevelParameters parameters, int[] sites, double[] prices, double[] nudges, int[] local) {
        return new Batch(
                parameters,
                0,
                1,
                sites,
                prices,
                nudges,
                corners.toDoubleArray(),
                masses.toDoubleArray(),
                bytes(depths),
                bytes(splits),
                starts.toIntArray(),
                local,
                Claims.NONE,
                Plan.NONE);
    }
}
