package dev.catchment.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.cli.problem.Upload;
import dev.catchment.formats.json.Field;
import dev.catchment.formats.json.JsonInput;
import dev.catchment.formats.text.InputFile;
import dev.catchment.formats.text.Text;
import dev.catchment.solver.InvalidProblemException;
import dev.catchment.solver.Progress;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A gateway's HTTP API. Redirects are not followed, so the key goes only to the address that the user gave. */
public final class Gateway {
    private static final Duration TO_CONNECT = Duration.ofSeconds(10);
    private static final Duration TO_ANSWER = Duration.ofSeconds(60);

    /** A large upload, or a partition that is still being drawn. */
    private static final Duration TO_TRANSFER = Duration.ofMinutes(30);

    /** Long enough for a gateway or its broker to restart. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final int PAGE = 100;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TO_CONNECT)
            .build();
    private final String address;
    private final @Nullable String apiKey;
    private boolean hasAnswered;

    public Gateway(URI address, @Nullable String apiKey) {
        this.address = address.toString().replaceFirst("/+$", "");
        this.apiKey = apiKey;
    }

    /** Submits under the caller's id, which makes it harmless to try again. */
    public void submit(String id, Upload upload, Consumer<String> notices) throws IOException, InterruptedException {
        Multipart form = new Multipart(upload);
        HttpRequest.Builder request = request(path(id))
                .timeout(TO_TRANSFER)
                .header("Content-Type", form.contentType())
                .PUT(form.body());
        json(sendPatiently(request, notices));
    }

    public ProblemState state(String id) throws IOException, InterruptedException {
        return stateIn(json(send(request(path(id)))));
    }

    /** Reports a problem's progress until it ends, and gives its last state. */
    public ProblemState follow(String id, Consumer<Progress> listener, Consumer<String> notices)
            throws IOException, InterruptedException {
        ProblemState state;
        do {
            state = stateIn(json(sendPatiently(request(path(id) + "?wait=1"), notices)));
            state.steps().forEach(listener);
        } while (!state.hasEnded());
        return state;
    }

    public ProblemState cancel(String id) throws IOException, InterruptedException {
        return stateIn(json(send(request(path(id) + "/cancel").POST(BodyPublishers.noBody()))));
    }

    /** The newest problems, over as many pages as it takes. */
    public List<ProblemState> list(@Nullable String state, int limit) throws IOException, InterruptedException {
        List<ProblemState> problems = new ArrayList<>();
        String filter = state == null ? "" : "&state=" + encode(state);
        Optional<String> after = Optional.of("");
        while (after.isPresent() && problems.size() < limit) {
            int size = Math.min(PAGE, limit - problems.size());
            Field page = json(send(request("/v1/problems?limit=" + size + filter + after.get())));
            for (Field problem :
                    page.find("problems").orElseThrow(this::stranger).items()) {
                problems.add(stateIn(problem));
            }
            after = page.find("next").map(cursor -> "&after=" + encode(cursor.text()));
        }
        return problems;
    }

    /** One of a problem's files, such as {@code cells.csv}. */
    byte[] download(String id, String file) throws IOException, InterruptedException {
        return sendPatiently(request(path(id) + "/" + file).timeout(TO_TRANSFER), notice -> {});
    }

    private static String path(String id) {
        if (id.isBlank() || id.matches("\\.{1,2}")) {
            throw new InvalidProblemException("ID", "is \"" + id + "\"; give the id that submit printed");
        }
        return "/v1/problems/" + encode(id);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(address + path)).timeout(TO_ANSWER);
        return apiKey == null ? request : request.header("Authorization", "Bearer " + apiKey);
    }

    /** Waits out a busy or restarting gateway. One that has never answered is more likely a wrong address. */
    private byte[] sendPatiently(HttpRequest.Builder request, Consumer<String> notices)
            throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        for (boolean first = true; ; first = false) {
            try {
                return send(request);
            } catch (GatewayException e) {
                boolean mayPass = e.isBusy() || (e.isUnreachable() && hasAnswered);
                if (!mayPass || Instant.now().plusSeconds(e.retrySeconds()).isAfter(deadline)) {
                    throw e;
                }
                if (first) {
                    notices.accept("Trying again for up to " + PATIENCE.toSeconds() + " s: " + e.getMessage());
                }
                TimeUnit.SECONDS.sleep(e.retrySeconds());
            }
        }
    }

    private byte[] send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> response;
        try {
            response = http.send(request.build(), BodyHandlers.ofByteArray());
        } catch (IOException e) {
            throw new GatewayException(
                    GatewayException.UNREACHABLE,
                    "cannot reach " + address + ": "
                            + (e instanceof ConnectException ? "nothing answers there" : e.getMessage())
                            + "; check the address, and that \"catchment serve\" is running");
        }
        hasAnswered = true;
        if (response.statusCode() / 100 != 2) {
            throw refusal(response);
        }
        return response.body();
    }

    private GatewayException refusal(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status == 401) {
            return new GatewayException(
                    status,
                    address + (apiKey == null ? " needs an API key" : " refused the API key")
                            + "; give the right one with --api-key or CATCHMENT_API_KEY");
        }
        long retry = response.headers()
                .firstValue("Retry-After")
                .filter(seconds -> seconds.matches("\\d{1,9}"))
                .map(seconds -> Math.max(1, Long.parseLong(seconds)))
                .orElse(1L);
        Optional<String> detail = parse(response.body())
                .flatMap(problem -> problem.find("detail"))
                .filter(Field::isText)
                .map(Field::text);
        if (detail.isEmpty() && status < 500 && status != 413 && status != 429) {
            return stranger();
        }
        return new GatewayException(status, detail.orElse(address + " answered with HTTP status " + status), retry);
    }

    private Field json(byte[] body) throws GatewayException {
        return parse(body).orElseThrow(this::stranger);
    }

    private static Optional<Field> parse(byte[] body) {
        try {
            InputFile answer = new InputFile("answer", "", ByteBuffer.wrap(body));
            return Optional.of(Field.root(JsonInput.parse(Text.of(answer)))).filter(Field::isObject);
        } catch (InvalidProblemException notJson) {
            return Optional.empty();
        }
    }

    private ProblemState stateIn(Field json) throws GatewayException {
        if (!json.isObject() || !json.has("id") || !json.has("state")) {
            throw stranger();
        }
        return new ProblemState(json);
    }

    private GatewayException stranger() {
        return new GatewayException(
                GatewayException.CONFLICT, address + " does not answer as a Catchment gateway; check the address");
    }
}
