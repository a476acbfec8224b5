import { fill, h } from "../dom.js";
import { button } from "../widgets.js";
import { inFormWords } from "../wording.js";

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
    return h("div", "field", !!label && h("label", { htmlFor: key }, label), holder, error);
  }

  /**
   * A field for the number that an object has under the key. A blank one leaves it undefined.
   *
   * @param {string} key @param {string} label @param {string} placeholder @param {object} owner
   * @param {() => void} onchange @param {number} scale what is shown for 1
   */
  number(key, label, placeholder, owner, onchange, scale = 1) {
    const value = Number((Reflect.get(owner, key) * scale).toPrecision(15));
    const text = Number.isNaN(value) ? "" : value > 0 && value < 0.01 ? value.toExponential() : String(value);
    const input = h("input", { placeholder, value: text, onchange });
    input.oninput = () => {
      const number = input.value.trim() === "" ? undefined : Number(input.value) / scale;
      const faulty = number !== undefined && !Number.isFinite(number);
      Reflect.set(owner, key, faulty ? undefined : number);
      input.setCustomValidity(faulty ? "Give a number, such as 0.5 or 1e-4." : "");
    };
    return this.add(key, label, input);
  }

  /** @param {string} key @param {string} placeholder */
  suggest(key, placeholder) {
    this.#byKey.get(key)?.control.setAttribute("placeholder", placeholder);
  }

  /** Blanks a field, unless it holds something that the user has yet to mend. @param {string} key */
  clearIfValid(key) {
    const control = this.#byKey.get(key)?.control;
    if (control?.validity.valid) control.value = "";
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
    const [key, field] =
      [...this.#byKey].find(([, { control }]) => control.validationMessage && !control.closest("[hidden]")) ?? [];
    return field && this.showError(field.control.validationMessage, key);
  }

  /**
   * @param {string} message
   * @param {string | undefined} path such as targets[2].mass
   * @returns the control that is at fault, if any is
   */
  showError(message, path) {
    const named = this.#byKey.get(path?.match(/^\w+/)?.[0] ?? "");
    const field = named?.control.closest("[hidden]") ? undefined : named;
    fill(field?.error ?? this.general, inFormWords(message));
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
 * @param {string} hint @param {(files: File[]) => void} onchange called with none to clear it
 */
export function dropZone(hint, onchange) {
  const summary = h("span", "");
  const clear = button("Clear", () => onchange([]), { className: "quiet" });
  const input = h("input", { type: "file", multiple: true, title: "" });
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
