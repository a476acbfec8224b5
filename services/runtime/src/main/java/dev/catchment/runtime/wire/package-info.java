/** How the solver's values become Avro records and bytes, and back, without changing a bit. */
@NullMarked
package dev.catchment.runtime.wire;

import org.jspecify.annotations.NullMarked;
