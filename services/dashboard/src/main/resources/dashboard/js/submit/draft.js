/** @typedef {Record<string, unknown>} ProblemJson */

/** A problem as it is being put together: its JSON, the files that it names, and any shifts to start from. */
export class Draft {
  /** @type {Map<string, Blob>} */
  files = new Map();
  /** From an earlier result, by id. @type {Map<string, number | null>} */
  #shifts = new Map();
  /** The cost that the shifts are for. */
  #shiftsCost = "";

  /** @param {ProblemJson} problem */
  constructor(problem = {}) {
    this.problem = problem;
  }

  /** @param {Cell[]} cells */
  startFrom(cells) {
    this.#shifts = new Map(cells.map((cell) => [cell.id, cell.shift]));
    this.#shiftsCost = JSON.stringify(this.problem.cost);
  }

  /** The targets, if they are listed in the problem and not in a file. @returns {Target[] | null} */
  get listed() {
    return Array.isArray(this.problem.targets) ? this.problem.targets : this.problem.targets ? null : [];
  }

  /** The earlier shifts in the targets' present order, with null for new ones, if any still apply. */
  get shifts() {
    const shifts = (this.listed ?? []).map((target) => this.#shifts.get(target.id) ?? null);
    const useful = JSON.stringify(this.problem.cost) === this.#shiftsCost && shifts.some((shift) => shift !== null);
    return useful ? shifts : undefined;
  }

  /** Uses a raster, or GeoJSON regions, with the file's own extent. @param {File[]} files it and any .prj beside it */
  useDensity(files) {
    const main = files.find((file) => !/\.prj$/i.test(file.name)) ?? files[0];
    for (const file of files) this.files.set(file.name, file);
    this.problem.density = main && { type: /\.(geo)?json$/i.test(main.name) ? "regions" : "raster", file: main.name };
    this.problem.domain = undefined;
  }

  /** @param {File | Target[] | undefined} targets */
  useTargets(targets) {
    if (targets instanceof File) this.files.set(targets.name, targets);
    this.problem.targets = targets instanceof File ? { file: targets.name } : targets;
    this.problem.shifts = undefined;
  }

  /** The request's body. @param {ProblemJson} changes */
  body(changes = {}) {
    const problem = { ...this.problem, shifts: this.shifts ?? this.problem.shifts, ...changes };
    const form = new FormData();
    form.append("problem", new Blob([JSON.stringify(problem)], { type: "application/json" }), "problem.json");
    const stems = filesNamedBy(problem).map(stem);
    for (const [name, file] of this.files) if (stems.includes(stem(name))) form.append("file", file, name);
    return form;
  }
}

/** @param {string} path */
const stem = (path) => path.replace(/^.*\/|\.[^.]*$/g, "");

/** @param {ProblemJson} problem @returns {string[]} */
export function filesNamedBy({ targets, density }) {
  return [targets, density]
    .flat()
    .map((part) => (typeof part === "string" ? part : Object(part).file))
    .filter((name) => typeof name === "string");
}
