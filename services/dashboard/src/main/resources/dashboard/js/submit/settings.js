import { h } from "../dom.js";
import { numberOrText } from "./fields.js";

/** @typedef {import("./draft.js").ProblemJson} ProblemJson */

const COSTS = [
  ["euclidean", "Straight-line distance"],
  ["sqeuclidean", "Squared distance"],
  ["geodesic", "Great circle (km)"],
  ["manhattan", "Manhattan"],
  ["chebyshev", "Chebyshev"],
];
const METHODS = [
  ["hybrid", "Hybrid"],
  ["classic", "Classic"],
];

/**
 * The fields that each set one key of a problem. A blank one leaves the key to its default.
 *
 * @param {import("./fields.js").Fields} fields @param {ProblemJson} problem @param {() => void} oncost
 */
export function settings(fields, problem, oncost) {
  /** @param {string} key @param {string} label @param {string} placeholder @param {(text: string) => unknown} read */
  function text(key, label, placeholder, read = numberOrText) {
    const value = problem[key];
    const small = typeof value === "number" && value < 0.01;
    const input = h("input", { placeholder, value: small ? value.toExponential() : String(value ?? "") });
    input.oninput = () => {
      problem[key] = read(input.value);
    };
    return fields.add(key, label, input);
  }

  /** @param {string} key @param {string} label @param {string[][]} named @param {() => void} onchange */
  function menu(key, label, named, onchange = () => {}) {
    const given = problem[key] ?? named[0][0];
    const own = named.every(([value]) => value !== given) ? [[given, JSON.stringify(given)]] : [];
    const options = [...own, ...named];
    const select = h(
      "select",
      "",
      ...options.map(([value, name]) => new Option(String(name), "", false, value === given)),
    );
    select.onchange = () => {
      problem[key] = options[select.selectedIndex][0];
      onchange();
    };
    return fields.add(key, label, select);
  }

  return [
    h("div", "pair", menu("cost", "Cost", COSTS, oncost), text("tolerance", "Tolerance", "1e-6 in 2-D")),
    text("name", "Name", "optional", (name) => name || undefined),
    h(
      "details",
      { open: problem.resolution !== undefined },
      h("summary", "", "More settings"),
      h(
        "div",
        "pair",
        text("massTolerance", "Mass tolerance", "1e-4 in 2-D"),
        text("timeLimit", "Time limit (s)", "none"),
        text("resolution", "Stop at resolution", "use the tolerances"),
        menu("method", "Method", METHODS),
      ),
    ),
  ];
}
