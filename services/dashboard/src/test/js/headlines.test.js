import assert from "node:assert/strict";
import { test } from "node:test";
import { headlines } from "../../main/resources/dashboard/js/problem/headlines.js";

const cells = [{ id: "a", mass: 1, targetMass: 1, cost: 6, min: 0, max: 200 }];
const result = { cost: "geodesic", totalMass: 100, transportCost: 5, nearestCost: 4, cells };

test("a whole plan leads with its own cost and bound", () => {
  assert.deepEqual(headlines({ ...result, whole: { transportCost: 6, lowerBound: 5.5, feasible: true } })[0], [
    "Mean trip",
    "6 km",
    "the whole plan; none can be under 5.5 km; 4 km if all went to the nearest",
  ]);
  const [, , remark] = headlines({ ...result, whole: { transportCost: 6, lowerBound: 7, feasible: false } })[0];
  assert.match(remark, /breaks its limits/);
  assert.doesNotMatch(remark, /none can be under/);
});

test("the mean of the served is not compared with figures over everyone", () => {
  assert.deepEqual(headlines({ ...result, unserved: { mass: 0.5 }, meanCost: 3 })[0], [
    "Mean trip",
    "3 km",
    "of those who are served",
  ]);
});

test("the present plan and the changes follow", () => {
  const changes = { count: 2, amount: 25 };
  assert.deepEqual(headlines({ ...result, current: { transportCost: 8, loads: [100] }, changes }).slice(4), [
    ["Mean trip at present", "8 km", "before any change"],
    ["Changes target", "25", "25% of the demand, in 2 places"],
  ]);
  assert.deepEqual(headlines({ ...result, current: { transportCost: 8, loads: [60] }, changes })[4], [
    "Served at present",
    "60",
    "60%",
  ]);
});
