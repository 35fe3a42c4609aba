import { expect, test } from "vitest";
import { createRandom } from "../operators/testing/random.ts";
import { openGrid as open } from "./testing/grid-rig.ts";

const CHANGED = { result: { added: 0, changed: 1, deleted: 0 } };

const ORDERS = `_orders = inputTable({ Sym: "String", Size: "int", Note: "String" }, { keyCols: "Sym" });
  _orders.add({ Sym: ["A", "B", "C"], Size: [3, 2, 1], Note: ["a", "b", "c"] });`;

test("doubles are rounded and lined up, and their exact texts come along", async () => {
  const grid = await open(`t = newTable(
    doubleCol("Price", 0.1 + 0.2, 2.5, -1234567890.12345, 1.23456e-7, 1e21, NaN, -Infinity, null),
    floatCol("Short", 0.1, 1.25, 3, 0, 0, 0, 0, 0),
    doubleCol("Whole", 1, 2, 3, 4, 5, 6, 7, 1704205800000))`);
  const { cells, exact } = grid.content();
  expect(cells[0]).toEqual(["0.3000", "2.5000", "-1234567890.12", "1.2346e-7", "1e+21", "NaN", "-Infinity", null]);
  expect(cells[1].slice(0, 3)).toEqual(["0.10", "1.25", "3.00"]);
  expect([cells[2][7], exact[2], exact[0][0]]).toEqual(["1704205800000", null, "0.30000000000000004"]);
  await grid.subscribe({ showsAllDigits: true });
  expect(grid.content().cells[0]).toEqual(exact[0]);
});

test("a time zone moves instants, also with a pattern, and leaves dates", async () => {
  const grid = await open(
    `t = emptyTable(1).update("At = '2024-03-01T02:00:00.5Z'", "Hour = At", "Day = '2024-03-01'")
      .formatColumns("Hour = Date(\`d HH\`)")`,
    { timeZone: "America/Los_Angeles" },
  );
  expect(grid.content().cells.flat()).toEqual(["2024-02-29T18:00:00.500-08:00", "29 18", "2024-03-01"]);
  expect(grid.content().exact[0]).toEqual(["2024-03-01T02:00:00.5Z"]);
});

test("a viewport follows the tail, and a range moves with its row", async () => {
  const grid = await open(`t = timeTable("PT0.001S").view("X = ii")`, { rowCount: 2, followsTail: true });
  await grid.advance("PT1S");
  const { size, firstRow, cells } = grid.content();
  expect([firstRow, cells]).toEqual([size - 2, [[`${size - 2}`, `${size - 1}`]]]);
  const rows = { from: { tag: grid.tagAt(size - 2) }, to: { tag: grid.tagAt(size - 1) } };
  await grid.run(`t = t.reverse()`);
  await grid.advance("PT1S");
  expect(await grid.ask({ kind: "read", rows, columns: ["X"] })).toEqual({ cells: [[`${size - 1}`, `${size - 2}`]] });
});

test("a range has whole texts, up to its limits", async () => {
  const grid = await open(`const long = "x".repeat(5000); t = emptyTable(200_000).view("S = long")`);
  const read = (rowCount) =>
    grid.ask({ kind: "read", rows: { from: { row: 0 }, to: { row: rowCount - 1 } }, columns: ["S"] });
  expect((await read(1)).cells[0][0]).toHaveLength(5000);
  expect((await read(2001)).problem).toContain("10,000,000 characters");
  expect((await read(100_001)).problem).toContain("100,000 cells");
});

test("only an input table, or a sort or filter of it, can be edited", async () => {
  const grid = await open(`${ORDERS} t = _orders.where("Size < 3").sort("Size");
    wider = _orders.update("X = 1"); swapped = _orders.update("Size = -Size"); copy = _orders.lastBy("Sym")`);
  await grid.ask(grid.setting(0, "Note", "=1+1"));
  expect(grid.content().cells[2]).toEqual(["=1+1", "b"]);
  for (const panel of ["wider", "swapped", "copy"]) {
    await grid.subscribe({}, panel);
    expect(grid.content().editable).toBeUndefined();
  }
});

test("typed text is read by the column's type, and a bad value changes nothing", async () => {
  const cases = [
    ["long", "9007199254740993", "9007199254740993", "9223372036854775808", "is not from -9223372036854775807"],
    ["byte", " -127 ", "-127", "-128", "is not from -127 to 127 (byte)"],
    ["int", "", null, "1.5", "is not a whole number"],
    ["double", "1e3", "1000", "1,5", "is not a number"],
    ["double", "1,234.5", "1234.5", "1,500", "is not a number"],
    ["float", "NaN", "NaN", "1e39", "range of a float"],
    ["boolean", "TRUE", "true", "yes", "is not true or false"],
    ["char", " ", " ", "ab", "one character"],
    ["Instant", "2024-07-04 09:30", "2024-07-04T00:30:00.000Z", "2024", "is not a date and time"],
    ["LocalDate", "2024-02-29", "2024-02-29", "2023-02-29", "2023-02-29"],
    ["int[]", "", null, "[1]", "Only a script"],
  ];
  const types = Object.fromEntries(cases.map(([type], index) => [`C${index}`, type]));
  const grid = await open(`t = inputTable(${JSON.stringify({ ...types, K: "int" })}, { keyCols: "K" })`);
  await grid.add({ K: "1", C2: "5" });
  for (const [index, [, good, shown, bad, problem]] of cases.entries()) {
    const column = `C${index}`;
    expect(await grid.ask(grid.setting(0, column, good))).toEqual(CHANGED);
    expect(await grid.ask(grid.setting(0, column, bad))).toEqual({ column, problem: expect.stringContaining(problem) });
    expect(grid.content().cells[index]).toEqual([shown]);
  }
});

test("a key can change, but never replaces another row", async () => {
  const grid = await open(`${ORDERS} t = _orders`);
  expect((await grid.ask(grid.setting(0, "Sym", "B"))).problem).toBe("Sym: There is already a row with the key B.");
  expect((await grid.add({ Sym: "C" })).problem).toContain("already a row");
  expect((await grid.add({ Size: "1" })).problem).toBe("Sym: A key needs a value.");
  expect(await grid.ask(grid.setting(1, "Sym", "B"))).toEqual(CHANGED);
  const [rename, next] = [grid.setting(0, "Sym", "D"), grid.setting(0, "Note", "same row")];
  await grid.ask(rename);
  await grid.ask(next);
  expect(grid.content().cells.join(" ")).toBe("B,C,D 2,1,3 b,c,same row");
});

test("two edits of a row within a cycle both hold, and none reaches a row that took another's place", async () => {
  const grid = await open(`${ORDERS} t = _orders`);
  await grid.post(grid.setting(0, "Size", "9"));
  const second = grid.post(grid.setting(0, "Note", "z"));
  await grid.advance("PT0.3S");
  await second;
  expect(grid.content().cells.map(([first]) => first)).toEqual(["A", "9", "z"]);

  const [stale, [key]] = [grid.setting(0, "Size", "0"), grid.content().rowKeys];
  await grid.ask({ kind: "delete", rows: { tags: [stale.tag] } });
  await grid.add({ Sym: "E", Size: "5" });
  expect(grid.content().rowKeys).toContain(key);
  expect((await grid.ask(stale)).problem).toBe("The selected row has left the table.");
});

test("deleted rows can be brought back, and an append-only table only grows", async () => {
  const grid = await open(`${ORDERS} t = _orders`);
  const deletion = { kind: "delete", rows: { from: { row: 0 }, to: { row: 1 } } };
  expect((await grid.ask({ ...deletion, size: 4 })).problem).toContain("has changed");
  await grid.ask({ ...deletion, size: 3 });
  expect(grid.content().cells[0]).toEqual(["C"]);
  await grid.ask({ kind: "undo" });
  expect(grid.content().cells.join(" ")).toBe("C,A,B 1,3,2 c,a,b");
  expect((await grid.ask({ kind: "undo" })).problem).toBe("There is nothing to undo.");

  await grid.run(`t = inputTable({ N: "int" })`);
  await grid.add({ N: "1" });
  await grid.ask({ kind: "paste", block: { columns: ["N"], lines: [["1"], [""]], firstLine: 1, from: null } });
  expect((await grid.ask({ ...deletion, size: 3 })).problem).toContain("append-only");
  expect(grid.content()).toMatchObject({ cells: [["1", "1", null]], editable: { keyColumns: [] } });
});

test("an undo leaves what the script has since written in the row's other cells", async () => {
  const grid = await open(`${ORDERS} t = _orders`);
  await grid.ask(grid.setting(0, "Note", "mine"));
  await grid.run(`_orders.add([{ Sym: "A", Size: 99, Note: "mine" }])`);
  await grid.ask({ kind: "undo" });
  expect(grid.content().cells.map(([first]) => first)).toEqual(["A", "99", "a"]);
  await grid.run(`_orders.delete({ Sym: ["A"] })`);
  expect(await grid.ask({ kind: "redo" })).toEqual({ result: { added: 0, changed: 0, deleted: 0 } });
  expect(grid.content().cells[0]).toEqual(["B", "C"]);
});

test("a paste with bad cells names them, and changes nothing", async () => {
  const grid = await open(`${ORDERS} t = _orders`);
  const paste = async (columns, lines, from = null) =>
    (
      await grid.ask({
        kind: "paste",
        block: { columns, lines: lines.map((line) => line.split(" ")), firstLine: 2, from },
      })
    ).problem;
  expect(await paste(["Sym", "Size"], ["D 1", "E x", " 2"])).toBe(
    'Line 3, Size: "x" is not a whole number.\nLine 4, Sym: A key needs a value.',
  );
  expect(await paste(["Sym", "Size"], ["D 1", "D 2"])).toBe("Line 3, Sym: An earlier line has the key D too.");
  expect(await paste(["Sym"], ["A"], { row: 1 })).toBe("Line 2, Sym: There is already a row with the key A.");
  expect(await paste(["Size"], ["7", "8"], { row: 2 })).toBe(
    "Line 3 would add a row, but has no cell for the key Sym.",
  );
  expect(await paste(["Size"], Array(9).fill("1"))).toContain("no cell for the key");
  expect(await paste(["Sym", "Size"], Array(9).fill("A x"))).toMatch(/^(Line.*\n){5}And 4 more\.$/);
  expect(grid.content().cells.join(" ")).toBe("A,B,C 3,2,1 a,b,c");
});

test.each([1, 2, 3])(
  "any edits agree with a list of rows, and undo and redo pass through every state (seed %i)",
  async (seed) => {
    const { below } = createRandom(seed);
    const grid = await open(`_all = inputTable({ K: "int", V: "int" }, { keyCols: "K" }); t = _all.sort("K")`);
    const shown = () => grid.content().cells[0].map((key, row) => [key, grid.content().cells[1][row]]);
    const states = [[]];
    for (let step = 0; step < 80; step++) {
      const rows = states.at(-1);
      const lines = Array.from({ length: 1 + below(3) }, () => [`${below(9)}`, `${step}`]);
      const [at, kind] = [below(rows.length), rows.length === 0 ? 0 : below(4)];
      const block = { columns: ["K", "V"], lines, firstLine: 1, from: kind === 0 ? null : { tag: grid.tagAt(at) } };
      const [edit, wanted] = [
        [{ kind: "paste", block }, [...rows.filter(([key]) => !lines.some(([other]) => other === key)), ...lines]],
        [{ kind: "paste", block }, rows.toSpliced(at, lines.length, ...lines)],
        [grid.setting(at, "K", lines[0][0]), rows.toSpliced(at, 1, [lines[0][0], rows[at]?.[1]])],
        [{ kind: "delete", rows: { tags: [grid.tagAt(at)] } }, rows.toSpliced(at, 1)],
      ][kind];
      const isSound = new Set(wanted.map(([key]) => key)).size === wanted.length;
      expect((await grid.ask(edit)).problem === undefined).toBe(isSound);
      if (isSound) states.push(wanted.toSorted(([one], [other]) => one - other));
      expect(shown()).toEqual(states.at(-1));
    }
    for (const [kind, path] of [
      ["undo", states.toReversed()],
      ["redo", states],
    ]) {
      for (const state of path.slice(1)) {
        await grid.ask({ kind });
        expect(shown()).toEqual(state);
      }
    }
  },
);
