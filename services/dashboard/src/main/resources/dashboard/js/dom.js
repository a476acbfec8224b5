/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. Strings become text nodes, so names and ids are never read as markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> | string} properties the element's properties, or just its classes
 * @param {Child[]} children
 */
export function h(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  return fill(element, ...children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return fill(element, ...children);
}

/**
 * Replaces an element's children.
 *
 * @template {Element} Parent
 * @param {Parent} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  return parent;
}

/**
 * The same for a part that is redrawn live: the keyboard's focus passes to the new link or button in the same role.
 *
 * @param {Element} parent
 * @param {Child[]} children
 */
export function refresh(parent, ...children) {
  const role = (/** @type {Element} */ control) => control.getAttribute("href") ?? control.textContent;
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  fill(parent, ...children);
  if (focused) {
    const successor = [...parent.querySelectorAll("a, button")].find((control) => role(control) === role(focused));
    if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
  }
}

/**
 * Settles a task that may be cut short by leaving the page, and shows any other failure.
 *
 * @param {Promise<unknown>} task
 * @param {(message: string) => void} show
 */
export function attempt(task, show) {
  task.catch((error) => error.name === "AbortError" || show(error.message));
}
