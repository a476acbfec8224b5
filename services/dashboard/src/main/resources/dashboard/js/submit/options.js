import { h } from "../dom.js";

/** @typedef {Record<string, unknown>} FileTerm the part of a problem that names a file, and says how to read it */

/** The ways to read a density's file. @param {FileTerm} term @param {() => void} onchange */
export function densityOptions(term, onchange) {
  if (!term.file) return [];
  if (term.type === "regions") return [nameField("Property with each region's mass", "none", term, "mass", onchange)];
  return /\.(png|jpe?g)$/i.test(String(term.file))
    ? [checkbox("Dark pixels are heavy", term, "invert", onchange)]
    : [checkbox("Values are per km²", term, "perArea", onchange)];
}

/** The columns of a targets file, for when they are not found by name. @param {FileTerm} term @param {() => void} onchange */
export function targetOptions(term, onchange) {
  if (!term.file) return [];
  const list = (/** @type {string} */ names) => names.split(",").map((name) => name.trim());
  return [
    nameField("Id column", "by name", term, "id", onchange),
    !/json$/i.test(String(term.file)) && nameField("Position columns", "x, y", term, "position", onchange, list),
    nameField("Mass column", "by name", term, "mass", onchange),
  ];
}

/**
 * @param {string} label @param {string} placeholder @param {FileTerm} term @param {string} key
 * @param {() => void} onchange @param {(text: string) => unknown} read
 */
function nameField(label, placeholder, term, key, onchange, read = (text) => text) {
  const input = h("input", { type: "text", name: key, placeholder, value: String(term[key] ?? "") });
  input.onchange = () => {
    term[key] = input.value.trim() ? read(input.value.trim()) : undefined;
    onchange();
  };
  return h("label", "", label, input);
}

/** @param {string} label @param {FileTerm} term @param {string} key @param {() => void} onchange */
function checkbox(label, term, key, onchange) {
  const input = h("input", { type: "checkbox", name: key, checked: term[key] === true });
  input.onchange = () => {
    term[key] = input.checked || undefined;
    onchange();
  };
  return h("label", "", input, label);
}
