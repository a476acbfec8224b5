import { fill, h, svg } from "../dom.js";
import { compact, count } from "../format.js";
import { bottleneck } from "../stages.js";
import { card, facts } from "../widgets.js";

const JOBS = {
  grid: "Splits the boxes on borders",
  auction: "Prices the targets to fill them",
  interior: "Retires the settled boxes",
  shifts: "Checks shifts, bounds the cost",
};
/** How many readings, a second apart, a sparkline shows. */
const HISTORY = 60;

/** The four stages with their loop, and how hard each is working. */
export function pipeline() {
  /** @type {Record<StageName, number[]>} */
  const history = { grid: [], auction: [], interior: [], shifts: [] };
  const summary = h("span", "muted");
  const diagram = h("div", "pipeline");

  /** @param {PipelineLoad} load */
  function show(load) {
    const slowest = bottleneck(load.stages);
    const drawing = load.drawing > 0 && ` · ${count(load.drawing)} being drawn`;
    fill(summary, `${count(load.running)} running · ${count(load.queued)} queued`, drawing);
    for (const { stage, busy } of load.stages) history[stage] = [...history[stage], busy].slice(-HISTORY);
    fill(
      diagram,
      ...load.stages.map((stage) => stageCard(stage, stage.stage === slowest, history[stage.stage])),
      h("div", "loop", h("span", "muted small", "Boundary boxes go round again, finer, until the bounds meet")),
    );
  }
  return { element: card("Pipeline", summary, diagram), show };
}

/** @param {StageLoad} load @param {boolean} slowest @param {number[]} history */
function stageCard(load, slowest, history) {
  const missing = load.instances === 0;
  const working = load.busy >= 0.005 || load.lag > 0;
  const status = missing ? "✕ No instance" : slowest ? "! Bottleneck" : working ? "● Working" : "○ Idle";
  const tone = missing ? "bad" : slowest ? "warn" : "";
  return h(
    "article",
    `stage ${tone}`,
    h(
      "div",
      "",
      h("div", "spread", h("h3", "", load.stage), h("span", `pill ${tone || (working ? "active" : "")}`, status)),
      h("p", "muted small", missing ? `Start one: catchment serve ${load.stage} --kafka HOSTS` : JOBS[load.stage]),
    ),
    facts([
      ["Instances", count(load.instances)],
      ["Lag", count(load.lag)],
      ["Boxes/s", compact(Math.round(load.boxesPerSecond))],
      ["Busy", `${Math.round(100 * load.busy)}%`],
    ]),
    sparkline(history),
  );
}

/** @param {number[]} shares */
function sparkline(shares) {
  const start = HISTORY - shares.length;
  const points = shares.map((share, k) => `${start + k},${1 - 0.95 * share}`).join(" ");
  return svg(
    "svg",
    { class: "sparkline", viewBox: `0 0 ${HISTORY - 1} 1.02`, preserveAspectRatio: "none", role: "img" },
    svg("title", {}, "Busy share over the last minute"),
    svg("polygon", { points: `${start},2 ${points} ${HISTORY - 1},2`, stroke: "none" }),
    svg("polyline", { points, fill: "none", "stroke-width": 1.5, "vector-effect": "non-scaling-stroke" }),
  );
}
