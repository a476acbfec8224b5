package dev.catchment.solver.cells;

import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Cutting;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.cost.TaylorModel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Piece;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.search.Prices;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a box into the pieces on which each candidate's plane is the lowest. The auction and interior stages both cut
 * with it, from the same numbers, so that they agree on every mass to rounding.
 *
 * <p>A box's contenders are numbered from 0, and pieces' facets are labelled with those numbers.
 */
public final class PlaneCutter {
    private final int dimension;
    private final Costs costs;
    private final Kernel kernel;
    private final int[] sites;
    private final Prices prices;
    private final double tieBreak;
    /** Null unless the cost is piecewise linear. Under any other, a box is one region. */
    private final @Nullable LinearRegions regions;

    private final Planes fresh;
    private TaylorModel[] taylors = new TaylorModel[0];
    private final Piece piece;
    private final double[] normal;
    // A plane is held in parts, by their size, since a tie turns on digits that their sum would lose.
    private double[] offsets = new double[16];
    private double[] climbs = new double[16];
    private double[] nudges = new double[16];
    private double[] slopes;
    private double[] tieSlopes;
    private int[] live = new int[16];
    private int liveCount;
    private double rise;

    /** A cutter for candidates that are indexes into the sites and their prices. */
    public PlaneCutter(Costs costs, int[] sites, Prices prices, double tieBreak) {
        this.costs = costs;
        this.sites = sites;
        this.prices = prices;
        this.tieBreak = tieBreak;
        kernel = costs.kernel();
        dimension = costs.frame().dimension();
        regions = costs.cutting() == Cutting.LINEAR_REGIONS ? new LinearRegions(costs, tieBreak) : null;
        fresh = new Planes(dimension, 16);
        piece = Piece.of(dimension);
        normal = new double[dimension];
        slopes = new double[16 * dimension];
        tieSlopes = new double[16 * dimension];
    }

    /**
     * Runs a visitor on each region of a box in which every contender has one plane, with those planes loaded.
     *
     * @param withCosts whether the visitor integrates the costs of the winners and of the first contender
     */
    public void visit(Extent box, int[] list, int from, int to, boolean withCosts, Runnable visitor) {
        if (to - from > taylors.length) {
            taylors = Stream.generate(() -> new TaylorModel(dimension))
                    .limit(2L * (to - from))
                    .toArray(TaylorModel[]::new);
        }
        if (regions == null) {
            expand(box, list, from, to);
            visitor.run();
            return;
        }
        regions.start(box);
        for (int i = from; i < to; i++) {
            regions.add(sites[list[i]], prices.get(list[i]));
        }
        regions.visit(withCosts, () -> {
            expand(box, list, from, to);
            visitor.run();
        });
    }

    private void expand(Extent box, int[] list, int from, int to) {
        fresh.clear();
        for (int i = 0; i < to - from; i++) {
            if (regions == null) {
                kernel.expand(box, sites[list[from + i]], taylors[i]);
            } else {
                regions.expand(i, taylors[i]);
            }
            fresh.add(taylors[i]);
        }
        load(box, fresh, 0, to - from, list, from);
    }

    /** A contender's cost in the region that is being visited. */
    public TaylorModel taylor(int contender) {
        return taylors[contender];
    }

    /**
     * Takes a box's contenders, and finds those that may get a piece.
     *
     * @param first where their planes start
     * @param list where they are, from index {@code from}, as indexes into the sites
     */
    public void load(Extent box, Planes planes, int first, int count, int[] list, int from) {
        if (count > offsets.length) {
            offsets = new double[2 * count];
            nudges = new double[2 * count];
            slopes = new double[2 * count * dimension];
            climbs = new double[2 * count];
            tieSlopes = new double[2 * count * dimension];
            live = new int[2 * count];
        }
        int leader = -1;
        for (int i = 0; i < count; i++) {
            double cost = regions == null ? planes.offset(first + i) : regions.intercept(i);
            double base = prices.bases()[list[from + i]];
            offsets[i] = cost - base;
            climbs[i] = regions == null ? 0 : regions.climb(i);
            nudges[i] = prices.nudges()[list[from + i]] - Sums.lost(cost, -base, offsets[i]);
            for (int axis = 0; axis < dimension; axis++) {
                slopes[i * dimension + axis] = planes.slope(first + i, axis);
            }
            if (tieBreak != 0) {
                addTieBreak(box, i, sites[list[from + i]]);
            }
            leader = mayWin(i) && (leader < 0 || offset(leader, i) < 0) ? i : leader;
        }
        live[0] = leader;
        liveCount = 1;
        for (int i = 0; i < count; i++) {
            if (i != leader && mayWin(i) && difference(leader, i) < rise) {
                live[liveCount++] = i;
            }
        }
    }

    private void addTieBreak(Extent box, int contender, int site) {
        nudges[contender] -= tieBreak * costs.tieBreak(box.center, site);
        for (int axis = 0; axis < dimension; axis++) {
            tieSlopes[contender * dimension + axis] =
                    2 * tieBreak * (box.center[axis] - costs.proxy(site, axis)) * box.half[axis];
        }
    }

    private boolean mayWin(int contender) {
        return regions == null || regions.mayWin(contender);
    }

    /** Whether the current region is the whole box. */
    public boolean isWhole() {
        return regions == null || regions.isWhole();
    }

    /** The current region's share of the box. */
    public double regionShare() {
        fill();
        return isWhole() ? 1 : piece.measure();
    }

    /** Where a box has several regions, a bound on how far a difference of two costs varies over it. */
    public double swing() {
        return regions == null ? 0 : regions.swing();
    }

    private void fill() {
        if (regions == null) {
            piece.reset();
        } else {
            regions.fill(piece);
        }
    }

    /** The number of contenders that may get a piece. */
    public int liveCount() {
        return liveCount;
    }

    /** One of the contenders that may get a piece. The first holds the box's centre. */
    public int live(int index) {
        return live[index];
    }

    /** Subtracting like from like first keeps the digits that decide a tie. */
    private double offset(int own, int rival) {
        return (offsets[rival] - offsets[own]) + (climbs[rival] - climbs[own]) - (nudges[rival] - nudges[own]);
    }

    /** The rival's plane minus one's own at the centre. It leaves the slope in {@link #normal} and {@link #rise}. */
    public double difference(int own, int rival) {
        if (dimension == 2 && tieBreak == 0) {
            normal[0] = slopes[2 * rival] - slopes[2 * own];
            normal[1] = slopes[2 * rival + 1] - slopes[2 * own + 1];
            rise = Math.abs(normal[0]) + Math.abs(normal[1]);
        } else {
            rise = 0;
            for (int axis = 0; axis < dimension; axis++) {
                normal[axis] = (slopes[rival * dimension + axis] - slopes[own * dimension + axis])
                        + (tieSlopes[rival * dimension + axis] - tieSlopes[own * dimension + axis]);
                rise += Math.abs(normal[axis]);
            }
        }
        return offset(own, rival);
    }

    public double normal(int axis) {
        return normal[axis];
    }

    /** The most that the last difference departs, in the box, from its value at the centre. */
    public double rise() {
        return rise;
    }

    /** Cuts out one contender's piece, and returns its share of the box. */
    public double cut(int own) {
        fill();
        for (int i = 0; i < liveCount; i++) {
            int rival = live[i];
            if (rival == own) {
                continue;
            }
            double offset = difference(own, rival);
            boolean twin = offset == 0 && rise == 0;
            if (twin ? rival < own : offset < rise && (offset <= -rise || !piece.clip(offset, normal, rival))) {
                return 0;
            }
        }
        return piece.measure();
    }

    /** The last piece that was cut, if it had any volume. */
    public Piece piece() {
        return piece;
    }
}
