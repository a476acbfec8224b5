package dev.catchment.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways to write numbers: 1,234.5 and 1.234,5. Spaces and apostrophes may group thousands in both. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern grouped;
    private final Pattern groupMarks;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        String group = "[" + thousands + " '\u2019]";
        grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:" + group + "\\d{3}){1,9}(?:[" + mark + "]\\d*)?");
        groupMarks = Pattern.compile(group);
    }

    /** The only mark under which some text is a number; null if it is one under both, or under neither. */
    public static @Nullable DecimalMark shownBy(String text) {
        boolean point = !Double.isNaN(POINT.parse(text));
        boolean comma = !Double.isNaN(COMMA.parse(text));
        return point == comma ? null : point ? POINT : COMMA;
    }

    /** Whether some text is a number under either mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }

    /** Whether some text, such as 1,234, is a different number under each mark. */
    public static boolean isAmbiguous(String text) {
        return Math.abs(POINT.parse(text) - COMMA.parse(text)) > 0;
    }

    /** A number in the fewest digits that read back exactly, with a decimal point only if it has a fraction. */
    public static String spell(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : NumberOutput.toString(number, true);
    }

    /** The number that some text spells, or NaN if it spells none. */
    public double parse(String text) {
        if (isPlain(text)) {
            return NumberInput.parseDouble(text.replace(mark, '.'), true);
        }
        String typed = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
        if (grouped.matcher(typed).matches()) {
            typed = groupMarks.matcher(typed).replaceAll("");
        }
        return isPlain(typed) ? parse(typed) : Double.NaN;
    }

    /** Java's own parser also takes "1d", "2f" and hexadecimal, which in a table are not numbers. */
    private boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == mark) {
            end = afterDigits(text, end + 1);
            digits = end - start - 1;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = afterSign(text, end + 1);
            end = afterDigits(text, exponent);
            digits = Math.min(digits, end - exponent);
        }
        return digits > 0 && end == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
