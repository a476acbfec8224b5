package dev.catchment.services.gateway;

import static java.util.Objects.requireNonNull;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.runtime.Settings;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import io.micronaut.http.multipart.CompletedFileUpload;
import io.micronaut.http.multipart.CompletedPart;
import io.micronaut.http.server.multipart.MultipartBody;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;

/** Reads the problem in a request. Its files come from the request alone. */
@Singleton
final class Uploads {
    private static final String PROBLEM = "problem";
    private static final long LARGE_BYTES = 4 << 20;
    /** A large request is held several times over while it is read, so only so many are read at once. */
    private static final int LARGE_AT_ONCE = 2;

    private static final int MOST_PARTS = 100;

    private final Settings settings;
    private final Semaphore large = new Semaphore(LARGE_AT_ONCE, true);

    Uploads(Settings settings) {
        this.settings = settings;
    }

    /** The problem in a JSON body. */
    Submission read(HttpRequest<?> request) {
        return rationed(request, () -> {
            try (InputStream body = ((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
                byte[] json = body.readNBytes((int) settings.requestBytes() + 1);
                requireSize(json.length);
                return ProblemReader.read(json, FileSource.none(), settings.limits());
            } catch (IOException e) {
                throw unreadable(e);
            }
        });
    }

    /** The problem in a multipart body: its part {@code problem}, and the files that it names. */
    Submission read(HttpRequest<?> request, MultipartBody body) {
        return rationed(request, () -> {
            byte[] json = null;
            Map<String, byte[]> files = new LinkedHashMap<>();
            for (Part part : parts(body)) {
                if (json == null && part.name().equals(PROBLEM)) {
                    json = part.content();
                } else if (!Arrays.equals(
                        files.computeIfAbsent(FileSource.lastSegment(part.file()), name -> part.content()),
                        part.content())) {
                    throw new Refusal(
                            HttpStatus.BAD_REQUEST,
                            "two different files are named \"" + part.file() + "\"; rename one");
                }
            }
            if (json == null) {
                throw new Refusal(
                        HttpStatus.BAD_REQUEST,
                        PROBLEM,
                        "there is no such part; add the problem's JSON under that name");
            }
            return ProblemReader.read(json, FileSource.of(files), settings.limits());
        });
    }

    private List<Part> parts(MultipartBody body) {
        List<Part> parts;
        try {
            parts = requireNonNull(Flux.from(body)
                    .map(Uploads::copy)
                    .take(MOST_PARTS + 1L)
                    .collectList()
                    .block());
        } catch (RuntimeException e) {
            throw unreadable(e);
        }
        if (parts.size() > MOST_PARTS) {
            throw new Refusal(
                    HttpStatus.REQUEST_ENTITY_TOO_LARGE, "the request has too many parts; send at most " + MOST_PARTS);
        }
        return parts;
    }

    private static Part copy(CompletedPart part) {
        try {
            String file = part instanceof CompletedFileUpload upload
                            && !upload.getFilename().isEmpty()
                    ? upload.getFilename()
                    : part.getName();
            return new Part(part.getName(), file, part.getBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Submission rationed(HttpRequest<?> request, Supplier<Submission> reader) {
        long length = request.getContentLength();
        requireSize(length);
        if (length >= 0 && length < LARGE_BYTES) {
            return reader.get();
        }
        large.acquireUninterruptibly();
        try {
            return reader.get();
        } finally {
            large.release();
        }
    }

    private void requireSize(long bytes) {
        if (bytes > settings.requestBytes()) {
            throw tooLarge();
        }
    }

    private Refusal tooLarge() {
        return new Refusal(
                HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                "the request is too large; send at most " + settings.requestBytes()
                        + " bytes, or raise catchment.limits.request-size");
    }

    private Refusal unreadable(Exception fault) {
        boolean tooLarge = Stream.<Throwable>iterate(fault, Objects::nonNull, Throwable::getCause)
                .anyMatch(ContentLengthExceededException.class::isInstance);
        return tooLarge
                ? tooLarge()
                : new Refusal(HttpStatus.BAD_REQUEST, "the request's body cannot be read: " + fault.getMessage());
    }

    private record Part(String name, String file, byte[] content) {}
}
