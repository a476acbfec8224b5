/** What every service has: its settings, its start-up, its health and its metrics. */
@NullMarked
package dev.catchment.runtime;

import org.jspecify.annotations.NullMarked;
