import { h } from "../dom.js";
import { count, figure, percent } from "../format.js";
import { button, swatch } from "../widgets.js";
import { loadOf } from "./measures.js";

/** The others are in the table. */
const MOST_LISTED = 100;

/** A load against its limits, in words. @param {Load} load */
export function standingOf({ load, least, most, standing }) {
  return {
    over: most > 0 ? `${percent(load / most - 1, 2)} over` : "over",
    under: `${percent(1 - load / least, 2)} under`,
    exact: "its share",
    full: "full",
    least: "at its least",
    room: most < Infinity ? `${percent(load / most, 3)} full` : "no limit",
  }[standing];
}

/** The greatest load or limit, which is a full bar. @param {Load[]} loads */
export const fullScale = (loads) =>
  loads.reduce((top, { load, least, most }) => Math.max(top, load, least, most < Infinity ? most : 0), 0) || 1;

/** A bar with a notch at each limit. @param {Load} load @param {number} scale @param {string | undefined} colour */
export function loadBar({ load, least, most }, scale, colour) {
  /** @param {string} part @param {number} value */
  const at = (part, value) => {
    const element = h("div", part);
    element.style.width = `${(100 * value) / scale}%`;
    return element;
  };
  const taken = at("taken", load);
  taken.style.background = colour ?? "";
  return h(
    "div",
    "load-bar",
    taken,
    least > 0 && least < most && at("limit", least),
    most < Infinity && at("limit", most),
  );
}

/** Each territory's load, the fullest first. @param {Result} result @param {string[]} colours @param {(cell: number) => void} onpick */
export function loadList(result, colours, onpick) {
  const loads = result.cells.map((cell) => loadOf(result, cell));
  const scale = fullScale(loads);
  const fullness = loads.map(({ load, most }) => Math.round((1000 * load) / most) || 0);
  const order = [...loads.keys()].sort((a, b) => fullness[b] - fullness[a] || loads[b].load - loads[a].load);
  const items = order.slice(0, MOST_LISTED).map((cell) => {
    const { load, most, standing } = loads[cell];
    const limit = standing === "exact" || most === Infinity ? "" : ` of ${figure(most, 4)}`;
    const name = button(result.cells[cell].id, () => onpick(cell));
    return h(
      "li",
      standing === "over" || standing === "under" ? "warn" : "",
      h("div", "load-name", swatch(colours[cell]), name),
      h("span", "small", figure(load, 4) + limit, h("span", "standing", ` · ${standingOf(loads[cell])}`)),
      loadBar(loads[cell], scale, colours[cell]),
    );
  });
  const rest = order.length - items.length;
  return h("ol", "loads", ...items, rest > 0 && h("li", "muted small", `The table has ${count(rest)} more.`));
}
