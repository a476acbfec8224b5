import { hasEnded } from "../api.js";
import { h } from "../dom.js";
import { certain, duration, gap, interval, plural, tiny } from "../format.js";
import { notice } from "../widgets.js";

/** @type {Record<string, string>} */
const STOPS = {
  "time-limit": "Time ran out before the tolerance was met.",
  "box-limit": "The next level would have held too many boxes.",
  stalled: "Finer levels no longer improved the answer.",
};

/** Failures, warnings and notes, in plain words. @param {ProblemState} state @param {Result} [result] */
export function notices(state, result) {
  const { error } = state;
  return [
    error && notice("bad", error.stage ? `It failed in the ${error.stage} stage.` : "It failed.", error.message),
    state.state === "queued" && notice("", "Queued.", "If it stays so, see whether every stage has an instance."),
    state.state === "cancelled" && notice("", "Cancelled.", "It has no result, but any bounds that it reached hold."),
    state.converged === false && notice("warn", "Not converged.", `${STOPS[state.stopReason ?? ""]} The bounds hold.`),
    ...(result?.warnings ?? []).map((warning) => notice("warn", "Warning:", warning.message)),
    !!state.notes?.length && h("p", "muted small", state.notes.join(" · ")),
  ];
}

/** The headline numbers. @param {ProblemState} state @param {Result} [result] */
export function figures(state, result) {
  const bounds = result?.bounds ?? state.bounds;
  const end = state.finishedAt ? Date.parse(state.finishedAt) : Date.now();
  const seconds = result?.solveSeconds ?? (state.startedAt ? Math.max(0, end - Date.parse(state.startedAt)) / 1000 : 0);
  const where =
    hasEnded(state) || !state.stage ? plural(state.level, "level") : `level ${state.level}, in ${state.stage}`;
  return [
    distance(bounds, result),
    tile("Gap", tiny(bounds && gap(bounds)), "between the bounds, relative"),
    tile("Mass error", tiny(result?.massError), "in the worst cell, relative"),
    tile("Time", seconds ? duration(seconds) : "–", where),
  ];
}

/** @param {Bounds | undefined} bounds @param {Result | undefined} result */
function distance(bounds, result) {
  if (!bounds) return tile("Transport cost", "–", "bounds come with the first level");
  const order = result?.wasserstein?.order;
  const [lower, upper] = [bounds.lower, bounds.upper].map((cost) => Math.max(0, cost) ** (1 / (order ?? 1)));
  const [from, to] = interval(lower, upper);
  const unit = result?.cost === "geodesic" ? " km" : "";
  return tile(
    order ? `Wasserstein-${order} distance` : "Transport cost",
    (certain(lower, upper) ?? `${from} to ${to}`) + unit,
    `${bounds.proven ? "proven" : "cautiously estimated"} to lie between ${from} and ${to}`,
  );
}

/** @param {string} name @param {string} value @param {string} remark */
function tile(name, value, remark) {
  return h("div", "card figure", h("span", "muted", name), h("strong", "", value), h("span", "muted small", remark));
}
