package dev.catchment.solver.auction;

import dev.catchment.solver.level.Borders;

/**
 * The masses of cells at some prices, and their derivatives.
 *
 * @param masses per site
 * @param drifts per site, the derivative of its mass by the easing
 * @param borders the conductance of each border: the mass that crosses it per unit of difference in price
 * @param typicalRise the mean change of price that moves a cut from the middle of its box to a corner
 */
record Balance(double[] masses, double[] drifts, Borders borders, double typicalRise) {}
