/** Walsh and Dieci's general auction, in which whole boxes bid for sites. Not API. */
@NullMarked
package dev.catchment.solver.auction;

import org.jspecify.annotations.NullMarked;
