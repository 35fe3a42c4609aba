import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { test } from "./workbench.ts";

// The scripts then fit the pane that stands in for the editor.
test.use({ viewport: { width: 1440, height: 1200 } });

/** A component that shows what its handlers have heard, in a heading. */
function app(body: string): string {
  return `const app = ui.component(() => {
    const [log, setLog] = ui.useState([]);
    const text = (value) => JSON.stringify(Array.isArray(value) && value.length > 5 ? [value[0], value.length, value.at(-1)] : value);
    const say = (name) => (...values) => setLog((old) => [...old, [name, ...values.map(text)].join(":")]);
    const heard = ui.heading(log.join(" "), ".");
    ${body}
  })();`;
}

async function press(page, ...keys): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

test("lists of items select and act, by pointer and by keyboard", async ({ workbench, page }) => {
  await workbench.runLink(
    app(`const [keys, setKeys] = ui.useState([]);
    return [
      heard,
      ui.listView(ui.item(ui.icon("search"), ui.text("One"), ui.text("The first", { slot: "description" }), { key: 1 }), 2, 3, 4, "Five",
        { "aria-label": "Boxes", disabledKeys: [3], selectedKeys: keys, onChange: (next) => [setKeys(next), say("box")(next)], onAction: say("open") }),
      ui.listView("a", "b", "c", { "aria-label": "Marks", selectionStyle: "highlight", density: "REGULAR", disallowEmptySelection: true, onSelectionChange: say("mark"), onAction: say("open") }),
      ui.listView({ "aria-label": "Nothing", renderEmptyState: ui.text("No orders") }),
      ui.listView(ui.item("Bad", { href: "javascript:alert(1)" }), { "aria-label": "Links", selectionMode: null }),
      ui.listView("a", { density: "huge" }),
    ];`),
  );
  const widget = page.locator("tp-widget");
  const row = (name) => widget.getByRole("row", { name, exact: true });
  await row("One The first").click();
  await press(page, "Space", "ArrowDown", "Shift+ArrowDown", "Enter", "Control+a", "f", "Space", "Escape");
  const first = `open:1 box:[1] box:[1,2,4] open:4 box:"all" box:[1,2,4] box:[]`;
  await expect(widget.getByRole("heading")).toHaveText(`${first}.`);
  await row("a").click();
  await row("c").click({ modifiers: ["Shift"] });
  await row("b").click({ modifiers: ["Control"] });
  await press(page, "ArrowDown", "Escape");
  await row("c").dblclick();
  await expect(widget.getByRole("heading")).toHaveText(
    `${first} mark:["a"] mark:["a","b","c"] mark:["a","c"] mark:["c"] open:"c".`,
  );
  await expect(widget.getByRole("row", { selected: true })).toHaveText(["c"]);
  await expect(row("No orders")).toBeVisible();
  await expect(widget.getByRole("alert")).toContainText([/"Bad" was refused/, /density must be one of/]);
  await expectAccessible(page, "lists");
});

test("a list of a million ticking rows draws a few, and its selection follows keys", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _added = inputTable({ Id: "int" });
    const _clock = timeTable("PT0.1S").countBy("Ticks");
    const _top = emptyTable(3).update("Id = i").join(_clock).view("Id", "Note = \`Tick \` + Ticks");
    const _rows = merge(_added.update("Note = \`New\`"), _top, emptyTable(1e6).view("Id = i + 3", "Note = \`Still\`"));
    ${app(`const actions = ui.listActionMenu("Insert", { onOpenChange: say("menu"), onAction: (...keys) => [say("do")(...keys), _added.add([{ Id: -keys[1] }])] });
    return [ui.view(heard, { height: 60 }), ui.listView(ui.itemTableSource(_rows, { descriptionColumn: "Note", actions }), { onChange: say("keys") })];`)}`);
  const widget = page.locator("tp-widget");
  const heard = widget.getByRole("heading");
  const row = (id) => widget.getByRole("row", { name: new RegExp(`^${id} `) });
  await expect(row(1)).toContainText("Tick");
  await row(1).click();
  await expect(row(1)).not.toHaveText((await row(1).textContent()) ?? "");
  await press(page, "ArrowRight", "Enter");
  await expect(widget.getByRole("menuitem", { name: "Insert" })).toBeFocused();
  await expectAccessible(page, "a table's list");
  await press(page, "Enter");
  await expect(row(-1)).toBeVisible();
  await expect(widget.getByRole("row", { selected: true })).toHaveAttribute("aria-rowindex", "3");
  await widget.getByRole("grid").evaluate((grid) => grid.scrollTo(0, 300 * 48));
  await row(303).click({ modifiers: ["Shift"] });
  await expect(heard).toHaveText(`keys:[1] menu:true:1 do:"Insert":1 menu:false:1 keys:[1,303,303].`);
  const place = await row(303).boundingBox();
  await row(303).getByRole("button").click();
  await widget.getByRole("menuitem", { name: "Insert" }).click();
  await expect(row(303)).toHaveAttribute("aria-rowindex", "306");
  expect(await row(303).boundingBox()).toEqual(place);
  await press(page, "ArrowLeft", "Shift+End");
  await expect(widget.getByRole("status")).toHaveText("Select all rows, or up to 10,000.");
  await expect(row(1_000_002)).toBeInViewport({ ratio: 0.9 });
  expect(await widget.getByRole("row").count()).toBeLessThan(30);
  await press(page, "Escape", "Home", "Space", "End", "Space");
  await expect(heard).toContainText("1000002].");
  await press(page, "Control+a");
  await expect(heard).toContainText(`keys:"all".`);
  await workbench.stopButton.click();
  await expect(row(1_000_002)).toHaveAttribute("aria-disabled", "true");
});

test("a press counts for the row that it began on, though a tick takes that away", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _latest = timeTable("PT0.1S").view("Id = ii").tail(1);
    ${app(`return [heard, ui.listView(_latest, { onChange: say("keys") })];`)}`);
  const widget = page.locator("tp-widget");
  const row = widget.locator(".list-row");
  await expect(row).toHaveText(/\d/);
  await widget.getByRole("grid").hover({ position: { x: 80, y: 16 } });
  await page.mouse.down();
  const later = Number(await row.textContent());
  await expect(row).not.toHaveText(String(later));
  await page.mouse.up();
  await expect(widget.getByRole("heading")).toHaveText(/^keys:\[\d+\]\.$/);
  expect(Number((await widget.getByRole("heading").textContent())?.match(/\d+/))).toBeLessThanOrEqual(later);
});

test("a table's rows wrap, reach their end and have buttons", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _rows = emptyTable(200).view("Id = i", "Text = \`Row \` + i + \` \` + \`${"and on ".repeat(25)}\`");
    ${app(`const actions = ui.listActionGroup("Buy", ui.item(ui.icon("delete"), { key: 0, textValue: "Drop" }), { onAction: say("do") });
    return [heard, ui.listView(ui.itemTableSource(_rows, { labelColumn: "Text", actions }),
      { overflowMode: "wrap", width: 420, height: 300, defaultSelectedKeys: "all", onChange: say("keys") })];`)}`);
  const widget = page.locator("tp-widget");
  const row = (id) => widget.getByRole("row", { name: `Row ${id} and` });
  await row(1).getByRole("button", { name: "Buy" }).click();
  await press(page, "End");
  await expect(row(199)).toBeInViewport({ ratio: 0.95 });
  await press(page, "ArrowRight", "Enter", "ArrowLeft", "ArrowLeft", "Space");
  await expect(widget.getByRole("heading")).toHaveText(`do:"Buy":1 do:0:199 keys:[0,199,198].`);
});

test("menus open over a dashboard's panels, with submenus, selections and help", async ({ workbench, page }) => {
  await workbench.runLink(
    app(`const menus = ui.flex(
      ui.menuTrigger(ui.actionButton("File"), ui.menu(
        ui.section("New", "Open", ui.item("Save", { key: 1 }), { title: "Files" }),
        ui.submenuTrigger(ui.item("Columns"), ui.menu("Bid", "Ask", { selectionMode: "multiple", onChange: say("columns") })),
        ui.contextualHelpTrigger(ui.item("Trade"), ui.dialog(ui.heading("Closed"), ui.content("It opens at nine.")), { isUnavailable: true }),
        { disabledKeys: ["Open"], onAction: say("file"), onClose: say("closed") })),
      ui.menuTrigger(ui.actionButton("Tool", { onPress: () => say("tool")() }),
        ui.menu("Pen", "Line", { selectionMode: "single", selectedKeys: ["Line"], onChange: say("pick") }), { trigger: "longPress" }),
      ui.actionMenu(ui.submenuTrigger("Sort", ui.menu("Up", { onAction: say("sort") })), ui.item("Docs", { href: "${new URL("icon.svg", process.env.TICKPAD_TEST_URL ?? "http://localhost")}", target: "_blank" }), { onAction: say("more"), onOpenChange: say("open") }));
    return ui.dashboard(ui.column(ui.row(ui.panel(menus, { title: "Menus" }), { height: 15 }), ui.panel(heard, { title: "Heard" })));`),
  );
  const widget = page.locator("tp-widget");
  const heard = widget.getByRole("heading", { name: /\.$/ });
  const item = (name) => widget.locator("sp-menu-item", { hasText: name });
  const button = (name) => widget.getByRole("button", { name });
  await button("File").press("ArrowDown");
  await press(page, "ArrowDown", "Enter");
  await expect(button("File")).toBeFocused();
  await press(page, "Enter", "c", "ArrowRight", "Space", "ArrowDown", "Space");
  await expect(widget.getByRole("menuitemcheckbox", { checked: true })).toHaveText(["Bid", "Ask"]);
  await expectAccessible(page, "menus");
  await press(page, "ArrowLeft", "ArrowDown", "Enter");
  await expect(widget.getByRole("dialog", { name: "Closed" })).toBeVisible();
  await press(page, "Escape");
  await expect(item("Trade")).toBeFocused();
  await press(page, "Tab");
  await expect(button("Tool")).toBeFocused();
  await button("File").click();
  await item("Columns").hover();
  await item("Ask").click();
  await heard.click({ position: { x: 500, y: 5 } });
  const first = `file:1 closed columns:["Bid"] columns:["Bid","Ask"] closed columns:["Bid"] closed`;
  await expect(heard).toHaveText(`${first}.`);

  await button("Tool").click();
  await page.mouse.down();
  await expect(item("Line")).toBeFocused();
  await page.mouse.up();
  await item("Pen").click();
  await button("Tool").press("Alt+ArrowDown");
  await expect(widget.getByRole("menuitemradio", { checked: true })).toHaveText("Line");
  await press(page, "Escape");
  await button("More actions").click();
  const [opened] = await Promise.all([page.context().waitForEvent("page"), item("Docs").click()]);
  await expect(opened).toHaveURL(/icon\.svg$/);
  await expect(heard).toHaveText(`${first} tool pick:["Pen"] open:true more:"Docs" open:false.`);
  await opened.close();
  await button("More actions").press("Enter");
  await press(page, "ArrowRight", "Enter");
  await expect(heard).toContainText(`sort:"Up" open:false.`);
  await expect(button("More actions")).toBeFocused();
});

test("action groups, breadcrumbs and tags report, and fold what does not fit", async ({ workbench, page }) => {
  await workbench.runLink(
    app(`const [tags, setTags] = ui.useState([1, 2, 3, 4, 5, 6]);
    const [width, setWidth] = ui.useState(150);
    const tool = (name) => ui.item(ui.icon(name.toLowerCase()), name);
    return [
      heard,
      ui.actionGroup(1, 7, 30, { "aria-label": "Days", selectionMode: "single", density: "compact", defaultSelectedKeys: [1], disallowEmptySelection: true, onChange: say("days") }),
      ui.view(ui.actionGroup(["Edit", "Copy", "Cut", "Paste", "Delete"].map(tool),
        { overflowMode: "collapse", buttonLabelBehavior: "collapse", selectionMode: "multiple", onSelectionChange: say("tools") }), { width }),
      ui.breadcrumbs("All", "Europe", "France", "Paris", ui.item("Help", { href: "https://example.test/" }), "Here", { showRoot: true, onAction: say("go") }),
      ui.tagGroup(tags.map((tag) => ui.item("Tag " + tag, { key: tag })), { label: "Tags", width: 200, maxRows: 1, actionLabel: "Widen", onAction: () => setWidth(600),
        onRemove: (keys) => [say("remove")(keys), setTags((old) => old.filter((tag) => !keys.includes(tag)))] }),
    ];`),
  );
  const widget = page.locator("tp-widget");
  const button = (name) => widget.getByRole("button", { name });
  await widget.getByRole("radio", { name: "7" }).click();
  await press(page, "Space", "ArrowRight", "Space");
  await expect(widget.getByRole("radio", { checked: true })).toHaveText("30");
  await expect(widget.getByRole("checkbox")).toHaveCount(2);
  await widget.getByRole("checkbox", { name: "Copy" }).click();
  await button("More actions").press("ArrowUp");
  await press(page, "Enter", "Escape");
  await button("More places").click();
  await widget.getByRole("menuitem", { name: "France" }).click();
  await button("All").first().press("Enter");
  await expect(widget.getByRole("link", { name: "Help" })).toHaveAttribute("href", "https://example.test/");
  const tags = widget.locator("sp-tag:visible");
  await expect(tags).toHaveText(["Tag 1", "Tag 2"]);
  await tags.first().press("Delete");
  await expect(tags).toHaveText(["Tag 2", "Tag 3"]);
  await expect(tags.first()).toBeFocused();
  await button("Show all (5)").click();
  await tags.last().locator("sp-clear-button").click();
  await expect(widget.getByRole("heading")).toHaveText(
    `days:[7] days:[30] tools:["Copy"] tools:["Copy","Delete"] go:"France" go:"All" remove:[1] remove:[6].`,
  );
  await button("Widen").click();
  await expect(widget.getByRole("checkbox", { checked: true }).getByText("Delete")).toBeVisible();
  await expectAccessible(page, "groups");
});
