package dev.catchment.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Service;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Clients that send slowly, wait long or go away, at a gateway with no stages behind it. */
class SlowClientsIT {
    private static final String LARGE = " ".repeat(7 << 20) + Samples.small(1);

    private static Rig rig;

    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void start() {
        rig = new Rig(Map.of());
        rig.withBroker(List.of());
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Test
    void slowUploadsHoldNobodyUp() throws IOException {
        try (Deployment gateway = rig.add(Service.GATEWAY)) {
            Api api = ready(gateway);
            List<Socket> slow =
                    List.of(beginUpload(api, "slow-1"), beginUpload(api, "slow-2"), beginUpload(api, "slow-3"));

            String small = Samples.small(2);
            Socket chunked = send(
                    api,
                    "PUT /v1/problems/chunked",
                    "Transfer-Encoding: chunked",
                    "%x\r\n%s\r\n0\r\n\r\n".formatted(small.length(), small));
            assertThat(answer(chunked)).startsWith("HTTP/1.1 202");
            api.submit("large", LARGE);
            for (Socket upload : slow) {
                assertThat(finishUpload(upload)).startsWith("HTTP/1.1 202");
            }
        }
    }

    @Test
    void anUploadThatStallsIsRefusedInTheEnd() throws IOException {
        try (Deployment gateway = rig.add(Map.of("catchment.gateway.upload-time", "1s"), List.of(Service.GATEWAY))) {
            Socket stalled = send(ready(gateway), "PUT /v1/problems/stalled", "Content-Length: 100", "{");

            assertThat(answer(stalled)).startsWith("HTTP/1.1 408").contains("catchment.gateway.upload-time");
        }
    }

    @Test
    void waitsHoldNoThreadsAndAStopAnswersThemAndLetsUploadsFinish() throws Exception {
        Deployment gateway = rig.add(Service.GATEWAY);
        Api api = ready(gateway);
        api.submit("awaited", Samples.small(3));
        int threads = ManagementFactory.getThreadMXBean().getThreadCount();
        List<Socket> waits = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            waits.add(send(api, "GET /v1/problems/awaited?wait=300", "Content-Length: 0", ""));
            api.status("awaited");
        }
        assertThat(ManagementFactory.getThreadMXBean().getThreadCount()).isLessThan(threads + 100);
        Socket events = send(api, "GET /v1/problems/awaited/events", "Content-Length: 0", "");
        assertThat(answer(events)).startsWith("HTTP/1.1 200").contains("queued");
        Socket upload = beginUpload(api, "finished");

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(gateway::close, work -> new Thread(work).start());

        for (Socket wait : waits) {
            assertThat(answer(wait)).startsWith("HTTP/1.1 200").contains("\"state\":\"queued\"");
        }
        assertThat(finishUpload(upload)).startsWith("HTTP/1.1 202");
        assertThat(new String(events.getInputStream().readAllBytes(), UTF_8)).endsWith("0\r\n\r\n");
        stopped.get();
    }

    private static Api ready(Deployment gateway) {
        Api api = Rig.api(gateway, Service.GATEWAY);
        api.awaitReady();
        return api;
    }

    /** Sends all but the last byte. */
    private Socket beginUpload(Api api, String id) throws IOException {
        return send(
                api,
                "PUT /v1/problems/" + id,
                "Content-Length: " + LARGE.length(),
                LARGE.substring(0, LARGE.length() - 1));
    }

    private static String finishUpload(Socket upload) throws IOException {
        upload.getOutputStream().write('}');
        return answer(upload);
    }

    private Socket send(Api api, String request, String header, String body) throws IOException {
        Socket socket = new Socket(api.address().getHost(), api.address().getPort());
        sockets.add(socket);
        socket.setSoTimeout((int) Api.PATIENCE.toMillis());
        String head = request + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n" + header;
        socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
        return socket;
    }

    /** An answer up to the first closing brace of its JSON. */
    private static String answer(Socket socket) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = 0; next >= 0 && next != '}'; text.append((char) next)) {
            next = socket.getInputStream().read();
        }
        return text.toString();
    }
}
