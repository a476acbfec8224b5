package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.solver.Capacity;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a problem says of the limits of all its targets.
 *
 * @param given its {@code min} and {@code max}, or null if it has neither
 * @param nearest whether everyone goes to the cheapest target
 */
record SharedLimits(@Nullable Capacity given, boolean nearest) {

    static SharedLimits of(Field problem) {
        Optional<Double> min = limit(problem, "min", Field::number);
        Optional<Double> max = limit(problem, "max", ShapeJson::max);
        return new SharedLimits(
                min.isEmpty() && max.isEmpty()
                        ? null
                        : new Capacity(min.orElse(Capacity.ANY.min()), max.orElse(Capacity.ANY.max())),
                problem.find("nearest").map(Field::truth).orElse(false));
    }

    /** A limit may stand on the problem or beside a count. */
    private static Optional<Double> limit(Field problem, String key, ToDoubleFunction<Field> value) {
        Optional<Field> onProblem = problem.find(key);
        if (onProblem
                .filter(Field::isText)
                .filter(text -> !ShapeJson.spellsInfinity(text.text()))
                .isPresent()) {
            throw onProblem.get().expected("a number without quotes, or name a column beside the targets' \"file\"");
        }
        Optional<Field> besideCount = SitingKeys.counted(problem).flatMap(targets -> targets.find(key));
        if (onProblem.isPresent()
                && besideCount.isPresent()
                && value.applyAsDouble(onProblem.get()) != value.applyAsDouble(besideCount.get())) {
            throw besideCount
                    .get()
                    .fault("is " + besideCount.get().label() + ", but the problem's own " + key + " is "
                            + onProblem.get().label() + "; leave one of them out");
        }
        return onProblem.or(() -> besideCount).map(value::applyAsDouble);
    }

    /** Whether the targets' masses play no part, even if none has a limit of its own. */
    boolean replaceMasses() {
        return given != null || nearest;
    }

    /** The min of a target that has none of its own, and the max of one that has none. */
    Capacity defaults() {
        return Objects.requireNonNullElse(given, Capacity.ANY);
    }
}
