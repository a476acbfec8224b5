package dev.catchment.solver.opening;

import dev.catchment.solver.discrete.CoarseToFine;
import dev.catchment.solver.discrete.Inheritance;
import dev.catchment.solver.discrete.PricedPlan;
import dev.catchment.solver.discrete.TransportProblem;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.level.Deadline;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Pairs;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Capacities;
import dev.catchment.solver.tree.BoxTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The best plan for coarse boxes of a density, each taken as a point, by multiscale transport (Schmitzer, J. Math.
 * Imaging Vis. 56(2), 2016). It starts from the whole domain as one box. Each step splits the heaviest boxes, hands
 * their shares down to their parts, and has the network simplex improve that plan.
 *
 * <p>The plan's prices are near those of the density, however thin the cells are, because every cell holds its boxes'
 * centres. The plan itself is also one for the density, so its true cost is an upper bound.
 */
public final class CoarseTransport {
    /** A step from so many boxes takes some hundreds of megabytes, and none starts from more. */
    private static final int MOST_BOXES = 1 << 19;

    /** A step from a plan with no more pairs of a box and a site takes moments, and is taken however late it is. */
    private static final int FEW_PAIRS = 1 << 15;

    private final Model model;
    private final Capacities capacities;
    private final Workers workers;
    private final BoxHierarchy boxes;
    private final BoxSource source;
    private final TransportProblem problem;
    private Plan plan;
    private double[] prices;
    /** No box holds more than this share of the whole. */
    private double mostMass = 1;

    /** The plan for the whole domain as one box, under the cost with a tie break of the given weight. */
    public CoarseTransport(Model model, double tieBreak, Workers workers) {
        this.model = model;
        this.workers = workers;
        capacities = model.capacities();
        boxes = new BoxHierarchy(model, workers);
        source = new BoxSource(model, boxes, tieBreak, workers);
        double ceiling = model.costCeiling() + tieBreak * model.costs().tieBreakCeiling();
        problem = TransportProblem.of(source, capacities.size(), capacities::least, capacities::most, ceiling);
        plan = Inheritance.root(problem);
        prices = new double[capacities.size()];
    }

    /**
     * Takes steps until each cell has at least so many boxes.
     *
     * @param timed workers whose time limit ends the steps early; the plan then still keeps the limits
     */
    public void refineTo(int boxesPerCell, Workers timed) {
        double finest = 1.0 / boxesPerCell / capacities.size();
        // Counting back from the finest boxes makes the last step, which takes longest, a full one.
        int steps = finest < mostMass ? (Math.getExponent(mostMass / finest) + 1) / 2 : 0;
        while (steps > 0 && step(Math.scalb(finest, 2 * (steps - 1)), timed)) {
            steps--;
        }
    }

    /** Takes one more step, to boxes that are four times lighter, and says whether it could finish it. */
    public boolean refine(Workers timed) {
        return step(mostMass / 4, timed);
    }

    private boolean step(double newMostMass, Workers timed) {
        boolean small = (long) plan.size() * capacities.size() <= FEW_PAIRS;
        Workers solvers = small ? workers.until(Deadline.NONE) : timed;
        if (plan.size() > MOST_BOXES || solvers.isLate()) {
            return false;
        }
        mostMass = newMostMass;
        // Shares are handed down to two halves at a time, for which the best way is known.
        for (BitSet heavy = heavyUnits(); !heavy.isEmpty(); heavy = heavyUnits()) {
            boxes.deepen(heavy);
            plan = Inheritance.descend(problem, plan, boxes.depth());
        }
        PricedPlan found = new CoarseToFine(problem, solvers).solve(plan, prices, plan.depth());
        plan = found.plan();
        prices = found.prices();
        return found.solved();
    }

    /**
     * The units that should be halved. A site that is lighter than the mean needs boxes that are lighter in proportion.
     */
    private BitSet heavyUnits() {
        workers.checkpoint();
        int[] units = boxes.units(plan.depth());
        BitSet heavy = new BitSet();
        Extent scratch = new Extent(model.dimension());
        Plan.Visitor check = (unit, site, amount) -> {
            double allowed = mostMass * Math.min(1, capacities.size() * capacities.typical(site));
            // Rounding must not split one box of an even density and leave its twin.
            if (boxes.mass(units[unit]) * (1 - 1e-9) > allowed && boxes.canSplit(units[unit], scratch)) {
                heavy.set(unit);
            }
        };
        for (int unit = 0; unit < units.length; unit++) {
            plan.forEachShare(unit, 0, check);
        }
        return heavy;
    }

    /** The plan's prices. Where only their differences matter, their mean is 0. */
    public double[] prices() {
        double mean = capacities.isExact() ? Arrays.stream(prices).average().orElseThrow() : 0;
        double[] admissible = new double[prices.length];
        Arrays.setAll(admissible, site -> capacities.admissible(site, prices[site] - mean));
        return admissible;
    }

    /**
     * The borders that run through the plan's split boxes. They tie every cell to its neighbours, even one that the
     * true density leaves empty or cut off at these prices.
     */
    public Borders borders() {
        BoxSource.Costing costing = source.at(plan.depth());
        int[] units = boxes.units(plan.depth());
        Pairs pairs = new Pairs(capacities.size());
        Plan.Visitor add = (unit, site, amount) -> {
            int owner = plan.owner(unit);
            double range = site == owner ? 0 : costing.rangeOfDifference(unit, site, owner);
            if (range > 0) {
                pairs.add(site, owner, boxes.mass(units[unit]) / range, 0);
            }
        };
        for (int unit = 0; unit < plan.size(); unit++) {
            plan.forEachShare(unit, 0, add);
        }
        return pairs.toBorders();
    }

    /** The plan's boxes, with the empty ones between them. */
    public BoxTree tree(LevelParameters parameters) {
        return new BoxTree(model, List.of(boxes.toBatch(parameters)), workers);
    }

    /** The plan's cost at the boxes' centres of mass, which estimates the least cost. */
    public double cost() {
        BoxSource.Costing costing = source.at(plan.depth());
        double[] sum = {0};
        Plan.Visitor add = (unit, site, amount) -> sum[0] += (double) amount * costing.cost(unit, site);
        for (int unit = 0; unit < plan.size(); unit++) {
            plan.forEachShare(unit, source.supply(plan.depth(), unit), add);
        }
        return sum[0] / BoxHierarchy.SUPPLY;
    }

    /** A bound on the least cost, without the tie break. */
    public double upperBound(LevelParameters level) {
        // The boxes' centres may all lie on sites, and integrals need a scale above 0 for their errors.
        double costScale = Math.max(cost(), Math.ulp(model.costCeiling()));
        return new PlanBound(model, boxes, source, plan).compute(level.priced(true, 0, costScale), workers);
    }
}
