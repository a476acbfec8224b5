package dev.catchment.solver.discrete;

/**
 * The demand of a discrete problem, and what each site costs for it.
 *
 * <p>Demand comes in <em>units</em>, which form a hierarchy. Depth 0 has one unit that holds everything, each unit's
 * children are a run at the next depth, and the deepest units are the problem's own. Only those need true costs. A
 * cluster's may be rough, since its plan only gives the next depth a start.
 */
public interface CostSource {
    /** The depth of the problem's own units. */
    int finestDepth();

    /** The number of units at a depth. */
    int size(int depth);

    /** A unit's mass, above 0. It is the sum of its children's, and the whole is at most 2⁶¹. */
    long supply(int depth, int unit);

    /** The first of a unit's children; for one past the last unit, the size of the next depth. */
    int firstChild(int depth, int unit);

    /** A view of the costs at one depth, for one task. */
    View at(int depth);

    /** The costs of the units at one depth. */
    interface View {
        /** The cost of sending a unit of mass to a site, or infinity if the pair is not allowed. */
        double cost(int unit, int site);

        /**
         * Lists the cheapest sites of each unit in a range, in the units' order. A list holds every allowed site whose
         * cost less its price is within the margin of the least. It should hold some runners-up too, which saves rounds.
         */
        void listCheapest(int from, int to, double[] prices, double margin, Visitor visitor);
    }

    /** Receives one unit's list. The arrays are used again for the next, and have room for one more entry. */
    interface Visitor {
        void list(int unit, int count, int[] sites, double[] costs);
    }
}
