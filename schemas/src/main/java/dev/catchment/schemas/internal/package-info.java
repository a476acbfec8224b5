/** The records that pass between the services. They are no part of the public interface. */
@NullUnmarked
package dev.catchment.schemas.internal;

import org.jspecify.annotations.NullUnmarked;
