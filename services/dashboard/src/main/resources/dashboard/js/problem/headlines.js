import { figure, percent, plural, relative } from "../format.js";
import { amount, hasLimits, loadOf, totals, travel } from "./measures.js";

/** @typedef {[name: string, value: string, remark: string]} Headline */

/** What a planner asks first, of the plan that the cells show. @param {Result} result @returns {Headline[]} */
export function headlines(result) {
  const trips = travel(result);
  const { served, farthest } = totals(result);
  const worst = result.cells.find((cell) => cell.farthest === farthest);
  const unserved = served < 1 && `${percent(served)}; ${amount(result, (1 - served) * result.totalMass)} unserved`;
  return [
    meanTrip(result),
    [trips.farthest, farthest === null ? "–" : trips.write(farthest), worst ? `to ${worst.id}` : ""],
    ["Served", amount(result, served * result.totalMass), unserved || "all of the demand"],
    balance(result),
    ...rebalancing(result),
  ];
}

/** The nearest cost and the whole plan's bound are over everyone, so they go only with a mean that is too. @param {Result} result @returns {Headline} */
function meanTrip(result) {
  const { whole, nearestCost } = result;
  const trips = travel(result);
  const { served, mean } = totals(result);
  const bound = whole?.feasible === false ? undefined : whole?.lowerBound;
  const remarks = [
    whole && (whole.feasible === false ? "the whole plan, which breaks its limits" : "the whole plan"),
    served < 1 && "of those who are served",
    trips.remark,
    served >= 1 && bound != null && `none can be under ${trips.write(bound)}`,
    served >= 1 && nearestCost != null && `${trips.write(nearestCost)} if all went to the nearest`,
  ];
  return [trips.mean, mean === null ? "–" : trips.write(mean), remarks.filter(Boolean).join("; ")];
}

/** @param {Result} result @returns {Headline} */
function balance(result) {
  const standings = result.cells.map((cell) => loadOf(result, cell).standing);
  const many = (/** @type {string[]} */ ...kinds) => standings.filter((standing) => kinds.includes(standing)).length;
  const limited = hasLimits(result);
  const parts = [
    many("full") && `${many("full")} full`,
    many("least") && `${many("least")} at their least`,
    many("room") && `${many("room")} with room`,
    many("over", "under") && `${many("over", "under")} ${limited ? "past a limit" : "off their share"}`,
    many("over", "under") && result.whole?.massError && `by up to ${relative(result.whole.massError)}`,
  ];
  return ["Territories", figure(standings.length), parts.filter(Boolean).join(", ") || "each takes its share"];
}

/** @param {Result} result @returns {Headline[]} */
function rebalancing(result) {
  const { current, changes, totalMass } = result;
  if (!current || !changes) return [];
  const trips = travel(result);
  const served = current.loads.reduce((sum, load) => sum + load, 0);
  // The cost of the present plan counts those with no target too, so it is a mean trip only if there are none.
  /** @type {Headline} */
  const present =
    served >= totalMass * (1 - 1e-9)
      ? [`${trips.mean} at present`, trips.write(current.transportCost), "before any change"]
      : ["Served at present", amount(result, served), percent(served / totalMass)];
  const moved = `${percent(changes.amount / totalMass)} of the demand, in ${plural(changes.count, "place")}`;
  return [present, ["Changes target", amount(result, changes.amount), moved]];
}
