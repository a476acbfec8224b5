package dev.catchment.runtime;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Sets up logging, unless {@code logback.configurationFile} names the user's own set-up. */
public final class Logs {
    /** The diagnostic key that holds the id of the problem in hand. */
    public static final String PROBLEM = "problem";

    /** Messages quote users' text, which must not be able to forge a line. */
    private static final String PATTERN =
            "%d{ISO8601} %-5level %logger{0} %replace(problem=%X{problem} ){'^problem= $', ''}"
                    + "%replace(%msg){'\\p{Cntrl}', ' '}%n%replace(%ex){'\\R(?=\\S)', '\n\t'}%nopex";

    private Logs() {}

    /** Logs at the level in the variable {@code CATCHMENT_LOG}, or else at the given one. */
    public static void toStandardError(String fallback) {
        if (System.getProperty("logback.configurationFile") != null
                || !(LoggerFactory.getILoggerFactory() instanceof LoggerContext context)) {
            return;
        }
        context.reset();
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern(PATTERN);
        encoder.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(context);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();

        Level level = Level.toLevel(System.getenv().getOrDefault("CATCHMENT_LOG", fallback), Level.INFO);
        context.getLogger("dev.catchment").setLevel(level);
        // Kafka warns of much that is routine, so libraries are heard two levels later.
        context.getLogger(Logger.ROOT_LOGGER_NAME)
                .setLevel(
                        switch (level.toInt()) {
                            case Level.TRACE_INT -> Level.INFO;
                            case Level.DEBUG_INT -> Level.WARN;
                            case Level.OFF_INT -> Level.OFF;
                            default -> Level.ERROR;
                        });
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
    }

    /** Runs something that logs about one problem. */
    public static void about(String id, Runnable action) {
        about(id, () -> {
            action.run();
            return id;
        });
    }

    /** The same, for something that gives a value. */
    public static <T> T about(String id, Supplier<T> action) {
        MDC.put(PROBLEM, id);
        try {
            return action.get();
        } finally {
            MDC.remove(PROBLEM);
        }
    }
}
