import { plural } from "./format.js";

const UUID = /^\p{AHex}{8}(-\p{AHex}{4}){3}-\p{AHex}{12}$/u;
const LONGEST_FILE_NAME = 80;

/** A file's name without its folder and extensions. @param {string} path */
export const stem = (path) => path.replace(/^.*[/\\]/, "").replace(/(?<=.)\.\w+(\.gz)?$/i, "");

/**
 * A name for a problem that has none, from its files, or else its size.
 *
 * @param {string[]} files the density's first @param {number | undefined} targets
 */
export function nameAfter(files, targets) {
  const stems = [...new Set(files.map(stem))];
  const size = targets && stems.length < 2 && plural(targets, "target");
  return [stems.join(" + "), size].filter(Boolean).join(", ") || "Unnamed problem";
}

/** What a run is called. An id that its sender chose says more than a guess would. @param {ProblemState} state */
export function titleOf({ id, name, notes = [], targets }) {
  const files = notes.flatMap((note) => note.match(/^([^:]+\.\w+): /)?.[1] ?? []);
  return name?.trim() || (UUID.test(id) ? nameAfter(files, targets) : id);
}

/** The name of a run that follows another: "Depots (2)" after "Depots". @param {string} name */
export function nextName(name) {
  const [, base = name, number = "1"] = name.match(/^(.*) \((\d+)\)$/) ?? [];
  return `${base} (${Number(number) + 1})`;
}

/** The name to save one of a run's files under. @param {string} title @param {string} file */
export function downloadName(title, file) {
  const words = [...title.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")].slice(0, LONGEST_FILE_NAME).join("");
  return `${words}-${file}`.replace(/-+/g, "-").replace(/^-/, "");
}
