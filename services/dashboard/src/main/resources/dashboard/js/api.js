import { apiKey, askForKey, heard, lost } from "./connection.js";

const RETRY_MILLIS = 2000;
/** The gateway repeats an event every 10 seconds, so a longer silence means that the connection is dead. */
const SILENCE_MILLIS = 25_000;
const POLL_TIMEOUT_MILLIS = 10_000;

/** A refusal by the gateway, or with status 0 a failure to reach it. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message @param {string} [field] */
  constructor(status, message, field) {
    super(message);
    this.status = status;
    this.field = field;
  }
}

/** @param {string} id */
export const problemPath = (id) => `v1/problems/${encodeURIComponent(id)}`;

/** @param {string} id */
export const problemLink = (id) => `#/problems/${encodeURIComponent(id)}`;

/**
 * @param {string} path relative, so that the dashboard works behind a proxy's prefix
 * @param {RequestInit} options
 * @returns {Promise<Response>} only a successful one
 */
export async function request(path, options = {}) {
  const key = apiKey();
  const response = await fetch(path, { ...options, headers: key ? { "X-API-Key": key } : {} }).catch((error) => {
    throw error.name === "AbortError" ? error : new ApiError(0, "The gateway does not answer.");
  });
  if (response.ok) return response;
  if (response.status === 401 && (key !== apiKey() || (await askForKey()))) return request(path, options);
  const body = await response.json().catch(() => ({}));
  throw new ApiError(response.status, body.detail ?? `The gateway answered ${response.status}.`, body.field);
}

/** @param {string} path @param {AbortSignal} signal */
export const getJson = async (path, signal) => (await request(path, { signal })).json();

/**
 * Gets something that a page cannot do without, and waits for it through a restart of the gateway.
 *
 * @param {string} path @param {AbortSignal} signal
 */
export async function getPatiently(path, signal) {
  for (;;) {
    try {
      const body = await (await request(path, { signal })).blob();
      heard();
      return body;
    } catch (error) {
      await recover(error, signal);
    }
  }
}

/** The same for JSON. @param {string} path @param {AbortSignal} signal */
export const readPatiently = async (path, signal) => JSON.parse(await (await getPatiently(path, signal)).text());

/**
 * Gets a path again and again until the signal.
 *
 * @template Body
 * @param {string} path @param {number} millis @param {AbortSignal} signal @param {(body: Body) => void} show
 */
export async function poll(path, millis, signal, show) {
  for (;;) {
    const body = await getJson(path, AbortSignal.any([signal, AbortSignal.timeout(POLL_TIMEOUT_MILLIS)])).catch(
      (error) => recover(error, signal),
    );
    if (body) {
      heard();
      show(body);
      await pause(millis, signal);
    }
  }
}

/** @param {ProblemState} problem */
export const hasEnded = (problem) => problem.state !== "queued" && problem.state !== "running";

/**
 * Yields a problem's states until it ends, reconnecting as needed. EventSource cannot send the key, so fetch is used.
 *
 * @param {string} id @param {AbortSignal} signal
 * @returns {AsyncGenerator<ProblemState>}
 */
export async function* follow(id, signal) {
  for (;;) {
    try {
      for await (const event of events(`${problemPath(id)}/events`, signal)) {
        heard();
        if (event.name === "deleted") throw new ApiError(404, "It has been deleted.");
        const state = JSON.parse(event.data);
        yield state;
        if (hasEnded(state)) return;
      }
      await pause(RETRY_MILLIS, signal);
    } catch (error) {
      await recover(error, signal);
    }
  }
}

/** @param {string} path @param {AbortSignal} signal */
async function* events(path, signal) {
  const silence = new AbortController();
  const response = await request(path, { signal: AbortSignal.any([signal, silence.signal]) });
  const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (;;) {
    const timer = setTimeout(() => silence.abort(), SILENCE_MILLIS);
    const { done, value } = await reader.read().finally(() => clearTimeout(timer));
    if (done) return;
    const blocks = (pending + value).split(/\r?\n\r?\n/);
    pending = blocks.pop() ?? "";
    for (const block of blocks) {
      const lines = block.split(/\r?\n/);
      const field = (/** @type {string} */ name) =>
        lines.flatMap((line) => (line.startsWith(name) ? [line.slice(name.length).trim()] : [])).join("\n");
      if (field("event:")) yield { name: field("event:"), data: field("data:") };
    }
  }
}

/** Waits out a failure that may pass, and throws any other. @param {unknown} error @param {AbortSignal} signal */
function recover(error, signal) {
  signal.throwIfAborted();
  const refusal = error instanceof ApiError ? error : null;
  if (refusal && refusal.status > 0 && refusal.status <= 500) throw refusal;
  lost(refusal?.message ?? "The gateway does not answer.");
  return pause(RETRY_MILLIS, signal);
}

/** @param {number} millis @param {AbortSignal} signal */
async function pause(millis, signal) {
  await new Promise((resolve) => setTimeout(resolve, millis));
  signal.throwIfAborted();
}
