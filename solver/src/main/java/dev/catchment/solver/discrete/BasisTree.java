package dev.catchment.solver.discrete;

import java.util.Arrays;

/**
 * The spanning tree of a network simplex, with a potential at each node. Each node hangs from its parent by an arc, and
 * lists its children.
 *
 * <p>Some nodes are <em>light</em>: they come and go as leaves, and are not counted in the subtrees' sizes, so that this
 * costs nothing. A light node's children are never light.
 */
final class BasisTree {
    static final int NONE = -1;

    final int top;
    final int[] parents;
    final int[] arcs;
    /** Per node, whether its arc leads from it to its parent. */
    final boolean[] upward;
    /** Only their differences mean anything, so it does no harm if they overflow together. */
    final long[] potentials;

    /** Twice the counted nodes of each subtree, and 1 more for a light node, so that it grows toward the top. */
    private final int[] ranks;

    private final int[] firstChildren;
    private final int[] nextSiblings;
    private final int[] previousSiblings;
    private final int[] pending;

    /** A tree of the top alone. The nodes before it are counted, and those after it are light. */
    BasisTree(int top, int nodes) {
        this.top = top;
        parents = filled(nodes);
        arcs = filled(nodes);
        firstChildren = filled(nodes);
        nextSiblings = new int[nodes];
        previousSiblings = new int[nodes];
        pending = new int[nodes];
        upward = new boolean[nodes];
        potentials = new long[nodes];
        ranks = new int[nodes];
        Arrays.fill(ranks, 0, top + 1, 2);
        Arrays.fill(ranks, top + 1, nodes, 1);
    }

    private static int[] filled(int nodes) {
        int[] none = new int[nodes];
        Arrays.fill(none, NONE);
        return none;
    }

    int firstChild(int node) {
        return firstChildren[node];
    }

    /** Hangs a node from a parent. Unless the node is a light leaf, the caller must see to the sizes. */
    void link(int node, int parent, int arc, boolean up) {
        parents[node] = parent;
        arcs[node] = arc;
        upward[node] = up;
        int sibling = firstChildren[parent];
        nextSiblings[node] = sibling;
        previousSiblings[node] = NONE;
        if (sibling != NONE) {
            previousSiblings[sibling] = node;
        }
        firstChildren[parent] = node;
    }

    void unlink(int node) {
        int next = nextSiblings[node];
        int previous = previousSiblings[node];
        if (previous == NONE) {
            firstChildren[parents[node]] = next;
        } else {
            nextSiblings[previous] = next;
        }
        if (next != NONE) {
            previousSiblings[next] = previous;
        }
    }

    /** Adds up the subtrees' sizes, once the first tree has been linked. */
    void count() {
        for (int i = list(top, NONE) - 1; i > 0; i--) {
            ranks[parents[pending[i]]] += size(pending[i]);
        }
    }

    private int size(int node) {
        return ranks[node] & ~1;
    }

    /** The deepest node above both of two nodes. */
    int join(int one, int other) {
        int a = one;
        int b = other;
        while (a != b) {
            if (ranks[a] < ranks[b]) {
                a = parents[a];
            } else {
                b = parents[b];
            }
        }
        return a;
    }

    /**
     * Cuts a subtree off, and hangs it by one of its nodes from a parent outside it.
     *
     * @param cut the subtree's old top
     * @param node its new top
     * @param join the deepest node above both that and the parent
     */
    void regraft(int cut, int node, int parent, int arc, boolean up, int join) {
        int moved = size(cut);
        for (int above = parents[cut]; above != join; above = parents[above]) {
            ranks[above] -= moved;
        }
        for (int above = parent; above != join; above = parents[above]) {
            ranks[above] += moved;
        }
        // The path from the new top to the old one turns over.
        int newParent = parent;
        int newArc = arc;
        boolean newUp = up;
        int lost = 0;
        for (int stem = node; newParent != cut; ) {
            int oldParent = parents[stem];
            int oldArc = arcs[stem];
            boolean oldUp = upward[stem];
            int oldSize = size(stem);
            unlink(stem);
            link(stem, newParent, newArc, newUp);
            ranks[stem] += moved - lost - oldSize;
            lost = oldSize;
            newParent = stem;
            newArc = oldArc;
            newUp = !oldUp;
            stem = oldParent;
        }
    }

    /** Raises a subtree's potentials, or lowers all others if those are fewer. Returns the number that changed. */
    int raise(int node, long rise) {
        boolean inside = 2 * size(node) <= size(top);
        int count = inside ? list(node, NONE) : list(top, node);
        long change = inside ? rise : -rise;
        for (int i = 0; i < count; i++) {
            potentials[pending[i]] += change;
        }
        return count;
    }

    /** Lists a subtree, less another within it, with each parent before its children. */
    private int list(int from, int except) {
        int count = 0;
        pending[count++] = from;
        for (int i = 0; i < count; i++) {
            for (int child = firstChildren[pending[i]]; child != NONE; child = nextSiblings[child]) {
                if (child != except) {
                    pending[count++] = child;
                }
            }
        }
        return count;
    }
}
