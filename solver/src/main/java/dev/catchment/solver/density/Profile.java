package dev.catchment.solver.density;

import dev.catchment.solver.geometry.Extent;
import dev.catchment.solver.geometry.Frame;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A formula density along one axis, scaled so that its peak on the support is 1: far tails and steep exponentials then
 * neither overflow nor vanish. The default bounds take it to be monotone on each side of its turning point.
 */
interface Profile {
    double at(double x);

    double integral(double from, double to);

    /** The logarithm of the peak before scaling. */
    double logPeak();

    /** Where it turns, or NaN. */
    double turn();

    /** A lower bound on its value over an interval. */
    default double least(double from, double to) {
        return Math.min(at(from < turn() && turn() < to ? turn() : from), Math.min(at(from), at(to)));
    }

    /** An upper bound on its value over an interval. */
    default double most(double from, double to) {
        return Math.max(at(from < turn() && turn() < to ? turn() : from), Math.max(at(from), at(to)));
    }

    /** exp(rate · (x − peak)). */
    record Exponential(double rate, double peak, double logPeak) implements Profile {
        static Profile of(double rate, Frame frame, Extent support, int axis) {
            double peak = rate > 0 ? support.max[axis] : support.min[axis];
            return new Exponential(rate * frame.unit(), peak, rate * frame.toUser(axis, peak));
        }

        @Override
        public double at(double x) {
            return Math.exp(rate * (x - peak));
        }

        @Override
        public double integral(double from, double to) {
            double decay = Math.abs(rate) * (to - from);
            return at(rate > 0 ? to : from) * (to - from) * (decay == 0 ? 1 : -Math.expm1(-decay) / decay);
        }

        @Override
        public double turn() {
            return Double.NaN;
        }
    }

    /** (|x − turn| / peak)^exponent. */
    record Power(double exponent, double turn, double peak, double logPeak) implements Profile {
        static Profile of(double exponent, Frame frame, Extent support, int axis) {
            double zero = frame.toFrame(axis, 0);
            double one = Math.abs(support.min[axis] - zero);
            double other = Math.abs(support.max[axis] - zero);
            double peak = exponent >= 0 ? Math.max(one, other) : Math.min(one, other);
            return new Power(exponent, zero, peak, exponent * Math.log(peak * frame.unit()));
        }

        @Override
        public double at(double x) {
            return Math.pow(Math.abs(x - turn) / peak, exponent);
        }

        @Override
        public double integral(double from, double to) {
            if (from < turn && turn < to) {
                return integral(from, turn) + integral(turn, to);
            }
            // The closed form, arranged so that nothing cancels on a short interval.
            double end = (to > turn) == (exponent >= -1) ? to : from;
            double reach = Math.abs(end - turn);
            double logRatio = Math.log1p(exponent >= -1 ? -Math.min(1, (to - from) / reach) : (to - from) / reach);
            return reach
                    * at(end)
                    * Math.abs(exponent == -1 ? logRatio : Math.expm1((exponent + 1) * logRatio) / (exponent + 1));
        }
    }

    /** The normal density. */
    record Bell(double turn, double sigma, double peak, double logPeak) implements Profile {
        /** Exact to rounding on a panel over which the exponent changes by at most about 1. */
        private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(9);

        static Profile of(double mean, double sigma, Frame frame, Extent support, int axis) {
            double turn = frame.toFrame(axis, mean);
            double peak = Math.max(support.min[axis], Math.min(support.max[axis], turn));
            double score = (peak - turn) * frame.unit() / sigma;
            return new Bell(
                    turn, sigma / frame.unit(), peak, -score * score / 2 - Math.log(sigma * Math.sqrt(2 * Math.PI)));
        }

        @Override
        public double at(double x) {
            return Math.exp(-0.5 * ((x - peak) / sigma) * ((x - turn + (peak - turn)) / sigma));
        }

        /** Marches downhill in panels. A difference of error functions would cancel on short intervals and in tails. */
        @Override
        public double integral(double from, double to) {
            if (from < turn && turn < to) {
                return integral(from, turn) + integral(turn, to);
            }
            double top = to > turn ? from : to;
            double score = Math.abs(top - turn) / sigma;
            double length = (to - from) / sigma;
            double sum = 0;
            for (double done = 0; done < length && done * (score + done / 2) < 40; ) {
                double panel = Math.min(length - done, 1 / (1 + score + done));
                for (int node = 0; node < PANEL.getNumberOfPoints(); node++) {
                    double u = done + 0.5 * panel * (1 + PANEL.getPoint(node));
                    sum += 0.5 * panel * PANEL.getWeight(node) * Math.exp(-u * (score + u / 2));
                }
                done = panel == length - done ? length : done + panel;
            }
            return at(top) * sigma * sum;
        }
    }
}
