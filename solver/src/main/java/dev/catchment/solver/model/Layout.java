package dev.catchment.solver.model;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.geometry.Frame;
import java.util.List;

/** Where some targets are, as the solver sees them: their sites, the sites' images, and the costs to those. */
public record Layout(Sites sites, Images images, Costs costs) {
    public static Layout of(
            List<Point> targets, Shares shares, Box domain, List<Boolean> periodic, GroundCost cost, boolean merged) {
        Sites sites = Sites.of(targets, shares, domain, periodic, cost, merged);
        Images images = Images.of(sites, domain, periodic);
        Costs costs = new Costs(
                new Frame(domain),
                cost,
                images.positions(),
                images.size() > sites.size(),
                sites.unserved(),
                shares.unservedCost());
        return new Layout(sites, images, costs);
    }
}
