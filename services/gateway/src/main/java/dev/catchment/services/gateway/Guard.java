package dev.catchment.services.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpHeaders;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps the API from callers without the key and from pages of other origins, and keeps the pages inert. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
final class Guard {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " font-src 'self'; worker-src 'self'; img-src 'self' blob: data:%s; base-uri 'none'; form-action 'self';"
            + " frame-ancestors 'none'";
    private static final String BEARER = "Bearer ";
    /** Names that no outside DNS server can point at this machine: addresses, one-word names and localhost's own. */
    private static final Pattern LOCAL_NAME = Pattern.compile("[0-9.]+|\\[[0-9a-f:.]+]|[^.]*|.*\\.localhost");

    private final GatewaySettings settings;
    private final String policy;

    Guard(GatewaySettings settings) {
        this.settings = settings;
        policy = POLICY.formatted(
                settings.tiles().map(tiles -> " " + tiles.origin()).orElse(""));
    }

    @RequestFilter
    void check(HttpRequest<?> request) {
        if (!request.getPath().startsWith("/v1")) {
            return;
        }
        HttpHeaders headers = request.getHeaders();
        String host = requireNonNullElse(headers.get(HttpHeaders.HOST), "").toLowerCase(Locale.ROOT);
        if (isForeign(request, host)) {
            throw new Refusal(HttpStatus.FORBIDDEN, "pages of other origins may not use this gateway");
        }
        settings.apiKey().ifPresentOrElse(key -> requireKey(key, headers), () -> requireKnownName(host));
    }

    private static boolean isForeign(HttpRequest<?> request, String host) {
        String site = requireNonNullElse(request.getHeaders().get("Sec-Fetch-Site"), "none");
        String origin = request.getHeaders().get(HttpHeaders.ORIGIN);
        if (site.equals("same-origin")) {
            return false;
        }
        boolean link = request.getMethod() == HttpMethod.GET
                && "navigate".equals(request.getHeaders().get("Sec-Fetch-Mode"));
        return (!site.equals("none") && !link)
                || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host));
    }

    private static void requireKey(String key, HttpHeaders headers) {
        String given = headers.getAuthorization()
                .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(value -> value.substring(BEARER.length()).strip())
                .orElseGet(() -> requireNonNullElse(headers.get("X-API-Key"), ""));
        if (!MessageDigest.isEqual(given.getBytes(UTF_8), key.getBytes(UTF_8))) {
            throw new Refusal(
                    HttpStatus.UNAUTHORIZED, "the API key is missing or wrong; send it as Authorization: Bearer KEY");
        }
    }

    /** A page can point its own domain at this machine, and is then of the same origin. The Host header gives it away. */
    private void requireKnownName(String host) {
        String name = host.replaceFirst(":[0-9]*$", "");
        if (!LOCAL_NAME.matcher(name).matches() && settings.hosts().stream().noneMatch(name::equalsIgnoreCase)) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN,
                    "this gateway has no API key, and does not answer to the name " + name
                            + "; add it to catchment.gateway.hosts");
        }
    }

    @ResponseFilter
    void protect(HttpRequest<?> request, MutableHttpResponse<?> response) {
        MutableHttpHeaders headers = response.getHeaders();
        headers.set("Content-Security-Policy", policy);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("Referrer-Policy", "same-origin");
        headers.set(HttpHeaders.CACHE_CONTROL, request.getPath().startsWith("/v1") ? "no-store" : "no-cache");
    }
}
