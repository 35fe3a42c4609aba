import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

test("a released component warns once of a prop that it lacks, with the line, and still shows", async () => {
  const page = await createPageRig();
  await page.run(`\napp = ui.flex([1, 2, 3].map((n) => ui.text(n, { colour: "red" })));`);
  expect(page.text()).toBe("1|2|3");
  expect(await page.lines()).toEqual([
    expect.stringMatching(/Line 2: ui.text has no prop colour, and ignores it. Did you mean color\?/),
  ]);
});

test("any other refuses it", async () => {
  const page = await createPageRig();
  await expect(page.run(`ui.badge("a", { tone: 1 })`)).rejects.toThrow("ui.badge has no prop tone. It has variant");
});

test("an element in a prop is rendered into a slot, with its state and handlers", async () => {
  const page = await createPageRig();
  await page.run(`
    const counter = ui.component(() => {
      const [count, setCount] = ui.useState(0);
      return ui.button(count, { onPress: () => setCount(count + 1) });
    });
    app = ui.text("own", { extra: counter() });`);
  await page.emit(page.tree()[0].slots.extra[0], "onPress");
  expect(page.tree()).toMatchObject([{ children: ["own"], slots: { extra: [{ type: "button", children: ["1"] }] } }]);
});

test.each([
  [`ui.table(_t, { format_: { cols: "S", mode: ui.TableDatabar() } })`, '"S"'],
  [`ui.table(_t, { format_: { if_: "Nope > 1", color: "red" } })`, "Nope"],
  [`ui.table(_t.rollup(AggCount("N"), "S"), { sorts: "Nope" })`, "Nope"],
  [`ui.listView(_t, { disabledKeys: ["a"] })`, "no disabledKeys"],
  [`ui.listView("a", "a")`, "Two items"],
  [`ui.picker("a", "a")`, "Two items"],
  [`ui.text(() => 1)`, "A child cannot be"],
  [`ui.html.p([{}])`, "A child cannot be"],
  [`ui.component(async () => 1)()`, "cannot be async"],
])("%s fails as it renders, with the line of its call", async (source, message) => {
  const page = await createPageRig();
  await page.run(`_t = newTable({ S: ["a"] }); app = ui.flex(["hello"],\n${source});`);
  expect(page.text()).toMatch(/^Line 2: /);
  expect(page.text()).toContain(message);
});

test.each([
  [`ui.listView("a", { selectedKeys: "ab" })`, "selectedKeys must be an array"],
  [`ui.listView(emptyTable(1).view("X = i"), { defaultSelectedKeys: 1 })`, "defaultSelectedKeys must be an array"],
  [`ui.datePicker({ defaultValue: "2023-02-29" })`, "The day 2023-02-29 does not exist"],
  [`ui.dateField({ minValue: "2024-04-31T09:30:00Z" })`, "The day 2024-04-31 does not exist"],
  [`ui.timeField({ value: "25:99" })`, "as a time for ui.timeField"],
  [`ui.html("<b>x</b>")`, "Call ui.html.<tag>"],
])("%s throws at the call", async (source, message) => {
  await expect((await createPageRig()).run(source)).rejects.toThrow(new RegExp(`^Line 1: .*${message}`));
});

test("an error that a script prints quotes the script as it was written", async () => {
  const page = await createPageRig();
  await page.run("try { ui.nope() } catch (error) { println(error) }");
  expect(await page.lines()).toEqual(["TypeError: ui.nope is not a function"]);
});

test("limits that cross are warned of", async () => {
  const page = await createPageRig();
  await page.run(`ui.dateField({ minValue: "2024-01-01T09:00", maxValue: "2024-01-01" });
    ui.dateField({ minValue: "2024-01-02", maxValue: "2024-01-01" });
    ui.timeField({ minValue: "10:00", maxValue: "9:00" });`);
  expect(await page.lines()).toEqual([2, 3].map((line) => expect.stringMatching(`Line ${line}: The minValue`)));
});
