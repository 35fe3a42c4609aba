import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test, vi } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { expectRead, readWith } from "../testing/reading.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const check = (name, ...rest) => expectRead("readExcel", fixture(name), ...rest);
const SHEET = "xl/worksheets/sheet1.xml";

/** A fixture with one of its parts rewritten. */
function edited(name, part, edit) {
  const parts = unzipSync(fixture(name));
  return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) }, { level: 1 });
}

describe("cells", () => {
  const KINDS = {
    "Text String": ['Zoë, "Z"\nline', "a\\n"],
    "Zip String": ["00420", "12345"],
    "Count int": [1500, -2],
    "Ratio double": [1.234, 0.1],
    "Share double": [0.125, null],
    "Flag boolean": [true, false],
    "Day LocalDate": ["2024-03-01", "1955-04-03"],
    "When Instant": ["2024-03-01T09:30:15.25Z", "2024-07-01T00:00:00Z"],
    "Time LocalTime": ["09:30:00", "23:59:59"],
    "Spent Duration": ["PT26H30M", "PT5M"],
    "Twice int": [3000, null],
  };

  test.each(["kinds.xlsx", "kinds-1904.xlsx", "kinds.xlsm", "kinds.xls"])("of %s have their values", (name) =>
    check(name, {}, KINDS),
  );

  test("of a sheet that is large enough to be streamed are the same", () =>
    expectRead(
      "readExcel",
      edited("kinds.xlsx", SHEET, (xml) => xml + " ".repeat(2 ** 23)),
      {},
      KINDS,
    ));

  test("take the options of CSV", async () => {
    const { columns } = await readWith("readExcel", fixture("kinds.xlsx"), {
      types: { Zip: "int", Count: "String" },
      timeZone: "Europe/Paris",
      decimal: ",",
    });
    expect(columns).toMatchObject({
      "Zip int": [420, 12345],
      "Count String": ["1500", "-2"],
      "Ratio double": [1.234, 0.1],
      "When Instant": ["2024-03-01T08:30:15.25Z", "2024-06-30T22:00:00Z"],
    });
  });

  test("whose formula gives empty text are null, in silence", () => {
    const file = edited("uncalculated.xlsx", SHEET, (xml) => xml.replace('<c r="B2"', '<c r="B2" t="str"'));
    return expectRead("readExcel", file, {}, { "N int": [1], "Twice String": [null] });
  });

  test("whose formula was never calculated are null, and a line says so", () =>
    check("uncalculated.xlsx", {}, { "N int": [1], "Twice String": [null] }, "cell B2 has a formula"));
});

describe("sheets", () => {
  const SALES = { "City String": ["Bern", "Lyon"], "Units int": [1, 2], "Amount double": [1.5, 2.5] };

  test("the first that shows something is read, with a line for each guess", () =>
    check(
      "report.xlsx",
      {},
      { "City String": ["Bern", "Lyon", "Total"], "Units int": [1, 2, 3], "Amount double": [1.5, 2.5, 4] },
      ['sheet "Sales 2024" was read, and not "Years", "Far"', "header was found on row 4", "{ skipLastLines: 1 }"],
    ));

  test.each([
    [{ sheet: "Sales 2024", skipLines: 3, skipLastLines: 1 }],
    [{ sheet: "sales 2024", range: "B4:D6" }],
    [{ sheet: 3, range: "$A$4:$Z$6" }],
  ])("%j picks the table, in silence", (options) => check("report.xlsx", options, SALES));

  test("a range may leave out columns, and the header", () =>
    check("report.xlsx", { sheet: 3, range: "C5:C", header: false }, { "Column1 int": [1, 2, 3] }));

  test("a hidden one is read by name", () => check("report.xlsx", { sheet: "Lookup" }, { "Code String": ["x"] }));

  test("merged headings are joined, and merged values get a line", () =>
    check(
      "report.xlsx",
      { sheet: "Years", headerRows: 2 },
      { "Region String": ["North", null], "Sales_2023 int": [1, 3], "Sales_2024 int": [2, 4] },
      "merged cells such as A3:A4",
    ));

  test("one with a stray cell in the far corner needs a range", async () => {
    await expect(readWith("readExcel", fixture("report.xlsx"), { sheet: "Far" })).rejects.toThrow(
      /100,000,000 cells.*range/,
    );
    await check("report.xlsx", { sheet: "Far", range: "A:A" }, { "N int": [1] });
  });
});

describe("a sheet of the rows", () => {
  /** A pair is a number with a format of kinds.xlsx, named by its cell there. */
  function sheet(rows) {
    return edited("kinds.xlsx", SHEET, (xml) => {
      const styleOf = (place) => new RegExp(`<c r="${place}" (s="\\d+")`).exec(xml)[1];
      const cell = (value, place) =>
        typeof value === "string"
          ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
          : `<c r="${place}" ${value[1] ? styleOf(value[1]) : ""}><v>${value[0] ?? value}</v></c>`;
      const row = (cells, index) =>
        `<row r="${index + 1}">${cells.map((value, column) => cell(value, "ABC"[column] + (index + 1))).join("")}</row>`;
      return `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`;
    });
  }

  test.each([
    [[["X"], [[59.5, "J2"]], [[60.5, "J2"]], [[61, "J2"]]], { "X Duration": ["PT1428H", "PT1452H", "PT1464H"] }, []],
    [[["X"], [[0.5, "I2"]], [[1, "I2"]]], { "X Duration": ["PT12H", "PT24H"] }, []],
    [[["X"], [[0.5, "J2"]], ["off"]], { "X String": ["12:00:00", "off"] }, []],
    [[["X"], ["1.10"], ["2"]], { "X double": [1.1, 2] }, 'text such as "1.10", which was read as numbers'],
    [
      [["Name"], ["a", 1, 2], ["b", 3, 4]],
      { "Name String": ["a", "b"], "Column2 int": [1, 3], "Column3 int": [2, 4] },
      [],
    ],
    [
      [
        ["A, a", "B, b"],
        ["NA", 1],
      ],
      { "A_a String": ["NA"], "B_b int": [1] },
      [],
    ],
  ])("%j", (rows, columns, notes) => expectRead("readExcel", sheet(rows), {}, columns, notes));

  test("keeps its formats beside a large one", () => {
    const file = edited("report.xlsx", SHEET, (xml) => xml + " ".repeat(2 ** 23));
    return expect(readWith("readExcel", file, { sheet: "Years", headerRows: 2 })).resolves.toMatchObject({
      notes: [expect.stringContaining("merged")],
    });
  });
});

describe("errors", () => {
  /** The directory says that a part is this large, and was packed to a tenth. */
  function claiming(part, size) {
    const bytes = Buffer.from(fixture("kinds.xlsx"));
    bytes.writeUInt32LE(size, bytes.lastIndexOf(part) - 22);
    return new Blob([bytes.subarray(0, 4), bytes.subarray(4)]);
  }

  test.each([
    ["report.xlsx", { sheet: "Yeras" }, /no sheet "Yeras".*Years.*Its sheets are "Lookup"/],
    ["report.xlsx", { sheet: 6 }, "no sheet 6"],
    ["report.xlsx", { sheet: 0 }, "its place from 1"],
    ["report.xlsx", { sheet: "Empty" }, 'sheet "Empty" is empty'],
    ["report.xlsx", { range: "D4:B2" }, "option range of readExcel must be"],
    ["report.xlsx", { delimiter: "," }, "no option delimiter"],
    ["report.xlsx", { sheet: 3, types: { City: "int" } }, 'row 5 has "Bern" in the column City'],
  ])("%s with %j", (name, options, message) =>
    expect(readWith("readExcel", fixture(name), options)).rejects.toThrow(message),
  );

  test.each([
    ["readExcel", "A,B\n1,2", "readCsv reads it"],
    ["readExcel", "<table><tr><td>1", "web page or XML"],
    ["readExcel", fixture("kinds.xlsx").subarray(0, -100), "cut short or damaged"],
    ["readExcel", fixture("kinds.xls").subarray(0, 1000), "damaged"],
    ["readExcel", claiming(SHEET, 2 ** 30), "200 times its size"],
    ["readExcel", claiming("xl/sharedStrings.xml", 2 ** 27 + 1), "more than 128 MB of texts"],
    ["readExcel", claiming(SHEET, 0), "a part has no size"],
    ["readCsv", fixture("kinds.xlsx"), "which readExcel reads"],
    ["readJson", fixture("kinds.xls"), "which readExcel reads"],
  ])("case %#", (reader, content, message) => expect(readWith(reader, content)).rejects.toThrow(message));
});

describe("download", () => {
  async function saved(formulas, options, size = 2) {
    const rig = await createRig();
    const saveFile = vi.fn();
    rig.engine.host.saveFile = saveFile;
    await rig.download(rig.emptyTable(size).view(...formulas), "t.xlsx", options);
    return new Uint8Array(await saveFile.mock.lastCall[1].arrayBuffer());
  }

  test("writes values that come back", async () => {
    const file = await saved(
      [
        "S = i == 0 ? `=1+1 <é> _x0041_` : null",
        "N = i - 1",
        "D = 0.1 + i * 0.2",
        "L = 9007199254740993L + i",
        "B = i == 0",
        "Day = i == 0 ? '2024-03-01' : '1850-01-02'",
        "At = '2024-03-01T09:30:00.125Z' + i * DAY",
        "T = '09:30:00'",
        "Spent = 'PT26H'",
      ],
      { sheet: "Mine" },
    );
    await expectRead(
      "readExcel",
      file,
      { sheet: "Mine" },
      {
        "S String": ["=1+1 <é> _x0041_", null],
        "N int": [-1, 0],
        "D double": [0.1, 0.1 + 0.2],
        "L long": [9007199254740993n, 9007199254740994n],
        "B boolean": [true, false],
        "Day LocalDate": ["2024-03-01", "1850-01-02"],
        "At Instant": ["2024-03-01T09:30:00.125Z", "2024-03-02T09:30:00.125Z"],
        "T LocalTime": ["09:30:00", "09:30:00"],
        "Spent Duration": ["PT26H", "PT26H"],
      },
      "column L has text",
    );
    const xml = strFromU8(unzipSync(file)[SHEET]);
    expect(xml).not.toContain("<f");
    expect(xml).toContain("<v>45352</v>");
  });

  test.each([
    [["X = i"], {}, 1_048_576, "a sheet holds 1,048,575"],
    [["X = `a`.repeat(32768)"], {}, 1, "column X has a text of 32,768 characters"],
    [["X = i"], { sheet: "a/b" }, 1, "option sheet of download must be"],
  ])("refuses %j with %j", (formulas, options, size, message) =>
    expect(saved(formulas, options, size)).rejects.toThrow(message),
  );
});

test("texts that the heap cannot hold are refused, and so is a sheet that repeats a long one", async () => {
  const rig = await createRig();
  rig.engine.wasm.pool.heap.room = 2 ** 31;
  const texts = (xml) => edited("kinds.xlsx", "xl/sharedStrings.xml", () => `<sst>${xml}</sst>`);
  const parts = unzipSync(texts(`<si><t>${"a".repeat(1_000_000)}</t></si>`));
  const row = `<worksheet><sheetData><row r="1">${'<c t="s"><v>0</v></c>'.repeat(600)}</row></sheetData></worksheet>`;
  await expect(rig.readExcel(zipSync({ ...parts, [SHEET]: strToU8(row) }))).rejects.toThrow("500,000,000 characters");
  rig.engine.wasm.pool.heap.room = 2 ** 24;
  await expect(rig.readExcel(texts("<si><t>a</t></si>".repeat(20_000)))).rejects.toThrow("more than the 16 MB");
  expect((await rig.readExcel(fixture("kinds.xlsx"))).size).toBe(2);
});
