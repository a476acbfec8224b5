package dev.catchment.solver.auction;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.level.Borders;
import dev.catchment.solver.model.Model;
import java.util.Arrays;

/**
 * Bends a step in the prices so that it empties no cell. Under a distance, a cell vanishes as soon as a neighbour's
 * price exceeds its own by the distance between their sites, and what is left of that distance is their <em>slack</em>.
 * Newton's method overshoots it in a few places, for which the whole step would have to be cut short.
 */
final class Slack {
    /** The share of each slack that one step may use. */
    private static final double USABLE = 0.65;

    /** Sites lie along a Z-order curve, so sweeps in both directions settle nearly everything in a few rounds. */
    private static final int MAX_SWEEPS = 200;

    private final int[] pairs;
    private final double[] allowed;

    Slack(Model model, double[] prices, Borders borders) {
        pairs = borders.pairs();
        allowed = new double[pairs.length];
        Kernel kernel = model.costs().kernel();
        double[] position = new double[model.dimension()];
        for (int end = 0; end < pairs.length; end += 2) {
            for (int axis = 0; axis < position.length; axis++) {
                position[axis] = kernel.position(pairs[end], axis);
            }
            double distance = kernel.at(position, pairs[end + 1]);
            double lead = prices[pairs[end + 1]] - prices[pairs[end]];
            allowed[end] = USABLE * Math.max(0, distance - lead);
            allowed[end + 1] = USABLE * Math.max(0, distance + lead);
        }
    }

    /** The mean of the nearest steps, from above and from below, that use no more slack than they may. */
    double[] bend(double[] step) {
        double[] raised = step.clone();
        double[] lowered = step.clone();
        boolean changed = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && changed; sweep++) {
            changed = false;
            for (int i = 0; i < pairs.length; i++) {
                int end = sweep % 2 == 0 ? i : pairs.length - 1 - i;
                int site = pairs[end];
                int neighbor = pairs[end ^ 1];
                if (raised[site] < raised[neighbor] - allowed[end]) {
                    raised[site] = raised[neighbor] - allowed[end];
                    changed = true;
                }
                if (lowered[neighbor] > lowered[site] + allowed[end]) {
                    lowered[neighbor] = lowered[site] + allowed[end];
                    changed = true;
                }
            }
        }
        Arrays.setAll(raised, site -> (raised[site] + lowered[site]) / 2);
        return raised;
    }
}
