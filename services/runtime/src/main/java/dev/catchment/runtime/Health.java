package dev.catchment.runtime;

import java.util.Optional;

/** What a service knows about its own condition. */
public interface Health {
    /** Why it cannot do its work just now, if it cannot. */
    Optional<String> notReady();

    /** Why it should be restarted, if it should. A cluster that is away is no such reason. */
    Optional<String> notAlive();
}
