package dev.catchment.solver.query;

import dev.catchment.solver.Problem;
import dev.catchment.solver.Result;
import dev.catchment.solver.diagram.CellObjective;
import dev.catchment.solver.diagram.Diagram;
import dev.catchment.solver.diagram.Fidelity;
import dev.catchment.solver.diagram.FlatCutter;
import dev.catchment.solver.diagram.Neighbors;
import dev.catchment.solver.diagram.Outline;
import dev.catchment.solver.diagram.PricedSites;
import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import dev.catchment.solver.level.Workers;
import dev.catchment.solver.model.Model;
import dev.catchment.solver.search.Prices;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The borders of a result's cells, from the same whole cells that the solver measures. */
public final class CellBorders {
    /** Borders are followed about closely enough to give the cells' areas to this share. */
    private static final double ROUGHLY = 0.1;

    private final Frame frame;
    private final Extent domain;
    private final List<Stretch> stretches = new ArrayList<>();
    private final DoubleArrayList points = new DoubleArrayList();
    private int left;
    private int right;

    /**
     * A part of a border that lies in the domain.
     *
     * @param left the cell on its left, as a {@link CellIndex} numbers it
     * @param right the one on its right
     * @param points the two coordinates of each of some points along it, from its start to its end
     */
    public record Stretch(int left, int right, double[] points) {}

    private CellBorders(Frame frame) {
        this.frame = frame;
        domain = frame.domain();
    }

    /** Every border of a result in the plane or on the globe, once; or nothing, if its cost has no whole cells. */
    public static Optional<List<Stretch>> of(Result result, CellIndex index) {
        if (result.cells().stream().allMatch(cell -> cell.shift() == null)) {
            return Optional.empty();
        }
        Problem.Builder shape = Problem.builder()
                .domain(result.domain())
                .cost(result.cost())
                .periodic(result.periodic().get(0), result.periodic().get(1));
        result.cells().forEach(cell -> shape.target(cell.position(), cell.shift() == null ? 0 : 1));
        double[] prices = index.sitePrices();
        Double threshold = result.unserved() == null ? null : result.unserved().threshold();
        if (threshold != null) {
            // A reach must be positive, so the price of unserved ground makes up the difference.
            shape.slack(1).reach(Double.MIN_NORMAL);
            prices[prices.length - 1] = -threshold;
        }
        Model model = Model.of(shape.build());
        return Diagram.of(model)
                .map(diagram -> new CellBorders(model.frame()).trace(model, diagram, Prices.of(prices), index));
    }

    private List<Stretch> trace(Model model, Diagram diagram, Prices prices, CellIndex index) {
        Workers workers = Workers.of(1, () -> false);
        Neighbors neighbors = new CellObjective(model, diagram, workers).neighborsAt(prices);
        PricedSites sites = PricedSites.all(model, prices);
        FlatCutter cutter =
                (FlatCutter) diagram.cutter(model, sites, new Fidelity(ROUGHLY, ROUGHLY * model.costCeiling()));
        for (int image = 0; image < sites.size(); image++) {
            workers.checkpoint(image);
            int cell = image;
            int[] rivals = neighbors.of(cell);
            if (!neighbors.isEmpty(cell) && cutter.cut(cell, rivals, 0, rivals.length)) {
                Outline outline = cutter.trace();
                cutter.forEachImage(chain -> {
                    for (int piece = 0; piece < chain.size(); piece++) {
                        int rival = outline.rival(piece);
                        if (rival > cell || (rival >= 0 && rival == sites.unserved())) {
                            add(chain, piece, index.cellOf(cell), index.cellOf(rival));
                        } else {
                            endStretch();
                        }
                    }
                    endStretch();
                });
            }
        }
        return stretches;
    }

    /** Adds the parts of a piece that lie in the domain. */
    private void add(Chain chain, int piece, int leftCell, int rightCell) {
        if (leftCell != left || rightCell != right) {
            endStretch();
        }
        left = leftCell;
        right = rightCell;
        DoubleArrayList cuts = DoubleArrayList.of(0, 1);
        for (int crossing = 0; crossing < 8; crossing++) {
            int axis = crossing / 4;
            double side = crossing % 4 < 2 ? domain.min[axis] : domain.max[axis];
            double t = chain.crossing(piece, axis, side, crossing % 2 * 2 - 1);
            if (t > 0 && t < 1) {
                cuts.add(t);
            }
        }
        cuts.sort(null);
        for (int part = 1; part < cuts.size(); part++) {
            double from = cuts.getDouble(part - 1);
            double to = cuts.getDouble(part);
            double middle = (from + to) / 2;
            if (!domain.spans(0, chain.at(piece, 0, middle)) || !domain.spans(1, chain.at(piece, 1, middle))) {
                endStretch();
                continue;
            }
            if (points.isEmpty()) {
                addPoint(chain, piece, from);
            }
            addPoint(chain, piece, to);
        }
    }

    private void addPoint(Chain chain, int piece, double t) {
        points.add(frame.toUser(0, chain.at(piece, 0, t)));
        points.add(frame.toUser(1, chain.at(piece, 1, t)));
    }

    private void endStretch() {
        if (!points.isEmpty()) {
            stretches.add(new Stretch(left, right, points.toDoubleArray()));
            points.clear();
        }
    }
}
