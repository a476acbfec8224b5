import { h } from "../dom.js";

/** @typedef {Record<string, unknown>} Term the part of a problem that names a file, and says how to read it */

const TYPES = [
  ["regions", "Regions"],
  ["points", "Points"],
  ["raster", "A grid of values"],
];
/** The keys that say where to look in a file, which hold whatever it is read as. */
const PLACE_KEYS = ["file", "layer", "sheet", "crs"];

/** The controls that say how to read one file. Each sets a key of its term, and is named `role-key`. */
export class Options {
  #role;
  #term;
  #contents;
  #onchange;

  /**
   * @param {import("./draft.js").Role} role @param {Term} term @param {Contents | undefined} contents
   * @param {(key: string) => void} onchange
   */
  constructor(role, term, contents, onchange) {
    this.#role = role;
    this.#term = term;
    this.#contents = contents;
    this.#onchange = onchange;
  }

  forDensity() {
    const { type, file } = this.#term;
    const picture = /\.(png|jpe?g)$/i.test(String(file));
    return [
      ...this.#parts(),
      this.#contents?.kind === "table" && this.#type(),
      ...(type === "points" ? this.#position() : []),
      type === "points" && this.column("mass", "Amount at each point", "Found by name, or 1"),
      type === "regions" && this.column("mass", "Amount in each region", "Its area"),
      !!file && this.#system(),
      type === "regions" && this.#flag("whole", "Keep every region whole"),
      type === "points" && this.#flag("whole", "Send all of a point to one target"),
      type === "raster" && picture && this.#flag("invert", "Dark pixels are heavy"),
      (type === "regions" || (type === "raster" && !picture)) && this.#flag("perArea", "Values are per km²"),
      type === "raster" && this.#flag("clip", "Clip the map to where there is data"),
    ];
  }

  forTargets() {
    if (!this.#term.file) return [];
    return [...this.#parts(), ...this.#position(), this.column("id", "Names", "Found by name"), this.#system()];
  }

  /** A list of the file's columns. @param {string} key @param {string} label @param {string} unset what no choice means */
  column(key, label, unset) {
    if (!this.#contents?.columns.length) return null;
    return this.#menu(key, label, this.#columns(unset), this.#term[key], (value) => this.#set(key, value || undefined));
  }

  /** A column with no name goes by its number. @param {string} unset */
  #columns(unset) {
    const columns = this.#contents?.columns ?? [];
    return [["", unset], ...columns.map((name, k) => (name ? [name, name] : [`${k + 1}`, `Column ${k + 1}`]))];
  }

  #parts() {
    const { layers = [], sheets = [] } = this.#contents ?? {};
    return Object.entries({ layer: layers, sheet: sheets }).map(([key, names]) => {
      const options = names.map((name) => [name, name]);
      const choose = (/** @type {string} */ name) => {
        // Another layer has other columns.
        this.#keepOnly(["type", "whole", ...PLACE_KEYS]);
        this.#set(key, name);
      };
      return names.length > 1 && this.#menu(key, key === "layer" ? "Layer" : "Sheet", options, this.#term[key], choose);
    });
  }

  #type() {
    return this.#menu("type", "Read it as", TYPES, this.#term.type, (type) => {
      this.#keepOnly(PLACE_KEYS);
      this.#set("type", type);
    });
  }

  #position() {
    if (this.#contents?.kind !== "table") return [];
    const names = [this.#term.position ?? []].flat();
    return ["x, or longitude", "y, or latitude"].map((label, axis) =>
      this.#menu("xy"[axis], label, this.#columns("Found by name"), names[axis], (name) => {
        names[axis] = name;
        const chosen = names.filter(Boolean);
        this.#set("position", chosen.length > 0 ? chosen : undefined);
      }),
    );
  }

  #system() {
    const value = String(this.#term.crs ?? "");
    const input = h("input", { type: "text", name: `${this.#role}-crs`, placeholder: "As the file says", value });
    input.onchange = () => this.#set("crs", input.value.trim() || undefined);
    return h("label", "", "Coordinate system", input);
  }

  /** @param {string} key @param {string} label */
  #flag(key, label) {
    const input = h("input", { type: "checkbox", name: `${this.#role}-${key}`, checked: this.#term[key] === true });
    input.onchange = () => this.#set(key, input.checked || undefined);
    return h("label", "flag", input, label);
  }

  /** @param {string} key @param {string} label @param {string[][]} options @param {unknown} chosen @param {(value: string) => void} choose */
  #menu(key, label, options, chosen, choose) {
    const value = String(chosen ?? "");
    const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
    const select = h("select", { name: `${this.#role}-${key}` }, ...all.map(([name, text]) => new Option(text, name)));
    select.value = value;
    select.onchange = () => choose(select.value);
    return h("label", "", label, select);
  }

  /** @param {string[]} keys */
  #keepOnly(keys) {
    for (const key of Object.keys(this.#term)) if (!keys.includes(key)) delete this.#term[key];
  }

  /** @param {string} key @param {unknown} value */
  #set(key, value) {
    this.#term[key] = value;
    this.#onchange(key);
  }
}
