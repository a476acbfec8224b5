import { fill, h } from "../dom.js";
import { button } from "../widgets.js";
import { composer } from "./composer.js";
import { EXAMPLES } from "./examples.js";
import { fromExample, fromProblem, keepForm, recallForm } from "./sources.js";

/** The form: on an example, on an earlier problem, or as it was left. @param {HTMLElement} main @param {URLSearchParams} query @param {AbortSignal} signal */
export async function submitPage(main, query, signal) {
  const example = EXAMPLES.find(([path]) => path === query.get("example"))?.[0];
  const earlier = query.get("from");
  const draft = await (earlier ? fromProblem(earlier, signal) : example ? fromExample(example, signal) : recallForm());
  signal.throwIfAborted();
  // Coming back to this address must show the edited form, and not load its start again.
  history.replaceState(null, "", "#/submit");
  const title = draft.origin ? "Edit and run again" : "New problem";
  const links = EXAMPLES.map(([path, name]) =>
    h("a", { className: `button ${path === example ? "active" : ""}`, href: `#/submit?example=${path}` }, name),
  );
  const clear = button("Clear the form", () => {
    keepForm(undefined);
    dispatchEvent(new HashChangeEvent("hashchange"));
  });
  document.title = `${title} · Catchment`;
  fill(
    main,
    h("div", "spread", h("h1", "", title), clear),
    !draft.origin && h("div", "row examples", h("span", "muted", "Examples"), ...links),
    composer(draft, signal),
  );
}
