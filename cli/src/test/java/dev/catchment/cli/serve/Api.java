package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A service as any HTTP client sees it.
 *
 * @param address where it listens
 * @param headers names and values in turn, sent with every request
 */
record Api(URI address, List<String> headers) {
    /** How long any test waits for a condition. Only a failing test takes that long. */
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Api(URI address) {
        this(address, List.of());
    }

    static Api at(int port) {
        return new Api(URI.create("http://127.0.0.1:" + port));
    }

    Api with(String... more) {
        return new Api(address, Stream.concat(headers.stream(), Stream.of(more)).toList());
    }

    Reply get(String path) {
        return send("GET", path, "");
    }

    Reply put(String id, String problem) {
        return send("PUT", "/v1/problems/" + id, problem);
    }

    /** Sends a request; the status is 0 if nothing answers. */
    Reply send(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(PATIENCE)
                .method(method, BodyPublishers.ofString(body))
                .header("Content-Type", "application/json");
        for (int i = 0; i < headers.size(); i += 2) {
            request.setHeader(headers.get(i), headers.get(i + 1));
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.headers().map(), response.body());
        } catch (IOException e) {
            return new Reply(0, Map.of(), e.toString().getBytes(UTF_8));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    void submit(String id, String problem) {
        put(id, problem).expect(202);
    }

    JsonNode status(String id) {
        return get("/v1/problems/" + id).expect(200).json();
    }

    JsonNode awaitEnd(String id) {
        return get("/v1/problems/" + id + "?wait=100").expect(200).json();
    }

    JsonNode awaitResult(String id) {
        awaitEnd(id);
        return get("/v1/problems/" + id + "/result").expect(200).json();
    }

    void awaitReady() {
        eventually(() -> get("/health").expect(200));
    }

    /** The sum of a Prometheus metric over its labels. */
    double metric(String name) {
        return get("/prometheus")
                .expect(200)
                .text()
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow(() -> new AssertionError("there is no metric " + name));
    }

    static void eventually(Runnable assertion) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .untilAsserted(assertion::run);
    }

    record Reply(int status, Map<String, List<String>> headers, byte[] body) {
        Reply expect(int expected) {
            assertThat(status).as(this::text).isEqualTo(expected);
            return this;
        }

        String header(String name) {
            return String.join(",", headers.getOrDefault(name, List.of()));
        }

        String text() {
            return new String(body, UTF_8);
        }

        JsonNode json() {
            return Samples.parse(body);
        }
    }
}
