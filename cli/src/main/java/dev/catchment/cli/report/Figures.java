package dev.catchment.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as a summary prints them. */
final class Figures {
    private Figures() {}

    static String figure(double value) {
        return round(value, 6);
    }

    static String percent(double share) {
        return round(100 * share, 4) + "%";
    }

    static String round(double value, int digits) {
        return round(value, digits, RoundingMode.HALF_EVEN);
    }

    static String round(double value, int digits, RoundingMode mode) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(Math.max(1, digits), mode))
                .stripTrailingZeros();
        return Math.abs(value) < 1e-5 || Math.abs(value) >= 1e15 ? rounded.toString() : rounded.toPlainString();
    }
}
