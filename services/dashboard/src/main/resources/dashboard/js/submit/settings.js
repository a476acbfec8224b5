import { h } from "../dom.js";
import { COSTS } from "../wording.js";

const METHODS = [
  ["hybrid", "Hybrid"],
  ["classic", "Classic"],
];
/** @type {[unknown, string][]} */
const WRAPPING = [
  [undefined, "No"],
  [true, "Along every axis"],
  [[true, false], "Along x only"],
  [[false, true], "Along y only"],
];

/**
 * The fields that each set one key of a problem. A blank one leaves the key to its default.
 *
 * @param {import("./fields.js").Fields} fields @param {import("./draft.js").ProblemJson} problem
 * @param {() => void} onreshape called when the picture of the problem changes
 */
export function settings(fields, problem, onreshape) {
  /** @param {string} key @param {string} label @param {string} placeholder */
  const number = (key, label, placeholder) => fields.number(key, label, placeholder, problem, () => {});

  /** @param {string} key @param {string} label @param {string} placeholder @param {() => void} onchange */
  function text(key, label, placeholder, onchange = () => {}) {
    const input = h("input", { placeholder, value: String(problem[key] ?? ""), onchange });
    input.oninput = () => {
      problem[key] = input.value.trim() || undefined;
    };
    return fields.add(key, label, input);
  }

  /** @param {string} key @param {string} label @param {unknown[][]} named */
  function menu(key, label, named) {
    const given = problem[key] ?? named[0][0];
    const isGiven = (/** @type {unknown} */ value) => JSON.stringify(value) === JSON.stringify(given);
    const options = [...(named.some(([value]) => isGiven(value)) ? [] : [[given, JSON.stringify(given)]]), ...named];
    const select = h(
      "select",
      "",
      ...options.map(([value, name]) => new Option(String(name), "", false, isGiven(value))),
    );
    select.onchange = () => {
      problem[key] = options[select.selectedIndex][0];
      onreshape();
    };
    return fields.add(key, label, select);
  }

  function domain() {
    const { min, max } = Object(problem.domain);
    const input = h("input", {
      placeholder: "the density's own, or 0 0 to 1 1",
      value: min ? `${min.join(" ")} to ${max.join(" ")}` : "",
    });
    input.onchange = () => {
      const corners = input.value.split("to").map((corner) => corner.match(/[^\s,;]+/g)?.map(Number) ?? []);
      const valid = corners.length === 2 && corners.flat().every(Number.isFinite);
      input.setCustomValidity(valid || !input.value.trim() ? "" : "Give two corners, such as 0 0 to 60 40.");
      problem.domain = valid ? { min: corners[0], max: corners[1] } : undefined;
      onreshape();
    };
    return fields.add("domain", "Domain", input);
  }

  return [
    h("div", "pair", menu("cost", "Cost of a trip", COSTS), number("tolerance", "Tolerance", "1e-6 in 2-D")),
    text("name", "Name", ""),
    h(
      "details",
      { open: problem.resolution !== undefined },
      h("summary", "", "More settings"),
      h(
        "div",
        "pair",
        number("massTolerance", "Mass tolerance", "1e-4 in 2-D"),
        number("timeLimit", "Time limit (s)", "none"),
        number("resolution", "Stop at resolution", "use the tolerances"),
        menu("method", "Method", METHODS),
        text("crs", "Solve in the system", "the density's", onreshape),
        menu("periodic", "The domain wraps", WRAPPING),
      ),
      domain(),
    ),
  ];
}
