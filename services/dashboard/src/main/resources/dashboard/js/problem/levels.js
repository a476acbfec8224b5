import { hasEnded } from "../api.js";
import { h } from "../dom.js";
import { compact, count, duration, gap, plural, relative } from "../format.js";
import { STAGES } from "../stages.js";
import { card, meter, table } from "../widgets.js";

/** What each stage has done at each level. @param {ProblemState} state */
export function levelTable(state) {
  const levels = state.levels ?? [];
  if (levels.length === 0) return h("p", "empty", "Levels appear here as the stages work through them.");
  const rows = levels.map((level) =>
    h(
      "tr",
      "",
      h("th", { scope: "row" }, count(level.level)),
      h("td", "number", count(level.resolution)),
      ...STAGES.map((stage) => work(state, level, stage)),
      h("td", "number", relative(level.bounds && gap(level.bounds))),
    ),
  );
  const spent = STAGES.map((stage) => levels.reduce((sum, level) => sum + (level.stages[stage]?.seconds ?? 0), 0));
  const total = spent.reduce((sum, seconds) => sum + seconds) || 1;
  const shares = spent.map((seconds) =>
    h(
      "td",
      `work ${seconds === Math.max(...spent) ? "warn" : ""}`,
      h("div", "spread small", h("strong", "", `${Math.round((100 * seconds) / total)}%`), duration(seconds)),
      meter(seconds / total),
    ),
  );
  return table(
    [
      h("th", "", "Level"),
      h("th", "number", "Resolution"),
      ...STAGES.map((stage) => h("th", "", stage)),
      h("th", "number", "Gap"),
    ],
    [...rows, h("tr", "", h("th", { scope: "row", colSpan: 2 }, "Share of the work"), ...shares, h("td", ""))],
  );
}

/** The same for the newest level alone, to stand beside the map. @param {ProblemState} state */
export function currentLevel(state) {
  const level = state.levels?.at(-1);
  if (!level || hasEnded(state)) return null;
  const rows = STAGES.map((stage) => h("tr", "", h("th", { scope: "row" }, stage), work(state, level, stage)));
  return card(`Level ${level.level}`, null, h("table", "current", h("tbody", "", ...rows)));
}

/** @param {ProblemState} state @param {LevelProgress} level @param {StageName} stage */
function work(state, level, stage) {
  const progress = level.stages[stage];
  const current = !hasEnded(state) && level.level === state.level && stage === state.stage;
  if (!progress) return h("td", "work", current ? h("span", "pill active", "● Working") : h("span", "muted", "–"));
  const { done, batches, boxes, seconds } = progress;
  return h(
    "td",
    `work small ${done >= batches ? "good" : "active"}`,
    h("div", "spread", h("span", "", `${compact(boxes)} boxes`), h("span", "", duration(seconds))),
    meter(batches ? done / batches : 1),
    h("div", "muted", `${count(done)} of ${plural(batches, "batch", "batches")}`),
  );
}
