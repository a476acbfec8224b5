package dev.catchment.services.gateway;

import dev.catchment.runtime.Service;
import dev.catchment.runtime.Settings;
import io.micronaut.context.annotation.Context;
import io.micronaut.context.env.Environment;
import io.micronaut.core.type.Argument;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The properties under {@code catchment.gateway}. They are read first, so that an unsafe gateway never listens. */
@Context
final class GatewaySettings {
    private final @Nullable String apiKey;
    private final List<String> hosts;
    private final @Nullable Tiles tiles;
    private final int backlog;
    private final int history;
    private final Duration uploadTime;

    GatewaySettings(Environment properties) {
        apiKey = properties
                .getProperty("catchment.gateway.api-key", String.class)
                .filter(key -> !key.isBlank())
                .orElse(null);
        hosts = properties
                .getProperty("catchment.gateway.hosts", Argument.listOf(String.class))
                .orElse(List.of());
        tiles = properties
                .getProperty(Tiles.SETTING + ".url", String.class)
                .filter(url -> !url.isBlank())
                .map(url -> new Tiles(url, properties.getProperty(Tiles.SETTING + ".attribution", String.class, "")))
                .orElse(null);
        backlog = (int) Settings.number(properties, "catchment.gateway.backlog", 10_000, 1, Integer.MAX_VALUE);
        history = (int) Settings.number(properties, "catchment.gateway.history", 100_000, 1, Integer.MAX_VALUE);
        uploadTime = Settings.duration(properties, "catchment.gateway.upload-time", Duration.ofMinutes(15));
        String host = properties.getProperty(Service.HOST, String.class, Service.LOOPBACK);
        boolean waived = properties.getProperty("catchment.gateway.allow-anonymous", Boolean.class, false);
        if (apiKey == null && !waived && !isLoopback(host)) {
            throw new IllegalArgumentException("a gateway on " + host + " can be reached from other machines; set"
                    + " CATCHMENT_GATEWAY_API_KEY, or CATCHMENT_GATEWAY_ALLOW_ANONYMOUS=true to do without a key");
        }
    }

    private static boolean isLoopback(String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    Optional<String> apiKey() {
        return Optional.ofNullable(apiKey);
    }

    /** The domain names under which a gateway with no key may be addressed. */
    List<String> hosts() {
        return hosts;
    }

    Optional<Tiles> tiles() {
        return Optional.ofNullable(tiles);
    }

    /** The most problems that may be unfinished. */
    int backlog() {
        return backlog;
    }

    /** How long a request's body may take to arrive. */
    Duration uploadTime() {
        return uploadTime;
    }

    /** The most problems that are listed, and held on the heap. */
    int history() {
        return history;
    }
}
