package dev.catchment.formats.in;

import dev.catchment.formats.feature.Feature;
import dev.catchment.formats.feature.Layer;
import dev.catchment.formats.text.DecimalMark;
import dev.catchment.formats.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gathers the id of each point's or region's present target. Equal ids share one string, so that millions fit. */
final class PresentTargets {
    /** A program that holds a column of whole numbers as floats, as pandas does if one is missing, saves 7 as 7.0. */
    private static final Pattern ZERO_FRACTION = Pattern.compile("(-?\\d+)[.,]0+");

    private final List<String> ids = new ArrayList<>();
    private final Map<String, String> distinct = new LinkedHashMap<>();

    /** Adds the next one's id, which is empty for none. */
    void add(String id) {
        ids.add(distinct.computeIfAbsent(id, first -> first));
    }

    /** Whether the density gives no present targets. */
    boolean isEmpty() {
        return ids.isEmpty();
    }

    /**
     * The ids as the targets spell them. One that is no target's is taken for the only target's id that differs from it
     * by a fraction of zeros or by the space around it. Any other is kept, for the solver to report.
     */
    List<String> matchedTo(List<String> targetIds, Reading reading) {
        Set<String> exact = Set.copyOf(targetIds);
        Map<String, List<String>> alike = exact.stream().collect(Collectors.groupingBy(PresentTargets::plain));
        Map<String, String> respelt = new HashMap<>();
        for (String id : distinct.keySet()) {
            List<String> matches = alike.getOrDefault(plain(id), List.of());
            if (!exact.contains(id) && matches.size() == 1) {
                if (respelt.isEmpty()) {
                    reading.note("present targets such as " + Words.quote(id) + " are matched to ids such as "
                            + Words.quote(matches.get(0)));
                }
                respelt.put(id, matches.get(0));
            }
        }
        return respelt.isEmpty()
                ? ids
                : ids.stream().map(id -> respelt.getOrDefault(id, id)).toList();
    }

    /** An id such as 1.000 stays as it is, since it may be a thousand. */
    private static String plain(String id) {
        String bare = id.strip();
        Matcher number = ZERO_FRACTION.matcher(bare);
        return number.matches() && !DecimalMark.isAmbiguous(bare) ? number.group(1) : bare;
    }

    /** Gathers them from the column that a term names, if it names one. */
    static final class Column {
        private final Layer layer;
        private final Optional<Integer> column;
        private final PresentTargets present = new PresentTargets();

        Column(ColumnChoice choice, Layer layer) {
            this.layer = layer;
            column = choice.currentIn(layer.columns());
        }

        void add(Feature feature) {
            if (column.isPresent()) {
                present.add(feature.text(column.get()));
            }
        }

        /** What the summary says of them. */
        String note() {
            return column.map(it -> "; present target from " + layer.columns().describe(it))
                    .orElse("");
        }

        PresentTargets finish(Reading reading) {
            reading.warnOfEncoding(
                    layer.file(),
                    layer.guessedEncoding(),
                    present.distinct.keySet(),
                    "save the file as UTF-8, or name its code page with \"encoding\"");
            return present;
        }
    }
}
