import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { inferSchema, initParser } from "udsv";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../../script/index.ts";
import { Temporal } from "../../time/temporal.ts";
import { PIECE_BYTES } from "./pieces.ts";

const runtime = await createRuntime({ clock: "manual", files: { "a.csv": "X\n1\n", "bad.csv": "X,Y\n1\n" } });
await runtime.run("read = readCsv");
afterAll(() => runtime.close());

const readCsv = runtime.get("read");
const read = (content, options) => readCsv(new Blob([content]), options);
const columnsOf = async (content, options) => (await read(content, options)).toColumns();

/** The type and values of a column with these cells. Times are given as their text. */
async function readColumn(cells, options) {
  const table = await read(`Row,X\n${cells.map((cell, row) => `${row},${cell}`).join("\n")}`, options);
  const values = table.toColumns().X.map((value) => (value instanceof Object ? String(value) : value));
  return [table.columns[1].type, values];
}

describe("cells", () => {
  const clean = 'Name,Size\n"Smith, ""J""",1\nZoë €,\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, "utf16le");

  test.each([
    ["as it is", clean],
    ["with no last line end", clean.trimEnd()],
    ["with CRLF", clean.replaceAll("\n", "\r\n")],
    ["with CR", clean.replaceAll("\n", "\r")],
    ["with a byte-order mark", `\ufeff${clean}`],
    ["in UTF-16 LE", utf16],
    ["in UTF-16 BE", Buffer.from(utf16).swap16()],
    ["with semicolons", 'Name;Size\n"Smith, ""J""";1\nZoë €;\n'],
    ["with tabs", 'Name\tSize\nSmith, "J"\t1\nZoë €\t\n'],
    ["with a declared delimiter", 'sep=|\nName|Size\nSmith, "J"|1\nZoë €|\n'],
    ["with blank rows", '\n \nName,Size\n\n"Smith, ""J""",1\n,\nZoë €,\n\n'],
    ["with padding", ' Name ,\tSize\n "Smith, ""J""" ,\t1 \n Zoë € ,\t\n'],
    ["with every cell quoted", '"Name","Size"\n"Smith, ""J""","1"\n"Zoë €",""\n'],
    ["with a delimiter ending each line", clean.replaceAll("\n", ",\n")],
    ["under a title", `Report\r\n${clean}`, { skipLines: 1 }],
    ["in Windows-1252", Buffer.from(clean.replace("€", "\x80"), "latin1"), { encoding: "windows-1252" }],
  ])("a file reads the same %s", async (_form, content, options = {}) => {
    expect(await columnsOf(content, options)).toEqual({ Name: ['Smith, "J"', "Zoë €"], Size: [1, null] });
  });

  test("they are the cells that udsv finds", async () => {
    const unit = fc.oneof(fc.constantFrom(...'",;\t\n\r a'), fc.string({ unit: "grapheme", maxLength: 1 }));
    const cell = fc.record({ text: fc.string({ unit, maxLength: 40, size: "max" }), isQuoted: fc.boolean() });
    const files = fc.integer({ min: 2, max: 5 }).chain((width) =>
      fc.record({
        rows: fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }),
        delimiter: fc.constantFrom(",", ";", "\t"),
        lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
      }),
    );
    const write = ({ text, isQuoted }) => (isQuoted || /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    await fc.assert(
      fc.asyncProperty(files, async ({ rows, delimiter, lineEnd }) => {
        const names = rows[0].map((_, index) => `C${index}`);
        const text = [names, ...rows.map((row) => row.map(write))].map((row) => row.join(delimiter) + lineEnd).join("");
        const schema = inferSchema(text, { col: delimiter, row: lineEnd, encl: '"' });
        const types = Object.fromEntries(names.map((name) => [name, "String"]));
        const table = await read(text, { types, skipBlankRows: false });
        const cells = table.toRows().map((row) => Object.values(row).map((value) => value ?? ""));
        expect(cells).toEqual(initParser(schema).stringArrs(text));
      }),
      { numRuns: 300 },
    );
  });

  test("a window may end at any byte of a record", async () => {
    const record = '"a""\r\n€" , 12\r\n';
    for (let shift = 0; shift <= Buffer.byteLength(record) + 2; shift++) {
      const { Text, N } = await columnsOf(`Text,N\n${" ".repeat(PIECE_BYTES - shift - 4)}x,1\n${record}z,3`);
      expect([Text, N]).toEqual([
        ["x", 'a"\r\n€', "z"],
        [1, 12, 3],
      ]);
    }
  });

  test("a cell may be longer than a window, and a file wider than a batch", async () => {
    const long = "é\n".repeat(PIECE_BYTES);
    expect((await columnsOf(`A,B\n1,"${long}"\n2,b`)).B.map((text) => text.length)).toEqual([long.length, 1]);
    const numbers = Array.from({ length: 5000 }, (_, index) => index);
    const wide = await columnsOf(`${numbers.join()}\n`.repeat(60), { header: false });
    expect(wide.Column5000).toEqual(Array(60).fill(4999));
  });

  test("headings become legal, distinct names", async () => {
    const table = await read("Unit Price ($),2024,class,,A,A,A_2,Größe,Unit_Price\n");
    expect(table.size).toBe(0);
    expect(table.columns.map(({ name }) => name).join(" ")).toBe(
      "Unit_Price_2 Column_2024 Column_class Column4 A A_3 A_2 Größe Unit_Price",
    );
  });
});

describe("types", () => {
  test.each([
    [["1", "", "-2147483647", "+3", "NA"], "int", [1, null, -2147483647, 3, null]],
    [["-2147483648"], "long", [-2147483648]],
    [["1", "9007199254740993", "-9223372036854775807"], "long", [1, 9007199254740993n, -9223372036854775807n]],
    [["1", ".5", "-1E3", "NaN", "-Infinity"], "double", [1, 0.5, -1000, Number.NaN, Number.NEGATIVE_INFINITY]],
    [["true", "FALSE", "null"], "boolean", [true, false, null]],
    [["2024-03-01", "0001-01-01"], "LocalDate", ["2024-03-01", "0001-01-01"]],
    [
      ["2024-03-01 09:30+0530", "2024-03-01T00:00:00.5Z"],
      "Instant",
      ["2024-03-01T04:00:00Z", "2024-03-01T00:00:00.5Z"],
    ],
    [["", ""], "String", [null, null]],
  ])("%j is %s", async (cells, type, values) => {
    expect(await readColumn(cells)).toEqual([type, values]);
  });

  test.each([
    ["00420", "01234"],
    ["1.5", "007"],
    ["+442071234567"],
    ["9007199254740993", "0.5"],
    ["9223372036854775808"],
    ["-9223372036854775808"],
    ["18446744073709551617"],
    ["1e999"],
    ["1e-999"],
    ["-1.7976931348623157e308"],
    ["1", "true"],
    ["1e"],
    ["-"],
    ["1 000"],
    ["NA"],
    ["NA", "US"],
    ["2023-02-29"],
    ["03/04/2024"],
    ["2024-03-01T09:30:00"],
    ["2024-03-01T09:30:00.1234567891Z"],
    ["2262-04-11T23:47:16.854775808Z"],
    ["1677-09-21T00:12:43.145224191Z"],
  ])("%s stays text, case %#", async (...cells) => {
    expect(await readColumn(cells)).toEqual(["String", cells]);
  });

  test.each([
    ["0.5", "double", Number],
    ["3000000000", "long", Number],
    ["x", "String", String],
  ])("a last cell of %s makes the whole column %s", async (last, type, convert) => {
    const cells = [...Array.from({ length: 10_000 }, (_, row) => `${row}`), last];
    expect(await readColumn(cells)).toEqual([type, cells.map((cell) => convert(cell))]);
  });

  test("a column may start late, and an early long may rule out double", async () => {
    expect(await readColumn([...Array(5000).fill(""), "7"])).toEqual(["int", [...Array(5000).fill(null), 7]]);
    const cells = ["9007199254740993", ...Array(5000).fill("1"), "0.5"];
    expect(await readColumn(cells)).toEqual(["String", cells]);
  });

  test("options settle types and the decimal mark", async () => {
    expect(await readColumn(["007"], { types: { X: "int" } })).toEqual(["int", [7]]);
    expect(await columnsOf("A;B\n1,5;1.500", { decimal: "," })).toEqual({ A: [1.5], B: ["1.500"] });
    expect(await columnsOf("A;B\n1,5;1.500", { decimal: "." })).toEqual({ A: ["1,5"], B: [1.5] });
    expect(await columnsOf("A;B\n1.5;1.500")).toEqual({ A: [1.5], B: [1.5] });
  });

  test("doubles round as JavaScript does, also beside the midpoint of two doubles", async () => {
    const printed = fc.double().map((value) => value.toExponential());
    const nearMidpoint = fc
      .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: -1126, max: 970 }), fc.bigInt(-1n, 1n), fc.nat(60))
      .map(([significand, scale, nudge, zeros]) => {
        // Below the normal range, doubles have fewer bits.
        const odd = (significand >> BigInt(Math.max(-1074 - scale, 0))) * 2n + 1n;
        const twos = Math.max(scale, -1074) - 1;
        const digits = twos >= 0 ? odd << BigInt(twos) : odd * 5n ** BigInt(-twos);
        return `${digits * 10n ** BigInt(zeros) + nudge}e${Math.min(twos, 0) - zeros}`;
      });
    const decimals = fc.stringMatching(/^-?[1-9]\d{0,12}\.\d{1,25}(e-?\d{1,2})?$/);
    const texts = fc.oneof(printed, nearMidpoint, decimals).filter((text) => Number(text) !== -Number.MAX_VALUE);
    await fc.assert(
      fc.asyncProperty(fc.array(texts, { minLength: 100, maxLength: 100 }), async (cells) => {
        expect(await readColumn(cells)).toEqual(["double", cells.map(Number)]);
      }),
    );
  });

  test("dates and instants are those that Temporal writes", async () => {
    const nanos = fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n);
    const moments = fc.array(fc.tuple(nanos, fc.constantFrom("UTC", "+05:45", "-11:00")), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(moments, async (pairs) => {
        const times = pairs.map(([epochNanos, zone]) => new Temporal.ZonedDateTime(epochNanos, zone));
        const dates = times.map((time) => time.toPlainDate().toString());
        const cells = times.map((time) => time.toString({ timeZoneName: "never" }));
        expect(await readColumn(cells)).toEqual(["Instant", times.map((time) => time.toInstant().toString())]);
        expect(await readColumn(dates)).toEqual(["LocalDate", dates]);
      }),
    );
  });
});

describe("failures", () => {
  test.each([
    ['A,B\r\n"x\r\ny",1\r\n\r\n2\r\n', "line 5 has 1 cell, but its first row has 2"],
    ["A,B\n1,2,3", "line 2 has 3 cells"],
    ['A,B\n1,2\n3,"x\n4,5', "opens on its line 3 is never closed"],
    ['A,B\n1,"x"y', "line 2 goes on after its closing quote"],
    ["Report\nA;B\n1;2\n", "pass { skipLines: 1 }"],
    ["Report,,\nA,B,C\n1,2,3\n", "looks like a title"],
    ["A;B\n1.500;2", "may mean 1.5 or 1500"],
    ["\n\n", "It is empty"],
    ['[{"a":1}]', "It is JSON"],
    ["PK\x03\x04", "Excel workbook"],
    [Buffer.from("A\nok\ncaf\xe9", "latin1"), "line 3 is not UTF-8 text"],
    [Buffer.from("A\n\xed\xa0\x80", "latin1"), "line 2 is not UTF-8 text"],
    [Buffer.from("A,B\n1,2", "utf16le"), "UTF-16 with no byte-order mark"],
    ["A\n1\nx", 'line 3 has "x" in the column A, whose type is int', { types: { A: "int" } }],
    ["Size\n1", 'Did you mean "Size"?', { types: { size: "int" } }],
    ["A\n1", "Did you mean delimiter?", { delimeter: ";" }],
    ["A\n1", "The option delimiter of readCsv must be", { delimiter: "7" }],
  ])("case %#, %j, is refused", async (content, message, options = {}) => {
    await expect(read(content, options)).rejects.toThrow(message);
  });

  test("a late fault has its line, and frees all that was taken", async () => {
    const own = await createRuntime({ clock: "manual" });
    onTestFinished(() => own.close());
    await own.run("read = readCsv");
    const rows = Array.from({ length: 100_000 }, (_, row) => `${row},name ${row}\n`).join("");
    const before = own.stats().usedBytes;
    await expect(own.get("read")(new Blob([`A,B\n${rows}1`]))).rejects.toThrow("line 100002");
    expect(own.stats().usedBytes).toBe(before);
  });

  test("the error has the script's line and the file's name", async () => {
    await expect(runtime.run('\nawait readCsv("bad.csv")')).rejects.toThrow("Line 2: Cannot read bad.csv. Its line 2");
    await expect(runtime.run('\nawait readCsv("b.csv")')).rejects.toThrow('Line 2: There is no file named "b.csv"');
  });
});

test("a source is a name, a path, a URL or bytes", async () => {
  const folder = await mkdtemp(join(tmpdir(), "tickpad-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, "x.csv"), "X\n1");
  const server = createServer((request, response) => {
    response.writeHead(request.url === "/x.csv" ? 200 : 404, { connection: "close" }).end("X\n1");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/x.csv`;
  const bytes = new TextEncoder().encode("X\n1");

  for (const source of ["a.csv", join(folder, "x.csv"), url, new URL(url), bytes.buffer, Buffer.from("X\n1")]) {
    expect((await readCsv(source)).toRows()).toEqual([{ X: 1 }]);
  }
  await expect(readCsv(`${url}x`)).rejects.toThrow("the server answered 404");
  await expect(readCsv(folder)).rejects.toThrow("it is a folder");
  await expect(readCsv(7)).rejects.toThrow("The source must be");
});
