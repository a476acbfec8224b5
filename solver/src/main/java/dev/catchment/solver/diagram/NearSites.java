package dev.catchment.solver.diagram;

import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A quick guess at each site's neighbours: those beside it on one more Z-order curve than there are dimensions, each
 * shifted against the last. Any two near points are close together on one of them (Chan, SODA 2002).
 */
final class NearSites {
    /** The sites that are taken on either side, along each curve. */
    private static final int WINDOW = 3;

    private NearSites() {}

    /** Per image, some others that are near it, perhaps repeated. Unserved ground has none, and is in no list. */
    static int[][] of(Model model) {
        int dimension = model.dimension();
        int bits = (Long.SIZE - 1) / dimension;
        Kernel kernel = model.costs().kernel();
        double span = model.costs().span();
        IntArrayList[] lists = new IntArrayList[model.images().size()];
        Arrays.setAll(lists, image -> new IntArrayList(2 * WINDOW * (dimension + 1)));
        int[] order = IntStream.range(0, lists.length)
                .filter(image -> image != model.sites().unserved())
                .toArray();
        long[] keys = new long[lists.length];
        for (int curve = 0; curve <= dimension; curve++) {
            // Thirds and fifths have no short binary form, so no two curves share a seam.
            double shift = curve / (dimension == 2 ? 3.0 : 5.0);
            for (int image : order) {
                long key = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    long square = (long) Math.scalb(kernel.position(image, axis) / span + 1 + shift, bits - 2);
                    key |= spread(square, dimension) << axis;
                }
                keys[image] = key;
            }
            LongArrays.radixSortIndirect(order, keys, true);
            for (int place = 0; place < order.length; place++) {
                for (int other = place + 1; other <= Math.min(order.length - 1, place + WINDOW); other++) {
                    lists[order[place]].add(order[other]);
                    lists[order[other]].add(order[place]);
                }
            }
        }
        return Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    /** A number's bits, moved apart to leave room for those of the other axes. */
    private static long spread(long number, int dimension) {
        long spread = 0;
        for (long rest = number; rest != 0; rest &= rest - 1) {
            spread |= 1L << (Long.numberOfTrailingZeros(rest) * dimension);
        }
        return spread;
    }
}
