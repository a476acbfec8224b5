import { ApiError, problemLink, request } from "../api.js";
import { fill, h } from "../dom.js";
import { plural } from "../format.js";
import { card } from "../widgets.js";
import { Draft, filesNamedBy } from "./draft.js";
import { EXAMPLES } from "./examples.js";
import { dropZone, Fields } from "./fields.js";
import { densityOptions, targetOptions } from "./options.js";
import { settings } from "./settings.js";
import { sketch } from "./sketch.js";
import { fromExample, fromProblem } from "./sources.js";

const MEND = "Mend the error in the form to see the domain";

/** @param {HTMLElement} main @param {URLSearchParams} query @param {AbortSignal} signal */
export async function submitPage(main, query, signal) {
  const example = EXAMPLES.find(([path]) => path === query.get("example"))?.[0];
  const earlier = query.get("from");
  const draft = await (earlier ? fromProblem(earlier, signal) : example ? fromExample(example, signal) : new Draft());
  const title = earlier ? "Edit and run again" : "New problem";
  const links = EXAMPLES.map(([path, name]) =>
    h("a", { className: `button ${path === example ? "active" : ""}`, href: `#/submit?example=${path}` }, name),
  );
  signal.throwIfAborted();
  document.title = `${title} · Catchment`;
  fill(
    main,
    h("h1", "", title),
    !earlier && card("Start from an example", null, h("div", "row", ...links)),
    composer(draft, signal),
  );
}

/** @param {Draft} draft @param {AbortSignal} signal */
function composer(draft, signal) {
  const fields = new Fields();
  const warm = h("p", "muted small");
  const run = h("button", "primary", "Run");
  let previewing = new AbortController();
  const picture = sketch(signal, (targets) => {
    draft.useTargets(targets);
    offerOptions();
    fields.clearErrors();
    summarise();
  });
  const density = dropZone("Drop or choose a GeoTIFF, ASCII grid, CSV, image or GeoJSON regions.", true, (files) => {
    draft.useDensity(files);
    fields.clear("domain");
    offerOptions();
    preview();
  });
  const targets = dropZone("Drop or choose a CSV or GeoJSON file, or click on the map.", false, ([file]) => {
    draft.useTargets(file);
    offerOptions();
    preview();
  });

  function offerOptions() {
    fill(density.options, ...densityOptions(Object(draft.problem.density), preview));
    fill(targets.options, ...targetOptions(Object(draft.problem.targets), preview));
  }

  function summarise() {
    const { listed, problem } = draft;
    const terms = [problem.density ?? []].flat().map((term) => Object(term).file ?? Object(term).type);
    density.show([...new Set(terms)].join(" + ") || "uniform", terms.length > 0);
    const [file] = filesNamedBy({ targets: problem.targets });
    targets.show(listed ? plural(listed.length, "target") : file, listed?.length !== 0);
    fill(warm, draft.shifts && "It starts from the last result's shifts.");
  }

  /** @param {unknown} error */
  function complain(error) {
    if (error instanceof ApiError) return fields.showError(error.message, error.field);
    if (Object(error).name !== "AbortError") throw error;
  }

  async function preview() {
    previewing.abort();
    previewing = new AbortController();
    fields.clearErrors();
    summarise();
    if (fields.showOwnError()) return picture.freeze(MEND);
    picture.freeze("Reading…");
    // A problem needs a target, so a stand-in lets the density be seen before there is one.
    const bare = draft.listed?.length === 0;
    const position = Object(draft.problem.domain).min ?? [0, 0];
    try {
      const body = draft.body(bare ? { targets: [{ position }] } : {});
      const options = { method: "POST", body, signal: AbortSignal.any([signal, previewing.signal]) };
      const answer = await (await request("v1/previews", options)).json();
      await picture.show(bare ? { ...answer, targets: [], targetCount: 0, warnings: [] } : answer, draft.problem.cost);
    } catch (error) {
      if (error instanceof ApiError) picture.freeze(MEND);
      complain(error);
    }
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    fields.clearErrors();
    const faulty = fields.showOwnError();
    if (faulty) return faulty.focus();
    if (draft.listed?.length === 0) {
      return fields.showError("Add targets: choose a file, click on the map or pick an example.", "targets")?.focus();
    }
    run.disabled = true;
    try {
      const { id } = await (await request("v1/problems", { method: "POST", body: draft.body(), signal })).json();
      location.hash = problemLink(id);
    } catch (error) {
      complain(error)?.focus();
    } finally {
      run.disabled = false;
    }
  }

  const form = h(
    "form",
    { className: "card stack", noValidate: true, onsubmit: submit },
    fields.add("density", "Density: the mass to share out", density.input, density.element),
    fields.add("targets", "Targets: who receives it", targets.input, targets.element),
    ...settings(fields, draft.problem, preview),
    fields.general,
    run,
    warm,
  );
  offerOptions();
  preview();
  return h("div", "composer", form, picture.element);
}
