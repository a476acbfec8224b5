import { h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

/** Each state has a sign and a word as well as a colour. */
const STATES = {
  queued: ["", "○ Queued"],
  running: ["active", "● Running"],
  succeeded: ["good", "✓ Succeeded"],
  drawing: ["active", "● Drawing"],
  rough: ["warn", "! Not converged"],
  failed: ["bad", "✕ Failed"],
  cancelled: ["", "– Cancelled"],
};

/** @param {ProblemState} problem */
export function statePill(problem) {
  const [tone, label] = STATES[problem.drawing ? "drawing" : problem.converged === false ? "rough" : problem.state];
  return h("span", `pill state ${tone}`, label);
}

/** @param {string} title @param {Child} beside @param {Child[]} body */
export function card(title, beside, ...body) {
  return h("section", "card", h("div", "spread", h("h2", "", title), beside), ...body);
}

/** @param {string} label @param {() => void} onclick @param {Partial<HTMLButtonElement>} properties */
export function button(label, onclick, properties = {}) {
  return h("button", { type: "button", onclick, ...properties }, label);
}

/** @param {string} tone @param {string} lead @param {string} text */
export function notice(tone, lead, text) {
  return h("p", `notice ${tone}`, h("strong", "", `${lead} `), text);
}

/** @param {[string, Child][]} pairs */
export function facts(pairs) {
  return h("dl", "facts", ...pairs.flatMap(([name, value]) => [h("dt", "", name), h("dd", "", value)]));
}

/** @param {number} share */
export function meter(share) {
  const bar = h("div", "");
  bar.style.width = `${100 * Math.min(1, share)}%`;
  return h("div", "meter", bar);
}

/** @param {string | undefined} colour */
export function swatch(colour) {
  const patch = h("span", "swatch");
  patch.style.background = colour ?? "var(--line)";
  return patch;
}

/** @param {HTMLTableCellElement[]} headings @param {HTMLTableRowElement[]} rows */
export function table(headings, rows) {
  return h("div", "scroll", h("table", "", h("thead", "", h("tr", "", ...headings)), h("tbody", "", ...rows)));
}

/**
 * A row of buttons of which one is pressed.
 *
 * @template {string} Value
 * @param {string} name
 * @param {[Value, string][]} options values and labels; the first starts pressed
 * @param {(value: Value) => void} onchange
 */
export function choice(name, options, onchange) {
  const buttons = options.map(([value, label]) =>
    button(label, () => {
      set(value);
      onchange(value);
    }),
  );
  /** @param {Value} value */
  function set(value) {
    for (const [k, option] of buttons.entries()) option.ariaPressed = String(options[k][0] === value);
  }
  set(options[0][0]);
  return { element: h("div", { className: "switch", role: "group", ariaLabel: name }, ...buttons), set };
}

/**
 * Shows a dialog, and says whether it was confirmed. Leaving the page declines it.
 *
 * @param {string} title @param {string} action @param {Child[]} body
 * @returns {Promise<boolean>}
 */
export function ask(title, action, ...body) {
  const buttons = h(
    "div",
    "row",
    h("button", { className: "primary", value: "yes" }, action),
    button("Not now", () => dialog.close()),
  );
  const form = h("form", { className: "stack", method: "dialog" }, h("h2", "", title), ...body, buttons);
  const dialog = h("dialog", { className: "card", ariaLabel: title }, form);
  document.body.append(dialog);
  dialog.showModal();
  const decline = () => dialog.close();
  addEventListener("hashchange", decline);
  return new Promise((resolve) => {
    dialog.onclose = () => {
      removeEventListener("hashchange", decline);
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
