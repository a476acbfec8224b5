import { follow, hasEnded, problemPath, readPatiently } from "../api.js";
import { attempt, fill, h } from "../dom.js";
import { backdrop } from "../map/backdrop.js";
import { titleOf } from "../names.js";
import { card, notice } from "../widgets.js";
import { cellFacts, cellTable } from "./cells.js";
import { convergence } from "./convergence.js";
import { downloads } from "./downloads.js";
import { Explorer } from "./explorer.js";
import { heading } from "./heading.js";
import { currentLevel, levelTable } from "./levels.js";
import { loadList } from "./loads.js";
import { locate } from "./locate.js";
import { accuracy, answer, elapsed, notices, soFar } from "./summary.js";

const TICK_MILLIS = 100;

/** A problem's page: the answer, or the best so far, and then how it was reached. @param {HTMLElement} main @param {string} id @param {AbortSignal} signal */
export async function problemPage(main, id, signal) {
  const failures = h("div", { className: "notices", role: "alert" });
  const complain = (/** @type {string} */ message) => fill(failures, notice("bad", "That did not work.", message));
  const head = heading(id, complain);
  const explorer = new Explorer(id, signal, complain);
  const remarks = h("div", "notices");
  const tiles = h("div", "figures");
  const side = h("div", "stack");
  const findings = h("div", "stack", tiles, h("div", "beside", explorer.element, side));
  const plot = h("div", "");
  const closing = card("Bounds", null, plot);
  const levels = h("div", "levels");
  const notes = h("p", "muted small notes");
  const work = h("div", "stack", findings, card("Levels", null, levels));
  /** @type {ProblemState | undefined} */
  let latest;
  /** @type {ReturnType<typeof backdrop> | undefined} */
  let ground;
  /** @type {MapContext | undefined} */
  let context;

  /** @param {ProblemState} state */
  function showProgress(state) {
    latest = state;
    if (!main.contains(work)) fill(main, head.element, failures, remarks, work, notes);
    work.hidden = hasEnded(state) && !state.levels?.length && state.state !== "succeeded";
    findings.hidden = hasEnded(state) && !state.bounds && state.state !== "succeeded";
    head.show(state);
    fill(remarks, ...notices(state, []));
    fill(tiles, ...soFar(state, context));
    fill(plot, convergence(state.levels ?? []));
    fill(side, closing, currentLevel(state));
    fill(levels, levelTable(state));
    fill(notes, state.notes?.join(" · "));
    if (state.level > 0 && !ground) attempt(loadGround(), complain);
    explorer.showProgress(state);
  }

  async function loadGround() {
    ground ??= backdrop(id, signal).then((loaded) => {
      context = loaded.context;
      explorer.showBackdrop(loaded.context, loaded.scene);
      if (latest && latest.state !== "succeeded") fill(tiles, ...soFar(latest, context));
      return loaded;
    });
    await ground;
  }

  /** @param {ProblemState} state @param {Result} result */
  async function showResult(state, result) {
    const hint = h("p", "muted", "Click the map to see who serves a point.");
    const chosen = h("div", { className: "chosen stack", ariaLive: "polite" }, hint);
    const loads = h("div", "");
    const reveal = (/** @type {number} */ cell) => explorer.reveal(cell);
    const describe = (/** @type {number} */ cell) => cellFacts(result, cell, explorer.colours[cell]);
    const cells = cellTable(result, (cell) => explorer.colours[cell], reveal);
    let picks = 0;

    /** @param {number | null} drawn the cell that is drawn there @param {number[]} [at] @param {boolean} [onDot] */
    async function pick(drawn, at, onDot) {
      const turn = ++picks;
      // Patches and points at one position make the map's word count over points.
      const known = onDot || (context?.demand === "points" && drawn !== null) ? drawn : undefined;
      const found = at && (await locate(id, result, at, known, signal));
      const cell = found ? found.cell : drawn;
      if (turn !== picks) return;
      fill(chosen, found?.element, cell !== null && describe(cell), !found && cell === null && hint);
      explorer.map.select(cell);
      cells.mark(cell);
    }

    explorer.map.describe = describe;
    explorer.onpick = (cell, at, onDot) => attempt(pick(cell, at, onDot), complain);
    fill(remarks, ...notices(state, result.warnings, result));
    fill(tiles, ...answer(result));
    fill(loads, loadList(result, [], reveal));
    fill(side, card("Loads", null, loads), card("On the map", null, chosen));
    fill(closing, h("div", "spread", h("h2", "", "Bounds")), h("div", "halves", accuracy(result), plot));
    findings.append(cells.element, closing);
    const offer = downloads(id, titleOf(state), signal, complain).then((offered) => cells.element.before(offered));
    await Promise.all([offer, loadGround()]);
    const warnings = await explorer.showResult(result, !!state.drawing);
    fill(remarks, ...notices(state, [...result.warnings, ...warnings], result));
    fill(loads, loadList(result, explorer.colours, reveal));
    cells.redraw();
  }

  const clock = setInterval(() => {
    const face = tiles.querySelector(".clock");
    if (face && latest) fill(face, elapsed(latest));
  }, TICK_MILLIS);
  try {
    for await (const state of follow(id, signal)) {
      showProgress(state);
      if (state.state === "succeeded") {
        const result = await readPatiently(`${problemPath(id)}/result`, signal);
        signal.throwIfAborted();
        attempt(showResult(state, result), complain);
      }
    }
  } finally {
    clearInterval(clock);
  }
}
