import { h } from "../dom.js";
import { count, figure, percent } from "../format.js";
import { standingOf } from "../problem/loads.js";
import { amount, loadOf, totals, travel } from "../problem/measures.js";
import { table } from "../widgets.js";

/** @typedef {import("./page.js").Run} Run */

const MOST_ROWS = 100;
/** Smaller changes are within the solver's tolerances. */
const NOTICEABLE = 5e-4;

/** @param {number | null} before @param {number | null} after */
export function change(before, after) {
  if (before === null || after === null) return "–";
  if (Math.abs(after - before) <= NOTICEABLE * before) return "same";
  return before === 0 ? "up from 0" : (after > before ? "+" : "−") + percent(Math.abs(after / before - 1), 3);
}

/** @param {string[]} names the first of which is for text, and the others for figures */
const headings = (names) => names.map((name, k) => h("th", k ? "number" : "", name));

/** @param {string} name @param {import("../dom.js").Child[]} figures */
const row = (name, figures) =>
  h("tr", "", h("td", { className: "name", title: name }, name), ...figures.map((text) => h("td", "number", text)));

/** @param {number} total */
const rest = (total) => total > MOST_ROWS && h("p", "muted small", `And ${count(total - MOST_ROWS)} smaller changes.`);

/** @param {Run} before @param {Run} after */
export function headline(before, after) {
  const results = [before.result, after.result];
  const [trips, sums] = [results.map(travel), results.map(totals)];
  const alike = new Set(results.map(({ cost, units }) => JSON.stringify([cost, units?.cost]))).size === 1;
  const costs = (/** @type {"mean" | "farthest"} */ key) => {
    const [first, second] = sums.map((sum, k) => (sum[key] === null ? null : trips[k].length(sum[key])));
    const written = sums.map((sum, k) => (sum[key] === null ? "–" : trips[k].write(sum[key])));
    return row(trips[1][key], [...written, alike ? change(first, second) : "other cost"]);
  };
  /** @param {string} name @param {number[]} values @param {typeof amount} write */
  const sizes = (name, values, write) =>
    row(name, [...values.map((value, k) => write(results[k], value)), change(values[0], values[1])]);
  const served = results.map(({ totalMass }, k) => sums[k].served * totalMass);
  const territories = results.map(({ cells }) => cells.length);
  const rows = [
    costs("mean"),
    costs("farthest"),
    sizes("Served", served, amount),
    sizes("Territories", territories, (_, value) => count(value)),
  ];
  return h("div", "headline", table(headings(["", "Before", "After", "Change"]), rows));
}

/** Each target's load in both runs, the greatest change first. @param {Run} before @param {Run} after */
export function loadChanges(before, after) {
  const [old, now] = [before, after].map(
    ({ result }) => new Map(result.cells.map((cell) => [cell.id, loadOf(result, cell)])),
  );
  const moved = (/** @type {string} */ id) => Math.abs((now.get(id)?.load ?? 0) - (old.get(id)?.load ?? 0));
  const ids = [...new Set([...old.keys(), ...now.keys()])].sort((a, b) => moved(b) - moved(a));
  const written = (/** @type {Load | undefined} */ load) =>
    load ? h("span", "", figure(load.load, 4), h("span", "muted small wide-only", ` ${standingOf(load)}`)) : "–";
  const rows = ids.slice(0, MOST_ROWS).map((id) => {
    const [first, second] = [old.get(id), now.get(id)];
    return row(id, [
      written(first),
      written(second),
      !first ? "new" : !second ? "gone" : change(first.load, second.load),
    ]);
  });
  return h("div", "load-changes", table(headings(["Target", "Before", "After", "Change"]), rows), rest(ids.length));
}

/** @param {Handovers} changes @param {Run} before */
export function handovers({ moved, flows }, { result }) {
  if (flows.length === 0) return [h("p", "", "Nobody changes hands.")];
  const rows = flows
    .slice(0, MOST_ROWS)
    .map(({ from, to, mass }) =>
      row(`${from || "unserved"} → ${to || "unserved"}`, [figure(mass * result.totalMass, 4), percent(mass, 3)]),
    );
  return [
    h("p", "", h("strong", "", amount(result, moved * result.totalMass)), `, or ${percent(moved, 3)} of the demand.`),
    table(headings(["From → to", "Amount", "Share"]), rows),
    rest(flows.length),
  ];
}
