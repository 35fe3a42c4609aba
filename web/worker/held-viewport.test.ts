import { expect, test } from "vitest";
import { EMPTY_QUERY } from "../models/query/table-query.ts";
import { createRandom } from "../operators/testing/random.ts";
import { openGrid } from "./testing/grid-rig.ts";

const TICKS = `_ticks = timeTable("PT0.01S").view("X = ii")`;

test.each([
  ["newest first", `t = _ticks.sortDescending("X")`],
  ["a ring", "t = ringTable(_ticks, 1000)"],
  ["a tail", "t = _ticks.tail(1000)"],
  ["a scatter of insertions", `t = _ticks.update("Y = X * 7919 % 1009").sort("Y")`],
])("a held viewport stays on its rows in %s", async (_, source) => {
  const grid = await openGrid(`${TICKS}; ${source}`);
  await grid.advance("PT20S");
  await grid.subscribe({ firstRow: 800, hold: { lead: null } });
  const middle = grid.content().cells[0][10];
  await grid.advance("PT3S");
  const { cells, drift, firstRow } = grid.content();
  expect(Math.abs(drift)).toBeGreaterThan(50);
  expect(firstRow).toBe(800 + drift);
  expect(cells[0].slice(8, 13)).toContain(middle);
});

test("rows that are shuffled move no viewport, unless one leads it", async () => {
  const grid = await openGrid(`t = timeTable("PT0.001S").view("K = ii % 100", "V = random()").lastBy("K").sort("V")`);
  await grid.advance("PT1S");
  await grid.subscribe({ firstRow: 10, hold: { lead: null } });
  await grid.advance("PT3S");
  expect(grid.content()).toMatchObject({ firstRow: 10, drift: 0 });
  const [tag, key] = [grid.tagAt(15), grid.content().cells[0][5]];
  await grid.subscribe({ firstRow: 10, hold: { lead: { tag, row: 15 } }, pins: [tag] });
  for (let cycle = 0; cycle < 20; cycle++) {
    await grid.advance("PT0.1S");
    const { cells, drift, firstRow } = grid.content();
    expect(cells[0][15 + drift - firstRow]).toBe(key);
  }
});

test("a hidden grid with a sort comes back to its rows, and learns of one that left meanwhile", async () => {
  const grid = await openGrid(`${TICKS}; t = ringTable(_ticks, 1000)`);
  await grid.send({ type: "query", panel: "t", query: { ...EMPTY_QUERY, sorts: [{ column: "X", descending: true }] } });
  await grid.advance("PT20S");
  await grid.subscribe({ firstRow: 100 });
  const [viewport, before] = [{ firstRow: 100, hold: { lead: null }, pins: [grid.tagAt(100)] }, grid.content().cells];
  const hideFor = async (duration) => {
    await grid.subscribe(viewport);
    await grid.send({ type: "unsubscribe", panel: "t" });
    await grid.advance(duration);
    await grid.subscribe(viewport);
    return grid.content();
  };
  expect(await hideFor("PT5S")).toMatchObject({ cells: before, places: [{ row: 600 }] });
  expect((await hideFor("PT30S")).places).toMatchObject([{ row: null, isDeleted: false }]);
});

const SHAPES = ["_rows", `_rows.sort("V")`, `_rows.where("V > 2").reverse()`, `_rows.lastBy("K").sortDescending("V")`];

test.each(SHAPES)("a tag names one row for as long as that stays in %s, and never another", async (shape) => {
  const { below } = createRandom(7);
  const grid = await openGrid(`_rows = inputTable({ K: "int", V: "int" }, { keyCols: "K" }); t = ${shape}`);
  /** The key of each tag that was ever seen, or null once that key has been deleted. */
  const keys = new Map();
  for (let cycle = 0; cycle < 100; cycle++) {
    const [deleted, added] = [0, 1].map(() => [below(12), below(12)]);
    await grid.run(`_rows.delete({ K: [${deleted}] }); _rows.add({ K: [${added}], V: [${below(9)}, ${below(9)}] })`);
    const { rowTags, cells } = grid.content();
    for (const [tag, key] of keys)
      if (deleted.includes(Number(key)) && !added.includes(Number(key))) keys.set(tag, null);
    for (const [row, tag] of rowTags.entries()) if (!keys.has(tag)) keys.set(tag, cells[0][row]);
    await grid.subscribe({ pins: [...keys.keys()] });
    const found = grid.content().places.map(({ tag, row }) => [tag, cells[0][row] ?? null]);
    expect(found).toEqual(Array.from(keys, ([tag, key]) => [tag, cells[0].includes(key) ? key : null]));
  }
  expect(keys.size).toBeGreaterThan(30);
});

test("a sorted partition keeps its selected row while it is hidden", async () => {
  const grid = await openGrid(`t = emptyTable(9).view("K = i % 2", "X = i").partitionBy("K")`);
  await grid.send({ type: "query", panel: "t", query: { ...EMPTY_QUERY, sorts: [{ column: "X", descending: true }] } });
  const pins = [grid.tagAt(3)];
  await grid.send({ type: "unsubscribe", panel: "t" });
  await grid.advance("PT1S");
  await grid.subscribe({ pins });
  expect(grid.content().places).toMatchObject([{ row: 3 }]);
});

test("a grid still learns of its pinned rows after its variable has been empty for a while", async () => {
  const grid = await openGrid(`t = emptyTable(3).view("X = i")`);
  const tag = grid.tagAt(1);
  await grid.subscribe({ pins: [tag] });
  await grid.run("t = null");
  await grid.run(`t = emptyTable(3).view("X = -i")`);
  expect(grid.content().places).toMatchObject([{ tag, row: null }]);
});
