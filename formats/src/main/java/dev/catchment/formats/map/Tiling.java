package dev.catchment.formats.map;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Tiles that cover every border between cells. The worst of them is split first, until all fit or work runs out. */
final class Tiling {
    /** The most tiles that accuracy may ask for: a few seconds' work. */
    private static final int BUDGET = 500_000;
    /** The most tiles that telling crowded cells apart may ask for. */
    private static final int CROWDED_BUDGET = 1_500_000;

    private final Plane plane;
    private List<Fit> fits = new ArrayList<>();
    private double shortfall = 1;

    private record Ranked(Fit fit, double rank) {}

    Tiling(Plane plane) {
        this.plane = plane;
        Tile whole = plane.whole();
        if (whole.cells().length > 1) {
            fits.add(Fit.of(plane, whole));
        }
    }

    List<Tile> tiles() {
        return fits.stream().map(Fit::tile).toList();
    }

    /** How many times its tolerance the worst tile's error is, or 1 if they all fit. */
    double shortfall() {
        return shortfall;
    }

    /** Splits tiles until their errors are within the tolerances, and says whether it split any. */
    boolean refine(Tolerances tolerances) {
        PriorityQueue<Ranked> misfits = new PriorityQueue<>((a, b) -> Double.compare(b.rank, a.rank));
        List<Fit> earlier = fits;
        fits = new ArrayList<>();
        earlier.forEach(fit -> file(fit, tolerances, misfits));

        boolean split = false;
        while (!misfits.isEmpty()
                && fits.size() + misfits.size() < (misfits.element().fit.crowded() ? CROWDED_BUDGET : BUDGET)) {
            Partition.checkInterrupt();
            Fit worst = misfits.remove().fit;
            for (Tile half : worst.tile().split(worst.axis(), worst.at())) {
                int[] cells = plane.candidates(half);
                if (cells.length > 1) {
                    file(Fit.of(plane, half.with(cells)), tolerances, misfits);
                }
            }
            split = true;
        }
        shortfall = misfits.isEmpty() ? 1 : misfits.element().rank;
        misfits.forEach(misfit -> fits.add(misfit.fit));
        return split;
    }

    private void file(Fit fit, Tolerances tolerances, PriorityQueue<Ranked> misfits) {
        double ratio = fit.error() / tolerances.forTile(fit.tile());
        if (ratio <= 1) {
            fits.add(fit);
        } else {
            // No ratio exceeds the number of steps along a side, so this puts crowded tiles first, largest first.
            misfits.add(new Ranked(fit, fit.crowded() ? fit.error() * Integer.MAX_VALUE : ratio));
        }
    }
}
