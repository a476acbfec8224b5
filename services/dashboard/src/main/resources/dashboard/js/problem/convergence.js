import { h, svg } from "../dom.js";
import { compact, gap, interval, percent, relative } from "../format.js";

const WIDTH = 310;
const HEIGHT = 170;
const LEFT = 62;
const RIGHT = 12;
const TOP = 10;
const BOTTOM = 34;
/** A smaller gap is rounding error, and is drawn at this. */
const LEAST = 1e-12;

/** @param {number} power of ten */
const axisLabel = (power) => (power >= -4 ? percent(10 ** power) : `1 in ${compact(10 ** -power)}`);

/**
 * The gap between the bounds, level by level. The scale is logarithmic, since on a linear one the two bounds are a
 * single line after the first few levels.
 *
 * @param {LevelProgress[]} levels
 */
export function convergence(levels) {
  const points = levels.flatMap(({ level, bounds }) =>
    bounds ? { level, bounds, power: Math.log10(Math.max(LEAST, gap(bounds))) } : [],
  );
  if (points.length === 0) return h("p", "muted", "The first bounds come when level 1 is done.");
  const high = Math.ceil(Math.max(...points.map((point) => point.power)));
  const step = Math.max(1, Math.ceil((high - Math.min(...points.map((point) => point.power))) / 4));
  const low = high - 4 * step;
  const last = Math.max(2, points[points.length - 1].level);
  const x = (/** @type {number} */ level) => LEFT + ((level - 1) / (last - 1)) * (WIDTH - LEFT - RIGHT);
  const y = (/** @type {number} */ power) => TOP + ((high - power) / (high - low)) * (HEIGHT - TOP - BOTTOM);
  const line = points.map((point) => `${x(point.level)},${y(point.power)}`).join(" ");
  const ends = [points[points.length - 1], points[0]].map((point) => `${x(point.level)},${y(low)}`).join(" ");

  const rules = [0, 1, 2, 3, 4].flatMap((k) => [
    svg("line", { class: "rule", x1: LEFT, x2: WIDTH - RIGHT, y1: y(low + k * step), y2: y(low + k * step) }),
    svg("text", { x: LEFT - 8, y: y(low + k * step) + 4, "text-anchor": "end" }, axisLabel(low + k * step)),
  ]);
  const ticks = points
    .filter((_, k) => k % Math.ceil(points.length / 10) === 0)
    .map(({ level }) => svg("text", { x: x(level), y: y(low) + 15, "text-anchor": "middle" }, String(level)));
  const dots = points.map(({ level, bounds, power }) =>
    svg(
      "circle",
      { cx: x(level), cy: y(power), r: 3.5 },
      svg(
        "title",
        {},
        `Level ${level}: ${interval(bounds.lower, bounds.upper).join(" to ")}, gap ${relative(gap(bounds))}`,
      ),
    ),
  );
  return svg(
    "svg",
    { class: "plot", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "The gap at each level" },
    ...rules,
    ...ticks,
    svg("text", { x: (LEFT + WIDTH) / 2, y: HEIGHT - 3, "text-anchor": "middle" }, "The gap, level by level"),
    svg("polygon", { class: "band", points: `${line} ${ends}` }),
    svg("polyline", { class: "trace", points: line }),
    ...dots,
  );
}
