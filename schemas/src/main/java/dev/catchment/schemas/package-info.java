/**
 * The records on Catchment's public topics, in Avro's single-object encoding. Call {@link
 * dev.catchment.schemas.Schemas#trust} once, then use each record's {@code toByteBuffer} and {@code fromByteBuffer}.
 */
@NullMarked
package dev.catchment.schemas;

import org.jspecify.annotations.NullMarked;
