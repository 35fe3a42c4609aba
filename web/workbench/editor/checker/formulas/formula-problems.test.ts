import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ScriptChecker } from "../script-checker.ts";
import { checker, declarations, runtimeAfter, standIns } from "../testing/checker-rig.ts";

const TABLE = `const t = newTable(stringCol("Sym", "a"), doubleCol("Price", 1), intCol("Size", 2));\n`;

/** Expects marks between the arrows, and no others. A `§` is a template's `$`. */
function expectMarks(marked, runtime, by = checker) {
  const expected = marked.replaceAll("§", "$");
  const source = expected.replace(/[»«]/g, "");
  const { problems } = by.analyse(source, runtime);
  const actual = problems
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, { start, end }) => `${text.slice(0, start)}»${text.slice(start, end)}«${text.slice(end)}`, source);
  expect(actual, problems.map(({ message }) => message).join("\n")).toBe(expected);
  return problems;
}

test("a remote table's formulas are checked, and its own calls are not taken for a table's", () => {
  const source = `const r = await clickHouse("http://localhost:8123").query("SELECT A, B FROM t WHERE A > {a:Int32}", { a: 1 });
const big = r.where("A > 1").update("C = A + B");
const rows = (await big.live({ keyCols: "A" })).update("D = C + 1");
ui.table(big, { density: "compact" });`;
  const columns = ["A", "B"].map((name) => ({ name, type: "int" }));
  expectMarks(source, { variables: [{ name: "r", columns }], texts: [source], errors: [] });
  expectMarks(`${source}\nr.where("A > »*« 2");`);
});

describe("a syntax error is marked on any table", () => {
  test.each([
    'u.where("A > »*« 2")',
    'u.where("A >»"«)',
    'u.update("X = (1»"«, "Y = 1", "Z = 2 »3«")',
    'u.update("»A« + 1", "»class« = 1")',
    'u.where("A > 1 »AND« B")',
    'u.wouldMatch("F =  A »A«")',
    'u.formatColumns("A = RED »BLUE«").formatColumnWhere("a b", "A »B«", "RED")',
    'u.partitionBy("A").filter("A »B«").proxy().updateView("C = »)«")',
    'u.where(Filter.or("A »B«", ["C"]), true ? "A" : "»,«")',
    'u.aggBy([AggCountWhere("N", "A »B«"), AggFormula("S = sum(A»"«)])',
    'const one = "A »B«", many = ["X = »*«"]; u.where(one).update(...many)',
    String.raw`u.where("S == \"a\\n\" &&\t\u0041\x41\u{1D49C} »B«")`,
    String.raw`u.where("A »\x42\u0042«")`,
    'u.where("A > \\\n 1 »B«")',
    "u.where(`S == \\`a\\` &&\r\n A »B«`)",
    "u.where(`A > §{1 + 1} && »*« §{2}`)",
    `u.where("${"A + ".repeat(40)}»*«${" + A".repeat(40)}")`,
  ])("%s", (line) => {
    expectMarks(`const u = await readCsv("u.csv");\n${line}`);
  });

  test("also without an engine", () => {
    expectMarks('emptyTable(1).where("Nope", "A »B«")', undefined, new ScriptChecker(declarations, null));
  });
});

describe("known columns are checked, with the message of a run", () => {
  test.each([
    't.where("»Prce« > 1")',
    't.update("X = »sqr«(Price)")',
    't.update("X = Price »*« Sym")',
    't.where("»Size«")',
    't.update("X = Sym.»lenght«()")',
    't.update("X = Size * 2", "Y = X.»trim«()")',
    't.view("Sym", "P = Price").where("P > »Size«")',
    't.select("»Sise«")',
    't.head(Math.round(2)).dropColumns("Size").sort("»Size«")',
    't.renameColumns("Cost = Price").where("Cost > »Price«")',
    't.aggBy([AggSum("Total = Size"), AggCount("N")], "Sym").where("Total > N && »Price« > 1")',
    't.aggBy([AggCountWhere("N", "»Prce« > 1")])',
    't.groupBy("Sym").update("M = sum(Size)", "X = M.»nope«")',
    't.naturalJoin(t.view("Sym", "Other = Size"), "Sym").where("Other > »Othr«")',
    't.updateBy(CumSum("Run = Size"), "Sym").where("Run > »Rn«")',
    't.formatColumns("Price = »REDD«")',
    't.where(Filter.not("»Prce« > 1"))',
    'ringTable(timeTable("PT1S"), 3).where("»Timestmp« > now()")',
    'u = t; u = u.update("A = 1"); u.where("A > »B«"); u = u.update("B = 1")',
    'const limit = 1; t.where("Size > limit && »Prce« > 1")',
    'const limit = 1; t.update("X = »nope«(limit)")',
    'const limit = 1; t.update("X = limit").where("X > Price »*« Sym")',
    "t.where(`»Prce« > §{1 + 1}`)",
  ])("%s", async (line) => {
    const [{ message }] = expectMarks(TABLE + line);
    const { errors } = await runtimeAfter(TABLE + line.replace(/[»«]/g, "").replaceAll("§", "$"));
    expect(errors[0]?.split("\n")[0]).toBe(`Line 2: ${message}`);
  });
});

describe("nothing is marked where a run may succeed", () => {
  test.each([
    't.update("A = 1", "B = A + i + ii + k + Size_[i - 1]").where("B > Math.PI")',
    'const limit = 1, syms = ["a"]; t.where("Size > Math.max(limit, 1)", "Sym in syms", "Sym == syms")',
    'function twice(x) { return x } t.update("A = twice(Size)", "B = A.trim()", "C = A * 2")',
    'const abs = (text) => text; t.update("A = abs(Sym)")',
    'const other = "a"; t.where("other == \'abc\'")',
    'function f() { late = 1 } t.where("Size > late")',
    'QueryScope.addParam("p", 1); t.where("Size > p")',
    'for (const n of ["p"]) QueryScope.addParam(n, 1); t.where("Size > p")',
    'ExecutionContext.create({ scope: { p: 1 } }).run(() => t.where("Size > p"))',
    'const x = "a"; t.update("U = x").lastBy("Sym").renameColumns("V = U").where("V.startsWith(`a`)")',
    'const x = "a"; t.update("U = x").aggBy(AggMax("M = U")).where("M.startsWith(`a`)")',
    'const x = "a"; t.update("U = x").maxBy("Sym").where("U.startsWith(`a`)")',
    'const made = String("A = 1"); t.update(made, "B = A").where("A > B")',
    'const list = ["A = 1"]; list.push("B = 2"); t.update(list).where("B > 1")',
    'const parts = ["A =", "1"]; t.update(parts.join(" "))',
    'let text = "Size >"; text += " 1"; t.where(text, "Size >" + 1)',
    'const op = ">"; t.where(`Size §{op} 1`, `Size §{-1} > 0`).update(`C§{1} = 1`).where("C1 > 0")',
    "t.update(`D = 'PT§{1}S'`, `N = §{0.5}`, `S = Sym.substring(§{1})`)",
    't.update(t.size > 1 ? "A = 1" : "B = 1").where("B > 0")',
    'let u = t; if (t.size) u = u.update("A = 1"); u.where("A > 0")',
    'let u = t; const f = () => u.where("A > 0"); u = u.update("A = 1"); f()',
    'let u = t; for (const n of [1, 2]) { if (n > 1) u.where("A > 0"); u = u.update("A = 1") }',
    'function f(t: Table) { return t.where("A > 0") }',
    'if (t.hasColumns("A")) t.where("A > 0")',
    'const setUp = (api) => api.addCalendar("mine.json"); t.where("A > 0")',
    'try { t.where("A > 0") } catch {}',
    'const own = { where(text) {}, update(text) {} }; own.where("a b"); ((any) => any.update("a b"))(own)',
    'ui.view("a b"); ["a"].filter(() => "a b")',
    '// @ts-ignore\nt.where("A B")',
    '// @ts-nocheck\nt.where("A B")',
    '// @ts-ignore\nlet a = b, b = a; a.where("A")',
  ])("%s", (line) => {
    expectMarks(TABLE + line);
  });
});

describe("the last run", () => {
  const LOAD = `const name = "Price";\nconst load = () => newTable({ [name]: [1] });\nconst t = load();\n`;
  const [MARKED, UNMARKED] = ['t.tail(3).where("Price > »Size«")', 't.tail(3).where("Price > Size")'];

  test("gives the columns of a table that the script still makes the same way", async () => {
    const runtime = await runtimeAfter(LOAD, "t.size");
    expectMarks(LOAD + UNMARKED);
    expectMarks(LOAD + MARKED, runtime);
    expectMarks(`// A note.\nconst other = 1;\n${LOAD}${MARKED}`, runtime);
    expectMarks(LOAD + MARKED, await runtimeAfter("", LOAD));
  });

  test("gives none once the table may differ", async () => {
    const runtime = await runtimeAfter(LOAD);
    expectMarks(LOAD.replace('"Price"', '"Size"') + UNMARKED, runtime);
    expectMarks(LOAD.replace("[1]", "[1], Size: [1]") + UNMARKED, runtime);
    expectMarks(`${LOAD}((t: Table) => ${UNMARKED})`, runtime);
    expectMarks(LOAD + UNMARKED, await runtimeAfter(`${LOAD}t = t.view("Other = 1")`));
    expectMarks(LOAD + UNMARKED, await runtimeAfter(LOAD, 't = t.view("Other = 1")'));
    expectMarks(`${TABLE}t.where("New > 1")`, await runtimeAfter(TABLE, 't = t.update("New = 1")'));
  });

  test("gives the types that variables decide, and the prompt's variables", async () => {
    const script = `const x = 1.5;\nconst t = emptyTable(1).update("X = x");\n`;
    expectMarks(`${script}t.where("X.»trim«()", "X > later")`, await runtimeAfter(script, "later = 1"));
  });
});

test("no script in the gallery or the reference gets a mark, before a run or after one", async () => {
  const filesIn = (folder) => {
    const url = new URL(`../../../../../${folder}/`, import.meta.url);
    return readdirSync(url)
      .filter((name) => !name.endsWith(".py"))
      .map((name) => readFileSync(new URL(name, url), "utf8"));
  };
  const gallery = filesIn("public/examples");
  const reference = filesIn("docs/reference").flatMap((page) =>
    Array.from(page.matchAll(/^```ts\n(.*?)^```$/gms), ([, script]) => script),
  );
  expect(Math.min(gallery.length, reference.length)).toBeGreaterThan(9);
  for (const script of [...gallery, ...reference]) {
    expectMarks(script);
    // Some would reach the network, or start threads.
    if (!/\b(?:https?|wss?):|runInWorker/.test(script)) expectMarks(script, await runtimeAfter(script));
  }
});

test("a check leaves no memory behind", () => {
  const script = `${TABLE}t.update("A = Sym + \`x\`").groupBy("A").join(t, "").where("Nope")`;
  const usedAfterCheck = () => checker.analyse(script) && standIns.engine.stats().usedBytes;
  expect(usedAfterCheck()).toBe(usedAfterCheck());
});
