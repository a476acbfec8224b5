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

const sent = async (draft) => JSON.parse(await draft.body().get("problem").text());

test("settings that a choice leaves unused are kept, but not sent", async () => {
  const draft = new Draft({ targets: { file: "a.csv", mass: "staff", max: "beds" }, reach: 30, slack: 0.1 });
  assert.deepEqual(await sent(draft), { targets: { file: "a.csv", max: "beds" }, reach: 30, name: "a" });
  draft.sharing = "exact";
  assert.deepEqual(await sent(draft), { targets: { file: "a.csv", mass: "staff" }, name: "a" });
  draft.list([{ id: "1", position: [0, 0] }]);
  draft.backToFile();
  assert.deepEqual(draft.problem.targets, { file: "a.csv", mass: "staff", max: "beds" });
});

test("side files travel with their file, whether they come with it or later", async () => {
  const draft = new Draft();
  const files = (...names) => names.map((name) => new File([], name));
  draft.use("density", files("wards.dbf", "wards.shp"));
  draft.problem.density.mass = "people";
  draft.use("density", files("wards.prj"));
  assert.deepEqual(draft.problem.density, { file: "wards.shp", mass: "people" });
  assert.deepEqual(
    draft
      .body()
      .getAll("file")
      .map(({ name }) => name),
    ["wards.dbf", "wards.shp", "wards.prj"],
  );
  draft.use("density", files("people.tif.aux.xml", "people.tfw", "people.tif"));
  assert.deepEqual(draft.problem.density, { file: "people.tif" });
});

test("keys that have no field are sent as they came", async () => {
  const targets = [{ id: "a" }];
  const density = { type: "points", points: [{ position: [0, 0], current: "a" }] };
  for (const keys of [
    { targets, nearest: true, reach: 5 },
    { targets, min: 1, max: 9, reach: 5 },
    { targets, density, cutoff: 3, moveCost: 2 },
    { targets, density: { file: "a.csv", current: "depot" }, moveCost: 0 },
  ]) {
    const draft = new Draft(structuredClone({ ...keys, name: "n" }));
    assert.deepEqual(await sent(draft), { ...keys, name: "n" });
    assert.ok(draft.sharing === "exact" || draft.setsLimits);
  }
  assert.deepEqual(new Draft({ density, max: 9, moveCost: 2 }).unlisted, ["max 9", "moveCost 2", "current"]);
});

test("limits beside a count are kept", async () => {
  const draft = new Draft({ targets: { count: 3, max: 40 }, reach: 2, name: "n" });
  assert.deepEqual(await sent(draft), { targets: { count: 3 }, max: 40, reach: 2, name: "n" });
});

test("keys that an edit contradicts are no longer sent, nor listed", async () => {
  const draft = new Draft({ targets: [{ id: "a" }], nearest: true, density: { current: "c" }, moveCost: 1, name: "n" });
  draft.list([{ id: "a", max: 4 }]);
  draft.use("density", []);
  assert.deepEqual(await sent(draft), { targets: [{ id: "a", max: 4 }], name: "n" });
  assert.deepEqual(draft.unlisted, []);
  const shared = new Draft({ targets: [{ id: "a" }], max: 4, name: "n" });
  shared.sharing = "exact";
  assert.deepEqual(await sent(shared), { targets: [{ id: "a" }], name: "n" });
});

test("a target that is copied from a file with no limit does not take the problem's", async () => {
  const draft = new Draft({ targets: { file: "a.csv", max: "beds" }, max: 4 });
  draft.list([{ id: "a" }, { id: "b", max: 4 }]);
  assert.deepEqual((await sent(draft)).targets, [
    { id: "a", max: "inf" },
    { id: "b", max: 4 },
  ]);
});
