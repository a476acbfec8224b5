/**
 * The search for prices: the maximisation of the concave dual
 *
 * <pre>F(a) = ∫ minᵢ (cᵢ − aᵢ) dμ + Σ min(aᵢ · leastᵢ, aᵢ · mostᵢ).</pre>
 *
 * Nothing here knows the cost, the density or how boxes are cut. Not API.
 */
@NullMarked
package dev.catchment.solver.search;

import org.jspecify.annotations.NullMarked;
