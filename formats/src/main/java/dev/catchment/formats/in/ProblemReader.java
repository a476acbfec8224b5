package dev.catchment.formats.in;

import dev.catchment.formats.json.CostJson;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.Json;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.json.ShapeJson;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.Box;
import dev.catchment.solver.GroundCost;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Method;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Reads a problem's JSON and the files that it names. The readers check form, and the solver's builder checks values.
 * Either way a refusal is an {@link InvalidProblemException} with the field, and the file, line and column.
 */
public final class ProblemReader {
    private static final List<String> KEYS = List.of(
            "name",
            "targets",
            "domain",
            "density",
            "cost",
            "method",
            "tolerance",
            "massTolerance",
            "resolution",
            "timeLimit",
            "maxBoxes",
            "shifts");

    /** A longer limit is as good as none, and would overflow a clock that counts nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    private ProblemReader() {}

    /** Reads a problem. */
    public static Submission read(byte[] json, FileSource files, Limits limits) {
        return read(Text.of(new InputFile("problem", "", ByteBuffer.wrap(json))), same -> same, files, limits);
    }

    /**
     * Reads a problem with some of its keys overridden.
     *
     * @param changes applied to the JSON before anything in it is checked
     */
    public static Submission read(Text text, UnaryOperator<Json.Members> changes, FileSource files, Limits limits) {
        Reading reading = new Reading(files, limits);
        Field root = Field.root(changes.apply(parse(text, limits)));
        if (text.guessedEncoding() != null) {
            reading.warnOfEncoding(text, labels(root), "save it as UTF-8");
        }
        return read(root, reading);
    }

    /** Parses a problem's JSON, and checks only that it is an object. */
    public static Json.Members parse(Text text, Limits limits) {
        if (!text.opening().isEmpty()
                && (!text.looksLikeJson() || text.opening().startsWith("["))) {
            throw text.file()
                    .fault("is not a problem; give a JSON object such as {\"targets\": [{\"position\": [0.2, 0.8]}]}"
                            + ", or name a table with --targets");
        }
        return Field.root(JsonInput.parse(text, limits.targets(), limits.pixels()))
                .members();
    }

    private static List<String> labels(Field root) {
        Stream<Field> ids = root.find("targets").filter(Field::isList).stream()
                .flatMap(targets -> targets.items().stream())
                .filter(Field::isObject)
                .flatMap(target -> target.find("id").stream());
        return Stream.concat(root.find("name").stream(), ids)
                .filter(Field::isText)
                .map(Field::text)
                .toList();
    }

    private static Submission read(Field root, Reading reading) {
        try {
            return submission(root.allowing(KEYS), reading);
        } catch (InvalidProblemException e) {
            Json.Place place = root.placeOf(e.field());
            if (place.equals(Json.Place.NOWHERE) || reading.opened(e.field())) {
                throw e;
            }
            throw new InvalidProblemException(e.field(), e.reason() + " (" + place + ")");
        }
    }

    private static Submission submission(Field root, Reading reading) {
        Problem.Builder builder = settings(root);
        GroundCost cost = root.find("cost").map(CostJson::read).orElse(GroundCost.EUCLIDEAN);
        Box domain = root.find("domain").map(ShapeJson::box).orElse(null);
        if (!root.has("targets")) {
            throw new InvalidProblemException(
                    "targets", "is missing; give a list such as [{\"position\": [0.2, 0.8]}], or a file's name");
        }
        DensityReader density = new DensityReader(domain, reading);
        root.find("density").ifPresent(density::read);
        Integer dimension = density.dimension().orElse(cost instanceof GroundCost.Geodesic ? 2 : null);
        if (domain != null) {
            builder.domain(domain);
            dimension = domain.dimension();
        }
        TargetList targets = TargetReader.read(root.get("targets"), dimension, reading);
        try {
            Problem problem = builder.cost(cost)
                    .density(density.density())
                    .targets(targets.targets())
                    .build();
            new Slips(problem, density.units(), targets.inDegrees()).report(reading);
            return new Submission(problem, density.outline(), reading.warnings(), reading.notes());
        } catch (InvalidProblemException e) {
            throw density.trace(targets.trace(cost instanceof GroundCost.Geodesic ? hint(e, targets.targets()) : e));
        }
    }

    /** A latitude past the pole is most often a longitude. */
    private static InvalidProblemException hint(InvalidProblemException refusal, List<Target> targets) {
        boolean swapped = refusal.field().endsWith(".position")
                && refusal.reason().contains("geodesic")
                && targets.stream()
                        .map(Target::position)
                        .allMatch(position -> Math.abs(position.get(0)) <= 90 && Math.abs(position.get(1)) <= 180);
        return swapped
                ? new InvalidProblemException(refusal.field(), refusal.reason() + "; the two look swapped")
                : refusal;
    }

    private static Problem.Builder settings(Field root) {
        Problem.Builder builder = Problem.builder();
        root.find("name").map(Field::label).ifPresent(builder::name);
        root.find("method")
                .map(method -> method.oneOf(List.of("hybrid", "classic")).toUpperCase(Locale.ROOT))
                .map(Method::valueOf)
                .ifPresent(builder::method);
        root.find("tolerance").map(Field::number).ifPresent(builder::tolerance);
        root.find("massTolerance").map(Field::number).ifPresent(builder::massTolerance);
        root.find("resolution").ifPresent(field -> builder.resolution((int) field.wholeNumber(1, 1 << 30)));
        root.find("maxBoxes").ifPresent(field -> builder.maxBoxes(field.wholeNumber(1, Long.MAX_VALUE)));
        root.find("timeLimit").map(ProblemReader::duration).ifPresent(builder::timeLimit);
        root.find("shifts").map(Field::numbers).ifPresent(builder::shifts);
        return builder;
    }

    private static Duration duration(Field field) {
        double seconds = field.number();
        if (!Double.isFinite(seconds)) {
            throw field.expected("a finite number of seconds, or leave it out");
        }
        long nanos = Math.round(Math.min(seconds, LONGEST_SECONDS) * 1e9);
        return Duration.ofNanos(seconds > 0 ? Math.max(1, nanos) : nanos);
    }
}
