package dev.catchment.cli.problem;

import static dev.catchment.cli.problem.Overrides.number;
import static dev.catchment.cli.problem.Overrides.set;
import static dev.catchment.cli.problem.Overrides.text;

import dev.catchment.formats.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for limits, points and whole units, a present plan, siting and periodic domains. */
final class PlanFlags {
    @Option(
            names = "--min-column",
            paramLabel = "NAME",
            description = "The column of the least that each target takes.")
    private @Nullable String minColumn;

    @Option(names = "--max-column", paramLabel = "NAME", description = "The column of the most that each takes.")
    private @Nullable String maxColumn;

    @Option(names = "--min", paramLabel = "AMOUNT", description = "The min of each target that has none of its own.")
    private @Nullable Double min;

    @Option(names = "--max", paramLabel = "AMOUNT", description = "The max of each that has none of its own.")
    private @Nullable Double max;

    @Option(names = "--nearest", description = "Send everyone to the cheapest target, with no masses or limits.")
    private boolean nearest;

    @Option(names = "--slack", paramLabel = "SHARE", description = "Let each miss its share by this part: 0.1 is 10%%.")
    private @Nullable Double slack;

    @Option(names = "--reach", paramLabel = "COST", description = "Leave mass unserved where it would cost more.")
    private @Nullable Double reach;

    @Option(
            names = "--cutoff",
            paramLabel = "COST",
            description = "Allow no trip that costs more, over points or whole regions.")
    private @Nullable Double cutoff;

    @Option(names = "--points", paramLabel = "FILE", description = "Demand as points, in any format that targets take.")
    @Nullable
    String points;

    @Option(names = "--density-id", paramLabel = "NAME", description = "The column of the points' or regions' ids.")
    private @Nullable String densityId;

    @Option(
            names = "--density-position",
            paramLabel = "X,Y",
            split = ",",
            hideParamSyntax = true,
            description = "The columns of the points' coordinates.")
    private List<String> densityPosition = new ArrayList<>();

    @Option(names = "--whole", description = "Split no point or region.")
    private boolean whole;

    @Option(
            names = "--current",
            paramLabel = "NAME",
            description = "The column of each point's or whole region's present target.")
    private @Nullable String current;

    @Option(
            names = "--move-cost",
            paramLabel = "COST",
            description = "What a unit of mass costs more if it leaves its present target.")
    private @Nullable Double moveCost;

    @Option(names = "--relocate", description = "Move the targets to where they serve their cells best.")
    private boolean relocate;

    @Option(names = "--fixed-column", paramLabel = "NAME", description = "The column that says which targets stay.")
    private @Nullable String fixedColumn;

    @Option(names = "--count", paramLabel = "N", description = "Place this many equal targets, instead of any others.")
    @Nullable
    Double count;

    @Option(names = "--seed", paramLabel = "N", description = "Pick another start for --count.")
    private @Nullable Long seed;

    @Option(names = "--periodic", description = "Make the domain wrap along every axis.")
    private boolean periodic;

    @Option(
            names = "--periodic-axes",
            paramLabel = "FLAGS",
            split = ",",
            arity = "1",
            hideParamSyntax = true,
            description = "Make it wrap along some, as in true,false.")
    private List<Boolean> periodicAxes = new ArrayList<>();

    /** The choices for a file of targets, with those of these flags. */
    Json.Members targets(Json.Members choices) {
        return set(set(set(choices, "min", text(minColumn)), "max", text(maxColumn)), "fixed", text(fixedColumn));
    }

    /** The choices for a term of the density, with those of these flags. */
    Json.Members density(Json.Members choices) {
        List<Json> position = densityPosition.stream().map(Json::text).toList();
        Json.Members changed = set(choices, "id", text(densityId));
        changed = set(changed, "position", position.isEmpty() ? null : Json.list(position));
        changed = set(changed, "current", text(current));
        return set(changed, "whole", ifSet(whole));
    }

    /** The problem, with its own keys set from these flags. */
    Json.Members apply(Json.Members problem) {
        Json.Members changed = withLimit(withLimit(problem, "min", min), "max", max);
        changed = set(changed, "nearest", ifSet(nearest));
        changed = set(changed, "slack", number(slack));
        changed = set(changed, "cutoff", number(cutoff));
        changed = set(changed, "moveCost", number(moveCost));
        changed = set(changed, "reach", number(reach));
        changed = set(changed, "relocate", ifSet(relocate));
        changed = set(
                changed,
                "seed",
                seed == null ? null : new Json.Scalar(Json.Kind.NUMBER, seed.toString(), Json.Place.NOWHERE));
        List<Json> axes = periodicAxes.stream().map(Json::truth).toList();
        return set(changed, "periodic", axes.isEmpty() ? ifSet(periodic) : Json.list(axes));
    }

    /** A flag overrides a limit beside a count too. Such a limit moves to the problem if another count replaces that. */
    private Json.Members withLimit(Json.Members problem, String key, @Nullable Double flag) {
        Json.Members changed = problem;
        if ((flag != null || count != null)
                && problem.get("targets") instanceof Json.Members targets
                && targets.get("count") != null) {
            changed = set(problem.with("targets", targets.with(key, null)), key, targets.get(key));
        }
        return set(changed, key, number(flag));
    }

    private static @Nullable Json ifSet(boolean flag) {
        return flag ? Json.truth(true) : null;
    }
}
