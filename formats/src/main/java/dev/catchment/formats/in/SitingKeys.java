package dev.catchment.formats.in;

import dev.catchment.formats.json.Field;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Reads {@code "targets": {"count": N}} and its {@code seed}, which may stand beside either key. */
final class SitingKeys {
    private SitingKeys() {}

    /** The problem's {@code targets}, if they are a count. */
    static Optional<Field> counted(Field problem) {
        return problem.find("targets").filter(targets -> targets.isObject() && targets.has("count"));
    }

    /** The number of targets that the solver is to place, if the problem gives none itself. */
    static OptionalInt count(Field problem, Limits limits) {
        Field targets = counted(problem).orElse(null);
        if (targets == null) {
            return OptionalInt.empty();
        }
        FileKeys.refuse(targets, List.of("file"), "is given beside a count, whose targets Catchment places itself");
        targets.allowing(List.of("count", "seed", "min", "max"));
        problem.find("relocate").filter(flag -> !flag.truth()).ifPresent(flag -> {
            throw flag.fault("is false, but a count of targets is always relocated; leave it out");
        });
        return OptionalInt.of((int) targets.get("count").wholeNumber(1, limits.targets()));
    }

    /** Any 64-bit integer, read exactly. The problem's own overrides the one beside the count, as a flag must. */
    static Optional<Long> seed(Field problem) {
        return problem.find("seed")
                .or(() -> counted(problem).flatMap(targets -> targets.find("seed")))
                .map(SitingKeys::exactly);
    }

    private static long exactly(Field seed) {
        try {
            return new BigDecimal(seed.isNumber() ? seed.label() : "").longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw seed.expected("a whole number of at most 18 digits, such as 2");
        }
    }
}
