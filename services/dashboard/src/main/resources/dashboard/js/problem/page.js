import { follow, getPatiently, hasEnded, problemPath } from "../api.js";
import { attempt, fill, h } from "../dom.js";
import { card, notice } from "../widgets.js";
import { cellFacts, cellTable } from "./cells.js";
import { convergence } from "./convergence.js";
import { downloads } from "./downloads.js";
import { Explorer } from "./explorer.js";
import { heading } from "./heading.js";
import { currentLevel, levelTable } from "./levels.js";
import { figures, notices } from "./summary.js";

/** @param {HTMLElement} main @param {string} id @param {AbortSignal} signal */
export async function problemPage(main, id, signal) {
  const failures = h("div", { className: "notices", role: "alert" });
  const complain = (/** @type {string} */ message) => fill(failures, notice("bad", "That did not work.", message));
  const head = heading(id, complain);
  const explorer = new Explorer(id, signal, complain);
  const remarks = h("div", "notices");
  const tiles = h("div", "figures");
  const plot = h("div", "");
  const levels = h("div", "levels");
  const now = h("div", "notices");
  const side = h("div", "stack", now, card("Bounds closing", null, plot));
  const findings = h("div", "stack", tiles, h("div", "beside", explorer.element, side));
  const work = h("div", "stack", findings, card("Levels", null, levels));

  /** @param {ProblemState} state @param {Result} [result] */
  function show(state, result) {
    if (!main.contains(work)) fill(main, head.element, failures, remarks, work);
    work.hidden = hasEnded(state) && !state.levels?.length && state.state !== "succeeded";
    findings.hidden = hasEnded(state) && !state.bounds && state.state !== "succeeded";
    head.show(state);
    fill(remarks, ...notices(state, result));
    fill(tiles, ...figures(state, result));
    fill(plot, convergence(state.levels ?? []));
    fill(now, currentLevel(state));
    fill(levels, levelTable(state));
    explorer.showProgress(state);
  }

  /** @param {Result} result */
  async function explore(result) {
    const chosen = h("div", { className: "chosen", ariaLive: "polite" });
    const describe = (/** @type {number} */ cell) => cellFacts(result, cell, explorer.colours[cell]);
    const cells = cellTable(
      result,
      (cell) => explorer.colours[cell],
      (cell) => explorer.reveal(cell),
    );
    explorer.map.describe = describe;
    explorer.onselect = (cell) => {
      fill(
        chosen,
        cell === null ? h("p", "muted", "Click a cell on the map, or its id in the table.") : describe(cell),
      );
      cells.mark(cell);
    };
    explorer.onselect(null);
    side.prepend(card("Cell", null, chosen));
    side.append(downloads(id, result, complain));
    work.append(cells.element);
    await explorer.showResult(result);
    cells.redraw();
  }

  for await (const state of follow(id, signal)) {
    show(state);
    if (state.state === "succeeded") {
      const result = JSON.parse(await (await getPatiently(`${problemPath(id)}/result`, signal)).text());
      signal.throwIfAborted();
      show(state, result);
      attempt(explore(result), complain);
    }
  }
}
