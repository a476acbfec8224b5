/**
 * The child JVM of the Python client: {@link dev.catchment.bridge.Bridge} solves problems for the process that started
 * it. The two ends always come from one build, so their protocol is no public contract.
 */
@NullMarked
package dev.catchment.bridge;

import org.jspecify.annotations.NullMarked;
