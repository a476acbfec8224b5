package dev.catchment.solver.points;

import dev.catchment.solver.density.PointTree;
import dev.catchment.solver.geometry.Sums;
import dev.catchment.solver.level.Workers;

/**
 * What comes of sending every point to its cheapest site, whatever the limits.
 *
 * @param cost the mean cost, in which a point that may go to no site counts for nothing
 * @param reachable the share of the mass that may go to some site
 */
public record NearestSites(double cost, double reachable) {
    private static final int TASKS = 8;

    public static NearestSites of(PointSource source, Workers workers) {
        PointTree tree = source.tree;
        double[] prices = new double[source.model.sites().size()];
        // Per task: the cost, the mass that is reached, and the mass that is not.
        Sums all = new Sums(3);
        workers.map(Math.min(TASKS, tree.size()), task -> {
                    Sums sums = new Sums(3);
                    int run = (tree.size() + TASKS - 1) / TASKS;
                    source.at(tree.finestDepth())
                            .listCheapest(task * run, (task + 1) * run, prices, 0, (point, count, sites, costs) -> {
                                double least = count == 0 ? 0 : costs[0];
                                for (int i = 1; i < count; i++) {
                                    least = Math.min(least, costs[i]);
                                }
                                sums.add(0, tree.share(point) * least);
                                sums.add(count > 0 ? 1 : 2, tree.share(point));
                            });
                    return sums.toArray();
                })
                .forEach(all::addAll);
        return new NearestSites(all.get(0), all.get(1) / (all.get(1) + all.get(2)));
    }
}
