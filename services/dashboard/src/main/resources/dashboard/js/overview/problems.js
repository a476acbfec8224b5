import { poll, problemLink } from "../api.js";
import { attempt, fill, h, refresh } from "../dom.js";
import { age, count, relative } from "../format.js";
import { titleOf } from "../names.js";
import { button, card, choice, notice, statePill, table } from "../widgets.js";

const PAGE = 20;
/** @type {[string, string][]} */
const FILTERS = [
  ["", "All"],
  ["queued", "Queued"],
  ["running", "Running"],
  ["succeeded", "Succeeded"],
  ["failed", "Failed"],
  ["cancelled", "Cancelled"],
];

/** The problems, newest first, kept up to date. @param {AbortSignal} signal */
export function problemList(signal) {
  const body = h("div", "problems");
  let watching = new AbortController();

  /** @param {string} state @param {string[]} cursors where each page before this one ended */
  function watch(state, cursors) {
    watching.abort();
    watching = new AbortController();
    const query = new URLSearchParams({ limit: String(PAGE) });
    if (state) query.set("state", state);
    if (cursors.length > 0) query.set("after", cursors[cursors.length - 1]);

    const show = (/** @type {ProblemList} */ { problems, total, next }) => {
      if (problems.length === 0 && cursors.length > 0) return watch(state, cursors.slice(0, -1));
      if (problems.length === 0) return refresh(body, nothing(state));
      const first = PAGE * cursors.length;
      const pager = h(
        "div",
        "spread pager",
        h("span", "muted small", `${count(first + 1)}–${count(first + problems.length)} of ${count(total)}`),
        h(
          "div",
          "row",
          button("Newer", () => watch(state, cursors.slice(0, -1)), { disabled: first === 0 }),
          button("Older", () => watch(state, [...cursors, next ?? ""]), { disabled: !next }),
        ),
      );
      refresh(body, table(headings(), problems.map(row)), (first > 0 || !!next) && pager);
    };
    attempt(poll(`v1/problems?${query}`, 1500, AbortSignal.any([signal, watching.signal]), show), (message) =>
      fill(body, notice("bad", "The list cannot be shown.", message)),
    );
  }

  watch("", []);
  return card("Problems", choice("Filter by state", FILTERS, (state) => watch(state, [])).element, body);
}

function headings() {
  return [
    h("th", "", "Name"),
    h("th", "", "State"),
    h("th", "number wide-only", "Targets"),
    h("th", "number wide-only", "Level"),
    h("th", "number wide-only", "Gap"),
    h("th", "number", "Age"),
  ];
}

/** @param {ProblemState} problem */
function row(problem) {
  return h(
    "tr",
    "",
    h("td", "name", h("a", { href: problemLink(problem.id) }, titleOf(problem))),
    h("td", "", statePill(problem)),
    h("td", "number wide-only", problem.targets ? count(problem.targets) : "–"),
    h("td", "number wide-only", problem.level ? count(problem.level) : "–"),
    h("td", "number wide-only", relative(problem.gap)),
    h("td", { className: "number", title: new Date(problem.submittedAt).toLocaleString() }, age(problem.submittedAt)),
  );
}

/** @param {string} state */
function nothing(state) {
  if (state) return h("p", "empty", `No problem is listed as ${state}. Choose All to see the others.`);
  return h(
    "div",
    "empty",
    h("h3", "", "No problems yet"),
    h("p", "", "Run an example, or bring a raster and a list of sites, and watch it go through the stages."),
    h("a", { href: "#/submit", className: "button primary" }, "Try an example"),
  );
}
