import { cpSync, readdirSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { until } from "../feeds/testing/feed-rig.ts";
import { createStore, NOTES, ORDERS } from "./testing/store-rig.ts";

const byId = (table) => table.toRows().sort((one, other) => one.Id - other.Id);
const SEEDS = Array.from({ length: 3 * ROUNDS }, (_, index) => index + 1);

function randomRows(random, keys, most) {
  const noteOf = () => (random.chance(0.2) ? null : `é${random.below(1000)}`);
  return Array.from({ length: 1 + random.below(most) }, () => ({ Id: random.below(keys), Note: noteOf() }));
}

/** A key keeps its place unless a cycle has seen it gone. */
function createModel(isKeyed) {
  const rows = new Map();
  return {
    add: (added) => added.map((row) => rows.set(isKeyed ? row.Id : Symbol(), row)),
    delete: (keys) => keys.map(({ Id }) => rows.has(Id) && rows.set(Id, null)),
    hasDeleted: () => [...rows.values()].includes(null),
    cycle() {
      for (const [key, row] of rows) if (row === null) rows.delete(key);
      return [...rows.values()];
    },
  };
}

test.each(
  SEEDS.flatMap((seed) => [
    [seed, ORDERS],
    [seed, NOTES],
  ]),
)("history %i is there again in the same order after %s", async (seed, script) => {
  const random = createRandom(seed);
  const { open } = createStore();
  const model = createModel(script === ORDERS);
  const [keys, most] = [
    [8, 2],
    [300, 20],
    [3000, 1500],
  ][seed % 3];
  let rig = await open(script);
  for (let step = 0; step < (most > 100 ? 40 : 250); step++) {
    const rows = randomRows(random, keys, most);
    const verb = script === ORDERS && random.chance(0.35) ? "delete" : "add";
    for (const target of [rig.t, model]) target[verb](verb === "add" ? rows : rows.map(({ Id }) => ({ Id })));
    const saves = random.chance(0.6);
    if (saves) await rig.t.saved();
    // A compaction between a key's deletion and its return counts as a cycle.
    if (random.chance(0.3) || (saves && model.hasDeleted())) {
      await rig.advance(0);
      expect(rig.t.size).toBe(model.cycle().length);
    }
    if (!random.chance(0.03)) continue;
    await rig.close();
    rig = await open(script);
    expect(rig.t.toRows()).toEqual(model.cycle());
  }
  await rig.run('copy = await readStoredTable("t")');
  expect(rig.get("copy").toRows()).toEqual(model.cycle());
});

const EVERY_TYPE = `{ Byte: "byte", Short: "short", Int: "int", Long: "long", Float: "float", Double: "double", Char: "char",
  Flag: "boolean", Text: "String", At: "Instant", Day: "LocalDate", Time: "LocalTime", Zoned: "ZonedDateTime",
  Span: "Duration", Term: "Period", Ints: "int[]", Texts: "String[][]", Zones: "ZonedDateTime[]" }`;
const EVERY_VALUE = `[{ Byte: -127, Short: 300, Int: 1, Long: 9007199254740993n, Float: 0.5, Double: NaN, Char: "é", Flag: true,
  Text: "🙂\\ud800\\0", At: "2024-07-04T09:30:00.000000001Z", Day: "1969-12-31", Time: "23:59:59.5",
  Zoned: "2024-07-04T09:30:00 Asia/Tokyo", Span: "PT1.5S", Term: "P1Y2M3D", Ints: [1, null], Texts: [["a", ""], null, []],
  Zones: ["2024-01-01T00:00:00 Europe/Paris"] }, { Int: 2, Text: "", Double: -0 }]`;

test("every type comes back as an input table has it, also from the sample of version 1", async () => {
  const { open } = createStore();
  const plain = await open(`t = inputTable(${EVERY_TYPE}); t.add(${EVERY_VALUE})`);
  await plain.advance(0);
  const opening = `t = await storedTable("types", ${EVERY_TYPE})`;
  await open(`${opening}; t.add(${EVERY_VALUE}); await t.saved()`);
  const textsOf = (table) => [table.toString(), JSON.stringify(table.toColumns().Text), table.toColumns().Double];
  expect(textsOf((await open(opening)).t)).toEqual(textsOf(plain.t));

  const sample = createStore();
  cpSync(new URL("testing/version-1", import.meta.url), sample.folder, { recursive: true });
  expect(textsOf((await sample.open(opening)).t)).toEqual(textsOf(plain.t));
  expect((await sample.open(ORDERS.replace('"t"', '"Café orders"'))).t.toColumns()).toEqual({
    Id: [1, 2],
    Note: ["note 31", "note 32"],
  });
  expect((await sample.open('t = await readStoredTable("prices")')).t.toColumns().X).toEqual([2, 3, 4]);
});

test("a call that fails stores none of its rows, and saved() needs no cycle", async () => {
  const { open } = createStore();
  const { t, stats } = await open(ORDERS);
  const rows = Array.from({ length: 5000 }, (_, Id) => ({ Id, Note: Id === 4500 ? 7 : "a" }));
  expect(() => t.add(rows)).toThrow('Column "Note", row 4500');
  expect(() => t.add([{ Id: 1 }])).toThrow('the column "Note" is missing');
  t.add([{ Id: 1, Note: "kept" }]);
  await t.saved();
  expect([stats().cycles, (await open(ORDERS)).t.toRows()]).toEqual([0, [{ Id: 1, Note: "kept" }]]);
});

test("with no store, a table lasts as long as its runtime", async () => {
  const rig = await createScriptRig();
  await rig.run(`${NOTES}; t.add([{ Id: 1, Note: "a" }]); first = t; ${NOTES}; t.add([{ Id: 2, Note: "b" }])`);
  expect(rig.get("t").size).toBe(1);
  await until(() => rig.advance(0).then(() => rig.get("first").size === 2));
  const other = await createScriptRig();
  await other.run(NOTES);
  expect(other.get("t").size).toBe(0);
});

test("a new column is null in old rows, and a run that lacks it does not lose it", async () => {
  const { open, files } = createStore();
  const wider = 't = await storedTable("t", { Size: "double", Id: "int", Note: "String" }, { keyCols: "Id" })';
  const old = await open(`${ORDERS}; t.add([{ Id: 1, Note: "old" }]); await t.saved()`);
  await open(`${wider}; t.add([{ Id: 2, Note: "new", Size: 2.5 }]); await t.saved()`);
  for (let count = 0; count < 40; count++) {
    old.t.add([{ Id: 3, Note: String(count) }]);
    await old.t.saved();
  }
  expect(files().length).toBeLessThan(20);
  expect((await open(wider)).t.toColumns()).toEqual({
    Size: [null, 2.5, null],
    Id: [1, 2, 3],
    Note: ["old", "new", "39"],
  });
});

test.each([
  ['storedTable("t", { Id: "long", Note: "String" }, { keyCols: "Id" })', '"Id" as int, but the script asks for long'],
  ['storedTable("t", { Id: "int" }, { keyCols: "Id" })', '"Note" (String), which the script leaves out'],
  ['storedTable("t", { Id: "int", Note: "String" })', "the keyCols Id, but the script asks for no keyCols"],
  ['storedTable("t", { Id: "int", Note: "String" }, { keyCols: ["Id", "Note"] })', "asks for the keyCols Id, Note"],
  ['recordTable("t", emptyTable(1).update("Id = 1", "Note = `a`"))', "was made by storedTable"],
])("%s is refused, with the way out, and changes nothing", async (call, difference) => {
  const { open, files } = createStore();
  const { run } = await open(`${ORDERS}; t.add([{ Id: 1, Note: "a" }]); await t.saved()`);
  const before = files();
  const { message } = await run(`\nawait ${call}`).catch((error) => error);
  for (const part of ['Line 2: The stored table "t"', difference, 'readStoredTable("t")'])
    expect(message).toContain(part);
  expect([files(), (await open(ORDERS)).t.size]).toEqual([before, 1]);
});

test.each([
  ['storedTable("", { A: "int" })', "starts with a name"],
  ['storedTable({ A: "int" })', "starts with a name"],
  ['storedTable("a", {})', "at least one column"],
  ['storedTable("a", emptyTable(1))', "takes column types"],
  ['storedTable("a", { A: "Object[]" })', '"A" is Object[], which cannot be stored'],
  ['storedTable("a", { A: "int" }, { keyCols: "B" })', 'Unknown column "B"'],
  ['storedTable("a", { A: "int" }, { keycols: "A" })', "keyCols"],
  ['recordTable("a", timeTable("PT1S"), { maxAge: "PT1M" })', "maxAge needs timeCol"],
  ['recordTable("a", timeTable("PT1S"), { maxAge: 600000, timeCol: "Timestamp" })', "maxAge needs a unit"],
  ['recordTable("a", timeTable("PT1S"), { maxRows: 0 })', "above 0"],
  ['readStoredTable("a")', 'Nothing is stored under the name "a"'],
])("%s is refused before anything is written", async (call, message) => {
  const { open, folder } = createStore();
  await expect(open(`await ${call}`)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});

test("any name stays inside the folder, and apart from the others", async () => {
  const { open, folder } = createStore();
  const names = ["a", "A", "..", "../up", "a/b", "%41", "é".repeat(200), `${"é".repeat(199)}e`, "__proto__"];
  const script = (index) => `t = await storedTable(${JSON.stringify(names[index])}, { N: "int" })`;
  const rig = await open(names.map((_, index) => `${script(index)}; t.add([{ N: ${index} }]);`).join("\n"));
  await rig.close();
  expect(new Set(readdirSync(folder).map((name) => name.toLowerCase())).size).toBe(names.length);
  const again = await open("");
  for (const index of names.keys()) {
    await again.run(script(index));
    expect(again.get("t").toColumns().N).toEqual([index]);
  }
});

test.each([ORDERS, NOTES])("three writers lose nothing, and come to agree, in %s", async (script) => {
  const { open } = createStore();
  const rigs = await Promise.all([0, 1, 2].map(() => open(script)));
  const own = await Promise.all(
    rigs.map(async ({ t, advance }, writer) => {
      const random = createRandom(writer + 1);
      const rows = [];
      for (let count = 0; count < 60 * ROUNDS; count++) {
        rows.push({ Id: 10 + writer + 3 * count, Note: `${writer}` });
        t.add(rows.slice(-1));
        if (script === ORDERS && random.chance(0.3)) t.delete([{ Id: random.below(3) }]);
        else if (script === ORDERS) t.add([{ Id: random.below(3), Note: `${writer}:${count}` }]);
        await (random.chance(0.8) ? t.saved() : advance(0));
      }
      await t.saved();
      return rows;
    }),
  );
  const stored = byId((await open(script)).t);
  expect(stored.filter(({ Id }) => Id >= 10)).toEqual(own.flat().sort((one, other) => one.Id - other.Id));
  for (const { t, advance, lines } of rigs) {
    await until(() => advance(0).then(() => JSON.stringify(byId(t)) === JSON.stringify(stored)));
    expect(lines).toEqual([]);
  }
});

test("a keyed table follows a deletion of its store, and an append-only one fails", async () => {
  const { open, folder } = createStore();
  const rig = await open(`${ORDERS}; u = await storedTable("u", { X: "int" });
    t.add([{ Id: 1, Note: "a" }]); u.add([{ X: 1 }]); await t.saved(); await u.saved()`);
  await rig.advance(0);
  for (const name of ["t", "u"]) rmSync(`${folder}/${name}`, { recursive: true });
  await until(() => rig.advance(0).then(() => rig.t.size === 0 && rig.get("u").error !== null));
  expect(rig.lines).toEqual([expect.stringMatching(/^Line 1: The stored table "u" was cleared.*Run the script again/)]);
  rig.t.add([{ Id: 2, Note: "b" }]);
  await rig.t.saved();
  expect((await open(ORDERS)).t.toColumns().Id).toEqual([2]);
});

test("a save writes its own rows, and overwritten rows do not pile up", async () => {
  const { open, bytes, files } = createStore();
  const { t, run, advance, close } = await open(ORDERS);
  const fill = (round) =>
    run(`t.add(emptyTable(20_000).update("Id = i", "Note = \`${round}:\` + i")); await t.saved()`);
  await fill(0);
  const [first, whole] = [files(), bytes()];
  t.add([{ Id: 5, Note: "edited" }]);
  await t.saved();
  expect(files().slice(0, -1)).toEqual(first);
  expect(bytes() - whole).toBeLessThan(500);
  for (let round = 1; round < 10; round++) await fill(round).then(() => advance(0));
  await close();
  expect(bytes()).toBeLessThan(2.1 * whole);
  expect((await open(ORDERS)).t.toRows().at(-1)).toEqual({ Id: 19_999, Note: "9:19999" });
});

test("a thread stores through the runtime that started it", async () => {
  const { open } = createStore();
  await open(`await runInWorker(async () => { const ${NOTES}; t.add([{ Id: 1, Note: "far" }]); await t.saved(); })`);
  expect((await open(NOTES)).t.toColumns().Note).toEqual(["far"]);
});
