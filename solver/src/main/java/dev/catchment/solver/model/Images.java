package dev.catchment.solver.model;

import dev.catchment.solver.Box;
import dev.catchment.solver.Point;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The points that costs are measured to. Each site is its own first image, with the same number. On a periodic domain
 * it has more, one period away, which share its price: along each such axis, one on the far side of the domain. Boxes'
 * candidates are images, and are added up by site.
 *
 * @param positions per image, in the user's coordinates
 * @param owners per image, its site
 * @param successors per image, the next of the same site, or {@link Sites#NONE}
 */
public record Images(List<Point> positions, int[] owners, int[] successors) {
    /** The images of sites that lie within the period of each axis that has one. The last site has none if it is a stand-in. */
    static Images of(Sites sites, Box domain, List<Boolean> periodic) {
        List<Point> positions = new ArrayList<>(sites.positions());
        IntArrayList owners = IntArrayList.toList(IntStream.range(0, sites.size()));
        for (int axis = 0; axis < periodic.size(); axis++) {
            int count = periodic.get(axis) ? owners.size() : 0;
            double period = domain.width(axis);
            for (int image = 0; image < count; image++) {
                if (owners.getInt(image) != sites.unserved()) {
                    double[] moved = positions.get(image).toArray();
                    moved[axis] += moved[axis] < domain.min().get(axis) + period / 2 ? period : -period;
                    positions.add(Point.of(moved));
                    owners.add(owners.getInt(image));
                }
            }
        }
        int[] successors = new int[owners.size()];
        Arrays.fill(successors, Sites.NONE);
        for (int image = sites.size(); image < successors.length; image++) {
            successors[image] = successors[owners.getInt(image)];
            successors[owners.getInt(image)] = image;
        }
        return new Images(positions, owners.toIntArray(), successors);
    }

    public int size() {
        return owners.length;
    }

    /** A value for each image, from one for each site. */
    public double[] spread(double[] perSite) {
        return perSite.length == owners.length
                ? perSite
                : Arrays.stream(owners).mapToDouble(site -> perSite[site]).toArray();
    }

    /** The sites of some images. */
    public int[] sitesOf(int[] images) {
        int[] sites = new int[images.length];
        Arrays.setAll(sites, i -> owners[images[i]]);
        return sites;
    }
}
