import { expect, test } from "vitest";
import { blinkProperty } from "./testing/blink-history.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

for (const count of [0, 3, 100, 4500]) {
  property(`head(${count})`, { query: (t) => t.head(count), model: (rows) => rows.slice(0, count) });
  property(`tail(${count})`, {
    query: (t) => t.tail(count),
    model: (rows) => rows.slice(Math.max(rows.length - count, 0)),
  });
}

test("a count must be a whole number, 0 or more", async () => {
  const { emptyTable } = await createRig();
  expect(() => emptyTable(1).head(-1)).toThrow(/0 or more, but is -1/);
  expect(() => emptyTable(1).tail("3")).toThrow(/but is "3"/);
});

const WINDOWS = [
  ["slice", [2, 90], (rows) => rows.slice(2, 90)],
  ["slice", [1, -3], (rows) => rows.slice(1, -3)],
  ["slice", [-50, 0], (rows) => rows.slice(-50)],
  ["slice", [-100, 120], (rows) => rows.slice(-100, 120)],
  ["headPct", [0.3], (rows) => rows.slice(0, Math.ceil(0.3 * rows.length))],
  ["tailPct", [0.3], (rows) => rows.slice(rows.length - Math.ceil(0.3 * rows.length))],
  ["slicePct", [0.25, 0.6], (rows) => rows.slice(Math.floor(0.25 * rows.length), Math.floor(0.6 * rows.length))],
];

for (const [method, args, model] of WINDOWS)
  property(`${method}(${args})`, { query: (t) => t[method](...args), model, largest: 150 });

blinkProperty("head of a blink table keeps the first rows ever", {
  query: (t) => t.head(6),
  model: (_, seen) => seen.slice(0, 6),
  largest: 150,
});
blinkProperty("tail of a blink table is a ring", {
  query: (t) => t.tail(6),
  model: (_, seen) => seen.slice(-6),
  largest: 150,
});

test("bounds out of order or out of range are refused", async () => {
  const { emptyTable } = await createRig();
  for (const bounds of [
    [3, 2],
    [-2, -3],
  ])
    expect(() => emptyTable(5).slice(...bounds)).toThrow(/before its start/);
  expect(() => emptyTable(5).headPct(1.1)).toThrow(/from 0 to 1/);
  expect(() => emptyTable(5).slicePct(-0.1, 1)).toThrow(/from 0 to 1/);
});
