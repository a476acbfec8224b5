/** JSON that remembers where each value stood, so that a refusal can point at it. */
@NullMarked
package dev.catchment.formats.json;

import org.jspecify.annotations.NullMarked;
