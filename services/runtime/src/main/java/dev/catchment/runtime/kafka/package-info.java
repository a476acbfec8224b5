/** The topics, and the plain clients that write to them and look things up in them. */
@NullMarked
package dev.catchment.runtime.kafka;

import org.jspecify.annotations.NullMarked;
