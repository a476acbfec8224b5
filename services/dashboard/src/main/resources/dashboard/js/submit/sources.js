import { getJson, problemPath, request } from "../api.js";
import { Draft, filesNamedBy } from "./draft.js";

/** @param {string} path under examples/ @param {AbortSignal} signal */
export async function fromExample(path, signal) {
  const address = new URL(`examples/${path}`, document.baseURI);
  const draft = new Draft(await getJson(address.href, signal));
  for (const name of filesNamedBy(draft.problem)) {
    draft.files.set(name.replace(/.*\//, ""), await (await request(new URL(name, address).href, { signal })).blob());
  }
  return draft;
}

/** An earlier problem, to start from its shifts if it has a result. @param {string} id @param {AbortSignal} signal */
export async function fromProblem(id, signal) {
  const draft = new Draft(await getJson(`${problemPath(id)}/problem`, signal));
  /** @type {ProblemState} */
  const { state } = await getJson(problemPath(id), signal);
  if (state === "succeeded") draft.startFrom((await getJson(`${problemPath(id)}/result`, signal)).cells);
  return draft;
}
