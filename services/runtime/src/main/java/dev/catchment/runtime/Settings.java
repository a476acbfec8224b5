package dev.catchment.runtime;

import dev.catchment.formats.in.Limits;
import io.micronaut.core.convert.ConversionContext;
import io.micronaut.core.convert.format.ReadableBytesTypeConverter;
import io.micronaut.core.value.PropertyResolver;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The properties under {@code catchment} that all services share.
 *
 * @param prefix begins the name of every topic and consumer group
 * @param partitions of each new topic, and so the most instances of a stage that can share work
 * @param replication of each new topic; -1 to go by the cluster's size
 * @param retention how long results, and the ids that they hold, are kept
 * @param threads that an instance computes with
 * @param jobs the most pieces of work that an instance has under way at once
 * @param limits the largest problem
 * @param requestBytes the largest HTTP request
 * @param maxBoxes for a problem that sets none; 0 for the solver's default
 * @param ceilings for every problem, whatever it sets
 * @param attempts how many processes may start one job and not finish it
 * @param stallTime how long a stage may stand still with work to do
 * @param data the folder for a stage's stores; null for a temporary one
 * @param instance a name that is this instance's alone, and the same after a restart
 */
public record Settings(
        String prefix,
        int partitions,
        int replication,
        Duration retention,
        int threads,
        int jobs,
        Limits limits,
        long requestBytes,
        long maxBoxes,
        Ceilings ceilings,
        int attempts,
        Duration stallTime,
        @Nullable Path data,
        String instance) {
    private static final Duration LEAST_WORK_RETENTION = Duration.ofDays(1);
    /** A problem is one array of bytes, at eight to the pixel. */
    public static final long MOST_PIXELS = 200_000_000;

    /** Reads the settings, or throws an {@link IllegalArgumentException} that names the one at fault. */
    public static Settings from(PropertyResolver properties) {
        String prefix = properties.getProperty("catchment.topics.prefix", String.class, "catchment");
        if (!prefix.matches("[A-Za-z0-9._-]{1,150}")) {
            throw refusal("catchment.topics.prefix", prefix, "letters, digits, dots, dashes and underscores");
        }
        int threads = (int)
                number(properties, "catchment.threads", Runtime.getRuntime().availableProcessors(), 1, 4096);
        long requestBytes = size(properties, "catchment.limits.request-size", 256L << 20);
        return new Settings(
                prefix.replaceFirst("\\.$", ""),
                (int) number(properties, "catchment.topics.partitions", 4, 1, 10_000),
                (int) number(properties, "catchment.topics.replication", -1, 1, Short.MAX_VALUE),
                duration(properties, "catchment.retention", Duration.ofDays(7)),
                threads,
                (int) number(properties, "catchment.jobs", 12 + 2L * threads, 1, 100_000),
                new Limits(
                        (int) number(
                                properties, "catchment.limits.targets", Limits.DEFAULT.targets(), 1, Integer.MAX_VALUE),
                        number(properties, "catchment.limits.pixels", Limits.DEFAULT.pixels(), 1, MOST_PIXELS),
                        requestBytes),
                requestBytes,
                number(properties, "catchment.limits.max-boxes", 0, 1, Long.MAX_VALUE),
                new Ceilings(
                        number(properties, Ceilings.BOXES, 0, 1, Long.MAX_VALUE),
                        duration(properties, Ceilings.TIME, Duration.ZERO)),
                (int) number(properties, "catchment.limits.attempts", 5, 1, Integer.MAX_VALUE),
                duration(properties, "catchment.stall-time", Duration.ofMinutes(1)),
                properties
                        .getProperty("catchment.data", String.class)
                        .map(Path::of)
                        .orElse(null),
                properties
                        .getProperty("catchment.instance", String.class)
                        .orElseGet(() -> defaultInstance(properties)));
    }

    /** How long unfinished work is kept. A short retention must not take a problem away from its own solve. */
    public Duration workRetention() {
        return retention.compareTo(LEAST_WORK_RETENTION) > 0 ? retention : LEAST_WORK_RETENTION;
    }

    /** The largest value on the problems topic: a request's worth, and the pixels that it unpacks to. */
    public long problemBytes() {
        return Math.min(requestBytes + limits.pixels() * Double.BYTES, Integer.MAX_VALUE - 8);
    }

    /** A whole number within bounds, or the fallback if the property is not set. */
    public static long number(PropertyResolver properties, String name, long fallback, long least, long most) {
        return parsed(
                        properties,
                        name,
                        "a whole number from " + least + " to " + most,
                        () -> properties.getProperty(name, Long.class).filter(value -> value >= least && value <= most))
                .orElse(fallback);
    }

    /** A time above zero, or the fallback if the property is not set. */
    public static Duration duration(PropertyResolver properties, String name, Duration fallback) {
        return parsed(
                        properties,
                        name,
                        "a time such as 90m, 12h or 7d",
                        () -> properties.getProperty(name, Duration.class).filter(value -> value.toMillis() > 0))
                .orElse(fallback);
    }

    private static long size(PropertyResolver properties, String name, long fallback) {
        return parsed(
                        properties,
                        name,
                        "a size below 2GB, such as 256MB",
                        () -> properties
                                .getProperty(name, String.class)
                                .flatMap(text -> new ReadableBytesTypeConverter()
                                        .convert(text, Number.class, ConversionContext.of(Long.class)))
                                .map(Number::longValue)
                                .filter(value -> value > 0 && value < Integer.MAX_VALUE - 8))
                .orElse(fallback);
    }

    /** Micronaut takes a value that it cannot convert for one that is not set, which would hide the slip. */
    private static <T> Optional<T> parsed(
            PropertyResolver properties, String name, String fix, Supplier<Optional<T>> parser) {
        return properties
                .getProperty(name, String.class)
                .map(text -> parser.get().orElseThrow(() -> refusal(name, text, fix)));
    }

    private static IllegalArgumentException refusal(String name, String value, String fix) {
        return new IllegalArgumentException(name + " is \"" + value + "\"; give " + fix);
    }

    /** Two live instances cannot listen at one address, and a restarted one usually has its old address again. */
    private static String defaultInstance(PropertyResolver properties) {
        int port = properties.getProperty(Service.PORT, Integer.class, -1);
        try {
            if (port > 0) {
                return String.join(
                        "-",
                        InetAddress.getLocalHost().getHostName(),
                        properties.getProperty(Service.HOST, String.class, Service.LOOPBACK),
                        Integer.toString(port));
            }
        } catch (UnknownHostException e) {
            LoggerFactory.getLogger(Settings.class)
                    .debug("This host has no name, so the instance gets a random one", e);
        }
        return UUID.randomUUID().toString();
    }
}
