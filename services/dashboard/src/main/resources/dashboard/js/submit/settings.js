import { h } from "../dom.js";

/** @typedef {import("./draft.js").ProblemJson} ProblemJson */

const COSTS = [
  ["euclidean", "Euclidean"],
  ["sqeuclidean", "Squared"],
  ["geodesic", "Great circle (km)"],
  ["manhattan", "Manhattan"],
  ["chebyshev", "Chebyshev"],
];
const METHODS = [
  ["hybrid", "Hybrid"],
  ["classic", "Classic"],
];

/** @param {string} text */
const numberIn = (text) => (text.trim() === "" ? undefined : Number(text));

/**
 * The fields that each set one key of a problem. A blank one leaves the key to its default.
 *
 * @param {import("./fields.js").Fields} fields @param {ProblemJson} problem @param {() => void} onreshape called when
 *   the picture of the problem changes
 */
export function settings(fields, problem, onreshape) {
  /** @param {string} key @param {string} label @param {string} placeholder @param {(text: string) => unknown} read */
  function text(key, label, placeholder, read = numberIn) {
    const value = problem[key];
    const small = typeof value === "number" && value < 0.01;
    const input = h("input", { placeholder, value: small ? value.toExponential() : String(value ?? "") });
    input.oninput = () => {
      problem[key] = read(input.value);
      input.setCustomValidity(Number.isNaN(problem[key]) ? "Give a number, such as 0.5 or 1e-4." : "");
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
    h("div", "pair", menu("cost", "Cost", COSTS, onreshape), text("tolerance", "Tolerance", "1e-6 in 2-D")),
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
      domain(),
    ),
  ];
}
