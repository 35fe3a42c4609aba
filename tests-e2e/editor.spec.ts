import { readdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { releaseCode } from "./held-code.ts";
import { test } from "./workbench.ts";

const at = (path) => new URL(`../${path}`, import.meta.url);
const filesIn = (folder) =>
  readdirSync(at(folder))
    .filter((name) => name.includes(".") && !name.endsWith(".py"))
    .map((name) => [name, readFileSync(at(`${folder}/${name}`), "utf8")]);

const GALLERY = filesIn("public/examples");
const examplesIn = (folder, pattern) =>
  filesIn(folder).flatMap(([page, text]) =>
    Array.from(text.matchAll(pattern), ([, script], index) => [`${page}, example ${index + 1}`, script]),
  );
const MANUAL = [
  ...examplesIn("docs/reference", /^```ts\n(.*?)^```$/gms),
  ...examplesIn("docs", /^```ts run\n(.*?)^```$/gms),
];

const VALID = [
  `name = "a"; location = 3; min = 1; self = 2; name.length + location`,
  `const name = 5, now = now(); now.epochMilliseconds; merge = merge(emptyTable(1)); merge.where("true")`,
  `await sleep(1); using scope = livenessScope(); await using none = null;`,
  `import tp, { timeTable, type Table } from "tickpad"; const t: Table = timeTable("PT1S"); export const e = tp.emptyTable(1)`,
  `const limit = 3; const double = (x) => x * 2; emptyTable(1).update("X = double(limit)")`,
  `x = 1; x = "a"; x.toUpperCase(); [a, b] = [1, "s"]; ({ c } = { c: b.length }); for (d of [1]) a = c = d`,
  `let t, u = null; livenessScope(() => { t = u = v = emptyTable(1); v = 1 }); if (u) u.size + t.size + v`,
  `count = 0; function add() { count = count + 1 } try { add() } catch (error) { error.message }`,
  `const i: Temporal.Instant = minus(now(), "PT1H"); epochMillis(i) - hourOfDay(i, "ET", true) * SECOND`,
  `listen(emptyTable(1), (update) => update.added().X[0] * 2); await new Promise((done) => setTimeout(done, "PT1S"))`,
  `const [value, onChange] = ui.useState("2024-01-02"); ui.dateField({ value, onChange }); ui.timeField({ onChange: (t) => t.hour })`,
  `p = emptyTable(1).partitionBy().proxy(); p.where("true").lastBy("X").aggBy(AggSum("X"), "Y").aj(p, "T").target().merge().size`,
  `// @ts-nocheck\nconst n: number = "a"`,
].map((script) => [script, script]);

/** Each has one mistake, between the arrows. */
const WRONG = [
  `»timeTabel«("PT1S")`,
  `t = emptyTable(1); u = t.»last_by«()`,
  `livenessScope(() => { inner = emptyTable(1) }); function f() { inner.»nope« }`,
  `let t; livenessScope(() => { t = emptyTable(1) }); t.head(»"1"«)`,
  `const now = now(); now.»nope«`,
  `minus(now(), "PT1H").»nope«`,
  `inputTable({ Id: "int" }, { »keys«: "Id" })`,
  `emptyTable(1).partitionBy().transform((t) => t.»nope«)`,
  `»document«.title`,
  `x = »y« + 1`,
  `import { »nope« } from "tickpad"`,
];

test("the checker passes every valid script and example, finds mistakes, and explains every global", async ({
  page,
  context,
  workbench,
}) => {
  releaseCode(context, "types");
  await workbench.runLink(`println(JSON.stringify(Object.keys(await import("tickpad"))))`);
  await expect(workbench.console).toContainText("timeTable");
  const globals = JSON.parse(await workbench.console.textContent());

  // The site's own worker, without an editor in between that would wait for a pause after each script.
  const file = readdirSync(at("dist/site/assets")).find((name) => name.includes("ts.worker-"));
  const worker = await page.evaluateHandle((url) => new Worker(url, { type: "module" }), `assets/${file}`);
  const askEach = (question, argumentLists) =>
    worker.evaluate(
      (checker, [question, lists]) =>
        new Promise((resolve) => {
          const answers = [];
          checker.onmessage = ({ data }) => answers.push(data.answer) === lists.length && resolve(answers);
          for (const [id, args] of lists.entries()) checker.postMessage({ id, question, args });
        }),
      [question, argumentLists],
    );
  const analyse = (scripts) =>
    askEach(
      "analyse",
      scripts.map((script) => [script]),
    );

  expect(Math.min(GALLERY.length, MANUAL.length)).toBeGreaterThan(9);
  const valid = [...GALLERY, ...MANUAL, ...VALID, ["every global", globals.join(";")]];
  const analyses = await analyse(valid.map(([, script]) => script));
  expect(
    analyses.flatMap(({ problems }, index) => problems.map(({ message }) => `${valid[index][0]}: ${message}`)),
  ).toEqual([]);

  const wrong = WRONG.map((script) => script.replace(/[»«]/g, ""));
  const marked = (await analyse(wrong)).map(({ problems }, index) =>
    problems.reduceRight(
      (text, { start, end }) => `${text.slice(0, start)}»${text.slice(start, end)}«${text.slice(end)}`,
      wrong[index],
    ),
  );
  expect(marked).toEqual(WRONG);

  const source = globals.join(";");
  const offsetOf = (name) => `;${source};`.indexOf(`;${name};`);
  const named = globals.filter((name) => name !== "Temporal");
  const hovers = await askEach(
    "hover",
    named.map((name) => [{ source, offset: offsetOf(name) }, []]),
  );
  expect(named.filter((_, index) => hovers[index].doc === "" || hovers[index].code.endsWith(": any"))).toEqual([]);

  const variables = [
    { name: "a", columns: [{ name: "A", type: "int" }] },
    { name: "b", columns: [{ name: "B", type: "int" }] },
  ];
  const COLUMNS = {
    'a.update("New = 1").where("|")': "A New",
    'a.aggBy([AggSum("|")])': "A",
    'a.naturalJoin(b, { on: "|" })': "A B",
    'Figure().plotXy({ t: b, x: "|" })': "B",
    'b = timeTable("PT1S").update("X = |")': "B",
    "(t) => t.where(`${1} < |`)": "A B",
    'const formulas = ["|"]; b.update(...formulas)': "B",
    'a.partitionBy("A").proxy().where("|")': "A",
    'a.toCsv({ delimiter: "|" })': "",
    'a.where("A == `|`")': "",
    'Figure().plotXy({ t: b, seriesName: "|" })': "",
    '["x"].join("|")': "",
  };
  const places = Object.keys(COLUMNS).map((text) => {
    const script = `a = emptyTable(1); b = a;\n${text}`;
    return [{ source: script.replace("|", ""), offset: script.indexOf("|") }, variables];
  });
  const offered = (await askEach("complete", places)).map((completions) =>
    completions.flatMap(({ kind, name }) => (kind === "column" ? name : [])).join(" "),
  );
  expect(offered).toEqual(Object.values(COLUMNS));
});

test("the editor completes, explains and marks, also inside query strings", async ({ page, context, workbench }) => {
  const { keyboard } = page;
  const suggestions = page.locator(".suggest-widget.visible");
  const chosen = suggestions.locator(".monaco-list-row.focused");
  const hints = page.locator(".parameter-hints-widget.visible");
  const hoverAfter = async (token) => {
    await workbench.editor.getByText(token, { exact: true }).last().click();
    await keyboard.press("ControlOrMeta+K");
    await keyboard.press("ControlOrMeta+I");
    return page.locator(".monaco-hover:visible");
  };
  await workbench.runLink(
    `_trades = emptyTable(3).update("Price = abs(i) * 1.5", \`Id\${1} = 2\`);\nprintln("a + b");\n`,
  );

  // It is an editor before the checker has come.
  await workbench.typeAtEnd("wrong");
  releaseCode(context, "types");
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await expect(page.locator(".query-name")).toHaveText(["Price", "i", "Id"]);
  await expect(page.locator(".query-function")).toHaveText(["abs"]);
  await keyboard.press("Shift+Home");

  // Enter takes an entry only if the user has moved to it.
  const lines = workbench.editor.locator(".view-line");
  const lineCount = await lines.count();
  await keyboard.type("_trades.wher");
  await expect(chosen).toContainText("where");
  await keyboard.press("Enter");
  await expect(lines).toHaveCount(lineCount + 1);
  await keyboard.press("Backspace");
  await keyboard.type("e");
  await expect(chosen).toContainText("where");
  await keyboard.press("ArrowDown");
  await expect(chosen).toContainText("whereIn");
  await keyboard.press("Enter");
  await expect(workbench.editor).toContainText("_trades.whereIn");
  await expect(lines).toHaveCount(lineCount);
  await keyboard.press("Shift+Home");

  await keyboard.type("_trades.wher");
  await expect(chosen).toContainText("where");
  await keyboard.press("Tab");
  await keyboard.type("(");
  await expect(hints).toContainText("where(...conditions");
  await keyboard.type('"Pr');
  await expect(chosen).toContainText(/^Price.*double$/);
  await keyboard.press("Tab");
  await keyboard.type(" > randomDo");
  await expect(chosen).toContainText("randomDouble");
  await keyboard.press("ControlOrMeta+Space");
  await expect(page.locator(".suggest-details")).toContainText("uniform");
  await keyboard.press("Tab");
  await keyboard.type("(0, 1");
  await expect(hints).toContainText("randomDouble(double, double)");
  await keyboard.type(')")');
  await expect(workbench.editor).toContainText('_trades.where("Price > randomDouble(0, 1)")');
  await expect(page.locator(".query-function")).toHaveText(["abs", "randomDouble"]);
  await expect(page.locator(".squiggly-error")).toHaveCount(0);

  await expect(await hoverAfter("Price")).toContainText("Price: double");
  await keyboard.press("Escape");
  await keyboard.press("Home");
  await keyboard.press("ControlOrMeta+K");
  await keyboard.press("ControlOrMeta+I");
  await expect(page.locator(".monaco-hover:visible")).toContainText("_trades: Table");
});

test("a selection, the prompt and an inserted script run in the current runtime", async ({ page, workbench }) => {
  const { keyboard } = page;
  const prompt = page.getByRole("combobox", { name: "Prompt" });
  const lastEntry = workbench.console.locator(".entry").last();
  const mark = page.locator(".view-overlays .failed-line");
  const enter = async (text) => {
    await prompt.fill(text);
    await prompt.press("Enter");
  };
  const expectMarkOn = async (line) => {
    await expect(mark).toHaveCount(1);
    const number = page.locator(".line-numbers").getByText(String(line), { exact: true });
    expect((await mark.boundingBox()).y).toBe((await number.boundingBox()).y);
  };
  await workbench.openLink(`n = 20\nn + 1\nt = emptyTable(n)\nmissing`);

  // Before any Run, only what is asked for runs.
  await workbench.editor.click();
  await keyboard.press("ControlOrMeta+Home");
  await keyboard.press("Shift+Enter");
  await keyboard.press("ArrowDown");
  await keyboard.press("Shift+Enter");
  await expect(lastEntry).toHaveText("21");
  await expect(workbench.grid("t")).toHaveCount(0);
  expect(page.url()).toContain("#/new");

  await keyboard.press("ArrowDown");
  await keyboard.press("ControlOrMeta+Shift+End");
  await keyboard.press("Shift+Enter");
  await expect(lastEntry).toContainText("Line 4: missing is not defined");
  await expect(workbench.grid("t")).toHaveAttribute("aria-rowcount", "21");
  await expectMarkOn(4);
  await expect(workbench.status).toHaveText("Running");

  await enter("({ rows: t.size, text: '<b>' })");
  await expect(lastEntry).toHaveText('{ rows: 20, text: "<b>" }');
  await enter("absent");
  await expect(lastEntry).toHaveText(/^absent is not defined/);
  await expectMarkOn(4);
  await prompt.fill("draft");
  await prompt.press("ArrowUp");
  await expect(prompt).toHaveValue("absent");
  await prompt.press("ArrowDown");
  await expect(prompt).toHaveValue("draft");

  await workbench
    .grid("t")
    .evaluate((grid) =>
      grid.dispatchEvent(
        new CustomEvent("insert-script", { bubbles: true, detail: { imports: [], code: "top = t.head(2)" } }),
      ),
    );
  await expect(workbench.grid("top")).toHaveAttribute("aria-rowcount", "3");
  await expect(workbench.editor.locator(".view-line", { hasText: "top = t.head(2)" })).toHaveCount(1);
  await expect(workbench.editor.locator(".view-line").nth(-3)).toHaveText("");
  await expectMarkOn(4);

  await enter("while (true) {}");
  await workbench.stopButton.click();
  await enter("typeof n");
  await expect(lastEntry).toHaveText("undefined");
});

test("a formula is marked as it is typed, and a run adds the columns of a file", async ({
  page,
  context,
  workbench,
}) => {
  const marks = page.locator(".squiggly-error");
  const message = page.locator(".marker-widget .message");
  releaseCode(context, "types");
  await workbench.openLink(
    `const t = await readCsv(new Blob(["Price\\n1.5"]));\nconst f = () => t.where("Prce > 1");\n`,
  );
  await workbench.typeAtEnd('t.where("Price > * 2")');
  await expect(marks).toHaveCount(1);
  await page.keyboard.press("F8");
  await expect(message).toHaveText('Expected a value, but found "*".');
  await page.keyboard.press("Escape");
  await page.keyboard.press("Delete");
  await expect(marks).toHaveCount(0);

  await workbench.runButton.click();
  await expect(marks).toHaveCount(1);
  await workbench.editor.click();
  await page.keyboard.press("F8");
  await expect(message).toHaveText('Unknown column or variable "Prce". Did you mean "Price"?');
  await page.keyboard.press("Escape");

  await page.getByLabel("Prompt").fill('t = t.update("Prce = 2")');
  await page.getByLabel("Prompt").press("Enter");
  await expect(marks).toHaveCount(0);
});

test("the prompt completes, and keeps its other keys", async ({ page, context, workbench }) => {
  const { keyboard } = page;
  const prompt = page.getByRole("combobox", { name: "Prompt" });
  const options = page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  releaseCode(context, "types");
  await workbench.runLink(`const trades = emptyTable(3).update("Price = i * 1.5", "Profit = 1")`);
  await expect(workbench.grid("trades")).toBeVisible();

  await prompt.pressSequentially("trad");
  await keyboard.press("Tab");
  await expect(prompt).toHaveValue("trades");
  await keyboard.type(".wh");
  await keyboard.press("Control+Space");
  await expect(options).toHaveText([/^\s*where /, /whereIn/, /whereNotIn/]);
  await keyboard.press("Enter");
  await keyboard.type('("Pr');
  await keyboard.press("Tab");
  await expect(options.first()).toHaveText("Price double");
  await keyboard.press("ArrowDown");
  await expect(options.nth(1)).toHaveAttribute("aria-selected", "true");
  await expect(prompt).toHaveAttribute("aria-activedescendant", await options.nth(1).getAttribute("id"));
  await keyboard.type("i");
  await expect(options).toHaveCount(1);
  await keyboard.press("Tab");
  await keyboard.type(' > 0").size');
  await keyboard.press("Enter");
  await expect(workbench.console.locator(".entry").last()).toHaveText("2");

  await keyboard.type("tr");
  await keyboard.press("Tab");
  await expect(prompt).toHaveAttribute("aria-expanded", "true");
  await keyboard.press("Escape");
  await expect(prompt).toHaveAttribute("aria-expanded", "false");
  await keyboard.press("Tab");
  await expect(prompt).not.toBeFocused();
  await prompt.press("ArrowUp");
  await expect(prompt).toHaveValue('trades.where("Price > 0").size');
});
