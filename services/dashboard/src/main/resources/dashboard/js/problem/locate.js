import { getJson, problemPath } from "../api.js";
import { h } from "../dom.js";
import { point } from "../format.js";
import { facts } from "../widgets.js";
import { travel } from "./measures.js";

/**
 * Who serves a point, and at what cost.
 *
 * @param {string} id @param {Result} result @param {number[]} at
 * @param {number | null | undefined} known the cell, if the map knows it; null for none @param {AbortSignal} signal
 * @returns {Promise<{ cell: number | null, element: HTMLElement }>}
 */
export async function locate(id, result, at, known, signal) {
  /** @type {{ id: string, cost?: number }} */
  const found = await getJson(`${problemPath(id)}/locate?at=${encodeURIComponent(at.join())}`, signal);
  const located = result.cells.findIndex((cell) => cell.id === found.id);
  const cell = known === undefined ? located : (known ?? -1);
  const trips = travel(result);
  /** @type {[string, string][]} */
  const pairs = [
    ["Point", point(at)],
    ["Served by", cell < 0 ? "nobody" : result.cells[cell].id],
  ];
  if (cell === located && found.cost !== undefined)
    pairs.push([trips.mean.endsWith("trip") ? "Trip" : "Cost", trips.write(found.cost)]);
  return { cell: cell < 0 ? null : cell, element: h("div", "located", facts(pairs)) };
}
