package dev.catchment.cli.serve;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.catchment.runtime.Service;
import dev.catchment.runtime.wire.ProblemRecords;
import dev.catchment.schemas.ProblemRecord;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The two routes of a schema registry that Avro clients need. It can be away, which makes a job last for as long as a test likes. */
final class StandInRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<String> schemas = new ArrayList<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(Service.LOOPBACK, 0), 0);
    private volatile boolean away;

    StandInRegistry() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://" + Service.LOOPBACK + ":" + server.getAddress().getPort();
    }

    void setAway(boolean away) {
        this.away = away;
    }

    /** A problem as a serializer frames it, under an id that no service has looked up yet. */
    synchronized byte[] frame(String problem) throws IOException {
        schemas.add(ProblemRecord.getClassSchema().toString());
        ByteBuffer record =
                ProblemRecords.write(Samples.read(problem)).toByteBuffer().position(10);
        return ByteBuffer.allocate(5 + record.remaining())
                .put((byte) 0)
                .putInt(schemas.size())
                .put(record)
                .array();
    }

    synchronized String schema(int id) {
        return schemas.get(id - 1);
    }

    private synchronized void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        ObjectNode answer = JSON.createObjectNode();
        int status = 200;
        if (away) {
            status = 503;
        } else if (exchange.getRequestMethod().equals("POST") && path.matches("/subjects/[^/]+/versions")) {
            String schema =
                    JSON.readTree(exchange.getRequestBody()).get("schema").asText();
            schemas.add(schema);
            answer.put("id", schemas.size()).put("schema", schema);
        } else if (path.matches("/schemas/ids/\\d+") && Integer.parseInt(path.substring(13)) <= schemas.size()) {
            answer.put("schema", schema(Integer.parseInt(path.substring(13))));
        } else {
            status = 404;
            answer.put("error_code", 40403).put("message", "not found");
        }
        exchange.sendResponseHeaders(status, 0);
        JSON.writeValue(exchange.getResponseBody(), answer);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
