package dev.catchment.solver.level;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Who gets each of a run of a discrete problem's units. Amounts are whole numbers of a tiny mass, so that they add up
 * exactly. Most units go whole to one site, and only the few that are split have rows of their own.
 *
 * @param depth the depth of the units in their hierarchy
 * @param first the first unit of the run
 * @param owners per unit of the run, its site; or for the k-th split unit, the complement of k
 * @param starts per split unit, its first row; one more entry ends the last
 * @param sites per row
 * @param amounts per row, above 0
 */
public record Plan(int depth, int first, int[] owners, int[] starts, int[] sites, long[] amounts) {
    public static final Plan NONE = whole(0, new int[0]);

    /** Receives one site's share of one unit. */
    public interface Visitor {
        void share(int unit, int site, long amount);
    }

    /** The plan that gives each unit, from the first, to one site. */
    public static Plan whole(int depth, int[] owners) {
        return new Plan(depth, 0, owners, new int[1], new int[0], new long[0]);
    }

    /** Runs that follow each other, as one. */
    public static Plan concat(List<Plan> runs) {
        Builder all = new Builder(runs.get(0).depth, runs.get(0).first);
        runs.forEach(run -> all.copy(run, run.first, run.end()));
        return all.build();
    }

    public int size() {
        return owners.length;
    }

    /** One more than the last unit of the run. */
    public int end() {
        return first + owners.length;
    }

    public boolean isSplit(int unit) {
        return owners[unit - first] < 0;
    }

    /** The number of units that are split. */
    public int splitCount() {
        return starts.length - 1;
    }

    /** The site that gets most of a unit. */
    public int owner(int unit) {
        int owner = owners[unit - first];
        if (owner >= 0) {
            return owner;
        }
        int largest = starts[~owner];
        for (int row = largest + 1; row < starts[~owner + 1]; row++) {
            largest = amounts[row] > amounts[largest] ? row : largest;
        }
        return sites[largest];
    }

    /** Shows the visitor each share of a unit that has the given supply. */
    public void forEachShare(int unit, long supply, Visitor visitor) {
        int owner = owners[unit - first];
        if (owner >= 0) {
            visitor.share(unit, owner, supply);
            return;
        }
        for (int row = starts[~owner]; row < starts[~owner + 1]; row++) {
            visitor.share(unit, sites[row], amounts[row]);
        }
    }

    /** Per site, all that it gets. */
    public long[] loads(int siteCount, IntToLongFunction supplies) {
        long[] loads = new long[siteCount];
        Visitor add = (unit, site, amount) -> loads[site] += amount;
        for (int unit = first; unit < end(); unit++) {
            forEachShare(unit, supplies.applyAsLong(unit), add);
        }
        return loads;
    }

    /** The part of the run from one unit up to another. */
    public Plan slice(int from, int to) {
        return new Builder(depth, from).copy(this, from, to).build();
    }

    /** Collects units in order. */
    public static final class Builder {
        private final int depth;
        private final int first;
        private final IntArrayList owners = new IntArrayList();
        private final IntArrayList starts = IntArrayList.of(0);
        private final IntArrayList sites = new IntArrayList();
        private final LongArrayList amounts = new LongArrayList();

        public Builder(int depth, int first) {
            this.depth = depth;
            this.first = first;
        }

        /** Adds a unit that goes to one site. */
        public void whole(int site) {
            owners.add(site);
        }

        /** Gives a site a share of the next unit. An amount of 0 is left out. */
        public void share(int site, long amount) {
            if (amount > 0) {
                sites.add(site);
                amounts.add(amount);
            }
        }

        /** Adds the unit whose shares have just been given. */
        public void endUnit() {
            if (sites.size() - starts.topInt() == 1) {
                owners.add(sites.popInt());
                amounts.popLong();
            } else {
                owners.add(~(starts.size() - 1));
                starts.add(sites.size());
            }
        }

        /** Adds some units as another plan has them. */
        public Builder copy(Plan plan, int from, int to) {
            for (int unit = from; unit < to; unit++) {
                if (plan.isSplit(unit)) {
                    plan.forEachShare(unit, 0, (same, site, amount) -> share(site, amount));
                    endUnit();
                } else {
                    owners.add(plan.owners[unit - plan.first]);
                }
            }
            return this;
        }

        public Plan build() {
            return new Plan(
                    depth, first, owners.toIntArray(), starts.toIntArray(), sites.toIntArray(), amounts.toLongArray());
        }
    }
}
