package dev.catchment.solver.planning.whole;

import dev.catchment.solver.Capacity;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.model.Sites;
import dev.catchment.solver.points.PointSource;
import dev.catchment.solver.report.Amounts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The limits of a whole plan, in the points' supplies. Every load is a multiple of the supplies' greatest common divisor,
 * the <em>grain</em>, so each limit is rounded inward to one. For points of equal mass, that leaves nothing to split.
 *
 * @param least per site
 * @param most per site
 * @param heaviest the point with the greatest supply
 */
record WholeLimits(long[] least, long[] most, long grain, int heaviest) {
    /** A load that passes a limit by no more than this share does so by rounding. */
    private static final double ROUNDING = 1e-12;

    static WholeLimits of(PointSource source) {
        Model model = source.model();
        int depth = source.finestDepth();
        long total = source.supply(0, 0);
        long grain = 0;
        int heaviest = 0;
        for (int point = 0; point < source.size(depth); point++) {
            grain = grain == 1 ? 1 : ArithmeticUtils.gcd(grain, source.supply(depth, point));
            heaviest = source.supply(depth, point) > source.supply(depth, heaviest) ? point : heaviest;
        }
        long[] least = new long[model.sites().size()];
        long[] most = new long[least.length];
        Arrays.fill(most, total);
        List<Capacity> limits = model.limits();
        long grains = total / grain;
        for (int target = 0; target < limits.size(); target++) {
            int site = model.sites().siteOfTarget()[target];
            if (site != Sites.NONE) {
                double min = limits.get(target).min() / model.demand().total() * (1 - ROUNDING) - PointSource.DUST;
                double max = limits.get(target).max() / model.demand().total() * (1 + ROUNDING);
                least[site] = grain * (long) Math.ceil(Math.max(0, min) * (double) grains);
                most[site] = max < 1 ? grain * (long) Math.floor(max * (double) grains) : total;
            }
        }
        return new WholeLimits(least, most, grain, heaviest);
    }

    /** Why no whole plan can keep these limits, if that is plain without a search. */
    Optional<String> obstacle(PointSource source) {
        long total = source.supply(0, 0);
        double perSupply = source.model().demand().total() / (double) total;
        long supply = source.supply(source.finestDepth(), heaviest);
        if (supply > Arrays.stream(most).max().orElseThrow()) {
            return Optional.of("point " + (source.tree().place(heaviest) + 1) + " alone holds "
                    + Amounts.brief((double) supply * perSupply) + ", which is more than any max");
        }
        boolean fits = IntStream.range(0, least.length).allMatch(site -> least[site] <= most[site])
                && Arrays.stream(least).reduce(0, (sum, more) -> Math.min(total + 1, sum + more)) <= total
                && Arrays.stream(most).reduce(0, (sum, more) -> Math.min(total, sum + more)) == total;
        return fits
                ? Optional.empty()
                : Optional.of("every load is a multiple of " + Amounts.brief((double) grain * perSupply)
                        + ", and no such loads within the limits add up to the demand");
    }
}
