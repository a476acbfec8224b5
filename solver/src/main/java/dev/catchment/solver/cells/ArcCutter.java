package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.ArcPolygon;
import dev.catchment.solver.geometry.Extent;

/**
 * Cuts a box along the true borders of the Euclidean cost in the plane, which are hyperbolas. It is to that cost what
 * {@link Cutter} is to all others, and its cuts are exact on a box of any size.
 *
 * <p>A box's contenders are numbered from 0, and pieces' borders are labelled with those numbers.
 */
public final class ArcCutter {
    private final Kernel kernel;
    private final double scale;
    private final int[] sites;
    private final double[] prices;
    private final double[] nudges;
    private final ArcPolygon piece = new ArcPolygon();
    private Extent box = new Extent(2);
    private double[] xs = new double[16];
    private double[] ys = new double[16];
    private double[] ownPrices = new double[16];
    private double[] ownNudges = new double[16];
    private int[] live = new int[16];
    private int liveCount;

    /** A cutter for candidates that are indexes into the three arrays. */
    public ArcCutter(Costs costs, int[] sites, double[] prices, double[] nudges) {
        this.sites = sites;
        this.prices = prices;
        this.nudges = nudges;
        kernel = costs.kernel();
        scale = 1 / costs.totalWeight();
    }

    /**
     * Takes a box's contenders from a list, and finds those that may get a piece.
     *
     * @param sifted whether a sieve has just done that, with no margin
     */
    public void load(Extent contested, int[] list, int from, int to, boolean sifted) {
        box = contested;
        int count = to - from;
        if (count > live.length) {
            xs = new double[2 * count];
            ys = new double[2 * count];
            ownPrices = new double[2 * count];
            ownNudges = new double[2 * count];
            live = new int[2 * count];
        }
        for (int i = 0; i < count; i++) {
            int candidate = list[from + i];
            xs[i] = kernel.position(sites[candidate], 0);
            ys[i] = kernel.position(sites[candidate], 1);
            ownPrices[i] = prices[candidate];
            ownNudges[i] = nudges[candidate];
            live[i] = i;
        }
        liveCount = count;
        if (!sifted) {
            sift(count);
        }
    }

    private void sift(int count) {
        int leader = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double dx = box.center[0] - xs[i];
            double dy = box.center[1] - ys[i];
            double excess = Math.sqrt(dx * dx + dy * dy) - delta(0, i);
            if (excess < least) {
                least = excess;
                leader = i;
            }
        }
        whole(leader);
        live[0] = leader;
        liveCount = 1;
        for (int i = 0; i < count; i++) {
            if (i != leader && piece.yieldsTo(xs[i] - xs[leader], ys[i] - ys[leader], delta(leader, i))) {
                live[liveCount++] = i;
            }
        }
    }

    /** The rival's price less one's own, as a length. Subtracting like from like first keeps the nudges' digits. */
    private double delta(int own, int rival) {
        return scale * ((ownPrices[rival] - ownPrices[own]) + (ownNudges[rival] - ownNudges[own]));
    }

    /** The number of contenders that may get a piece. */
    public int liveCount() {
        return liveCount;
    }

    /** One of the contenders that may get a piece. The first holds the box's centre. */
    public int live(int index) {
        return live[index];
    }

    /** Makes the whole box a contender's piece. */
    public ArcPolygon whole(int own) {
        piece.reset(box, xs[own], ys[own]);
        return piece;
    }

    /** Whether a rival's border runs along a side of the box, within a distance, where no cut shows it. */
    public boolean skirts(int own, int rival, double distance) {
        return whole(own).verticesNear(xs[rival] - xs[own], ys[rival] - ys[own], delta(own, rival), distance) > 1;
    }

    /** Cuts out one contender's piece, and returns its share of the box. */
    public double cut(int own) {
        whole(own);
        for (int i = 0; i < liveCount; i++) {
            int rival = live[i];
            if (rival != own && !piece.clip(xs[rival] - xs[own], ys[rival] - ys[own], delta(own, rival), rival)) {
                return 0;
            }
        }
        return piece.measure() / box.volume();
    }

    /** The last piece that was cut, if it had any area. */
    public ArcPolygon piece() {
        return piece;
    }

    /** The share of the box that crosses one of the last piece's borders per unit of difference in price. */
    public double conductance(int border) {
        return scale * piece.conductance(border) / box.volume();
    }

    /** About the change of price that moves one of the last piece's borders from the box's middle to a corner. */
    public double rise(int border) {
        return Math.sqrt(box.radiusSquared()) * piece.length(border) / (scale * piece.conductance(border));
    }
}
