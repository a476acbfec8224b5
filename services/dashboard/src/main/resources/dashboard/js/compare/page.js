import { ApiError, getJson, problemLink, problemPath, readPatiently } from "../api.js";
import { attempt, fill, h } from "../dom.js";
import { backdrop } from "../map/backdrop.js";
import { MapView } from "../map/map.js";
import { drawnResult, markersOf } from "../map/partition.js";
import { shapesOf } from "../map/shapes.js";
import { titleOf } from "../names.js";
import { cellFacts } from "../problem/cells.js";
import { recallRun } from "../submit/sources.js";
import { card, notice } from "../widgets.js";
import { handovers, headline, loadChanges } from "./tables.js";

/** @typedef {{ id: string, title: string, result: Result }} Run */

const MOST_OFFERED = 200;

/** Two runs side by side. @param {HTMLElement} main @param {URLSearchParams} query @param {AbortSignal} signal */
export async function comparePage(main, query, signal) {
  document.title = "Compare · Catchment";
  /** @type {ProblemList} */
  const { problems } = await getJson(`v1/problems?state=succeeded&limit=${MOST_OFFERED}`, signal);
  const [before, after] = query.has("before")
    ? [query.get("before"), query.get("after")]
    : await pair(problems, query.get("with"));
  signal.throwIfAborted();
  if (!before || !after) {
    const hint = "Run a problem, then choose “Edit and run again” to make a second.";
    return void fill(main, h("div", "card empty", h("h1", "", "It takes two runs to compare"), h("p", "", hint)));
  }

  const runs = await Promise.all([before, after].map((id) => load(id, signal)));
  signal.throwIfAborted();
  const failures = h("div", { className: "notices", role: "alert" });
  const maps = runs.map(({ title }) => new MapView(`Map of ${title}`, signal));
  const panels = runs.map((run, side) =>
    card(
      side ? "After" : "Before",
      h("a", { href: problemLink(run.id) }, "Open"),
      h("div", "stack", picker(problems, runs, side), maps[side].element),
    ),
  );
  const moves = h("div", "handovers", h("p", "muted", "Working it out…"));
  fill(
    main,
    h("h1", "", "Compare two runs"),
    failures,
    card("The answer", null, headline(runs[0], runs[1])),
    h("div", "halves", ...panels),
    h("div", "halves", card("Loads", null, loadChanges(runs[0], runs[1])), card("Who changes hands", null, moves)),
  );
  attempt(showMaps(runs, maps, moves, signal), (text) => fill(failures, notice("bad", "That did not work.", text)));
}

/**
 * A run and the one that it was edited from, or else the newest other; the earlier first.
 *
 * @param {ProblemState[]} problems the newest first @param {string | null} given
 */
async function pair(problems, given) {
  const ids = problems.map(({ id }) => id);
  const id = given ?? ids[0];
  const origin = (await recallRun(id))?.origin;
  const other = ids.find((known) => known === origin) ?? ids.find((known) => known !== id);
  return other && ids.indexOf(other) < ids.indexOf(id) ? [id, other] : [other, id];
}

/** @param {string} id @param {AbortSignal} signal @returns {Promise<Run>} */
async function load(id, signal) {
  const [state, result] = await Promise.all([
    getJson(problemPath(id), signal),
    readPatiently(`${problemPath(id)}/result`, signal),
  ]);
  return { id, title: titleOf(state), result };
}

/** @param {ProblemState[]} problems @param {Run[]} runs @param {number} side */
function picker(problems, runs, side) {
  const { id, title } = runs[side];
  const options = problems.map(
    (other) => new Option(`${titleOf(other)} · ${new Date(other.submittedAt).toLocaleString()}`, other.id),
  );
  if (problems.every((other) => other.id !== id)) options.push(new Option(title, id));
  const select = h("select", { ariaLabel: side ? "The later run" : "The earlier run" }, ...options);
  select.value = id;
  select.onchange = () => {
    const [before, after] = runs.map((run, k) => (k === side ? select.value : run.id));
    location.hash = `#/compare?${new URLSearchParams({ before, after })}`;
  };
  return select;
}

/** @param {Run[]} runs @param {MapView[]} maps @param {HTMLElement} moves @param {AbortSignal} signal */
async function showMaps(runs, maps, moves, signal) {
  const flat = runs.every(({ result }) => result.domain.min.length === 2);
  for (const map of maps) map.element.hidden = !flat;
  const scenes = flat ? await Promise.all(runs.map((run) => sceneOf(run, signal))) : [];
  const show = (/** @type {Shape[]} */ changed) => {
    for (const [side, scene] of scenes.entries()) maps[side].show({ ...scene, changed });
  };
  if (flat) {
    scenes[1] = recoloured(scenes[1], scenes[0]);
    for (const [side, map] of maps.entries()) {
      map.describe = (cell) => cellFacts(runs[side].result, cell, scenes[side].colours?.[cell]);
      if (String(scenes[0].domain) === String(scenes[1].domain)) map.follower = maps[1 - side];
    }
  }
  show([]);
  try {
    const route = `${problemPath(runs[0].id)}/handovers?${new URLSearchParams({ to: runs[1].id })}`;
    /** @type {Handovers} */
    const changes = await readPatiently(route, signal);
    fill(moves, ...handovers(changes, runs[0]));
    show(shapesOf(changes.areas));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    fill(moves, h("p", "muted", error.message));
  }
}

/** @param {Run} run @param {AbortSignal} signal @returns {Promise<Scene>} */
async function sceneOf({ id, result }, signal) {
  const { context, scene } = await backdrop(id, signal);
  const cells = await drawnResult(id, context, signal);
  return { ...scene, ...cells, markers: markersOf(result.cells, cells.colours, context) };
}

/** A target keeps its colour from one map to the other, and a new one takes a colour of its own. @param {Scene} scene @param {Scene} model */
function recoloured(scene, model) {
  const known = new Map(model.markers?.map(({ label, colour }) => [label, colour]));
  const markers = scene.markers ?? [];
  if (!markers.some(({ label }) => known.has(label))) return scene;
  const colours = markers.map(({ label }, cell) => known.get(label) ?? `hsl(${255 + ((cell * 29) % 60)} 60% 76%)`);
  return {
    ...scene,
    colours,
    markers: markers.map((marker) => ({ ...marker, colour: colours[marker.cell] })),
    shapes: scene.shapes?.map((shape) => ({ ...shape, colour: colours[shape.cell] })),
  };
}
