import { fill, h } from "../dom.js";
import { button } from "../widgets.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** A form's fields, each named after its key in the problem and with a place for its error. */
export class Fields {
  /** @type {Map<string, { control: Control, error: HTMLElement }>} */
  #byKey = new Map();
  /** For an error that belongs to no field. */
  general = h("p", { className: "error", role: "alert" });

  /** @param {string} key @param {string} label @param {Control} control @param {HTMLElement} holder */
  add(key, label, control, holder = control) {
    const error = h("p", { className: "error", id: `${key}-error`, role: "alert" });
    control.id = key;
    control.setAttribute("aria-describedby", error.id);
    this.#byKey.set(key, { control, error });
    return h("div", "field", h("label", { htmlFor: key }, label), holder, error);
  }

  /** @param {string} key */
  clear(key) {
    const control = this.#byKey.get(key)?.control;
    if (control) control.value = "";
    control?.setCustomValidity("");
  }

  clearErrors() {
    fill(this.general);
    for (const { control, error } of this.#byKey.values()) {
      control.ariaInvalid = null;
      fill(error);
    }
  }

  /** Shows the first error that needs no gateway to be found, and gives its control. */
  showOwnError() {
    const [key, field] = [...this.#byKey].find(([, { control }]) => control.validationMessage) ?? [];
    return field && this.showError(field.control.validationMessage, key);
  }

  /**
   * @param {string} message
   * @param {string | undefined} path such as targets[2].mass
   * @returns the control that is at fault, if any is
   */
  showError(message, path) {
    const field = this.#byKey.get(path?.match(/^\w+/)?.[0] ?? "");
    // The place in JSON that the form wrote would mean nothing to its user.
    fill(field?.error ?? this.general, message.replace(/ \(line 1, column \d+\)$/, ""));
    if (field) {
      field.control.ariaInvalid = "true";
      field.control.closest("details")?.setAttribute("open", "");
    }
    return field?.control;
  }
}

/**
 * A place to drop files on, or to click to choose them.
 *
 * @param {string} hint @param {boolean} multiple @param {(files: File[]) => void} onchange called with none to clear it
 */
export function dropZone(hint, multiple, onchange) {
  const summary = h("span", "");
  const clear = button("Clear", () => onchange([]), { className: "quiet" });
  const input = h("input", { type: "file", multiple, title: "" });
  const zone = h("div", "drop", input, h("div", "spread", summary, clear), h("p", "muted small", hint));
  const options = h("div", "options small");
  input.ondragenter = () => zone.classList.add("over");
  input.ondragleave = input.ondrop = () => zone.classList.remove("over");
  input.onchange = () => {
    if (input.files?.length) onchange([...input.files]);
    input.value = "";
  };

  /** @param {string} text @param {boolean} clearable */
  function show(text, clearable) {
    fill(summary, text);
    clear.hidden = !clearable;
  }
  return { element: h("div", "", zone, options), input, options, show };
}
