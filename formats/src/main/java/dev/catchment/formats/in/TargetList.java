package dev.catchment.formats.in;

import dev.catchment.formats.feature.SourceSystem;
import dev.catchment.formats.text.InputFile;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Target;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Targets as they were read.
 *
 * @param source the system that their file is in, if they came from one
 * @param origin where they came from, unless it was the problem itself
 * @param attributes the other columns of their table
 */
record TargetList(
        List<Target> targets,
        @Nullable SourceSystem source,
        @Nullable Origin origin,
        List<Attribute> attributes) {
    private static final Pattern TARGET = Pattern.compile("targets\\[(\\d+)](?:\\.(\\w+))?");
    private static final Pattern OTHER_TARGET = Pattern.compile("targets\\[(\\d+)](?=;[^\"]*$)");

    /** Those of a problem that gives only their count. */
    static final TargetList NONE = new TargetList(List.of(), null, null, List.of());

    /** Names the place of one of a target's keys, such as its {@code mass}, or with any other key its row. */
    interface Places {
        String of(int target, String key);
    }

    record Origin(InputFile file, Places places) {}

    /** Whether their file makes them longitudes and latitudes. */
    boolean inDegrees() {
        return source != null && source.isGeographic();
    }

    /** The solver's refusal of a target, pointed at the file that the target came from. */
    InvalidProblemException trace(InvalidProblemException refusal) {
        Origin from = origin;
        if (from == null || !refusal.field().startsWith("targets")) {
            return refusal;
        }
        Matcher field = TARGET.matcher(refusal.field());
        if (!field.matches()) {
            return from.file().fault("cannot be used: " + refusal.reason());
        }
        String reason = OTHER_TARGET
                .matcher(refusal.reason())
                .replaceFirst(
                        other -> Matcher.quoteReplacement(from.places().of(Integer.parseInt(other.group(1)), "")));
        String key = String.valueOf(field.group(2));
        return from.file().fault(from.places().of(Integer.parseInt(field.group(1)), key), "the " + key + " " + reason);
    }
}
