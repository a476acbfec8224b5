package dev.catchment.services.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catchment.formats.in.FileSource;
import dev.catchment.formats.in.Limits;
import dev.catchment.formats.in.ProblemReader;
import dev.catchment.formats.in.Submission;
import dev.catchment.runtime.Settings;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.exceptions.ContentLengthExceededException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apache.commons.fileupload.FileItemIterator;
import org.apache.commons.fileupload.FileItemStream;
import org.apache.commons.fileupload.FileUpload;
import org.apache.commons.fileupload.FileUploadException;
import org.apache.commons.fileupload.InvalidFileNameException;
import org.apache.commons.fileupload.UploadContext;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads the problem in a request. Its files come from the request alone. Forms are parsed here, on the request's own
 * thread: Netty's decoder would hold up an event loop for many seconds over a large raster.
 */
@Singleton
final class Uploads {
    private static final String PROBLEM = "problem";
    private static final long LARGE_BYTES = 4 << 20;

    /** A large request is held several times over while it is parsed, so only so many are parsed at once. */
    private static final int LARGE_AT_ONCE = 2;

    private static final int CHUNKS_AHEAD = 32;
    private static final int MOST_PARTS = 100;
    private static final int PART_HEADER_BYTES = 8 << 10;

    private final Settings settings;
    private final Duration uploadTime;
    private final Semaphore large = new Semaphore(LARGE_AT_ONCE, true);

    Uploads(Settings settings, GatewaySettings gateway) {
        this.uploadTime = gateway.uploadTime();
        this.settings = settings;
    }

    /** The problem in a JSON body, or in a form's part {@code problem} with the files that it names. */
    Submission read(HttpRequest<?> request) {
        return read(request, ProblemReader::read);
    }

    /** Makes something of a request's JSON and its files. */
    interface Reader<T> {
        T read(byte[] json, FileSource files, Limits limits);
    }

    <T> T read(HttpRequest<?> request, Reader<T> reader) {
        if (request.getContentLength() > settings.requestBytes()) {
            throw tooLarge();
        }
        String type = requireNonNullElse(request.getHeaders().get(HttpHeaders.CONTENT_TYPE), "");
        // A sender sets the pace of its upload, so nothing that others wait for is held until all of it has come.
        try (Spool body = new Spool()) {
            receive(request, body);
            int permits = body.size() < LARGE_BYTES ? 0 : 1;
            if (permits > 0) {
                large.acquireUninterruptibly();
            }
            try {
                return parse(type, body.content(), reader);
            } finally {
                large.release(permits);
            }
        } catch (IOException e) {
            throw new Refusal(
                    HttpStatus.INSUFFICIENT_STORAGE,
                    "the gateway cannot hold the request in its temporary folder: " + e.getMessage());
        }
    }

    private void receive(HttpRequest<?> request, Spool body) throws IOException {
        Refusal late = new Refusal(
                HttpStatus.REQUEST_TIMEOUT,
                "the request's body did not arrive within " + uploadTime.toSeconds()
                        + " s; send it faster, or raise catchment.gateway.upload-time");
        // The server ends this stream with a fault once it has passed the limit on size.
        try (Stream<byte[]> chunks = Flux.from(
                        ((ServerHttpRequest<?>) request).byteBody().toByteArrayPublisher())
                .onErrorMap(this::unreadable)
                .takeUntilOther(Mono.delay(uploadTime).then(Mono.error(late)))
                .toStream(CHUNKS_AHEAD)) {
            for (Iterator<byte[]> next = chunks.iterator(); next.hasNext(); ) {
                body.add(next.next());
            }
        }
    }

    private <T> T parse(String type, InputStream body, Reader<T> reader) {
        try {
            return type.toLowerCase(Locale.ROOT).startsWith(MediaType.MULTIPART_FORM_DATA)
                    ? parse(new Form(type, body), reader)
                    : reader.read(body.readAllBytes(), FileSource.none(), settings.limits());
        } catch (IOException | FileUploadException | InvalidFileNameException e) {
            throw unreadable(e);
        }
    }

    private <T> T parse(Form form, Reader<T> reader) throws IOException, FileUploadException {
        FileUpload parser = new FileUpload();
        parser.setPartHeaderSizeMax(PART_HEADER_BYTES);
        byte[] json = null;
        Map<String, byte[]> files = new LinkedHashMap<>();
        FileItemIterator parts = parser.getItemIterator(form);
        for (int count = 1; parts.hasNext(); count++) {
            if (count > MOST_PARTS) {
                throw new Refusal(
                        HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                        "the request has too many parts; send at most " + MOST_PARTS);
            }
            FileItemStream part = parts.next();
            byte[] content = part.openStream().readAllBytes();
            if (json == null && part.getFieldName().equals(PROBLEM)) {
                json = content;
            } else {
                add(
                        files,
                        part.getName() == null || part.getName().isEmpty() ? part.getFieldName() : part.getName(),
                        content);
            }
        }
        if (json == null) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST, PROBLEM, "there is no such part; add the problem's JSON under that name");
        }
        return reader.read(json, FileSource.of(files), settings.limits());
    }

    private static void add(Map<String, byte[]> files, String name, byte[] content) {
        byte[] earlier = files.putIfAbsent(FileSource.lastSegment(name), content);
        if (earlier != null && !Arrays.equals(earlier, content)) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "two different files are named \"" + name + "\"; rename one");
        }
    }

    private Refusal tooLarge() {
        return new Refusal(
                HttpStatus.REQUEST_ENTITY_TOO_LARGE,
                "the request is too large; send at most " + settings.requestBytes()
                        + " bytes, or raise catchment.limits.request-size");
    }

    private Refusal unreadable(Throwable fault) {
        boolean tooLarge = Stream.<Throwable>iterate(fault, Objects::nonNull, Throwable::getCause)
                .anyMatch(ContentLengthExceededException.class::isInstance);
        return tooLarge
                ? tooLarge()
                : new Refusal(HttpStatus.BAD_REQUEST, "the request's body cannot be read: " + fault.getMessage());
    }

    private record Form(String type, InputStream body) implements UploadContext {
        @Override
        public String getContentType() {
            return type;
        }

        @Override
        public InputStream getInputStream() {
            return body;
        }

        @Override
        public String getCharacterEncoding() {
            return UTF_8.name();
        }

        @Override
        public long contentLength() {
            return -1;
        }

        @Override
        @SuppressWarnings("deprecation")
        public int getContentLength() {
            return -1;
        }
    }
}
