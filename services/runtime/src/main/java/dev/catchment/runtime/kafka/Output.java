package dev.catchment.runtime.kafka;

import java.util.List;

/** Messages that are published in one transaction. */
public interface Output {
    List<Message> messages();
}
