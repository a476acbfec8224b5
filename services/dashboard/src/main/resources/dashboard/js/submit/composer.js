import { ApiError, problemLink, request } from "../api.js";
import { fill, h } from "../dom.js";
import { plural } from "../format.js";
import { withoutCurrent } from "./draft.js";
import { Fields } from "./fields.js";
import { plan } from "./plan.js";
import { settings } from "./settings.js";
import { Sketch } from "./sketch.js";
import { Source } from "./source.js";
import { keepForm, keepRun } from "./sources.js";

const MEND = "Mend the error in the form to see the map";
const SIDE_FILES = "Choose a file's side files (.dbf, .prj, .tfw) along with it.";
const DENSITY_HINT = `Regions, points or a raster: Shapefile, GeoPackage, GeoJSON, KML, CSV, Excel, GeoTIFF, grid, image or zip. ${SIDE_FILES}`;
const TARGETS_HINT = "A table or a layer of points, in any of those formats. Or click on the map.";

/** The form, beside a map of what the gateway makes of it. @param {import("./draft.js").Draft} draft @param {AbortSignal} signal */
export function composer(draft, signal) {
  const fields = new Fields();
  const warm = h("p", "muted small");
  const unlisted = h("p", "muted small unlisted");
  const run = h("button", "primary", "Run");
  let previewing = new AbortController();
  const density = new Source("density", draft, DENSITY_HINT, signal, preview);
  const targets = new Source("targets", draft, TARGETS_HINT, signal, preview);
  const sketch = new Sketch(draft, signal);
  sketch.onedit = () => {
    fields.clearErrors();
    summarise();
  };
  sketch.onswitch = () => targets.reread();

  function summarise() {
    const { listed, problem, files } = draft;
    const names = (/** @type {File[]} */ some) => some.map(({ name }) => name).join(", ");
    const types = new Set([problem.density ?? []].flat().map((term) => Object(term).type));
    density.zone.show(names(files.density) || [...types].join(" + ") || "The same everywhere", types.size > 0);
    targets.zone.show(listed ? plural(listed.length, "target") : names(files.targets), listed?.length !== 0);
    for (const key of ["domain", "crs"]) if (problem[key] === undefined) fields.clearIfValid(key);
    fields.suggest("name", draft.lacksTargets ? "optional" : draft.defaultName);
    const kept = draft.unlisted.join(", ");
    fill(unlisted, kept && `These keys have no field here, and are sent as they were: ${kept}.`);
    fill(warm, draft.shifts && "It starts from the last result's shifts.");
    keepForm(draft);
  }

  /** @param {unknown} error */
  function complain(error) {
    const field = draft.placing ? Object(error).field?.replace(/^targets/, "count") : Object(error).field;
    if (error instanceof ApiError) return fields.showError(error.message, field);
    if (Object(error).name !== "AbortError") throw error;
  }

  async function preview() {
    previewing.abort();
    previewing = new AbortController();
    fields.clearErrors();
    summarise();
    if (fields.showOwnError()) return sketch.freeze(MEND);
    sketch.freeze("Reading…");
    const options = { method: "POST", signal: AbortSignal.any([signal, previewing.signal]) };
    try {
      // A problem needs a target, so one that Catchment places lets the density be seen before there is any.
      const standIn = { targets: { count: 1 }, relocate: undefined, slack: undefined, method: undefined };
      // What was said of other targets does not hold for the stand-in.
      const alone = () => ({
        density: withoutCurrent(draft.problem.density),
        moveCost: undefined,
        min: undefined,
        max: undefined,
        reach: undefined,
      });
      const unlimited = !draft.setsLimits && { reach: undefined };
      const body = draft.body(draft.lacksTargets ? { ...standIn, ...alone() } : { ...unlimited });
      await sketch.show(await (await request("v1/previews", { ...options, body })).json());
    } catch (error) {
      if (error instanceof ApiError) sketch.freeze(MEND);
      complain(error);
    }
  }

  /** What the choices made so far still need: the message, and the field. @returns {[string, string] | undefined} */
  function missing() {
    if (draft.lacksTargets && draft.placing) return ["Say how many targets to place.", "count"];
    if (draft.lacksTargets) return ["Add targets: choose a file, click on the map or pick an example.", "targets"];
    if (draft.sharing === "exact" || draft.setsLimits) return undefined;
    return draft.sharing === "slack"
      ? ["Give the slack, or choose exact shares.", "slack"]
      : ["Give a least or a most for some target, or choose exact shares.", ""];
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    fields.clearErrors();
    const faulty = fields.showOwnError();
    if (faulty) return faulty.focus();
    const lack = missing();
    if (lack) return fields.showError(...lack)?.focus();
    run.disabled = true;
    try {
      const { id } = await (await request("v1/problems", { method: "POST", body: draft.body(), signal })).json();
      await Promise.all([keepRun(id, draft), keepForm(undefined)]);
      location.hash = problemLink(id);
    } catch (error) {
      complain(error)?.focus();
    } finally {
      run.disabled = false;
    }
  }

  const form = h(
    "form",
    { className: "card stack", noValidate: true, onsubmit: submit, oninput: () => keepForm(draft) },
    fields.add("density", "Demand: what is shared out", density.zone.input, density.zone.element),
    ...plan(draft, fields, targets, preview),
    ...settings(fields, draft.problem, preview),
    unlisted,
    fields.general,
    run,
    warm,
  );
  summarise();
  Promise.all([density.read(), targets.read()]).then(() => (signal.aborted ? undefined : preview()));
  return h("div", "composer", form, sketch.element);
}
