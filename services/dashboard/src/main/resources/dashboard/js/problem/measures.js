import { figure } from "../format.js";

/** A limit counts as met by a load within this share of it. */
const CLOSE = 1e-3;
/** @type {Record<string, number>} the power of a length that each named cost is */
const POWERS = { euclidean: 1, geodesic: 1, manhattan: 1, chebyshev: 1, sqeuclidean: 2 };

/**
 * How to speak of a problem's costs: as trips, where a cost is a length or its square.
 *
 * @param {{ cost: unknown, units?: Units }} problem
 */
export function travel({ cost, units }) {
  const power = POWERS[String(cost)];
  const given = (power === 2 ? units?.cost?.replace("²", "") : units?.cost) ?? (cost === "geodesic" ? "km" : "");
  const length = (/** @type {number} */ value) => Math.max(0, value) ** (1 / (power ?? 1));
  /** The unit that suits a length, and how many of the problem's own make one. @param {number} size @returns {[string, number]} */
  const unitFor = (size) => (given === "m" && size >= 1000 ? [" km", 1000] : [given && ` ${given}`, 1]);
  return {
    mean: power ? "Mean trip" : "Mean cost",
    farthest: power ? "Farthest trip" : "Greatest cost",
    remark: power === 2 ? "root mean square" : "",
    length,
    unitFor,
    /** @param {number} value a cost */
    write(value, digits = 4) {
      const [unit, size] = unitFor(length(value));
      return figure(length(value) / size, digits) + unit;
    },
  };
}

/** An amount of the density, with its unit if that is known. @param {Result} result @param {number} value */
export const amount = (result, value) => figure(value, 4) + (result.units?.amount ? ` ${result.units.amount}` : "");

/** The share of the density that is served, its mean cost, and the greatest. @param {Result} result */
export function totals({ cells, unserved, meanCost }) {
  const served = 1 - (unserved?.mass ?? 0);
  const farthest = cells.flatMap((cell) => cell.farthest ?? []);
  return {
    served,
    // Results of earlier releases have no meanCost.
    mean: meanCost ?? (served > 0 ? cells.reduce((sum, cell) => sum + cell.cost, 0) / served : null),
    farthest: farthest.length > 0 ? farthest.reduce((a, b) => Math.max(a, b)) : null,
  };
}

/** @param {Result} result */
export const hasLimits = (result) => "min" in result.cells[0] || "max" in result.cells[0];

/**
 * What a target takes, in the density's units, against the least and most that it may. Exact masses are both.
 *
 * @param {Result} result @param {Cell} cell @returns {Load}
 */
export function loadOf(result, cell) {
  const load = cell.mass * result.totalMass;
  const asked = cell.targetMass * result.totalMass;
  const limited = hasLimits(result);
  const [least, most] = limited ? [cell.min ?? 0, cell.max ?? Infinity] : [asked, asked];
  const standing =
    load > most * (1 + CLOSE)
      ? "over"
      : load < least * (1 - CLOSE)
        ? "under"
        : !limited
          ? "exact"
          : load >= most * (1 - CLOSE)
            ? "full"
            : least > 0 && load <= least * (1 + CLOSE)
              ? "least"
              : "room";
  return { load, least, most, standing };
}
