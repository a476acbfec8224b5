import { problemPath, request } from "../api.js";
import { attempt, h } from "../dom.js";
import { button, card } from "../widgets.js";

/** @type {Record<number, string[][]>} */
const BY_DIMENSION = {
  2: [
    ["GeoJSON", "partition.geojson"],
    ["SVG", "partition.svg"],
    ["PNG", "partition.png"],
  ],
  3: [["OBJ", "partition.obj"]],
};

/** @param {string} id @param {Result} result @param {(message: string) => void} complain */
export function downloads(id, result, complain) {
  const files = [
    ...(BY_DIMENSION[result.domain.min.length] ?? []),
    ["CSV", "cells.csv"],
    ["Result", "result"],
    ["Problem", "problem"],
  ];
  const buttons = files.map(([label, route]) => button(label, () => attempt(save(id, route), complain)));
  return card("Download", null, h("div", "row", ...buttons));
}

/** A plain link could not carry the API key. @param {string} id @param {string} route */
async function save(id, route) {
  const href = URL.createObjectURL(await (await request(`${problemPath(id)}/${route}`)).blob());
  h("a", { href, download: route.includes(".") ? route : `${route}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
