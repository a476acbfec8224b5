import { fill, h } from "../dom.js";
import { choice } from "../widgets.js";

/** @type {[import("./draft.js").Sharing, string][]} */
const SHARING = [
  ["exact", "Exact shares"],
  ["slack", "Shares with slack"],
  ["limits", "Limits"],
];
const EXPLANATIONS = {
  exact: "Each target takes its share of the demand, and everybody is served.",
  slack: "Each target takes its share, give or take so much, if that shortens trips.",
  limits: "Each target takes between its least and its most, in the demand's own units.",
};
/** @type {["given" | "placed", string][]} */
const PLACING = [
  ["given", "I have sites"],
  ["placed", "Choose them for me"],
];

/**
 * The part of the form that says where the targets stand and how much each takes.
 *
 * @param {import("./draft.js").Draft} draft @param {import("./fields.js").Fields} fields
 * @param {import("./source.js").Source} source the targets' @param {() => void} onchange
 */
export function plan(draft, fields, source, onchange) {
  const { problem } = draft;
  const change = () => {
    show();
    onchange();
  };
  const placing = choice("Where the targets come from", PLACING, (mode) => {
    draft.placing = mode === "placed";
    if (draft.placing && draft.sharing === "limits" && !draft.hasSharedLimits) draft.sharing = "exact";
    change();
  });
  const sharing = choice("How much each target takes", SHARING, (mode) => {
    draft.sharing = mode;
    change();
  });
  const relocate = h("input", { type: "checkbox", checked: problem.relocate === true });
  relocate.onchange = () => {
    problem.relocate = relocate.checked || undefined;
    change();
  };
  source.zone.input.ariaLabel = "The targets' file";
  const fixed = h("div", "options small");
  const given = h(
    "div",
    "stack tight",
    fields.add("targets", "", source.zone.input, source.zone.element),
    fields.add("relocate", "", relocate, h("label", "flag small", relocate, "Move them to where they serve best")),
    fixed,
  );
  const placed = h(
    "div",
    "pair",
    fields.number("count", "How many", "such as 12", draft, onchange),
    fields.number("seed", "Seed", "1", problem, onchange),
  );
  const explanation = h("p", "muted small");
  const columns = h("div", "options small");
  const slack = fields.number("slack", "Slack (± %)", "such as 10", problem, onchange, 100);
  const reach = fields.number("reach", "Reach: the longest trip", "no limit", problem, onchange);
  const bounds = h("div", "pair", slack, reach);

  function show() {
    const limits = draft.sharing === "limits";
    const options = draft.placing ? undefined : source.options;
    placing.set(draft.placing ? "placed" : "given");
    sharing.set(draft.sharing);
    /** @type {HTMLButtonElement} */ (sharing.element.lastElementChild).disabled =
      draft.placing && !draft.hasSharedLimits;
    given.hidden = draft.placing;
    placed.hidden = !draft.placing;
    slack.hidden = draft.sharing !== "slack";
    bounds.hidden = draft.sharing === "exact";
    fill(
      explanation,
      EXPLANATIONS[draft.sharing],
      limits && !draft.placing && !!draft.listed && " Give them in the list under the map.",
    );
    fill(fixed, !!problem.relocate && options?.column("fixed", "Column that marks those that stay", "All may move"));
    fill(
      columns,
      limits
        ? options?.column("min", "Least", "0")
        : options?.column("mass", "Share in proportion to", "Found by name"),
      limits && options?.column("max", "Most", "No limit"),
    );
  }

  source.onlists = show;
  show();
  return [
    h("fieldset", "stack tight", h("legend", "", "Targets: who serves it"), placing.element, given, placed),
    h("fieldset", "stack tight", h("legend", "", "How much each takes"), sharing.element, explanation, columns, bounds),
  ];
}
