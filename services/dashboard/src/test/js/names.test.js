import assert from "node:assert/strict";
import { test } from "node:test";
import { downloadName, nextName, titleOf } from "../../main/resources/dashboard/js/names.js";
import { inFormWords } from "../../main/resources/dashboard/js/wording.js";

const UUID = "0b9f6a52-7c1e-4d3a-9f10-5e2b8c7d6a41";

test("a run is called by its name, its own id or its files", () => {
  const notes = ["data/people.tif: 9 by 9 pixels", "sites.csv: 7 targets"];
  assert.equal(titleOf({ id: UUID, name: "Depots", notes }), "Depots");
  assert.equal(titleOf({ id: "march", notes }), "march");
  assert.equal(titleOf({ id: UUID, notes }), "people + sites");
  assert.equal(titleOf({ id: UUID, targets: 1200 }), "1,200 targets");
  assert.equal(nextName(nextName("Depots")), "Depots (3)");
});

test("a download's name is safe in any folder", () => {
  assert.equal(downloadName("../Köln: 5/6 (2)", "cells.csv"), "köln-5-6-2-cells.csv");
  assert.equal(downloadName("???", "cells.csv"), "cells.csv");
});

test("costs go by the menu's names, and users' text is left alone", () => {
  assert.equal(inFormWords("Use the geodesic cost."), "Use the “Great circle” cost.");
  const own = 'manhattan.csv has no column "the geodesic one"';
  assert.equal(inFormWords(own), own);
});
