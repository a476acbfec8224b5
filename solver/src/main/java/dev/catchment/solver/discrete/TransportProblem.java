package dev.catchment.solver.discrete;

import java.util.function.IntToDoubleFunction;

/**
 * A discrete transport problem: every unit is to be sent to sites, each of which takes between its least and its most.
 * The least add up to no more than the supply, and the most to no less.
 *
 * <p>Aims that come before the cost are penalties, each too large for any chain of exchanges to make up for: first that
 * no pair is used that is not allowed, and then that as much is served as can be.
 *
 * @param least per site
 * @param most per site
 * @param unserved the last site, if it stands for unserved mass, of which the source knows nothing; or {@link #NONE}
 * @param unservedCost its cost, which is the same for every unit
 * @param mayForbid whether some pairs may not be allowed; there is then a site for unserved mass
 * @param servesMost whether as little as possible is to go there
 * @param ceiling a bound, above 0, on the cost of any pair that is allowed
 */
public record TransportProblem(
        CostSource source,
        long[] least,
        long[] most,
        int unserved,
        double unservedCost,
        boolean mayForbid,
        boolean servesMost,
        double ceiling) {
    public static final int NONE = -1;

    /** The problem of sharing a source's supply among sites with these least and most shares of it, where every pair is allowed. */
    public static TransportProblem of(
            CostSource source,
            int sites,
            IntToDoubleFunction leastShare,
            IntToDoubleFunction mostShare,
            double ceiling) {
        long total = source.supply(0, 0);
        long[] least = new long[sites];
        long[] most = new long[least.length];
        long excess = -total;
        long lack = total;
        int heaviest = 0;
        for (int site = 0; site < least.length; site++) {
            least[site] = Math.round(leastShare.applyAsDouble(site) * (double) total);
            most[site] = mostShare.applyAsDouble(site) < 1
                    ? Math.round(mostShare.applyAsDouble(site) * (double) total)
                    : total;
            least[site] = Math.min(least[site], most[site]);
            excess += least[site];
            lack = Math.max(0, lack - most[site]);
            heaviest = least[site] > least[heaviest] ? site : heaviest;
        }
        // Rounding must not make the limits impossible.
        least[heaviest] -= Math.max(0, excess);
        most[heaviest] += lack;
        return new TransportProblem(source, least, most, NONE, 0, false, false, ceiling);
    }

    public int sites() {
        return least.length;
    }

    public long supply() {
        return source.supply(0, 0);
    }

    /** More than a chain of exchanges can cost for a unit of mass, since it need pass each site only once. */
    public double chainCost() {
        return (sites() + 1) * ceiling;
    }

    /** What each unit of mass that a site takes is charged, beside its own cost. */
    double penalty(int site) {
        return site == unserved && servesMost ? chainCost() : 0;
    }

    /** A cost as the simplex takes it. A pair that is not allowed is dearer than unserved mass and a chain together. */
    double finite(double cost) {
        return Math.min(cost, 3 * chainCost());
    }

    /** The source's view of a depth, with the site for unserved mass in every list. */
    public CostSource.View at(int depth) {
        CostSource.View served = source.at(depth);
        return unserved == NONE
                ? served
                : new CostSource.View() {
                    @Override
                    public double cost(int unit, int site) {
                        return site == unserved ? unservedCost : served.cost(unit, site);
                    }

                    @Override
                    public void listCheapest(
                            int from, int to, double[] prices, double margin, CostSource.Visitor visitor) {
                        served.listCheapest(from, to, prices, margin, (unit, count, sites, costs) -> {
                            sites[count] = unserved;
                            costs[count] = unservedCost;
                            visitor.list(unit, count + 1, sites, costs);
                        });
                    }
                };
    }
}
