/** The auction stage: the paper's step 1, which finds the prices that fill every site. Not API. */
@NullMarked
package dev.catchment.solver.auction;

import org.jspecify.annotations.NullMarked;
