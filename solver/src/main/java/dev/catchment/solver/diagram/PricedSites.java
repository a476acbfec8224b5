package dev.catchment.solver.diagram;

import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.search.Prices;
import java.util.stream.IntStream;

/** Some of a problem's sites, or their images, with their prices. They are known by their places in this list. */
public final class PricedSites {
    /** In place of a rival: the domain's edge, or some other limit that no price moves. */
    public static final int NONE = -1;

    private final Model model;
    private final int[] images;
    private final double[] bases;
    private final double[] nudges;
    private final double weight;
    private final int unserved;

    /** The site for unserved mass, if the problem has one, must be among the images. */
    public PricedSites(Model model, int[] images, Prices prices) {
        this.model = model;
        this.images = images;
        bases = prices.bases();
        nudges = prices.nudges();
        weight = model.costs().totalWeight();
        unserved = IntStream.range(0, model.sites().unserved() == Sites.NONE ? 0 : images.length)
                .filter(site -> images[site] == model.sites().unserved())
                .findAny()
                .orElse(NONE);
    }

    /** All of a problem's images, at prices for its sites. */
    public static PricedSites all(Model model, Prices prices) {
        int[] owners = model.images().owners();
        return new PricedSites(model, IntStream.range(0, owners.length).toArray(), prices.pick(owners));
    }

    public int size() {
        return images.length;
    }

    public int image(int site) {
        return images[site];
    }

    /** The place of the site for unserved mass, or {@link #NONE}. */
    public int unserved() {
        return unserved;
    }

    double price(int site) {
        return bases[site] + nudges[site];
    }

    /** The cost of a unit of distance in the frame, or of its square; on the globe, that of a radian. */
    double weight() {
        return weight;
    }

    /** About the share of all the mass that a site takes. */
    double share(int site) {
        return model.capacities().typical(model.images().owners()[images[site]]);
    }

    /**
     * A length, plus half of what one site's price exceeds another's by, in the same unit. Where the two nearly cancel,
     * as they do for a very thin cell, the prices' low-order parts still count.
     */
    double plusHalfLead(double length, int site, int other) {
        return length + (bases[site] - bases[other]) / (2 * weight) + (nudges[site] - nudges[other]) / (2 * weight);
    }

    /** The distance, or its square, beyond which ground is better left unserved than given to a site. */
    double range(int site) {
        return unserved == NONE
                ? Double.POSITIVE_INFINITY
                : 2 * plusHalfLead(model.shares().unservedCost() / (2 * weight), site, unserved);
    }
}
