package dev.catchment.solver.auction;

import dev.catchment.solver.cells.CandidatePruner;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.level.Batch;
import dev.catchment.solver.level.Claims;
import dev.catchment.solver.level.LevelParameters;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/** The contested boxes of a level's batches, laid end to end for the auction, and the way back from its result. */
public final class Lots {
    private final Model model;
    private final List<Batch> batches;
    private final CandidatePruner.Rule rule;
    private final double tieWidth;
    private final int[] firstBoxes;
    private final int[] firstSlots;
    private final Bidders bidders;
    private final List<Spreads> spreads;

    /** Of some boxes, the differences between their two cheapest choices, and between the cheapest and the dearest. */
    private record Spreads(double nearestSum, double widest, boolean tied) {}

    public Lots(Model model, LevelParameters parameters, List<Batch> batches, Workers workers) {
        this.model = model;
        this.batches = batches;
        rule = CandidatePruner.Rule.nearby(model, parameters);
        tieWidth = 4 * rule.tieBreak() * model.costs().tieBreakCeiling();
        firstBoxes = new int[batches.size() + 1];
        firstSlots = new int[batches.size() + 1];
        for (int i = 0; i < batches.size(); i++) {
            Batch batch = batches.get(i);
            int settled = (int) IntStream.range(0, batch.size())
                    .filter(box -> batch.candidateCount(box) == 1)
                    .count();
            firstBoxes[i + 1] = firstBoxes[i] + batch.size() - settled;
            firstSlots[i + 1] = Math.addExact(firstSlots[i], batch.candidates().length - settled);
        }
        int boxes = firstBoxes[batches.size()];
        int slots = firstSlots[batches.size()];
        bidders = new Bidders(new double[boxes], new int[boxes + 1], new int[slots], new double[slots]);
        spreads = workers.map(batches.size(), this::fill);
    }

    private Spreads fill(int batchIndex) {
        Batch batch = batches.get(batchIndex);
        CandidatePruner pruner = new CandidatePruner(model.costs(), batch.sites(), batch.prices(), rule);
        Extent box = new Extent(model.dimension());
        int lot = firstBoxes[batchIndex];
        int slot = firstSlots[batchIndex];
        double nearestSum = 0;
        double widest = 0;
        boolean tied = false;
        for (int index = 0; index < batch.size(); index++) {
            if (batch.candidateCount(index) == 1) {
                continue;
            }
            box.load(batch.corners(), index);
            int first = slot;
            double reference = 0;
            double nearest = Double.POSITIVE_INFINITY;
            for (int i = batch.starts()[index]; i < batch.starts()[index + 1]; i++, slot++) {
                int candidate = batch.candidates()[i];
                double cost = pruner.cost(box.center, candidate) - batch.prices()[candidate];
                reference = slot == first ? cost : reference;
                bidders.sites()[slot] = batch.sites()[candidate];
                bidders.costs()[slot] = cost - reference;
                nearest = slot == first ? nearest : Math.min(nearest, Math.abs(cost - reference));
                widest = Math.max(widest, Math.abs(cost - reference));
            }
            nearestSum += nearest;
            tied |= nearest < tieWidth;
            bidders.masses()[lot] = batch.masses()[index];
            bidders.starts()[++lot] = slot;
        }
        return new Spreads(nearestSum, widest, tied);
    }

    public Bidders bidders() {
        return bidders;
    }

    /** The mean difference between a box's two cheapest choices. */
    public double typicalSpread() {
        return spreads.stream().mapToDouble(Spreads::nearestSum).sum() / Math.max(1, bidders.masses().length);
    }

    public double widestSpread() {
        return spreads.stream().mapToDouble(Spreads::widest).max().orElse(0);
    }

    public boolean hasTies() {
        return spreads.stream().anyMatch(Spreads::tied);
    }

    /** A batch with each box's main owner as its first candidate, and the other owners' shares as its claims. */
    public Batch award(int batchIndex, GeneralAuction auction) {
        Batch batch = batches.get(batchIndex);
        int[] candidates = batch.candidates().clone();
        IntArrayList boxes = new IntArrayList();
        IntArrayList sites = new IntArrayList();
        DoubleArrayList masses = new DoubleArrayList();
        int slot = firstSlots[batchIndex];
        for (int index = 0; index < batch.size(); index++) {
            int count = batch.candidateCount(index);
            if (count == 1) {
                continue;
            }
            int from = batch.starts()[index];
            int owner = 0;
            for (int i = 1; i < count; i++) {
                owner = auction.held(slot + i) > auction.held(slot + owner) ? i : owner;
            }
            for (int i = 0; i < count; i++) {
                if (i != owner && auction.held(slot + i) > 0) {
                    boxes.add(index);
                    sites.add(candidates[from + i]);
                    masses.add(auction.held(slot + i));
                }
            }
            IntArrays.swap(candidates, from, from + owner);
            slot += count;
        }
        return batch.awarded(candidates, new Claims(boxes.toIntArray(), sites.toIntArray(), masses.toDoubleArray()));
    }
}
