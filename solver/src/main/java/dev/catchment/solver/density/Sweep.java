package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Chain;
import dev.catchment.solver.geometry.GaussRule;
import java.util.Arrays;
import java.util.List;

/**
 * Integrates a density in the plane along the pieces of a {@link Chain}, panel by panel. By Green's theorem, the mass
 * that a chain encloses is ∮ R dy, where R is the density's integral along the row to the left. So the work follows the
 * length of the chain, and not its area. It has scratch space: make one for each task.
 */
public final class Sweep {
    /** Exact to rounding for a piece within one panel of a formula. */
    private static final GaussRule RULE = GaussRule.of(7);

    private final Walk[] walks;
    private final double[] moments = new double[3];
    private double mass;

    Sweep(List<Rows> terms, double[] factors) {
        walks = new Walk[factors.length];
        Arrays.setAll(walks, term -> new Walk(terms.get(term), factors[term]));
    }

    /** The mass that a chain encloses. */
    public double inside(Chain chain) {
        double sum = 0;
        for (int piece = 0; piece < chain.size(); piece++) {
            sum += along(chain, piece);
        }
        return sum;
    }

    /** One piece's part of that. */
    public double along(Chain chain, int piece) {
        mass = 0;
        moments[0] = 0;
        moments[1] = 0;
        moments[2] = 0;
        for (Walk walk : walks) {
            walk.follow(chain, piece);
        }
        return mass;
    }

    /** The integral over t of the density along the last piece, times the parabola with these values at 0, ½ and 1. */
    public double weighted(double first, double middle, double last) {
        return first * moments[0]
                + (4 * middle - 3 * first - last) * moments[1]
                + 2 * (first - 2 * middle + last) * moments[2];
    }

    /** One term's panels, and the one that the chain is in. An index of −1, or the number of panels, is outside. */
    private final class Walk {
        private final Rows rows;
        private final double factor;
        private final boolean even;
        private final double[][] lines;
        private final int[] panel = new int[2];

        Walk(Rows rows, double factor) {
            this.rows = rows;
            this.factor = factor;
            even = rows.isEven();
            lines = new double[][] {rows.lines(0), rows.lines(1)};
        }

        void follow(Chain chain, int piece) {
            locate(0, chain.start(piece, 0));
            locate(1, chain.start(piece, 1));
            double turnX = chain.turn(piece, 0);
            double turnY = chain.turn(piece, 1);
            double from = 0;
            while (from < 1) {
                double to = Math.min(turnX > from ? turnX : 1, turnY > from ? turnY : 1);
                followMonotone(chain, piece, from, to);
                from = to;
            }
        }

        private void locate(int axis, double coordinate) {
            double[] across = lines[axis];
            int at = panel[axis];
            if ((at >= 0 && coordinate < across[at]) || (at + 1 < across.length && coordinate > across[at + 1])) {
                int found = Arrays.binarySearch(across, coordinate);
                panel[axis] = found >= 0 ? found : -found - 2;
            }
        }

        /** Follows part of a piece that does not turn back along either axis. */
        private void followMonotone(Chain chain, int piece, double from, double to) {
            double lastX = chain.at(piece, 0, to);
            double lastY = chain.at(piece, 1, to);
            int stepX = lastX > chain.at(piece, 0, from) ? 1 : -1;
            int stepY = lastY > chain.at(piece, 1, from) ? 1 : -1;
            double leavesX = leaving(chain, piece, 0, stepX, lastX);
            double leavesY = leaving(chain, piece, 1, stepY, lastY);
            double t = from;
            while (leavesX < Double.POSITIVE_INFINITY || leavesY < Double.POSITIVE_INFINITY) {
                double leaves = leavesX < leavesY ? leavesX : leavesY;
                leaves = leaves < t ? t : leaves > to ? to : leaves;
                add(chain, piece, t, leaves);
                t = leaves;
                if (leavesX < leavesY) {
                    panel[0] += stepX;
                    leavesX = leaving(chain, piece, 0, stepX, lastX);
                } else {
                    panel[1] += stepY;
                    leavesY = leaving(chain, piece, 1, stepY, lastY);
                }
            }
            add(chain, piece, t, to);
        }

        /** The t at which the piece leaves its panel along an axis, on its way to a coordinate; or infinity. */
        private double leaving(Chain chain, int piece, int axis, int step, double last) {
            int next = step > 0 ? panel[axis] + 1 : panel[axis];
            if (next < 0 || next == lines[axis].length || step * (last - lines[axis][next]) <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            double t = chain.crossing(piece, axis, lines[axis][next], step);
            return Double.isFinite(t) ? t : 0;
        }

        private void add(Chain chain, int piece, double from, double to) {
            int column = panel[0];
            int row = panel[1];
            if (column < 0 || row < 0 || row + 1 == lines[1].length || from == to) {
                return;
            }
            boolean within = column + 1 < lines[0].length;
            double span = to - from;
            double bendY = chain.bend(piece, 1);
            double speedY = chain.end(piece, 1) - chain.start(piece, 1) - bendY;
            if (even) {
                double t = from + span / 2;
                double x = chain.at(piece, 0, t);
                double bendX = chain.bend(piece, 0);
                double dx = chain.end(piece, 0) - chain.start(piece, 0) + (2 * t - 1) * bendX;
                double dy = speedY + 2 * t * bendY;
                double spread = span * span / 12;
                double weight = within ? factor * span * rows.at(column, row, x, 0) : 0;
                mass += factor * span * rows.toTheLeft(column, row, x, 0) * dy
                        + weight * spread * (bendX * dy + 2 * bendY * dx);
                addMoments(weight, t, t * t + spread);
                return;
            }
            for (int node = 0; node < RULE.nodes.length; node++) {
                double t = from + span * RULE.nodes[node];
                double x = chain.at(piece, 0, t);
                double y = chain.at(piece, 1, t);
                double weight = factor * span * RULE.weights[node];
                mass += weight * rows.toTheLeft(column, row, x, y) * (speedY + 2 * t * bendY);
                addMoments(within ? weight * rows.at(column, row, x, y) : 0, t, t * t);
            }
        }

        private void addMoments(double weight, double t, double squared) {
            moments[0] += weight;
            moments[1] += weight * t;
            moments[2] += weight * squared;
        }
    }
}
