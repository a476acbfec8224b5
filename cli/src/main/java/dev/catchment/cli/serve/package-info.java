/** Runs services, and a Kafka broker for those who have none, in this process. */
@NullMarked
package dev.catchment.cli.serve;

import org.jspecify.annotations.NullMarked;
