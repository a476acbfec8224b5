/** A result as JSON and as CSV. */
@NullMarked
package dev.catchment.formats.result;

import org.jspecify.annotations.NullMarked;
