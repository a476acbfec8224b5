package dev.catchment.services.gateway;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The map tiles that browsers fetch for the dashboard. The gateway itself never does.
 *
 * @param url with {z}, {x} and {y} for a tile's place
 * @param attribution the credit that the tiles' owner asks for
 */
record Tiles(String url, String attribution) {
    static final String SETTING = "catchment.gateway.tiles";

    /** The origin goes into a header, so it may hold nothing but a host's name and a port. */
    private static final Pattern ADDRESS = Pattern.compile("(https?://[\\w.-]+(?::\\d{1,5})?)/\\S*");

    Tiles {
        if (!ADDRESS.matcher(url).matches() || !Stream.of("{z}", "{x}", "{y}").allMatch(url::contains)) {
            throw new IllegalArgumentException(SETTING + ".url is not an address of tiles; give one such as"
                    + " https://tiles.example.org/{z}/{x}/{y}.png");
        }
    }

    /** The server's scheme, host and port. */
    String origin() {
        return ADDRESS.matcher(url).replaceFirst("$1");
    }
}
