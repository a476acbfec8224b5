package dev.catchment.runtime.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * A registry with Confluent's interface, and the framing that goes with it: a zero byte, the schema's id as four
 * big-endian bytes, and the record.
 */
public final class SchemaRegistry {
    public static final String URL = "schema.registry.url";
    public static final String USER_INFO = "schema.registry.basic.auth.user.info";

    private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int HEADER = 1 + Integer.BYTES;
    private static final Duration REQUEST = Duration.ofSeconds(10);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final List<String> urls;
    private final @Nullable String userInfo;
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private @Nullable HttpClient http;

    /**
     * Makes a client, which connects only when it is used.
     *
     * @param urls the registry's addresses, with commas between them; empty if there is no registry
     * @param userInfo {@code user:password}, if the registry asks for them
     */
    public SchemaRegistry(String urls, @Nullable String userInfo) {
        this.urls = Stream.of(urls.split(",", -1))
                .map(url -> url.strip().replaceFirst("/+$", ""))
                .filter(url -> !url.isEmpty())
                .toList();
        this.userInfo = userInfo;
        if (!this.urls.stream().allMatch(SchemaRegistry::isAddress)) {
            // The value may hold a password, so it is not quoted.
            throw new IllegalArgumentException(URL + " cannot be used; give an address such as http://registry:8081,"
                    + " and any password in " + USER_INFO);
        }
    }

    private static boolean isAddress(String url) {
        try {
            URI address = new URI(url);
            return url.matches("https?://.*") && address.getHost() != null && address.getUserInfo() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    public boolean isConfigured() {
        return !urls.isEmpty();
    }

    public static boolean isFramed(byte[] value) {
        return value.length > HEADER && value[0] == 0;
    }

    /**
     * Reads a framed record, and waits for as long as the registry is away.
     *
     * @throws UnreadableException if there is no registry, or it does not give the schema
     */
    public <T extends SpecificRecordBase> T decode(Class<T> type, byte[] value, BooleanSupplier abandoned) {
        int id = ByteBuffer.wrap(value).getInt(1);
        if (!isConfigured()) {
            throw new UnreadableException("the value is in a schema registry's framing, with the schema id " + id
                    + "; set " + URL + " on every service, or send JSON or Avro in single-object encoding");
        }
        Schema writer = schemas.get(id);
        if (writer == null) {
            writer = parse("/schemas/ids/" + id, new Schema.Parser(), new HashSet<>(), abandoned);
            schemas.put(id, writer);
        }
        return Wire.decode(type, writer, value, HEADER);
    }

    private Schema parse(String path, Schema.Parser parser, Set<String> seen, BooleanSupplier abandoned) {
        JsonNode entry = call(path, null, abandoned);
        String type = entry.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new UnreadableException("the registry's " + path + " is a " + type + " schema; write with Avro");
        }
        for (JsonNode reference : entry.path("references")) {
            String other = subject(reference.path("subject").asText()) + "/"
                    + reference.path("version").asInt();
            if (seen.add(other)) {
                parse(other, parser, seen, abandoned);
            }
        }
        return parser.parse(entry.path("schema").asText());
    }

    /** Frames a record for a topic, whose subject it registers its schema under. */
    public byte[] encode(String topic, SpecificRecordBase record, BooleanSupplier abandoned) {
        Integer id = ids.get(topic);
        if (id == null) {
            String body = JSON.createObjectNode()
                    .put("schema", record.getSchema().toString())
                    .toString();
            id = call(subject(topic + "-value"), body, abandoned).required("id").asInt();
            ids.put(topic, id);
        }
        return Slices.join(List.of(ByteBuffer.allocate(HEADER).putInt(1, id), Wire.body(Wire.encode(record))));
    }

    private static String subject(String name) {
        return "/subjects/" + URLEncoder.encode(name, UTF_8).replace("+", "%20") + "/versions";
    }

    private JsonNode call(String path, @Nullable String body, BooleanSupplier abandoned) {
        try {
            for (int tries = 0; !abandoned.getAsBoolean(); tries++) {
                try {
                    return send(urls.get(tries % urls.size()), path, body);
                } catch (IOException away) {
                    LOG.atLevel(tries == 0 ? Level.WARN : Level.DEBUG)
                            .log("Waiting for the schema registry: {}", away.toString());
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new CancellationException("gave up on the schema registry");
    }

    private JsonNode send(String url, String path, @Nullable String body) throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(REQUEST);
        if (body != null) {
            request.header("Content-Type", "application/vnd.schemaregistry.v1+json")
                    .POST(HttpRequest.BodyPublishers.ofString(body));
        }
        if (userInfo != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8)));
        }
        HttpResponse<String> answer = http().send(request.build(), HttpResponse.BodyHandlers.ofString());
        int status = answer.statusCode();
        if (status >= 500 || status == 408 || status == 429) {
            throw new IOException("it answered " + status);
        }
        if (status != 200) {
            throw new UnreadableException("the schema registry answered " + status + " to " + path
                    + "; check that clients and services use the same registry, and the services' rights there");
        }
        return JSON.readTree(answer.body());
    }

    private synchronized HttpClient http() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(REQUEST)
                    .build();
        }
        return http;
    }
}
