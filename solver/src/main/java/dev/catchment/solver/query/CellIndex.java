package dev.catchment.solver.query;

import dev.catchment.solver.Box;
import dev.catchment.solver.Cell;
import dev.catchment.solver.Point;
import dev.catchment.solver.Result;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.model.Layout;
import dev.catchment.solver.model.Shares;
import dev.catchment.solver.model.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a result's shifts define, in the problem's own coordinates. Cells are named by their place in the
 * result. It is safe to use from several threads.
 *
 * <p>Two kinds of cell are numbered after the result's own: first {@link #unserved} ground, and then on a periodic domain
 * the parts of cells that go to another image of their target, each of which has an {@link #owner}.
 */
public final class CellIndex {
    /** A short list is quicker to scan than to split. */
    private static final int LEAF_CANDIDATES = 4;

    /** Splitting a list costs about as much as scanning it this often. */
    private static final int BUSY_VISITS = 12;

    private final Frame frame;
    private final Costs costs;
    private final int[] cellOfSite;
    private final int[] siteOfCell;
    private final int[] ownerOfSite;
    private final int unserved;
    private final Box domain;
    private final List<Boolean> periodic;
    private final double[] shifts;
    private final double cutoff;
    private final double tieBreak;
    /** Cells whose excesses differ by less than this are tied. */
    private final double tieWidth;

    private final int maxDepth;
    private final Node root;
    private final ThreadLocal<CandidatePruner> planPruner;
    private final ThreadLocal<CandidatePruner> shiftPruner;

    private CellIndex(Result result, boolean breaksTies) {
        List<Cell> cells = result.cells();
        frame = new Frame(result.domain());
        double[] live =
                cells.stream().mapToDouble(cell -> cell.shift() == null ? 0 : 1).toArray();
        Double threshold = result.unserved() == null ? null : result.unserved().threshold();
        Shares shares =
                new Shares(live, live, 0, threshold == null ? 0 : 1, Objects.requireNonNullElse(threshold, 0.0), false);
        domain = result.domain();
        periodic = result.periodic();
        Layout layout =
                Layout.of(cells.stream().map(Cell::position).toList(), shares, domain, periodic, result.cost(), true);
        costs = layout.costs();
        unserved = cells.size();
        cutoff = Objects.requireNonNullElse(result.cutoff(), Double.POSITIVE_INFINITY);
        int[] firstTargets = leaders(layout.sites(), cells);
        int sites = firstTargets.length;
        int[] owners = layout.images().owners();
        cellOfSite = IntStream.range(0, owners.length)
                .map(image -> image < sites ? firstTargets[image] : unserved + 1 + image - sites)
                .toArray();
        siteOfCell = Arrays.copyOf(layout.sites().siteOfTarget(), unserved + 1 + owners.length - sites);
        siteOfCell[unserved] = layout.sites().unserved();
        Arrays.setAll(siteOfCell, cell -> cell > unserved ? cell - unserved - 1 + sites : siteOfCell[cell]);
        ownerOfSite = Arrays.stream(owners).map(site -> firstTargets[site]).toArray();
        shifts = Arrays.stream(ownerOfSite)
                .mapToDouble(cell -> cell == unserved
                        ? 0
                        : Objects.requireNonNull(cells.get(cell).shift()))
                .toArray();
        tieBreak = result.tieBreak();
        tieWidth = breaksTies ? 0 : 2 * tieBreak * costs.tieBreakCeiling();
        int[] all = IntStream.range(0, shifts.length).toArray();
        planPruner = pruners(costs, all, shifts, CandidatePruner.Rule.strict(tieBreak));
        shiftPruner = breaksTies
                ? planPruner
                : pruners(costs, all, shifts, new CandidatePruner.Rule(0, tieWidth, tieWidth, 0));
        maxDepth = Integer.SIZE - Integer.numberOfLeadingZeros(all.length) + 3 * frame.dimension();
        root = new Node(frame.domain(), all, 0);
    }

    /** Per site, the first of its targets that have the greatest shift. Only a discrete problem's can differ. */
    private static int[] leaders(Sites sites, List<Cell> cells) {
        int[] leaders = sites.firstTargets();
        for (int target = 0; target < cells.size(); target++) {
            int site = sites.siteOfTarget()[target];
            Double shift = cells.get(target).shift();
            if (shift != null
                    && shift > Objects.requireNonNull(cells.get(leaders[site]).shift())) {
                leaders[site] = target;
            }
        }
        return leaders;
    }

    private static ThreadLocal<CandidatePruner> pruners(
            Costs costs, int[] all, double[] shifts, CandidatePruner.Rule rule) {
        return ThreadLocal.withInitial(() -> new CandidatePruner(costs, all, shifts, rule));
    }

    /** The index of a result. One that pins points is over points, and is located as {@link #ofPoints} does. */
    public static CellIndex of(Result result) {
        return new CellIndex(result, result.pinned().size() > 0);
    }

    /** An index that decides ties over an area by the result's tie break, as the plan over points does. */
    public static CellIndex ofPoints(Result result) {
        return new CellIndex(result, true);
    }

    /** The number that stands for unserved ground. It is among the cells if the result has a threshold. */
    public int unserved() {
        return unserved;
    }

    /** The place in the result of the cell that a part belongs to. Any other cell, and unserved ground, is its own. */
    public int owner(int cell) {
        return cell > unserved ? ownerOfSite[siteOfCell[cell]] : cell;
    }

    int cellOf(int image) {
        return cellOfSite[image];
    }

    /** The shifts of the sites, without those of their other images. */
    double[] sitePrices() {
        return IntStream.range(0, shifts.length)
                .filter(image -> cellOfSite[image] <= unserved)
                .mapToDouble(image -> shifts[image])
                .toArray();
    }

    /** The cells that can have geometry, ascending: those with a shift, and of coincident targets only one. */
    public int[] cells() {
        return Arrays.stream(cellOfSite).sorted().toArray();
    }

    /** Cost minus shift, with the plan's tie break: the transport plan gives a point to the cell where this is least. */
    public double excess(int cell, double[] point) {
        return planPruner.get().cost(frame.toFrame(point), siteOfCell[cell]) - shifts[siteOfCell[cell]];
    }

    /** Those of the given cells that may own part of a box, in the same order. Never misses one; tight on small boxes. */
    public int[] candidates(double[] min, double[] max, int[] among) {
        Extent box = new Extent(min.length);
        for (int axis = 0; axis < min.length; axis++) {
            box.set(axis, frame.toFrame(axis, min[axis]), frame.toFrame(axis, max[axis]));
        }
        int[] sites = new int[among.length];
        Arrays.setAll(sites, i -> siteOfCell[among[i]]);
        int[] kept = planPruner.get().prune(box, sites);
        // The pruner moves the best to the front, and keeps the others' order.
        int[] cells = new int[kept.length];
        int next = 1;
        int filled = 0;
        for (int i = 0; i < sites.length && filled < cells.length; i++) {
            if (sites[i] == kept[0] || (next < kept.length && sites[i] == kept[next])) {
                next += sites[i] == kept[0] ? 0 : 1;
                cells[filled++] = among[i];
            }
        }
        return cells;
    }

    /** The cell of a point, or the first of those that tie, among those within the cutoff; or {@link #unserved}. */
    public int locate(double[] point) {
        double[] place = frame.toFrame(
                periodic.contains(true)
                        ? Sites.wrap(Point.of(point), domain, periodic).toArray()
                        : point);
        CandidatePruner pruner = shiftPruner.get();
        Node node = root;
        boolean inside = root.box.contains(place);
        while (inside && node.sites.length > LEAF_CANDIDATES && node.depth < maxDepth && node.isBusy()) {
            node = node.child(place, pruner);
        }
        int best = pruner.bestAt(place, 0, pruner.load(node.sites, 0, node.sites.length));
        int[] rivals = node.sites;
        if (!isAllowed(pruner, place, best)) {
            // The lists were made for every pair, and may have lost the best of those that are allowed.
            rivals = Arrays.stream(root.sites)
                    .filter(site -> isAllowed(pruner, place, site))
                    .toArray();
            if (rivals.length == 0) {
                return unserved;
            }
            best = pruner.bestAt(place, 0, pruner.load(rivals, 0, rivals.length));
        }
        double cost = pruner.cost(place, best);
        double tied = cost - shifts[best] + tieWidth + 4 * Math.ulp(cost + Math.abs(shifts[best]));
        int first = ownerOfSite[best];
        for (int site : rivals) {
            if (ownerOfSite[site] < first
                    && pruner.cost(place, site) - shifts[site] <= tied
                    && isAllowed(pruner, place, site)) {
                first = ownerOfSite[site];
            }
        }
        return first;
    }

    private boolean isAllowed(CandidatePruner pruner, double[] place, int site) {
        return cutoff == Double.POSITIVE_INFINITY
                || ownerOfSite[site] == unserved
                || pruner.cost(place, site) <= cutoff;
    }

    /** A box and its candidates. Children are made when first asked for; a race only makes one twice. */
    private static final class Node {
        private final Extent box;
        private final int[] sites;
        private final int depth;
        private final @Nullable Node[] children = new Node[2];
        private int visits;

        Node(Extent box, int[] sites, int depth) {
            this.box = box;
            this.sites = sites;
            this.depth = depth;
        }

        /** Counts a visit, and says whether there have been enough to pay for children. A race only loses a count. */
        boolean isBusy() {
            return visits >= BUSY_VISITS || ++visits == BUSY_VISITS;
        }

        Node child(double[] place, CandidatePruner pruner) {
            int axis = box.longestAxis();
            int side = place[axis] < box.center[axis] ? 0 : 1;
            Node child = children[side];
            if (child == null) {
                Extent half = box.copy();
                half.set(
                        axis,
                        side == 0 ? box.min[axis] : box.center[axis],
                        side == 0 ? box.center[axis] : box.max[axis]);
                child = new Node(half, pruner.prune(half, sites), depth + 1);
                children[side] = child;
            }
            return child;
        }
    }
}
