/**
 * The records on Catchment's public topics, in Avro's single-object encoding. Call {@link
 * dev.catchment.schemas.Schemas#trust} once, then use each record's {@code toByteBuffer} and {@code fromByteBuffer}.
 * A field can be null exactly where its schema is a union with null.
 */
@NullUnmarked
package dev.catchment.schemas;

import org.jspecify.annotations.NullUnmarked;
