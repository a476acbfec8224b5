package dev.catchment.solver.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Amounts as messages spell them. */
public final class Amounts {
    private static final MathContext DIGITS = new MathContext(7);

    private Amounts() {}

    /** A few digits, with no exponent and no trailing zeros. */
    public static String brief(double amount) {
        return new BigDecimal(amount, DIGITS).stripTrailingZeros().toPlainString();
    }
}
