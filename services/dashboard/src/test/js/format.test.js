import assert from "node:assert/strict";
import { test } from "node:test";
import { certain, figure, interval, relative } from "../../main/resources/dashboard/js/format.js";

test("only the digits that both bounds round to are shown", () => {
  assert.equal(certain(0.206131241, 0.2061312561), "0.206131");
  assert.equal(certain(0.1999996, 0.2000004), "0.200000");
  assert.equal(certain(1234.51, 1234.52), "1,234.5");
  assert.equal(certain(0.1, 0.4), null);
  assert.equal(certain(653.6, 657.8), null);
});

test("the printed bounds still hold, and are still close", () => {
  for (let k = 1; k < 2000; k++) {
    const lower = Math.abs(Math.sin(k)) * 10 ** ((k % 21) - 10);
    const upper = lower * (1 + 10 ** -(1 + (k % 12)));
    const [from, to] = interval(lower, upper).map((text) => Number(text.replaceAll(",", "")));
    assert.ok(from <= lower && upper <= to, `${from} to ${to} for ${lower} to ${upper}`);
    assert.ok(to - from < 2 * (upper - lower), `${from} to ${to} for ${lower} to ${upper}`);
  }
  assert.deepEqual(interval(0, 0).map(Number), [0, 0]);
});

test("a figure keeps all its whole digits", () => {
  assert.equal(figure(26123456.7, 5), "26,123,457");
  assert.equal(figure(0, 5), "0");
  assert.equal(figure(-1.23456e-7, 3), "-1.23e-7");
});

test("figures are written for people", () => {
  assert.deepEqual(interval(1483.2, 2196.5), ["1,480", "2,200"]);
  assert.deepEqual([5.1, 0.00012, 2.5e-8, 0].map(relative), ["510%", "0.012%", "1 in 40 million", "0%"]);
  assert.equal(figure(0.0000123), "0.0000123");
});
