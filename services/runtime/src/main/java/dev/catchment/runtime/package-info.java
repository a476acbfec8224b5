/**
 * What every service has: its settings, its start-up, its health and its metrics. This module serves the services
 * alone, and may change in any release.
 */
@NullMarked
package dev.catchment.runtime;

import org.jspecify.annotations.NullMarked;
