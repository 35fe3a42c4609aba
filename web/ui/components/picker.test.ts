import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const SETUP = `_chosen = []; onChange = (key) => _chosen.push(key);
  _t = inputTable(newTable(longCol("Id", 9007199254740993n, 2, 3), stringCol("Name", "One", "Two", null), stringCol("Kind", "a", "b", "a")), { keyCols: "Id" });`;

async function open(source) {
  const page = await createPageRig();
  await page.run(`${SETUP} app = ${source}`);
  return {
    ...page,
    items: (field = "key") => page.nodes("item").map(({ props }) => props[field]),
    choose: async (type, ...keys) => {
      for (const key of keys) await page.emit(page.nodes(type)[0], "onChange", key);
      return page.server.session.variables.get("_chosen");
    },
  };
}

test("plain children become items, whose keys come back as their own type", async () => {
  const page =
    await open(`ui.comboBox("a", 2, null, [ui.section(ui.item("Three", { key: 3 }), ui.item(4), 5n, { title: "More" })],
    { selectedKey: 2, onChange })`);
  expect(page.items()).toEqual(["a", "2", "3", "4", "5"]);
  expect(page.nodes("comboBox")[0].props.selectedKey).toBe("2");
  expect(await page.choose("comboBox", "a", "2", "3", "4", "5", null)).toEqual(["a", 2, 3, 4, 5n, null]);
});

test("a table's first column gives the items, which follow its ticks", async () => {
  const page = await open("ui.picker(_t, { onChange })");
  expect(page.items("textValue")).toEqual(["9007199254740993", "2", "3"]);
  await page.run(`_t.delete([{ Id: 2 }]); _t.add([{ Id: 7, Name: "Seven", Kind: "c" }])`);
  expect(page.items().sort()).toEqual(["3", "7", "9007199254740993"]);
  expect(await page.choose("picker", "9007199254740993", "2", "7")).toEqual([9007199254740993n, 7]);
});

test("an item table source chooses the columns", async () => {
  const page = await open(`ui.picker(ui.itemTableSource(_t, { labelColumn: "Name", descriptionColumn: "Kind" }))`);
  expect(page.items("textValue")).toEqual(["One", "Two", "3"]);
  expect(page.items("description")).toEqual(["a", "b", "a"]);
});

test.each([
  [`_t.partitionBy("Kind")`, ["a", "b", "c"]],
  [`ui.itemTableSource(_t.partitionBy("Kind"), { titleColumn: "Name" })`, ["One", "Two", "Seven"]],
])("%s has a section for each partition, also for a later one", async (source, titles) => {
  const page = await open(`ui.picker(${source})`);
  await page.run(`_t.add([{ Id: 7, Name: "Seven", Kind: "c" }])`);
  const sections = page.nodes("section");
  expect(sections.map(({ props }) => props.title)).toEqual(titles);
  expect(sections.map(({ children }) => children.map(({ props }) => props.key))).toEqual([
    ["9007199254740993", "3"],
    ["2"],
    ["7"],
  ]);
});

test.each([
  [`_t.view("Kind")`, 'Two items of ui.picker have the key "a"'],
  [`1, ui.section(1)`, "Two items of ui.picker have the key 1"],
  [`"a", _t`, "A table must be the only child"],
  [`emptyTable(1e6).view("X = i")`, "1,000 items at most"],
])("ui.picker(%s) is an error", async (children, message) => {
  expect((await open(`ui.picker(${children})`)).text()).toContain(message);
});
