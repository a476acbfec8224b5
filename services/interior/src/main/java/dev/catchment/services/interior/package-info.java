/** The service that retires the boxes whose owner is settled. */
@NullMarked
package dev.catchment.services.interior;

import org.jspecify.annotations.NullMarked;
