import { problemPath, readPatiently, request } from "../api.js";
import { attempt, h } from "../dom.js";
import { downloadName } from "../names.js";
import { button, card } from "../widgets.js";

/** @type {Record<string, string>} */
const LABELS = {
  "cells.csv": "Territories (CSV)",
  "assignments.csv": "Who goes where (CSV)",
  "partition.gpkg": "GeoPackage",
  "partition.geojson": "GeoJSON",
  "partition.wgs84.geojson": "GeoJSON for the web",
  "partition.svg": "SVG",
  "partition.png": "PNG",
  "partition.obj": "OBJ",
  "labels.tif": "GeoTIFF",
  "stipple.svg": "Stipple (SVG)",
  result: "Result",
  problem: "Problem",
};

/** @param {string} id @param {string} title @param {AbortSignal} signal @param {(message: string) => void} complain */
export async function downloads(id, title, signal, complain) {
  /** @type {{ files: string[] }} */
  const { files } = await readPatiently(`${problemPath(id)}/files`, signal);
  const buttons = files.map((route) => button(LABELS[route] ?? route, () => attempt(save(id, title, route), complain)));
  return card("Download", null, h("div", "row downloads", ...buttons));
}

/** A plain link could not carry the API key. @param {string} id @param {string} title @param {string} route */
async function save(id, title, route) {
  const href = URL.createObjectURL(await (await request(`${problemPath(id)}/${route}`)).blob());
  h("a", { href, download: downloadName(title, route.includes(".") ? route : `${route}.json`) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
