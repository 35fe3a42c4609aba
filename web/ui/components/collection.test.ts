import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const SETUP = `_heard = []; hear = (...args) => _heard.push(args);
  _t = inputTable(newTable(longCol("Id", 9007199254740993n, 2, 3), stringCol("Name", "One", "Two", null)), { keyCols: "Id" });`;

async function open(source) {
  const page = await createPageRig();
  await page.run(`${SETUP} app = ${source}`);
  return {
    ...page,
    keys: () => page.nodes("item").map(({ props }) => props.key),
    list: () => page.nodes("listView")[0],
    tell: (type, handler, ...args) => page.emit(page.nodes(type)[0], handler, ...args),
    heard: () => page.server.session.variables.get("_heard"),
  };
}

test.each(["listView", "menu", "actionGroup"])("ui.%s gives keys back with their types", async (type) => {
  const page =
    await open(`ui.${type}("a", 2, ui.item("Three", { key: 3n }), ui.item(ui.text("Four"), ui.text("More", { slot: "description" })),
    { selectedKeys: new Set([2, 99]), disabledKeys: [3n], onChange: hear, onAction: hear })`);
  expect(page.keys()).toEqual(["a", "2", "3", "Four"]);
  expect(page.nodes(type)[0].props).toMatchObject({ selectedKeys: ["2", "99"], disabledKeys: ["3"] });
  await page.tell(type, "onChange", ["2", "99", "3", "a"]);
  await page.tell(type, "onChange", "all");
  await page.tell(type, "onAction", "3");
  expect(page.heard()).toEqual([[[2, 99, 3n, "a"]], ["all"], [3n]]);
});

test("a submenu has keys of its own, and a tag group's action has none", async () => {
  const page = await open(`ui.flex(
    ui.menu(ui.submenuTrigger("More", ui.menu(1n, { onAction: hear })), ui.contextualHelpTrigger(ui.item(1), ui.dialog()), { onAction: hear }),
    ui.tagGroup(5, { onRemove: hear, onAction: hear }))`);
  for (const menu of page.nodes("menu")) await page.emit(menu, "onAction", "1");
  await page.tell("tagGroup", "onRemove", ["5"]);
  await page.tell("tagGroup", "onAction");
  expect(page.heard()).toEqual([[1], [1n], [[5]], []]);
});

test("a table's list follows ticks, and keys keep their types after their rows have gone", async () => {
  const page = await open(`ui.listView(ui.itemTableSource(_t, { labelColumn: "Name",
    actions: ui.listActionMenu(7, { onAction: hear, onOpenChange: hear }) }), { onSelectionChange: hear })`);
  expect(page.text()).toBe("One|Two|3");
  await page.run(`_t.delete([{ Id: 9007199254740993n }]); _t.add([{ Id: 4, Name: "Four" }])`);
  expect(page.keys().sort()).toEqual(["2", "3", "4"]);
  await page.tell("listView", "onSelectionChange", ["9007199254740993", "4"]);
  const [menu] = page.list().slots.actions;
  await page.emit(menu, "onOpenChange", true, "2");
  await page.emit(menu, "onAction", "7", "2");
  expect(page.heard()).toEqual([[[9007199254740993n, 4]], [true, 2], [7, 2]]);
});

test("of a large table only the wanted rows are sent, and a range is found by the ids of its ends", async () => {
  const page = await open(`ui.listView(emptyTable(1e6).view("X = i").reverse(), { onChange: hear })`);
  const [top] = page.nodes("item");
  await page.tell("listView", "onRowsWanted", 2e6, 3);
  expect(page.keys()).toEqual(["2", "1", "0"]);
  expect(page.list().props).toMatchObject({ rowCount: 1e6, firstRow: 999_997 });
  await page.tell("listView", "onKeysWanted", 1);
  expect(page.list().props.answer).toMatchObject({ request: 1, keys: null });
  await page.tell("listView", "onRowsWanted", 500, 3);
  await page.tell("listView", "onKeysWanted", 2, page.nodes("item")[0].props.rowId, top.props.rowId);
  const { keys } = page.list().props.answer;
  expect(keys).toHaveLength(501);
  await page.tell("listView", "onChange", keys);
  await page.tell("listView", "onKeysTaken", 2);
  expect(page.list().props.answer).toBeNull();
  expect(page.heard()[0][0][250]).toBe(999_749);
});

test("a selected key keeps its type however many rows pass", async () => {
  const page = await open(`ui.listView(emptyTable(1e6).view("X = i"), { onChange: hear })`);
  await page.tell("listView", "onChange", ["1"]);
  for (let first = 400; first < 11_000; first += 400) await page.tell("listView", "onRowsWanted", first, 400);
  await page.tell("listView", "onChange", ["1", "10900"]);
  expect(page.heard().at(-1)).toEqual([[1, 10_900]]);
});

test("a list that goes leaves nothing behind, and one whose table fails says so", async () => {
  const page = await open("null");
  const before = page.stats().nodes;
  await page.run(`app = ui.component(() => ui.listView(_t.where("Id > 2")))()`);
  expect(page.keys()).toHaveLength(2);
  await page.run("app = null");
  expect(page.stats().nodes).toBe(before);
  await page.run(`check = (id) => { if (id === 5) throw new Error("No fives"); return 1; };
    app = ui.listView(_t.update("Ok = (int) check(Id)"))`);
  await page.run(`_t.add([{ Id: 5, Name: "Five" }])`);
  expect(page.text()).toContain("No fives");
});

test("a picker says that it follows no links", async () => {
  const page = await open(`ui.picker(ui.section(ui.item("Docs", { href: "https://example.test" })))`);
  expect((await page.lines()).join()).toContain("ui.picker ignores the href");
});

test.each([
  [`ui.listView(_t, { disabledKeys: [2] })`, "no disabledKeys with a table"],
  [`ui.listView(_t.partitionBy("Name"))`, "has no sections"],
  [`ui.listView("a", _t)`, "A table must be the only child"],
  [`ui.menu(_t)`, "takes items, and no table"],
  [`ui.tagGroup(1, "1")`, "Two items of ui.tagGroup"],
  [`ui.picker(ui.itemTableSource(_t, { actions: ui.listActionGroup("a") }))`, "Only ui.listView"],
  [`ui.component(() => ui.itemTableSource(_t, { actions: ui.menu("a") }))()`, "actions must be"],
])("%s is an error", async (source, message) => {
  expect((await open(source)).text()).toContain(message);
});
