/** The commands' side of the gateway's HTTP API. */
@NullMarked
package dev.catchment.cli.client;

import org.jspecify.annotations.NullMarked;
