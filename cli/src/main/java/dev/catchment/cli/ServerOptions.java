package dev.catchment.cli;

import dev.catchment.cli.client.Gateway;
import dev.catchment.formats.text.Words;
import dev.catchment.solver.InvalidProblemException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which gateway to talk to. */
final class ServerOptions {
    private static final int LAST_PORT = 65_535;

    @Option(names = "--server", paramLabel = "URL", description = "A running gateway, such as http://localhost:8080.")
    @Nullable
    String url;

    @Option(
            names = "--api-key",
            paramLabel = "KEY",
            description = "Its key, if it needs one. CATCHMENT_API_KEY gives it without showing it to other users.")
    @Nullable
    String apiKey;

    boolean isGiven() {
        return url != null;
    }

    Gateway gateway() {
        if (url == null) {
            throw new InvalidProblemException("--server", "is missing; give the gateway, as in http://localhost:8080");
        }
        return gateway(address(url.strip()));
    }

    Gateway gateway(URI address) {
        String key = Stream.of(apiKey, System.getenv("CATCHMENT_API_KEY"), System.getenv("CATCHMENT_GATEWAY_API_KEY"))
                .filter(Objects::nonNull)
                .map(String::strip)
                .filter(given -> !given.isEmpty())
                .findFirst()
                .orElse(null);
        if (key != null && !key.matches("\\p{Print}+")) {
            throw new InvalidProblemException("--api-key", "has a character that HTTP cannot carry; use plain ASCII");
        }
        return new Gateway(address, key);
    }

    private static URI address(String url) {
        InvalidProblemException refusal = new InvalidProblemException(
                "--server", "is " + Words.quote(url) + "; give an address such as http://localhost:8080");
        try {
            URI address = new URI(url.contains("://") ? url : "http://" + url);
            if (!address.getScheme().matches("(?i)https?")
                    || address.getHost() == null
                    || address.getPort() > LAST_PORT
                    || address.getRawQuery() != null
                    || address.getRawFragment() != null) {
                throw refusal;
            }
            return address;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }
}
