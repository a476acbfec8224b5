import { hasEnded } from "../api.js";
import { h } from "../dom.js";
import { certain, duration, figure, gap, interval, plural, relative } from "../format.js";
import { facts, notice } from "../widgets.js";
import { inFormWords } from "../wording.js";
import { headlines } from "./headlines.js";
import { travel } from "./measures.js";

/** Failures and warnings, each said once. @param {ProblemState} state @param {Warning[]} warnings @param {Result} [result] */
export function notices(state, warnings, result) {
  const { error } = state;
  const failed = error?.stage ? `It failed in the ${error.stage} stage.` : "It failed.";
  return [
    error && notice("bad", failed, inFormWords(error.message)),
    result?.whole?.feasible === false &&
      notice("bad", "This plan breaks its limits.", "No whole plan was found that keeps them."),
    state.state === "queued" && notice("", "Queued.", "If it stays so, see whether every stage has an instance."),
    state.state === "cancelled" && notice("", "Cancelled.", "It has no result, but any bounds that it reached hold."),
    ...[...new Set(warnings.map(({ message }) => message))].map((text) =>
      notice("warn", "Warning:", inFormWords(text)),
    ),
  ];
}

/** What a planner asks first. @param {Result} result */
export const answer = (result) => headlines(result).map((headline) => tile(...headline));

/** The same while there are only bounds. @param {ProblemState} state @param {MapContext | undefined} context */
export function soFar(state, context) {
  const { bounds } = state;
  const trips = travel(context ?? { cost: null });
  const where =
    hasEnded(state) || !state.stage ? plural(state.level, "level") : `level ${state.level}, in ${state.stage}`;
  return [
    bounds
      ? tile(`${trips.mean} so far`, between(bounds, trips).join(" to "), "over all of the demand")
      : tile(trips.mean, "–", "bounds come with the first level"),
    tile("Gap", relative(bounds && gap(bounds)), "between the bounds"),
    tile("Time", h("span", "clock", elapsed(state)), where),
  ];
}

/** @param {ProblemState} state */
export function elapsed({ startedAt, finishedAt }) {
  const end = finishedAt ? Date.parse(finishedAt) : Date.now();
  return startedAt ? duration(Math.max(0, end - Date.parse(startedAt)) / 1000) : "–";
}

/** @param {Bounds} bounds @param {ReturnType<typeof travel>} trips */
function between({ lower, upper }, trips) {
  const [unit, size] = trips.unitFor(trips.length(upper));
  const [from, to] = interval(trips.length(lower) / size, trips.length(upper) / size);
  return [from, to + unit];
}

/** How sure the answer is. @param {Result} result */
export function accuracy(result) {
  const { bounds, wasserstein, relocation, whole, current } = result;
  const trips = travel(result);
  const [from, to] = between(bounds, { ...trips, length: (cost) => cost, unitFor: () => ["", 1] });
  const unit = result.units?.cost ?? (result.cost === "geodesic" ? "km" : "");
  const root = (/** @type {number} */ cost) => Math.max(0, cost) ** (1 / (wasserstein?.order ?? 1));
  const distance = wasserstein && certain(root(bounds.lower), root(bounds.upper));
  const cost = (/** @type {number} */ value) => `${figure(value)} ${unit}`.trim();
  const least = whole ? "Least cost if split" : "Least cost";
  /** @type {([string, string] | false | null | undefined | "")[]} */
  const rows = [
    whole && [
      whole.feasible === false ? "Cost of the whole plan, past its limits" : "Cost of the whole plan",
      cost(whole.transportCost),
    ],
    whole?.lowerBound != null && ["Lower bound for whole plans", cost(whole.lowerBound)],
    current && ["Cost of the present plan", cost(current.transportCost)],
    [`${least}, ${bounds.proven ? "proven" : "estimated"}`, `${from} to ${to} ${unit}`.trim()],
    distance && [`Wasserstein-${wasserstein.order} distance`, distance],
    ["Gap between the bounds", relative(gap(bounds))],
    ["Worst cell's mass error", relative((whole ?? result).massError)],
    relocation && [
      "Siting",
      `${plural(relocation.rounds, "round")}, ${relocation.settled ? "settled" : "not settled"}`,
    ],
    relocation?.startCost != null && ["Cost before siting", cost(relocation.startCost)],
    ["Time to solve", duration(result.solveSeconds)],
  ];
  return facts(rows.flatMap((row) => (row ? [row] : [])));
}

/** @param {string} name @param {import("../dom.js").Child} value @param {string} remark */
function tile(name, value, remark) {
  return h("div", "card figure", h("span", "muted", name), h("strong", "", value), h("span", "muted small", remark));
}
