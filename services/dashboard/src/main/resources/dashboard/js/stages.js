/** @type {StageName[]} */
export const STAGES = ["grid", "auction", "interior", "shifts"];

/** Below this busy share a stage keeps up, whatever the others do. */
const BUSY = 0.5;

/**
 * The stage that holds the others up: the busiest, if it is busy for most of the time.
 *
 * @param {StageLoad[]} stages
 * @returns {StageName | undefined}
 */
export function bottleneck(stages) {
  return stages.filter((load) => load.instances > 0 && load.busy >= BUSY).sort((a, b) => b.busy - a.busy)[0]?.stage;
}
