import { ApiError, request } from "../api.js";
import { fill } from "../dom.js";
import { upload } from "./draft.js";
import { dropZone } from "./fields.js";
import { Options } from "./options.js";

/** The keys whose change gives a file other columns, or other options. */
const RESHAPING = ["layer", "sheet", "type"];

/** Where the density or the targets come from: a place to drop files, and lists of what is in them. */
export class Source {
  /** Called when the lists have changed. */
  onlists = () => {};
  /** @type {Contents | undefined} */
  #contents;
  #asking = new AbortController();
  #role;
  #draft;
  #signal;
  #onchange;

  /**
   * @param {import("./draft.js").Role} role @param {import("./draft.js").Draft} draft @param {string} hint
   * @param {AbortSignal} signal @param {() => void} onchange
   */
  constructor(role, draft, hint, signal, onchange) {
    this.#role = role;
    this.#draft = draft;
    this.#signal = signal;
    this.#onchange = onchange;
    this.zone = dropZone(hint, (files) => {
      draft.use(role, files);
      this.reread();
    });
  }

  /** @returns {import("./options.js").Term} */
  get #term() {
    const term = this.#draft.problem[this.#role];
    return Array.isArray(term) ? {} : Object(term);
  }

  get options() {
    return new Options(this.#role, this.#term, this.#term.file ? this.#contents : undefined, (key) =>
      RESHAPING.includes(key) ? this.reread() : this.#onchange(),
    );
  }

  /** Looks into the file again, and then reports a change. */
  async reread() {
    if (await this.read()) this.#onchange();
  }

  /** Asks the gateway what is in the file, and says whether the answer is still wanted. */
  async read() {
    this.#asking.abort();
    this.#asking = new AbortController();
    const signal = AbortSignal.any([this.#signal, this.#asking.signal]);
    const term = this.#term;
    const { file, layer, sheet, encoding } = term;
    /** @type {Contents | undefined} */
    let contents;
    try {
      const body = upload({ file, layer, sheet, encoding }, this.#draft.files[this.#role]);
      contents = file ? await (await request("v1/contents", { method: "POST", body, signal })).json() : undefined;
    } catch (error) {
      // The preview that follows shows the same refusal beside its field.
      if (!signal.aborted && !(error instanceof ApiError)) throw error;
    }
    if (signal.aborted) return false;
    this.#contents = contents;
    if (contents?.layers.length) term.layer ??= contents.layers[0];
    if (contents?.sheets.length) term.sheet ??= contents.sheets[0];
    if (file && this.#role === "density" && (!term.type || (contents && contents.kind !== "table"))) {
      term.type = contents?.density ?? "raster";
    }
    fill(this.zone.options, ...(this.#role === "density" ? this.options.forDensity() : this.options.forTargets()));
    this.onlists();
    return true;
  }
}
