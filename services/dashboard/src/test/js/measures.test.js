import assert from "node:assert/strict";
import { test } from "node:test";
import { loadOf, totals, travel } from "../../main/resources/dashboard/js/problem/measures.js";

test("the mean trip is that of the people who are served", () => {
  const cells = [
    { cost: 1, farthest: 9 },
    { cost: 2, farthest: null },
  ];
  assert.deepEqual(totals({ cells, unserved: { mass: 0.5 } }), { served: 0.5, mean: 6, farthest: 9 });
});

test("costs are written as trips, in a unit that suits them", () => {
  assert.equal(travel({ cost: "sqeuclidean", units: { cost: "m²" } }).write(6.25e6), "2.5 km");
  assert.equal(travel({ cost: "euclidean", units: { cost: "m" } }).write(640), "640 m");
  assert.equal(travel({ cost: { p: 3, power: 3 } }).mean, "Mean cost");
});

test("a load stands against its limits", () => {
  const cells = [
    { mass: 0.4, min: 0, max: 400 },
    { mass: 0.3, min: 300, max: null },
    { mass: 0.2, min: 0, max: 500 },
    { mass: 0.1, min: 0, max: 90 },
  ];
  const standings = cells.map((cell) => loadOf({ cells, totalMass: 1000 }, cell).standing);
  assert.deepEqual(standings, ["full", "least", "room", "over"]);
});
