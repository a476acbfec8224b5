/** The values that pass between the stages. Each is plain data, so that it can cross Kafka unchanged. Not API. */
@NullMarked
package dev.catchment.solver.level;

import org.jspecify.annotations.NullMarked;
