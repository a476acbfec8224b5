package dev.catchment.solver.discrete;

import static dev.catchment.solver.discrete.BasisTree.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The primal network simplex method (Ahuja, Magnanti and Orlin, <i>Network Flows</i>, 1993, chapter 11) for a {@link
 * Network} with far more units than sites. The flow is feasible after every pivot, so it may be stopped at any time.
 *
 * <p>A unit that goes whole to one site is a leaf of the basis, and is left out of the tree. So the tree holds only the
 * sites and the split units, which are fewer, and a pivot's work does not grow with the units.
 *
 * <p><b>Why it ends.</b> Costs and flows are integers, so no comparison errs. The basis is <em>strongly feasible</em>: each
 * node can send more flow toward the top. A pivot keeps that by dropping the last arc that blocks its cycle. It then
 * either lowers the cost, or leaves the flow and moves potentials in one fixed direction, so no basis comes twice.
 *
 * <p>The first flow is a forest. Each of its trees hangs from the top by an artificial arc, which can never carry flow
 * since nothing leaves the top. Its cost is therefore free, and is chosen to give the tree the prices that are known.
 */
public final class NetworkSimplex {
    /** The work between two questions whether to stop, which is a fraction of a millisecond. */
    private static final int WORK_PER_CHECK = 1 << 16;

    /** A block is the root of the number of arcs, which is the usual choice, but no less than this. */
    private static final int LEAST_BLOCK = 32;

    private final int sites;
    private final int root;
    private final int units;
    private final int pairs;
    private final int[] starts;
    private final int[] ends;
    private final long[] costs;
    private final long[] flows;
    private final long[] capacities;
    /** The number of integer steps in a cost of 1. */
    private final double scale;

    private final BasisTree tree;
    private final long[] potentials;
    /** Per unit, one of its pairs that is in the basis. */
    private final int[] homes;

    private final int[] nodeOfUnit;
    private final int[] unitOfNode;
    private final IntArrayList freeNodes = new IntArrayList();

    /** The arcs among which the best is chosen to enter, unless none of them gains. */
    private final int block;
    /** The unit, or after those the outlet, at which the search for an entering arc goes on. */
    private int cursor;

    private int enteringUnit;
    private long enteringCost;
    private long work;

    /**
     * Sets up the first basis.
     *
     * @param prices per site, a guess at the best
     * @param dearest the greatest cost that {@link #setCost} may be given, or 0
     */
    public NetworkSimplex(Network network, double[] prices, double dearest) {
        sites = network.sites;
        root = sites;
        units = network.units();
        starts = network.starts.toIntArray();
        pairs = starts[units];
        ends = network.ends.toIntArray();
        flows = network.flows.toLongArray();
        capacities = network.capacities.toLongArray();
        double widest = network.longestPath(dearest)
                + Arrays.stream(prices).map(Math::abs).max().orElse(0);
        scale = Math.scalb(1.0, Math.min(Double.MAX_EXPONENT, 60 - Math.getExponent(widest)));
        costs = new long[ends.length];
        for (int arc = 0; arc < costs.length; arc++) {
            costs[arc] = Math.round(network.cost(arc) * scale);
        }
        block = (int) Math.max(LEAST_BLOCK, Math.sqrt(costs.length));

        int nodes = 2 * sites + 3;
        tree = new BasisTree(root + 1, nodes);
        potentials = tree.potentials;
        homes = new int[units];
        nodeOfUnit = new int[units];
        Arrays.fill(nodeOfUnit, NONE);
        unitOfNode = new int[nodes];
        for (int node = nodes - 1; node > tree.top; node--) {
            freeNodes.add(node);
        }
        plant(prices);
    }

    private void plant(double[] prices) {
        Forest forest = new Forest(potentials.length);
        for (int unit = 0; unit < units; unit++) {
            int used = 0;
            for (int pair = starts[unit]; pair < starts[unit + 1]; pair++) {
                homes[unit] = flows[pair] > 0 ? pair : homes[unit];
                used += flows[pair] > 0 ? 1 : 0;
            }
            int node = used > 1 ? nodeFor(unit) : NONE;
            for (int pair = starts[unit]; pair < starts[unit + 1] && node != NONE; pair++) {
                if (flows[pair] > 0) {
                    forest.add(pair, node, ends[pair]);
                }
            }
        }
        for (int outlet = pairs; outlet < ends.length; outlet++) {
            if (flows[outlet] > 0 && flows[outlet] < capacity(outlet)) {
                forest.add(outlet, ends[outlet], root);
            }
        }
        forest.hang(tree, root, 0, costs);
        for (int site = 0; site < sites; site++) {
            forest.hang(tree, site, Math.round(prices[site] * scale), costs);
        }
        tree.count();
    }

    private int nodeFor(int unit) {
        int node = freeNodes.popInt();
        nodeOfUnit[unit] = node;
        unitOfNode[node] = unit;
        return node;
    }

    /** Pivots until the flow is the cheapest, and says whether it got there before it was told to stop. */
    public boolean solve(BooleanSupplier stop) {
        long nextCheck = work + WORK_PER_CHECK;
        for (int arc = findEntering(); arc != NONE; arc = findEntering()) {
            pivot(arc);
            if (work >= nextCheck) {
                if (stop.getAsBoolean()) {
                    return false;
                }
                nextCheck = work + WORK_PER_CHECK;
            }
        }
        return true;
    }

    /** Block search: the arc that gains most in the next block that has one. */
    private int findEntering() {
        int entering = NONE;
        long best = 0;
        int searched = 0;
        int places = units + capacities.length;
        for (int left = places; left > 0 && (entering == NONE || searched < block); left--) {
            int place = cursor;
            cursor = place + 1 == places ? 0 : place + 1;
            if (place < units) {
                long own = costs[homes[place]] - potentials[ends[homes[place]]];
                for (int pair = starts[place]; pair < starts[place + 1]; pair++) {
                    long reduced = costs[pair] - potentials[ends[pair]] - own;
                    if (reduced < best) {
                        best = reduced;
                        entering = pair;
                        enteringUnit = place;
                    }
                }
                searched += starts[place + 1] - starts[place];
            } else {
                int outlet = pairs + place - units;
                long reduced = costs[outlet] + potentials[ends[outlet]] - potentials[root];
                reduced = flows[outlet] == 0 ? reduced : -reduced;
                entering = reduced < best ? outlet : entering;
                best = Math.min(best, reduced);
                searched++;
            }
        }
        enteringCost = best;
        work += searched;
        return entering;
    }

    private void pivot(int arc) {
        boolean forward = arc < pairs || flows[arc] == 0;
        int tail = arc < pairs ? nodeInTree(enteringUnit) : ends[arc];
        int head = arc < pairs ? ends[arc] : root;
        int from = forward ? tail : head;
        int to = forward ? head : tail;
        int join = tree.join(from, to);

        // The cycle runs down from the join, along the arc and up again. Of the arcs that block it, the last leaves.
        long amount = capacity(arc);
        int leaving = NONE;
        boolean beforeArc = false;
        for (int node = from; node != join; node = tree.parents[node]) {
            long room = room(node, false);
            if (room < amount) {
                amount = room;
                leaving = node;
                beforeArc = true;
            }
        }
        for (int node = to; node != join; node = tree.parents[node]) {
            long room = room(node, true);
            if (room <= amount) {
                amount = room;
                leaving = node;
                beforeArc = false;
            }
        }
        if (amount > 0) {
            flows[arc] += forward ? amount : -amount;
            send(from, join, -amount);
            send(to, join, amount);
        }
        if (leaving != NONE) {
            int formerParent = tree.parents[leaving];
            int inner = beforeArc ? from : to;
            tree.regraft(leaving, inner, beforeArc ? to : from, arc, inner == tail, join);
            work += tree.raise(inner, beforeArc ? -enteringCost : enteringCost);
            rehome(leaving);
            rehome(formerParent);
        }
    }

    private int nodeInTree(int unit) {
        if (nodeOfUnit[unit] == NONE) {
            tree.link(nodeFor(unit), ends[homes[unit]], homes[unit], true);
        }
        return nodeOfUnit[unit];
    }

    /** After a node has lost an arc: a unit takes the one that it hangs by as its home, and leaves the tree as a leaf. */
    private void rehome(int node) {
        if (node > tree.top) {
            homes[unitOfNode[node]] = tree.arcs[node];
            if (tree.firstChild(node) == NONE) {
                tree.unlink(node);
                nodeOfUnit[unitOfNode[node]] = NONE;
                freeNodes.add(node);
            }
        }
    }

    private long capacity(int arc) {
        return arc < pairs ? Long.MAX_VALUE : capacities[arc - pairs];
    }

    /** How much more can pass between a node and its parent, going up or going down. */
    private long room(int node, boolean up) {
        int arc = tree.arcs[node];
        long flow = arc == NONE ? 0 : flows[arc];
        return tree.upward[node] == up ? capacity(arc) - flow : flow;
    }

    private void send(int from, int ancestor, long amount) {
        for (int node = from; node != ancestor; node = tree.parents[node]) {
            flows[tree.arcs[node]] += tree.upward[node] ? amount : -amount;
            work++;
        }
    }

    /** Changes the cost of one of a unit's pairs. The flow stays as it is until it is solved again. */
    public void setCost(int unit, int pair, double cost) {
        long change = Math.round(cost * scale) - costs[pair];
        costs[pair] += change;
        int node = nodeOfUnit[unit];
        if (node != NONE && tree.arcs[node] == pair) {
            work += tree.raise(node, -change);
        } else if (node != NONE && tree.arcs[ends[pair]] == pair) {
            work += tree.raise(ends[pair], change);
        }
    }

    public long flow(int arc) {
        return flows[arc];
    }

    /** A pair of a unit that has all of it, unless the unit {@link #maySplit}. */
    public int home(int unit) {
        return homes[unit];
    }

    /** Whether a unit has several pairs in the basis. All but one of them may yet be empty. */
    public boolean maySplit(int unit) {
        return nodeOfUnit[unit] != NONE;
    }

    /** Per site, its price. It is 0 where an outlet of no cost is partly filled. */
    public double[] prices() {
        double[] prices = new double[sites];
        Arrays.setAll(prices, site -> (potentials[site] - potentials[root]) / scale);
        return prices;
    }

    /** Costs were rounded to multiples of this. */
    public double precision() {
        return 1 / scale;
    }

    /** The arcs and nodes that have been looked at so far. */
    public long work() {
        return work;
    }
}
