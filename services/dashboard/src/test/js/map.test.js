import assert from "node:assert/strict";
import { test } from "node:test";
import { metresPerPixel, roundLength } from "../../main/resources/dashboard/js/map/geography.js";
import { dotNear, shapeAt, shapeOf } from "../../main/resources/dashboard/js/map/shapes.js";
import { meshesOf, slice } from "../../main/resources/dashboard/js/map/slice.js";

test("a point in a hole belongs to the shape that fills it", () => {
  const hole = [1, 1, 3, 1, 3, 3, 1, 3];
  const shapes = [shapeOf(0, "red", [[0, 0, 4, 0, 4, 4, 0, 4], hole]), shapeOf(1, "blue", [hole])];
  assert.equal(shapeAt(shapes, 0.5, 2).cell, 0);
  assert.equal(shapeAt(shapes, 2, 2).cell, 1);
  assert.equal(shapeAt(shapes, 5, 2), undefined);
});

test("a tetrahedron cut halfway up is a triangle of half the size", () => {
  const obj = (name, first) => {
    const faces = ["1 2 3", "0 3 2", "0 1 3", "0 2 1"].map(
      (face) => `f ${face.replace(/\d/g, (k) => first + Number(k))}`,
    );
    return [`o ${name}`, "v 0 0 0", "v 2 0 0", "v 0 2 0", "v 0 0 2", ...faces, ""].join("\n");
  };
  const [, second] = meshesOf(obj("1_a", 1) + obj("3_c", 5));
  const rings = slice(second, 2, 1);
  assert.equal(second.cell, 2);
  assert.equal(rings.length, 1);
  assert.deepEqual([0, 2, 4].map((k) => rings[0].slice(k, k + 2).join()).sort(), ["0,0", "0,1", "1,0"]);
});

test("the scale is that on the ground, also across the date line", () => {
  const row = (lat) => [179, -179].map((lon) => [lon, lat]);
  const scene = { domain: [0, 0, 2, 2], geography: { grid: [row(59), row(61)] } };
  const view = { left: 0, top: 2, scaleX: 100, scaleY: 100, width: 200, height: 200 };
  // A degree of longitude is 111,195 m at the equator, and half that at 60°.
  assert.ok(Math.abs(metresPerPixel(view, scene) - 555.975) < 0.01);
  assert.deepEqual([199, 200, 0.07].map(roundLength), [100, 200, 0.05]);
});

test("a click picks the nearest dot in reach, and the top one of a pile", () => {
  const dots = [
    [0, 0, 0],
    [0, 0, 1],
    [0.6, 0, -1],
  ];
  const view = { scaleX: 10, scaleY: 100 };
  assert.equal(dotNear(dots, [0.2, 0], view, 5), dots[1]);
  assert.equal(dotNear(dots, [0.4, 0], view, 5), dots[2]);
  assert.equal(dotNear(dots, [0, 0.1], view, 5), undefined);
});
