package dev.catchment.formats.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Users' own words, as messages repeat them. */
public final class Words {
    private static final int LONGEST = 60;
    private static final int MOST_LISTED = 40;

    /** Words are near if at most two letters in five differ. */
    private static final double NEAR = 0.4;

    private Words() {}

    /** Text in quotes, cut short if it is long, and on one line. */
    public static String quote(String text) {
        return '"' + printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + '"';
    }

    /** Text that cannot move a terminal's cursor or start a line in a log. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(c -> shown.append(Character.isISOControl(c) ? escape(c) : Character.toString(c)));
        return shown.toString();
    }

    private static String escape(int control) {
        return control == '\n' ? "\\n" : control == '\t' ? "\\t" : String.format("\\u%04x", control);
    }

    /** Quoted names with commas between them. */
    public static String list(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).map(Words::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? ", ..." : "");
    }

    /** A whole number with its thousands grouped. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** The end of a sentence about an unknown word: a question that offers a known word if one is near, or a full stop. */
    public static String suggestion(String word, Collection<String> known) {
        return nearest(word, known)
                .map(other -> "; did you mean " + quote(other) + "?")
                .orElse(".");
    }

    /** The known word that takes the fewest edits to reach, whatever the letter case, if it is near. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = fold(word);
        return known.stream()
                .filter(other -> unlikeness(typed, fold(other)) <= NEAR)
                .min(Comparator.comparingDouble(other -> unlikeness(typed, fold(other))));
    }

    private static String fold(String word) {
        return word.substring(0, Math.min(word.length(), LONGEST))
                .replaceFirst("^-+", "")
                .toLowerCase(Locale.ROOT);
    }

    /**
     * Damerau and Levenshtein's distance, in which swapping two neighbours is one edit. It is taken per letter, so that
     * an abbreviation is nearer its word than to any short one.
     */
    private static double unlikeness(String one, String other) {
        int[][] edits = new int[one.length() + 1][other.length() + 1];
        Arrays.setAll(edits[0], j -> j);
        for (int i = 1; i <= one.length(); i++) {
            edits[i][0] = i;
            for (int j = 1; j <= other.length(); j++) {
                int replaced = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        double distance =
                (double) edits[one.length()][other.length()] / Math.max(1, Math.max(one.length(), other.length()));
        return Math.min(one.length(), other.length()) > 2 && (other.contains(one) || one.contains(other))
                ? distance / 2
                : distance;
    }
}
