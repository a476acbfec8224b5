import { nameAfter } from "../names.js";

/** @typedef {Record<string, unknown>} ProblemJson */
/** @typedef {"density" | "targets"} Role what a file is for */
/** @typedef {"exact" | "slack" | "limits"} Sharing */

/** Files that only say how to read the one beside them. */
const SIDE_FILE = /\.(prj|dbf|shx|cpg|qix|sb[nx]|qmd|xml|msk|ovr|wld|[tjp]\w*w)$/i;

/**
 * A problem as it is being put together. It holds every setting that the user has made, also those that the present
 * choices leave unused, so that changing one's mind loses nothing.
 */
export class Draft {
  /** @type {Record<Role, File[]>} */
  files = { density: [], targets: [] };
  /** @type {Sharing} */
  sharing;
  /** Whether Catchment is to place `count` targets, in place of the problem's own. */
  placing;
  /** @type {number | undefined} */
  count;
  /** The targets' file and its settings, while a copy of its targets is being edited. @type {unknown} */
  setAside;
  /** The id of the run that this one follows. @type {string | undefined} */
  origin;
  /** From that run's result, by id. @type {Map<string, number | null>} */
  earlierShifts = new Map();
  /** The cost that those shifts are for. */
  earlierCost = "";

  /** @param {ProblemJson} problem */
  constructor(problem = {}) {
    this.problem = problem;
    const parts = [problem.targets].flat().map(Object);
    const limited = this.hasSharedLimits || parts.some(hasLimit);
    this.sharing = limited ? "limits" : problem.slack == null ? "exact" : "slack";
    this.count = parts[0]?.count;
    this.placing = this.count !== undefined;
    if (this.placing) {
      // Limits beside a count mean the same as the problem's own.
      const { min = problem.min, max = problem.max } = parts[0];
      Object.assign(problem, { targets: undefined, min, max });
    }
    if (typeof problem.targets === "string") problem.targets = { file: problem.targets };
  }

  /** A draft from the plain copy that the browser kept of one. @param {unknown} kept */
  static revive(kept) {
    return Object.assign(new Draft(), kept);
  }

  /** @param {Cell[]} cells */
  startFrom(cells) {
    this.earlierShifts = new Map(cells.map((cell) => [cell.id, cell.shift]));
    this.earlierCost = JSON.stringify(this.problem.cost) ?? "";
  }

  /** The targets, if they are listed in the problem and not in a file. @returns {Target[] | null} */
  get listed() {
    return Array.isArray(this.problem.targets) ? this.problem.targets : this.problem.targets ? null : [];
  }

  get lacksTargets() {
    return this.placing ? this.count === undefined : this.listed?.length === 0;
  }

  /** Whether the problem says how much every target may take, which also holds for those that Catchment places. */
  get hasSharedLimits() {
    return this.problem.nearest === true || hasLimit(this.problem);
  }

  /** Whether the slack or the limits that were chosen have been given. */
  get setsLimits() {
    const problem = this.#effective();
    return problem.slack != null || problem.nearest === true || [problem, problem.targets].flat().some(hasLimit);
  }

  /** The settings that will be sent though the form has no field for them, in words. */
  get unlisted() {
    const problem = this.#effective();
    const given = ["min", "max", "cutoff", "moveCost"].filter((key) => problem[key] != null);
    return [
      ...(problem.nearest ? ["nearest"] : []),
      ...given.map((key) => `${key} ${problem[key]}`),
      ...(hasCurrent(problem) ? ["current"] : []),
    ];
  }

  /** The earlier shifts in the targets' present order, with null for new ones, if any still apply. */
  get shifts() {
    const shifts = (this.listed ?? []).map((target) => this.earlierShifts.get(target.id) ?? null);
    const alike = (JSON.stringify(this.problem.cost) ?? "") === this.earlierCost && !this.placing;
    return alike && shifts.some((shift) => shift !== null) ? shifts : undefined;
  }

  /**
   * Takes the files that were dropped, or with none goes back to the default. Side files on their own join the others.
   *
   * @param {Role} role @param {File[]} files
   */
  use(role, files) {
    const main = files.find(({ name }) => /\.shp$/i.test(name)) ?? files.find(({ name }) => !SIDE_FILE.test(name));
    const joining = !main && files.length > 0;
    const others = joining ? this.files[role].filter((old) => files.every(({ name }) => name !== old.name)) : [];
    this.files[role] = [...others, ...files];
    if (joining && others.length > 0) return;
    this.problem[role] = files.length > 0 ? { file: (main ?? files[0]).name } : undefined;
    this.problem.shifts = undefined;
    if (role === "targets") this.setAside = undefined;
    else Object.assign(this.problem, { domain: undefined, crs: undefined });
  }

  /** Lists the targets one by one. A file that they came from is set aside. @param {Target[]} targets */
  list(targets) {
    if (!this.listed) {
      this.setAside = this.problem.targets;
      // A copy has all its limits, so one that it lacks must not become the problem's.
      for (const target of targets) {
        if (this.problem.min != null) target.min ??= 0;
        if (this.problem.max != null) target.max ??= "inf";
      }
    }
    this.problem.targets = targets;
    this.problem.shifts = undefined;
  }

  backToFile() {
    this.problem.targets = this.setAside;
    this.setAside = undefined;
  }

  /** The name that the run gets if none is typed. */
  get defaultName() {
    const { density, targets } = this.#effective();
    return nameAfter(filesNamedBy({ density, targets }), this.placing ? this.count : this.listed?.length);
  }

  /** The problem without the settings that the present choices leave unused. @returns {ProblemJson} */
  #effective() {
    const { problem, sharing } = this;
    const unused = {
      ...(sharing === "limits" ? { mass: undefined } : { min: undefined, max: undefined }),
      ...(problem.relocate ? {} : { fixed: undefined }),
    };
    const given = this.listed?.map((target) => ({ ...target, ...unused })) ?? { ...Object(problem.targets), ...unused };
    const shared = sharing === "limits" ? { min: problem.min, max: problem.max } : { min: undefined, max: undefined };
    const limited = [shared, this.placing ? [] : given]
      .flat()
      .map(Object)
      .some(({ min, max }) => min || (max ?? "inf") !== "inf");
    return {
      ...problem,
      ...shared,
      nearest: sharing === "limits" && !limited ? problem.nearest : undefined,
      moveCost: hasCurrent(problem) ? problem.moveCost : undefined,
      targets: this.placing ? { count: this.count } : given,
      relocate: this.placing ? undefined : problem.relocate,
      seed: this.placing ? problem.seed : undefined,
      slack: sharing === "slack" ? problem.slack : undefined,
      reach: sharing === "exact" ? undefined : problem.reach,
      shifts: this.placing ? undefined : (this.shifts ?? problem.shifts),
    };
  }

  /** The request's body. @param {ProblemJson} changes */
  body(changes = {}) {
    /** @type {ProblemJson} */
    const problem = { ...this.#effective(), name: this.problem.name ?? this.defaultName, ...changes };
    const { density, targets } = this.files;
    return upload(problem, [...density, ...(Object(problem.targets).file ? targets : [])]);
  }
}

/** @param {unknown} part a problem, a target or a file of targets */
const hasLimit = (part) => (Object(part).min ?? Object(part).max) != null;

/** Whether a problem's demand has present targets, in a column or in its list. @param {ProblemJson} problem */
export const hasCurrent = ({ density }) =>
  [density].flat().some((term) => [term, Object(term).points].flat().some((part) => Object(part).current != null));

/** A density without its present targets. @param {unknown} density */
export const withoutCurrent = (density) =>
  density && JSON.parse(JSON.stringify(density, (key, value) => (key === "current" ? undefined : value)));

/** @param {unknown} json @param {File[]} files */
export function upload(json, files) {
  const form = new FormData();
  form.append("problem", new Blob([JSON.stringify(json)], { type: "application/json" }), "problem.json");
  for (const file of files) form.append("file", file);
  return form;
}

/** @param {ProblemJson} problem @returns {string[]} */
export function filesNamedBy({ targets, density }) {
  return [density, targets]
    .flat()
    .map((part) => (typeof part === "string" ? part : Object(part).file))
    .filter((name) => typeof name === "string");
}
