package dev.catchment.formats.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A keyword of well-known text, with what stands in its brackets.
 *
 * @param values its names and numbers, in order
 * @param children the keywords within it
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
    private static final int DEEPEST = 16;
    private static final Pattern TOKEN =
            Pattern.compile("\\G[\\s,]*+(?:\"((?:[^\"]++|\"\")*+)\"|([^\\s,\\[\\]()\"]++)\\s*+([\\[(])?|[\\])])");

    static WktNode parse(String text) {
        List<WktNode> roots = within("", TOKEN.matcher(text + "]"), 0).children();
        if (roots.isEmpty()) {
            throw new CrsException("it is not well-known text");
        }
        return roots.get(0);
    }

    private static WktNode within(String keyword, Matcher token, int depth) {
        WktNode node = new WktNode(keyword.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
        while (depth < DEEPEST && token.find()) {
            if (token.group(3) != null) {
                node.children.add(within(token.group(2), token, depth + 1));
            } else if (token.group(1) != null || token.group(2) != null) {
                node.values.add(token.group(1) != null ? token.group(1) : token.group(2));
            } else {
                return node;
            }
        }
        throw new CrsException("its well-known text is cut off or damaged");
    }

    String name() {
        return value(0);
    }

    String value(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    double number(int index) {
        return ProjString.number(value(index));
    }

    Stream<WktNode> all(String... keywords) {
        return children.stream().filter(child -> Arrays.asList(keywords).contains(child.keyword));
    }

    Optional<WktNode> find(String... keywords) {
        return all(keywords).findFirst();
    }

    /** Its code, such as {@code EPSG:4326}. */
    Optional<String> code() {
        return find("AUTHORITY", "ID")
                .map(id -> id.name().toUpperCase(Locale.ROOT) + ":" + id.value(1))
                .filter(code -> code.matches("[A-Z]+:\\d+"));
    }
}
