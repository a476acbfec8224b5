package dev.catchment.solver.discrete;

import static dev.catchment.solver.discrete.BasisTree.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The arcs that a first flow puts in the basis, on their way into a {@link BasisTree}. */
final class Forest {
    /** Each arc has two <em>ends</em>, its tail and then its head. Per node, its first end; per end, the node's next. */
    private final int[] firstEnds;

    private final IntArrayList nextEnds = new IntArrayList();
    private final IntArrayList nodes = new IntArrayList();
    private final IntArrayList arcs = new IntArrayList();
    private final IntArrayList pending = new IntArrayList();

    Forest(int nodeCount) {
        firstEnds = new int[nodeCount];
        Arrays.fill(firstEnds, NONE);
    }

    void add(int arc, int tail, int head) {
        arcs.add(arc);
        addEnd(tail);
        addEnd(head);
    }

    private void addEnd(int node) {
        nextEnds.add(firstEnds[node]);
        firstEnds[node] = nodes.size();
        nodes.add(node);
    }

    /** Hangs a node's tree from the top, unless it is there already, with potentials at which its arcs cost nothing. */
    void hang(BasisTree tree, int start, long potential, long[] costs) {
        if (tree.parents[start] != NONE) {
            return;
        }
        tree.link(start, tree.top, NONE, true);
        tree.potentials[start] = potential;
        pending.add(start);
        while (!pending.isEmpty()) {
            int node = pending.popInt();
            for (int end = firstEnds[node]; end != NONE; end = nextEnds.getInt(end)) {
                int arc = arcs.getInt(end / 2);
                int child = nodes.getInt(end ^ 1);
                if (arc == tree.arcs[node]) {
                    continue;
                } else if (tree.parents[child] != NONE) {
                    throw new IllegalArgumentException("the first flow has a cycle through arc " + arc);
                }
                boolean up = end % 2 == 1;
                tree.link(child, node, arc, up);
                tree.potentials[child] = tree.potentials[node] + (up ? -costs[arc] : costs[arc]);
                pending.add(child);
            }
        }
    }
}
