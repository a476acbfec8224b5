import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Draft, filesNamedBy } from "../../main/resources/dashboard/js/submit/draft.js";
import { EXAMPLES } from "../../main/resources/dashboard/js/submit/examples.js";

test("shifts follow their targets through edits, and are dropped with the cost", () => {
  const draft = new Draft({ cost: "euclidean", targets: [{ id: "a" }, { id: "b" }] });
  draft.startFrom([
    { id: "a", shift: 1 },
    { id: "b", shift: -1 },
  ]);
  draft.problem.targets = [{ id: "b" }, { id: "new" }];
  assert.deepEqual(draft.shifts, [-1, null]);
  draft.problem.cost = "manhattan";
  assert.equal(draft.shifts, undefined);
});

test("every example on offer exists, with the files that it names", () => {
  for (const [path] of EXAMPLES) {
    const address = new URL(`../../../../../examples/${path}`, import.meta.url);
    for (const name of filesNamedBy(JSON.parse(readFileSync(address, "utf8")))) {
      assert.ok(existsSync(new URL(name, address)), `${path} names ${name}`);
    }
  }
});
