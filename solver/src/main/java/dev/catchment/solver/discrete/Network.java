package dev.catchment.solver.discrete;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * A flow for the {@link NetworkSimplex} to improve. Each unit sends its supply to sites along <em>pairs</em>, which have no
 * capacity. Each site passes what it gets on to one root along its <em>outlets</em>, whose capacities are its limits.
 * Pairs and outlets are the arcs, numbered in that order.
 *
 * <p>The split units' pairs that carry flow, and the outlets that are neither empty nor full, must form no cycle.
 */
public final class Network {
    final int sites;
    /** Per unit, its first pair; one more entry ends the last. */
    final IntArrayList starts = IntArrayList.of(0);
    /** Per arc, the site that it enters or, for an outlet, leaves. */
    final IntArrayList ends = new IntArrayList();

    final DoubleArrayList costs = new DoubleArrayList();
    final LongArrayList flows = new LongArrayList();
    /** Per outlet. */
    final LongArrayList capacities = new LongArrayList();

    public Network(int sites) {
        this.sites = sites;
    }

    /** Adds a pair to the next unit. */
    public void pair(int site, double cost, long flow) {
        ends.add(site);
        costs.add(cost);
        flows.add(flow);
    }

    /** Adds the unit whose pairs have just been given. */
    public void endUnit() {
        starts.add(ends.size());
    }

    /** Adds an outlet, once all units have been added. One with no capacity is left out. */
    public void outlet(int site, long capacity, double cost, long flow) {
        if (capacity > 0) {
            pair(site, cost, flow);
            capacities.add(capacity);
        }
    }

    public int units() {
        return starts.size() - 1;
    }

    /** A unit's first pair; for one past the last unit, the first outlet. */
    public int start(int unit) {
        return starts.getInt(unit);
    }

    public int arcs() {
        return ends.size();
    }

    public int site(int arc) {
        return ends.getInt(arc);
    }

    public double cost(int arc) {
        return costs.getDouble(arc);
    }

    /** A bound on the cost of any path, if a pair may also be given the cost of another that is dearer. */
    double longestPath(double dearer) {
        double[] dearest = new double[sites];
        Arrays.fill(dearest, dearer);
        double outlet = 0;
        int pairs = starts.topInt();
        for (int arc = 0; arc < arcs(); arc++) {
            if (arc < pairs) {
                dearest[site(arc)] = Math.max(dearest[site(arc)], cost(arc));
            } else {
                outlet = Math.max(outlet, Math.abs(cost(arc)));
            }
        }
        return 2 * (Arrays.stream(dearest).sum() + outlet);
    }
}
