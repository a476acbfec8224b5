package dev.catchment.formats.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Users' own words, as messages repeat them. */
public final class Words {
    private static final int LONGEST = 60;
    private static final int MOST_LISTED = 40;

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

    /** The known word that takes the fewest edits to reach, whatever the letter case. */
    public static String nearest(String word, Collection<String> known) {
        String typed = fold(word);
        return known.stream()
                .min(Comparator.comparingDouble(other -> unlikeness(typed, fold(other))))
                .orElseThrow();
    }

    private static String fold(String word) {
        return word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
    }

    /** Levenshtein's distance per letter, so that an abbreviation is nearer its word than to any short one. */
    private static double unlikeness(String one, String other) {
        int[] row = new int[other.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 0; i < one.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < other.length(); j++) {
                int replaced = diagonal + (one.charAt(i) == other.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        double distance = (double) row[other.length()] / Math.max(1, Math.max(one.length(), other.length()));
        return other.startsWith(one) || one.startsWith(other) ? distance / 2 : distance;
    }
}
