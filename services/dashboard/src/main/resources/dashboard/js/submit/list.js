import { h } from "../dom.js";
import { button, table } from "../widgets.js";

/**
 * The targets as a table to edit, with the columns that the form's choices use.
 *
 * @param {import("./draft.js").Draft} draft @param {Target[]} targets
 * @param {() => void} onchange @param {(target: Target) => void} onremove
 */
export function targetList(draft, targets, onchange, onremove) {
  /** @type {["min" | "max" | "mass", string, string][]} each one's key, name and default */
  const amounts =
    draft.sharing === "limits"
      ? [
          ["min", "Least", "0"],
          ["max", "Most", "no limit"],
        ]
      : [["mass", "Share", "1"]];
  const moving = !!draft.problem.relocate;

  /** @param {Target} target */
  function row(target) {
    /** @param {string} name @param {Partial<HTMLInputElement>} properties @param {(input: HTMLInputElement) => unknown} store */
    const cell = (name, properties, store) => {
      const input = h("input", { ...properties, ariaLabel: `${name} of ${target.id}` });
      input.onchange = () => {
        store(input);
        onchange();
      };
      return h("td", "", input);
    };
    const number = (/** @type {number | string | null | undefined} */ value) => ({
      type: "number",
      step: "any",
      value: typeof value === "number" ? String(value) : "",
    });
    return h(
      "tr",
      "",
      cell("Name", { value: target.id }, (input) => Object.assign(target, { id: input.value })),
      ...["x", "y"].map((name, k) =>
        cell(name, number(target.position[k]), (input) => target.position.splice(k, 1, input.valueAsNumber)),
      ),
      ...amounts.map(([key, name, placeholder]) =>
        cell(
          name,
          {
            ...number(target[key]),
            placeholder: target[key] === "inf" ? placeholder : String(draft.problem[key] ?? placeholder),
          },
          (input) => Object.assign(target, { [key]: input.value ? input.valueAsNumber : undefined }),
        ),
      ),
      moving &&
        cell("Stays", { type: "checkbox", checked: !!target.fixed }, (input) =>
          Object.assign(target, { fixed: input.checked || undefined }),
        ),
      h(
        "td",
        "",
        button("Remove", () => onremove(target), { ariaLabel: `Remove ${target.id}` }),
      ),
    );
  }

  const names = ["Name", "x", "y", ...amounts.map(([, name]) => name), ...(moving ? ["Stays"] : []), ""];
  return table(
    names.map((name) => h("th", "", name)),
    targets.map(row),
  );
}
