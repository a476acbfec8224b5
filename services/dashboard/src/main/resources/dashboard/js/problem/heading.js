import { hasEnded, problemPath, request } from "../api.js";
import { attempt, fill, h } from "../dom.js";
import { plural } from "../format.js";
import { titleOf } from "../names.js";
import { forgetRun } from "../submit/sources.js";
import { ask, button, statePill } from "../widgets.js";

/** A problem's name and state, and what can be done to it. @param {string} id @param {(message: string) => void} complain */
export function heading(id, complain) {
  const title = h("h1", "");
  const status = h("span", { role: "status" });
  const details = h("p", "muted small");
  const again = h(
    "a",
    { className: "button", href: `#/submit?${new URLSearchParams({ from: id })}` },
    "Edit and run again",
  );
  const compare = h("a", { className: "button", href: `#/compare?${new URLSearchParams({ with: id })}` }, "Compare");
  const cancel = button("Cancel", () => attempt(request(`${problemPath(id)}/cancel`, { method: "POST" }), complain));
  const remove = button("Delete", () => attempt(forget(), complain), { className: "bad" });

  async function forget() {
    if (await ask(`Delete ${title.textContent}?`, "Delete", h("p", "", "Work on it stops, and its result is lost."))) {
      await request(problemPath(id), { method: "DELETE" });
      await forgetRun(id);
      location.hash = "#/";
    }
  }

  /** @param {ProblemState} state */
  function show(state) {
    const name = titleOf(state);
    // The map says while it is being drawn.
    const pill = statePill({ ...state, drawing: false });
    document.title = `${name} · Catchment`;
    fill(title, name);
    if (status.textContent !== pill.textContent) fill(status, pill);
    const parts = [
      state.targets && `${plural(state.targets, "target")} in ${state.dimension}-D`,
      `submitted ${new Date(state.submittedAt).toLocaleString()}`,
      name !== id && `id ${id}`,
    ];
    fill(details, parts.filter(Boolean).join(" · "));
    cancel.hidden = hasEnded(state);
    compare.hidden = state.state !== "succeeded";
    again.hidden = !state.targets;
  }

  const names = h("div", "", h("div", "row", title, status), details);
  return { element: h("div", "spread", names, h("div", "row", again, compare, cancel, remove)), show };
}
