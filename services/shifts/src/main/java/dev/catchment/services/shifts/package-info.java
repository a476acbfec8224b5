/** The service that judges each level. It alone ends problems, so that each has exactly one result. */
@NullMarked
package dev.catchment.services.shifts;

import org.jspecify.annotations.NullMarked;
