package dev.catchment.benchmarks;

import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.Point;
import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.cells.PlaneCutter;
import dev.catchment.solver.cost.Costs;
import dev.catchment.solver.cost.Kernel;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.search.Prices;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The work on one box where the cells of a ring of sites meet. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class BoxBenchmark {
    private static final int SITES = 6;

    private final int[] sites = IntStream.range(0, SITES).toArray();
    private final double[] prices = new double[SITES];
    private final Extent box = new Extent(2).load(new double[] {0.45, 0.46, 0.53, 0.54}, 0);
    private final Costs euclidean = ring(GroundCost.EUCLIDEAN);
    private final Costs curved = ring(GroundCost.norm(3, 1));
    private final CandidatePruner flatPruner = pruner(ring(GroundCost.SQEUCLIDEAN));
    private final CandidatePruner euclideanPruner = pruner(euclidean);
    private final CandidatePruner taylorPruner = pruner(curved);
    private final Kernel euclideanKernel = euclidean.kernel();
    private final Kernel curvedKernel = curved.kernel();
    private final PlaneCutter cutter = new PlaneCutter(euclidean, sites, Prices.of(prices), 0);

    private static Costs ring(GroundCost cost) {
        List<Point> ring = IntStream.range(0, SITES)
                .mapToObj(site -> Point.of(0.5 + 0.3 * Math.cos(site), 0.5 + 0.3 * Math.sin(site)))
                .toList();
        return new Costs(new Frame(Box.unit(2)), cost, ring);
    }

    private CandidatePruner pruner(Costs costs) {
        CandidatePruner pruner = new CandidatePruner(costs, sites, prices, CandidatePruner.Rule.strict(0));
        pruner.load(sites, 0, SITES);
        return pruner;
    }

    @Benchmark
    public int pruneSquared() {
        return flatPruner.prune(box, 0, SITES);
    }

    @Benchmark
    public int pruneEuclidean() {
        return euclideanPruner.prune(box, 0, SITES);
    }

    @Benchmark
    public int pruneThreeNorm() {
        return taylorPruner.prune(box, 0, SITES);
    }

    @Benchmark
    public double cutByPlanes() {
        cutter.visit(box, sites, 0, SITES, false, () -> {});
        double shares = 0;
        for (int i = 0; i < cutter.liveCount(); i++) {
            shares += cutter.cut(cutter.live(i));
        }
        return shares;
    }

    @Benchmark
    public double meanEuclidean() {
        return euclideanKernel.mean(box, 0, 1e-6);
    }

    @Benchmark
    public double meanThreeNorm() {
        return curvedKernel.mean(box, 0, 1e-6);
    }
}
