import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

async function open(source) {
  const page = await createPageRig();
  await page.run(source);
  const [node] = page.nodes("tile");
  if (node === undefined) throw new Error(page.text());
  const panel = node.props.table?.source;
  if (panel) await page.send({ type: "subscribe", panel, viewport: { firstRow: 0, rowCount: 400 } });
  const cells = () => page.messages.findLast(({ type }) => type === "viewport").content.cells;
  return { ...page, node, cells };
}

test("a tile gets only the last rows, and a tick sends no tree", async () => {
  const tile = await open(`_t = timeTable("PT0.00001S").update("N = ii", "Open = 7");
    app = ui.tile(_t, { value: "N", baseline: "Open", points: 3 })`);
  expect(tile.node.props.label).toBe("N");
  await tile.advance(1_000_000_000n);
  const [values, baselines] = tile.cells();
  expect(values.map((value) => value - values[0])).toEqual([0, 1, 2]);
  expect([Number(values[0]) > 80_000, baselines[2]]).toEqual([true, "7"]);
  expect(tile.messages.filter(({ type }) => type === "widget")).toHaveLength(1);
});

test("a blink table's tile keeps its rows through quiet cycles", async () => {
  const tile = await open(`_t = timeTable("PT1S", { blinkTable: true }).view("N = 1"); app = ui.tile(_t)`);
  await tile.advance(3_500_000_000n);
  expect(tile.cells()[0].length).toBeGreaterThanOrEqual(3);
});

test("a vector in the last row gives the points, and rowsBack reaches beyond them", async () => {
  const tile = await open(`app = ui.tile(emptyTable(9).view("N = i").groupBy(), { points: 2, rowsBack: 2 })`);
  expect(tile.cells()).toEqual([["6", "7", "8"]]);
});

test("only the end of an array is sent, and a tile that goes leaves no table", async () => {
  const plain = await open(`app = ui.tile({ value: Float64Array.of(1, 2, 3), points: 2 })`);
  expect(plain.node.props.values).toEqual([2, 3]);
  await plain.run(`_t = timeTable("PT1S")`);
  const { nodes } = plain.stats();
  await plain.run(`app = ui.tile(_t)`);
  await plain.run(`app = null`);
  await plain.advance(200_000_000n);
  expect(plain.stats().nodes).toBe(nodes);
});

test.each([
  [`_t`, "must name a column"],
  [`_t, { value: "Pric" }`, 'Did you mean "Price"'],
  [`_t, { value: "Price", baseline: "Sym" }`, '"Sym" is String'],
  [`_t, { value: "Price", points: 401 }`, "points must be a whole number from 1 to 400"],
  [`{ value: 1, baseline: 2, rowsBack: 1 }`, "not both"],
  [`{ value: 1, baseline: "Open" }`, "only if the tile has a table"],
  [`{ value: [1, "2"] }`, 'it has "2"'],
  [`{ valu: 1 }`, "Did you mean value"],
  [`5`, "Numbers go in its prop value"],
])("ui.tile(%s) is refused", async (args, message) => {
  await expect(open(`_t = newTable({ Sym: ["A"], Price: [1.5] }); app = ui.tile(${args})`)).rejects.toThrow(message);
});
