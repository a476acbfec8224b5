import { h, refresh } from "../dom.js";
import { count, figure, percent, point } from "../format.js";
import { button, card, facts, swatch, table } from "../widgets.js";
import { hasLimits, travel } from "./measures.js";

const PAGE = 15;
const byName = new Intl.Collator("en", { numeric: true });

/**
 * A cell's figures: each one's name, value and way of being written.
 *
 * @param {Result} result
 * @returns {[string, (cell: Cell, place: number) => number | null, (value: number) => string][]}
 */
function columns(result) {
  const trips = travel(result);
  const size = (/** @type {number} */ value) => figure(value, 5);
  /** @type {ReturnType<typeof columns>} */
  const limits = hasLimits(result)
    ? [
        ["Least", (cell) => cell.min || null, size],
        ["Most", (cell) => cell.max ?? null, size],
      ]
    : [["Asked for", (cell) => cell.targetMass * result.totalMass, size]];
  const loads = result.current?.loads;
  /** @type {ReturnType<typeof columns>} */
  const present = loads ? [["At present", (_, place) => loads[place], size]] : [];
  return [
    ["Load", (cell) => cell.mass * result.totalMass, size],
    ...present,
    ...limits,
    ["Share", (cell) => cell.mass, percent],
    [trips.mean, (cell) => (cell.mass > 0 ? cell.cost / cell.mass : null), trips.write],
    [trips.farthest, (cell) => cell.farthest ?? null, trips.write],
    ["Shift", (cell) => cell.shift, size],
  ];
}

/** @param {Result} result @param {number} place @returns {[string, string][]} */
function written(result, place) {
  return columns(result).map(([name, read, write]) => {
    const value = read(result.cells[place], place);
    return [name, value === null ? "–" : write(value)];
  });
}

/** @param {Result} result @param {number} place @param {string | undefined} colour */
export function cellFacts(result, place, colour) {
  const cell = result.cells[place];
  const pairs = written(result, place);
  return h(
    "div",
    "cell-facts",
    h("h3", "", swatch(colour), cell.id),
    facts([...pairs, ["Target", point(cell.position)]]),
  );
}

/**
 * The cells a page at a time, with sorting and a search by id.
 *
 * @param {Result} result @param {(cell: number) => string | undefined} colourOf @param {(cell: number) => void} onpick
 */
export function cellTable(result, colourOf, onpick) {
  const { cells } = result;
  const body = h("div", "cells");
  const search = h("input", { type: "search", placeholder: "Find an id", ariaLabel: "Find an id", oninput: arrange });
  let order = [...cells.keys()];
  let sorted = { name: "", sign: 1 };
  let first = 0;
  /** @type {number | null} */
  let marked = null;

  function arrange() {
    const wanted = search.value.trim().toLowerCase();
    const read = columns(result).find(([name]) => name === sorted.name)?.[1];
    const compare = (/** @type {number} */ a, /** @type {number} */ b) =>
      read
        ? (read(cells[a], a) ?? -Number.MAX_VALUE) - (read(cells[b], b) ?? -Number.MAX_VALUE)
        : byName.compare(cells[a].id, cells[b].id);
    order = [...cells.keys()].filter((cell) => cells[cell].id.toLowerCase().includes(wanted));
    if (sorted.name) order.sort((a, b) => sorted.sign * compare(a, b));
    turnTo(0);
  }

  /** @param {string} name @param {string} className */
  function heading(name, className) {
    const ariaSort = name !== sorted.name ? null : sorted.sign > 0 ? "ascending" : "descending";
    const sort = () => {
      sorted = { name, sign: name === sorted.name ? -sorted.sign : 1 };
      arrange();
    };
    return h("th", { className, ariaSort }, button(name, sort));
  }

  /** @param {number} cell */
  function row(cell) {
    return h(
      "tr",
      { ariaCurrent: cell === marked ? "true" : null },
      h(
        "td",
        "name",
        h(
          "div",
          "load-name",
          swatch(colourOf(cell)),
          button(cells[cell].id, () => onpick(cell)),
        ),
      ),
      ...written(result, cell).map(([, text]) => h("td", "number", text)),
    );
  }

  /** @param {number} start */
  function turnTo(start) {
    first = start;
    if (order.length === 0) return refresh(body, h("p", "empty", "No id has that in it."));
    const end = Math.min(first + PAGE, order.length);
    const pager = h(
      "div",
      "spread pager",
      h("span", "muted small", `${count(first + 1)}–${count(end)} of ${count(order.length)}`),
      h(
        "div",
        "row",
        button("Previous", () => turnTo(first - PAGE), { disabled: first === 0 }),
        button("Next", () => turnTo(end), { disabled: end === order.length }),
      ),
    );
    const headings = [heading("Id", ""), ...columns(result).map(([name]) => heading(name, "number"))];
    refresh(body, table(headings, order.slice(first, end).map(row)), order.length > PAGE && pager);
  }

  /** Turns to a cell's page and marks its row. @param {number | null} cell */
  function mark(cell) {
    marked = cell;
    const place = cell === null ? -1 : order.indexOf(cell);
    turnTo(place < 0 ? first : place - (place % PAGE));
  }

  return { element: card("Territories", search, body), mark, redraw: () => turnTo(first) };
}
