package dev.catchment.cli.problem;

import static dev.catchment.cli.problem.Overrides.number;
import static dev.catchment.cli.problem.Overrides.set;
import static dev.catchment.cli.problem.Overrides.text;

import dev.catchment.formats.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for limits, points and whole units, siting and periodic domains. */
final class PlanFlags {
    @Option(
            names = "--min-column",
            paramLabel = "NAME",
            description = "The column of the least that each target takes.")
    private @Nullable String minColumn;

    @Option(names = "--max-column", paramLabel = "NAME", description = "The column of the most that each takes.")
    private @Nullable String maxColumn;

    @Option(names = "--slack", paramLabel = "SHARE", description = "Let each miss its share by this part: 0.1 is 10%%.")
    private @Nullable Double slack;

    @Option(names = "--reach", paramLabel = "COST", description = "Leave mass unserved where it would cost more.")
    private @Nullable Double reach;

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
        return set(changed, "whole", ifSet(whole));
    }

    /** The problem, with its own keys set from these flags. */
    Json.Members apply(Json.Members problem) {
        Json.Members changed = set(problem, "slack", number(slack));
        changed = set(changed, "reach", number(reach));
        changed = set(changed, "relocate", ifSet(relocate));
        changed = set(
                changed,
                "seed",
                seed == null ? null : new Json.Scalar(Json.Kind.NUMBER, seed.toString(), Json.Place.NOWHERE));
        List<Json> axes = periodicAxes.stream().map(Json::truth).toList();
        return set(changed, "periodic", axes.isEmpty() ? ifSet(periodic) : Json.list(axes));
    }

    private static @Nullable Json ifSet(boolean flag) {
        return flag ? Json.truth(true) : null;
    }
}
