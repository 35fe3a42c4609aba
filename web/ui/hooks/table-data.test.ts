import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

test.each([
  ["useTableData", '{"A":[1,2],"B":["x","y"]}', '{"A":[],"B":[]}'],
  ["useRowData", '{"A":1,"B":"x"}', "Line 2: useRowData needs a row, but this static table has none."],
  ["useRowList", '[1,"x"]', "Line 2: useRowList needs a row, but this static table has none."],
  ["useColumnData", "[1,2]", "[]"],
  ["useCellData", "1", "Line 2: useCellData needs a row, but this static table has none."],
])("%s", async (hook, filled, emptyStatic) => {
  const page = await createPageRig();
  await page.run(`_source = inputTable({ A: "int", B: "String" });
    const show = ui.component((table) => JSON.stringify(ui.${hook}(table, "waiting")));
    app = show(_source); none = show(null); fixed = show(_source.snapshot());`);
  expect([page.text(), page.text("none"), page.text("fixed")]).toEqual(['"waiting"', "null", emptyStatic]);
  await page.run(`_source.add({ A: [1, 2], B: ["x", "y"] })`);
  expect(page.text()).toBe(filled);
});

test("a hook never shows the previous table's data, renders once in a cycle, and shows a failure", async () => {
  const page = await createPageRig();
  await page.run(`
    const _source = timeTable("2024-01-02T14:30:00Z", "PT1S").view("X = i");
    app = ui.component(() => {
      const [factor, set] = ui.useState(1); setFactor = set;
      const table = ui.useMemo(() => _source.view("Y = (X + 1) * " + factor + " + 0 % (3 - X)").tail(1), [factor]);
      println(factor, ui.useCellData(table), ui.useTableData(table, null, (data, isSentinel) => isSentinel));
      return null;
    })();`);
  await page.advance("PT1S");
  await page.run("setFactor(10)");
  await page.advance("PT1S");
  expect(await page.lines()).toEqual(["1 1 false", "1 2 false", "10 20 false", "10 30 false"]);
  await page.advance("PT1S");
  expect(page.text()).toMatch(/Division by zero/);
});

test("useTableListener replays, calls the latest function, and subscribes again only when something else changes", async () => {
  const page = await createPageRig();
  await page.run(`
    const _source = inputTable(newTable({ X: [1] }));
    app = ui.component(() => {
      const [n, set] = ui.useState(0); setN = set;
      ui.useTableListener(_source, (update, isReplay) => println(n, update.added().X, isReplay), [n >> 1], { doReplay: true });
      ui.useTableListener(_source.snapshot(), () => println("static"), [], "never", true);
      ui.useTableListener(null, () => println("null"), []);
      return null;
    })();`);
  for (const step of ["setN(1)", "_source.add({ X: [2] })", "setN(2)", "app = null", "_source.add({ X: [3] })"])
    await page.run(step);
  expect(await page.lines()).toEqual(["0 [1] true", "1 [2] false", "2 [1, 2] true"]);
});

test("a table among the children is a source that a grid can subscribe to, under one name as it is replaced", async () => {
  const page = await createPageRig();
  await page.run(
    `app = ui.component(() => { const [n, set] = ui.useState(1); setN = set; return emptyTable(n).update("X = i"); })();`,
  );
  const { source } = page.nodes("table")[0].props.table;
  await page.send({
    type: "subscribe",
    panel: source,
    viewport: { firstRow: 0, rowCount: 9 },
  });
  await page.run("setN(2)");
  expect(page.nodes("table")[0].props.table).toEqual({
    source,
    generation: 1,
    columns: [{ name: "X", type: "int" }],
    ticking: false,
  });
  expect(page.messages.filter(({ type }) => type === "viewport").map(({ content }) => content.cells)).toEqual([
    [["0"]],
    [["0", "1"]],
  ]);
});
