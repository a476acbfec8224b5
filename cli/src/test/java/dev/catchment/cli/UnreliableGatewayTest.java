package dev.catchment.cli;

import static dev.catchment.cli.Run.catchment;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.catchment.formats.result.ResultJson;
import dev.catchment.solver.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command against a scripted server, for the answers that a healthy gateway does not give. */
class UnreliableGatewayTest {
    private record Reply(int status, String body) {}

    private final Queue<Reply> script = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private String url;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
            Reply reply = script.remove();
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().replace('\'', '"').getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aFullBacklogIsTriedAgainUnderTheSameId(@TempDir Path folder) throws IOException {
        script.addAll(List.of(new Reply(429, "{'detail': 'the backlog is full'}"), new Reply(202, "{}")));

        Run run = catchment("submit", Run.write(folder.resolve("a.json"), Run.STRIPS), "--server", url, "--no-wait")
                .expect(0);

        String request = "PUT /v1/problems/" + run.out().strip();
        assertThat(requests).containsExactly(request, request);
        assertThat(run.err()).contains("the backlog is full");
    }

    @Test
    void aWholePlanThatBreaksItsLimitsGivesTheStatus3(@TempDir Path folder) throws IOException {
        Result solved = catchment("solve", Run.write(folder.resolve("a.json"), Run.STRIPS), "--json")
                .expect(0)
                .result();
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultJson.write(
                "a",
                solved.toBuilder()
                        .whole(new Result.Whole(1, 0.25, 1, 0.5, false))
                        .build(),
                json);
        script.add(new Reply(200, "{'id': 'a', 'state': 'succeeded'}"));
        script.add(new Reply(200, json.toString(UTF_8)));

        assertThat(catchment("result", "a", "--server", url).expect(3).out()).contains("\"feasible\":false");
    }

    @Test
    void theListFollowsItsPages() {
        script.add(new Reply(200, "{'problems': [{'id': 'b', 'state': 'running'}], 'next': 'x y'}"));
        script.add(new Reply(200, "{'problems': [{'id': 'a', 'state': 'failed'}]}"));

        assertThat(catchment("list", "--server", url).expect(0).out()).containsPattern("b +running.*\\Ra +failed");
        assertThat(requests.get(1)).endsWith("&after=x%20y");
    }

    @Test
    void aFailedProblemGivesItsReason() {
        script.add(new Reply(200, "{'id': 'a', 'state': 'failed', 'error': {'message': 'out of memory'}}"));

        assertThat(catchment("result", "a", "--server", url).expect(1).err()).contains("a failed: out of memory");
    }

    @Test
    void anotherKindOfServerIsNamedAsSuch() {
        script.add(new Reply(404, "<html>Not found</html>"));

        assertThat(catchment("status", "a", "--server", url).expect(1).err()).contains("not answer as a Catchment");
    }

    @Test
    void aServerThatIsGoneFailsAtOnce() {
        server.stop(0);

        assertThat(catchment("status", "a", "--server", url).expect(1).err()).contains("cannot reach " + url);
    }
}
