import { expect, test } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { readCells } from "../models/grid/viewport.ts";
import { expectFlatMemory } from "./testing/blink-history.ts";
import { expectRows, forEachHistory } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";
import { validate } from "./testing/validator.ts";
import { flatWork } from "./testing/work.ts";

const hex = (rgb) => (rgb === null ? "-" : rgb.toString(16).padStart(6, "0"));
const shown = (table, name) => readCells(table, 0, table.size, [name])[0];
const textsOf = (table, name = "X") => shown(table, name).texts;
/** Each cell as `background/text`. */
const colorsOf = (table, name = "X") =>
  shown(table, name).styles?.map(({ background, text }) => `${hex(background)}/${hex(text)}`);

test("formats follow their inputs, and change neither rows nor values", () =>
  forEachHistory("formats", { largest: 1500 }, ({ feeds: [feed] }) => {
    const result = feed.table
      .formatColumns("Id = N > 0 ? `#00f` : `red`", "Key = Sym == `a` ? Decimal(`000`) : NO_FORMATTING")
      .formatColumnWhere("Sym", "Key_[i - 1] > 0", "fg(LIME)");
    const checkUpdates = validate(result);
    const padded = (key) => (key < 0 ? "-" : "") + String(Math.abs(key)).padStart(3, "0");
    return (_, place) => {
      const { rows } = feed;
      expectRows(result.toRows(), rows, place);
      const [ids, keys, symbols] = [colorsOf(result, "Id"), textsOf(result, "Key"), colorsOf(result, "Sym")];
      expectRows(
        ids.map((id, index) => ({ id, key: keys[index], symbol: symbols[index] })),
        rows.map(({ N, Sym, Key }, index) => ({
          id: N > 0 ? "0000ff/-" : "ff0000/-",
          key: Key === null ? null : Sym === "a" ? padded(Key) : String(Key),
          symbol: rows[index - 1]?.Key > 0 ? "-/00ff00" : "-/-",
        })),
        place,
      );
      checkUpdates();
    };
  }));

flatWork("formatting", {
  query: (t) => t.formatColumns("X = colorRGB(randomInt(0, 256), 0, 0)").formatRowWhere("X > 0.5", "RED"),
});

test.each([
  ["ORANGE", "ffa500/-"],
  ["VERYPALE_BLUE", "deeff7/-"],
  ["`#1A2b3c`", "1a2b3c/-"],
  ["`#abc`", "aabbcc/-"],
  ["`AliceBlue`", "f0f8ff/-"],
  ["Name", "008080/-"],
  ["chosen", "000080/-"],
  ["pick(X)", "ffd700/-"],
  ["BLACK", "000000/-"],
  ["NO_FORMATTING", "-/-"],
  ["null", "-/-"],
  ["bg(bgfg(RED, BLUE))", "ff0000/-"],
  ["fg(`#010203`)", "-/010203"],
  ["bgfg(WHITE, BLACK)", "ffffff/000000"],
  ["bgfg(NO_FORMATTING, X > 9 ? RED : `#fff`)", "-/ffffff"],
  ["X < 9 ? bgfg(colorRGB(1, 2, 3), Name) : NO_FORMATTING", "010203/008080"],
  ["colorRGB(300, -1, X * 10.1)", "ff0033/-"],
  ["colorRGB(1, NULL_INT, 3)", "-/-"],
  ["heatmapFg(X, 0, 10, BLACK, WHITE)", "-/808080"],
  ["heatmap(X, 10, 0, `#000064`, `#c80000`)", "640032/-"],
  ["heatmap(X, 5, 5, RED, BLUE)", "ff0000/-"],
  ["heatmap(X, 0, 10, NO_FORMATTING, BLUE)", "-/-"],
  ["colorRGB(0x102030)", "102030/-"],
  ["colorRGB(NULL_INT)", "-/-"],
  ["colorRGB(255, 1, 0, 128)", "ff0100/-"],
  ["colorRGB(1f, 0.5f, 0f, 0.1f)", "ff8000/-"],
  ["colorHSL(120, 100, 25)", "008000/-"],
  ["colorHSL(-150, 50, 40, 0.5)", "336699/-"],
  ["colorHSL(750, 200, X * 10)", "ff8000/-"],
  ["colorHSL(NULL_DOUBLE, 1, 1)", "-/-"],
  ["colorHSL(0.0 / 0.0, 1, 1)", "-/-"],
  ["colorHSL(1, NULL_INT, 1)", "-/-"],
  ["colorHSL(1, 1, 0.0 / 0.0)", "-/-"],
  ["color(Name)", "008080/-"],
  ["bgfga(Name)", "008080/e0e0e0"],
  ["bgfga(128, 128, 128)", "808080/000000"],
  ["backgroundForegroundAuto(128, 128, 127)", "80807f/e0e0e0"],
  ["bgfga(NO_FORMATTING)", "-/-"],
  ["bg(1, 2, 3)", "010203/-"],
  ["fgo(1, 2, 3)", "-/010203"],
  ["bgfg(1, 2, 3, 4, 5, 6)", "010203/040506"],
  ["backgroundForeground(bgo(GRAY1), background(GRAY8))", "1c1c1c/e0e0e0"],
  ["foreground(`darkgrayish_red`)", "-/513d3f"],
  ["heatmapForeground(X, 0, 10, BLACK, WHITE)", "-/808080"],
])("X = %s", async (formula, expected) => {
  const { newTable } = await createRig({ chosen: "navy", pick: () => "gold" });
  expect(colorsOf(newTable({ X: [5], Name: ["teal"] }).formatColumns(`X = ${formula}`))).toEqual([expected]);
});

test("a script's function, and a column named __ROWFORMATTED, keep their meanings", async () => {
  const { newTable } = await createRig({ color: () => "gold", background: (x) => `#00${x}` });
  const table = newTable({ X: [5] });
  expect(colorsOf(table.formatColumns("X = bgfg(color(`red`), background(X))"))).toEqual(["ffd700/000055"]);
  expect(colorsOf(table.formatColumns("__ROWFORMATTED = RED"))).toEqual(["ff0000/-"]);
  expect(colorsOf(table.update("__ROWFORMATTED = 1").formatColumns("__ROWFORMATTED = RED"))).toBeUndefined();
});

test("a heatmap stops at its ends, and leaves null and NaN alone", async () => {
  const { newTable } = await createRig();
  const table = newTable({ X: [-Infinity, 10, 12.5, 20, 99, null, Number.NaN] });
  expect(colorsOf(table.formatColumns("X = heatmap(X, 10, 20, RED, BLUE)")).join(" ")).toBe(
    "ff0000/- ff0000/- bf0040/- 0000ff/- 0000ff/- -/- -/-",
  );
});

test("a later rule replaces an earlier one, and a cell's colours lie over its row's", async () => {
  const { newTable } = await createRig();
  const table = newTable({ X: [1, 2, 3], Y: [1, 2, 3] })
    .formatColumnWhere("X", "X == 3", "TAN")
    .formatRowWhere("X == 3", "TAN")
    .formatColumnWhere("X", "X in 1, 2", "X == 1 ? RED : fg(RED)")
    .formatRowWhere("X < 3", "bgfg(NAVY, WHITE)");
  expect(colorsOf(table)).toEqual(["ff0000/-", "000080/ff0000", "-/-"]);
  expect(["X", "Y"].map((name) => shown(table, name).styles[1].isPair)).toEqual([false, true]);
  expect(colorsOf(table, "Y")).toEqual(["000080/ffffff", "000080/ffffff", "-/-"]);
  expect(colorsOf(table.formatColumns("* = BLUE"), "Y")).toEqual(Array(3).fill("0000ff/-"));
});

test("formats are columns that no script sees, until dropColumnFormats removes them", async () => {
  const rig = await createRig();
  const plain = rig.newTable({ X: [1.5], T: [new Date(0)] });
  const table = plain.formatColumns("X = RED", "X = Decimal(`0.00`)", "T = Date(`yyyy`)").formatRowWhere("true", "RED");
  expect([...nodeOf(table).columns.keys()].slice(2)).toEqual([
    "X__TABLE_STYLE_FORMAT",
    "X__TABLE_NUMBER_FORMAT",
    "T__TABLE_DATE_FORMAT",
    "__ROW__TABLE_STYLE_FORMAT",
  ]);
  const seenOf = (t) => [t.columns, t.toRows(), t.toColumns(), String(t), t.meta().toRows(), t.numColumns()];
  expect(seenOf(table)).toEqual(seenOf(plain));
  expect(table.hasColumns("X__TABLE_STYLE_FORMAT")).toBe(false);
  expect([textsOf(table), textsOf(table, "T")]).toEqual([["1.50"], ["1970"]]);
  expect(textsOf(rig.ringTable(table, 1))).toEqual(["1.50"]);

  const input = rig.inputTable(table);
  input.add(plain);
  input.add(table);
  await rig.tick();
  expect(textsOf(input)).toEqual(["1.5", "1.5", "1.5"]);
  expect([...nodeOf(table.dropColumnFormats()).columns.keys()]).toEqual(["X", "T"]);
  expect(plain.dropColumnFormats()).toBe(plain);
});

test("formatting keeps a table's kind, and a column or variable hides a colour's name", async () => {
  const { timeTable, newTable } = await createRig({ BLUE: "lime" });
  const blink = timeTable("PT1S", { blinkTable: true }).formatColumns("Timestamp = RED");
  expect([blink.isBlink(), blink.dropColumnFormats().isBlink()]).toEqual([true, true]);
  const table = newTable({ X: [1], RED: ["black"] }).formatColumns("X = bgfg(RED, BLUE)");
  expect(colorsOf(table)).toEqual(["000000/00ff00"]);
  expect(() => table.update("Y = TAN")).toThrow('Unknown column or variable "TAN"');
});

test.each([
  ["Z = RED", 'Unknown column "Z"'],
  ["RED", "starts with its column"],
  ["X = X + 1", "must be a colour, Decimal(…) or Date(…), but this is double"],
  ["X = ORANGEY", 'Did you mean "ORANGE"?'],
  ["X = `#12`", '"#12" is not a colour'],
  ["X = bgfg(RED)", "bgfg takes (colour, colour), but was given (colour)"],
  ["X = Decimal(`0.0.0`)", "is not a number pattern"],
  ["X = Date(`HH`)", 'Date cannot format "X", which is double'],
  ["* = Decimal(`0`)", "cannot format a whole row"],
  ["X = X > 1 ? Decimal(`0`) : RED", "Decimal and colour"],
])("%s is refused at the call, even with no rows", async (text, message) => {
  const { inputTable, engine } = await createRig();
  const table = inputTable({ X: "double" });
  expect(() => table.formatColumns("X = RED", text)).toThrow(message);
  expect(engine.stats().nodes).toBe(1);
});

test("stored formats stay in flat memory, and text that is no colour fails the table", async () => {
  const rig = await createRig();
  const { table, publisher } = rig.tablePublisher("P", { X: "int", C: "String" });
  const formatted = table.formatColumns("X = C", "X = Decimal(`0 '` + C + `'`)");
  await expectFlatMemory(rig, (cycle) => publisher.add({ X: [7], C: [`#${100 + cycle}`] }));
  expect([textsOf(formatted), colorsOf(formatted)]).toEqual([["7 #499"], ["449999/-"]]);
  publisher.add({ X: [1], C: ["nothing"] });
  await rig.tick();
  expect([table.error, formatted.error.message]).toEqual([null, expect.stringContaining('"nothing" is not a colour')]);
});
