/** The service that gathers a level and finds its prices. */
@NullMarked
package dev.catchment.services.auction;

import org.jspecify.annotations.NullMarked;
