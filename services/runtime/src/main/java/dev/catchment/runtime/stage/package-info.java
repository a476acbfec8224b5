/**
 * Runs one of the solver's stages on Kafka Streams.
 *
 * <p>A stream thread never computes. An {@link dev.catchment.runtime.stage.Inbox} keeps each message in a changelogged
 * store until a whole piece of work is there, and hands that to a thread of the {@link
 * dev.catchment.runtime.stage.JobPool}. One transaction then publishes the last of the output and deletes the input.
 * A job can therefore take any time, and one that dies is simply run again from the store.
 */
@NullMarked
package dev.catchment.runtime.stage;

import org.jspecify.annotations.NullMarked;
