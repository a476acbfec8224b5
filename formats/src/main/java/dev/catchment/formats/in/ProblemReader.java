package dev.catchment.formats.in;

import dev.catchment.formats.crs.Crs;
import dev.catchment.formats.crs.Longitudes;
import dev.catchment.formats.feature.SourceSystem;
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
import dev.catchment.solver.Point;
import dev.catchment.solver.Problem;
import dev.catchment.solver.Target;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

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
            "shifts",
            "crs",
            "slack",
            "reach",
            "nearest",
            "min",
            "max",
            "cutoff",
            "moveCost",
            "relocate",
            "seed",
            "periodic");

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
            reading.warnOfEncoding(text.file(), text.guessedEncoding(), labels(root), "save it as UTF-8");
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
        Coordinates coordinates = new Coordinates(root, cost, reading);
        if (!root.has("targets")) {
            throw new InvalidProblemException(
                    "targets", "is missing; give a list such as [{\"position\": [0.2, 0.8]}], or a file's name");
        }
        DensityReader density = new DensityReader(coordinates, reading);
        root.find("density").ifPresent(terms -> density.read(terms, TargetReader.dimension(root.get("targets"))));
        Integer dimension = density.dimension().orElse(cost instanceof GroundCost.Geodesic ? 2 : null);
        Box domain = coordinates.domain();
        if (domain != null) {
            builder.domain(domain);
            dimension = domain.dimension();
        } else {
            density.wholeExtent().ifPresent(builder::domain);
        }
        OptionalInt count = SitingKeys.count(root, reading.limits());
        SharedLimits shared = SharedLimits.of(root);
        builder.nearest(shared.nearest());
        Optional.ofNullable(shared.given()).ifPresent(builder::limits);
        TargetList targets = count.isPresent()
                ? TargetList.NONE
                : TargetReader.read(root.get("targets"), dimension, shared, coordinates, reading);
        builder.targets(targets.targets());
        count.ifPresent(builder::count);
        density.current().ifPresent(current -> builder.current(current.matchedTo(ids(targets, count), reading)));
        try {
            Problem problem = placed(
                    builder.cost(cost)
                            .density(density.density())
                            .crs(crs(coordinates.named()))
                            .whole(density.isWhole())
                            .build(),
                    targets,
                    coordinates);
            new PositionWarnings(problem, coordinates, targets.inDegrees()).report(reading);
            DensityWarnings.report(problem, density, coordinates, reading);
            return new Submission(
                    problem,
                    density.outline(problem.domain()),
                    reading.warnings(),
                    reading.notes(),
                    density.regions(),
                    targets.attributes(),
                    density.unit(problem.domain().dimension()),
                    density.ids());
        } catch (InvalidProblemException e) {
            throw density.trace(targets.trace(cost instanceof GroundCost.Geodesic ? hint(e, targets.targets()) : e));
        }
    }

    /** The targets of a count go by their places. */
    private static List<String> ids(TargetList targets, OptionalInt count) {
        return count.isPresent()
                ? IntStream.rangeClosed(1, count.getAsInt())
                        .mapToObj(Integer::toString)
                        .toList()
                : targets.targets().stream().map(Target::id).toList();
    }

    private static @Nullable String crs(@Nullable Crs crs) {
        return crs != null && crs.isPortable() ? crs.text() : null;
    }

    /**
     * What can be settled only once the domain is known. A flat cost does not know that longitudes repeat, so targets are
     * moved by a turn into a domain that passes 180°. A density that names no system is in the one that its targets name,
     * if they lie on it.
     */
    private static Problem placed(Problem problem, TargetList targets, Coordinates coordinates) {
        Box domain = problem.domain();
        SourceSystem source = targets.source();
        if (coordinates.named() == null && source != null && source.stated()) {
            Envelope extent = Coordinates.envelope(domain);
            long inside = problem.targets().stream()
                    .map(Target::position)
                    .filter(at -> extent.covers(at.get(0), at.get(1)))
                    .count();
            if (2 * inside > problem.targets().size()) {
                coordinates.adopt(source);
                return problem.toBuilder().crs(crs(coordinates.named())).build();
            }
        }
        if (coordinates.isGeodesic()
                || problem.count().isPresent()
                || !coordinates.isGeographic()
                || !Coordinates.couldBeDegrees(domain)
                || (domain.min().get(0) >= -180 && domain.max().get(0) <= 180)) {
            return problem;
        }
        double middle = domain.min().get(0) + domain.width(0) / 2;
        return problem.toBuilder()
                .targets(problem.targets().stream()
                        .map(target -> new Target(
                                target.id(),
                                Point.of(
                                        Longitudes.near(target.position().get(0), middle),
                                        target.position().get(1)),
                                target.mass(),
                                target.capacity(),
                                target.fixed()))
                        .toList())
                .build();
    }

    /** A latitude past the pole is most often a longitude. */
    private static InvalidProblemException hint(InvalidProblemException refusal, List<Target> targets) {
        boolean swapped = refusal.field().matches("targets.*\\.position")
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
        root.find("slack").map(Field::number).ifPresent(builder::slack);
        root.find("reach").map(Field::number).ifPresent(builder::reach);
        root.find("cutoff").map(Field::number).ifPresent(builder::cutoff);
        root.find("moveCost").map(Field::number).ifPresent(builder::moveCost);
        root.find("relocate").map(Field::truth).ifPresent(builder::relocate);
        SitingKeys.seed(root).ifPresent(builder::seed);
        root.find("periodic").map(ShapeJson::flags).ifPresent(builder::periodic);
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
