import { getJson, problemPath, request } from "../api.js";
import { nextName, titleOf } from "../names.js";
import { keep, recall } from "../store.js";
import { Draft, filesNamedBy, hasCurrent } from "./draft.js";

const FORM = "form";
const RUNS = "runs";
/** The browser keeps the forms of this many runs, with their files. */
const MOST_RUNS = 20;

/** The form as it was left. */
export const recallForm = async () => Draft.revive(await recall(FORM));

/** @param {Draft | undefined} draft */
export const keepForm = (draft) => keep(FORM, draft && { ...draft });

/** The form that a run came from, if that was in this browser. @param {string} id */
export async function recallRun(id) {
  const kept = await recall(`${RUNS}/${id}`);
  return kept ? Draft.revive(kept) : undefined;
}

/** @param {string} id @param {Draft} draft */
export async function keepRun(id, draft) {
  const ids = [id, .../** @type {string[]} */ ((await recall(RUNS)) ?? [])];
  await Promise.all([
    keep(`${RUNS}/${id}`, { ...draft }),
    keep(RUNS, ids.slice(0, MOST_RUNS)),
    ...ids.slice(MOST_RUNS).map(forgetRun),
  ]);
}

/** @param {string} id */
export const forgetRun = (id) => keep(`${RUNS}/${id}`, undefined);

/** @param {string} address @param {AbortSignal} signal */
async function fetchFile(address, signal) {
  return new File([await (await request(address, { signal })).blob()], address.replace(/.*\//, ""));
}

/** @param {string} path under examples/ @param {AbortSignal} signal */
export async function fromExample(path, signal) {
  const address = new URL(`examples/${path}`, document.baseURI);
  const draft = new Draft(await getJson(address.href, signal));
  for (const role of /** @type {const} */ (["density", "targets"])) {
    const names = filesNamedBy({ [role]: draft.problem[role] });
    draft.files[role] = await Promise.all(names.map((name) => fetchFile(new URL(name, address).href, signal)));
  }
  return draft;
}

/** An earlier problem, to start from its shifts if it has a result. @param {string} id @param {AbortSignal} signal */
export async function fromProblem(id, signal) {
  /** @type {ProblemState} */
  const state = await getJson(problemPath(id), signal);
  const draft = (await recallRun(id)) ?? (await fromGateway(id, signal));
  if (state.state === "succeeded") draft.startFrom((await getJson(`${problemPath(id)}/result`, signal)).cells);
  draft.origin = id;
  draft.problem.name = nextName(titleOf(state));
  return draft;
}

/** The gateway gives a problem with no files, in which regions have become pixels. So they are fetched as well. @param {string} id @param {AbortSignal} signal */
async function fromGateway(id, signal) {
  const path = problemPath(id);
  /** @type {MapContext} */
  const { demand, whole, clipped } = await getJson(`${path}/map`, signal);
  const draft = new Draft(await getJson(`${path}/problem`, signal));
  const { problem } = draft;
  if (demand === "regions") {
    const file = await fetchFile(`${path}/regions.geojson`, signal);
    draft.files.density = [file];
    const current = hasCurrent(problem) ? "current" : undefined;
    problem.density = {
      type: "regions",
      file: file.name,
      mass: "mass",
      crs: problem.crs,
      whole: whole || undefined,
      current,
    };
  } else if (clipped) {
    for (const term of [problem.density].flat()) Object(term).clip = true;
  }
  return draft;
}
