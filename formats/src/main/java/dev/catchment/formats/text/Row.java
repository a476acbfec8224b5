package dev.catchment.formats.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One row of a table.
 *
 * @param line where it starts in the file, from 1
 * @param raw its fields as they were saved
 */
public record Row(long line, List<String> raw) {
    /** What spreadsheets and statistics programs write in place of a number. */
    private static final Pattern NO_NUMBER =
            Pattern.compile("(?i)n/?a|nan|null|none|nodata|[-+]?inf(inity)?|#n/a|#[a-z/0]+[!?]|[-?]");

    /** A field without the space around it; empty past the row's end. */
    public String get(int column) {
        return column < raw.size() ? trim(raw.get(column)) : "";
    }

    /** The number of fields up to the last that is not blank. */
    public int width() {
        int width = raw.size();
        while (width > 0 && get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The fields up to the last that is not blank. */
    public List<String> fields() {
        return IntStream.range(0, width()).mapToObj(this::get).toList();
    }

    /** Whether any field is a number, or stands for a missing one. Titles and headers have none. */
    public boolean holdsData() {
        return fields().stream()
                .anyMatch(field ->
                        DecimalMark.isNumber(field) || NO_NUMBER.matcher(field).matches());
    }

    /** Whether it is a remark after a hash sign, and not data whose first field begins with one. */
    public boolean isComment() {
        return get(0).startsWith("#") && !holdsData();
    }

    static String trim(String field) {
        int start = 0;
        int end = field.length();
        while (start < end && isSpace(field.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(field.charAt(end - 1))) {
            end--;
        }
        return field.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
