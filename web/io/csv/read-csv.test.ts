import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { inferSchema, initParser } from "udsv";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { createRuntime } from "../../script/index.ts";
import { Temporal } from "../../time/temporal.ts";
import { FIRST_PIECE_BYTES } from "./pieces.ts";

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
    ["in UTF-16 LE with no mark", utf16.subarray(2)],
    ["in UTF-16 BE with no mark", Buffer.from(utf16.subarray(2)).swap16()],
    ["under skipped lines", `a,b\r\n"\r${clean}`, { skipLines: 2 }],
    ["under a title", `Report\r\n${clean}`],
    ["under a padded title", `"Sales,\nall shops",\n,\n${clean}`],
    ["under a preamble", `# Made by a, b and c, 2024\nShop: North\n\n${clean}`],
    ["above notes", `${clean}Total,1\r\n\r\nSource: a, b, c\n\n`, { skipLastLines: 3 }],
    ["above a note in UTF-16", Buffer.from(`\ufeff${clean}Ċ\u0a0d end`, "utf16le").swap16(), { skipLastLines: 1 }],
    ["gzipped", gzipSync(clean)],
    ["gzipped in UTF-16", gzipSync(utf16)],
    ["in Windows-1252", Buffer.from(clean.replace("€", "\x80"), "latin1")],
    ["in a named encoding", Buffer.from(clean.replace("€", "\xa4"), "latin1"), { encoding: "iso-8859-15" }],
    ["with one stray byte", Buffer.from(clean.replace("€", "\xe2\x82\xac"), "latin1")],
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
        encoding: fc.constantFrom("utf8", "utf8", "utf16le"),
        cut: fc.nat(),
      }),
    );
    const write = ({ text, isQuoted }) => (isQuoted || /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    await fc.assert(
      fc.asyncProperty(files, async ({ rows, delimiter, lineEnd, encoding, cut }) => {
        const names = rows[0].map((_, index) => `C${index}`);
        const text = [names, ...rows.map((row) => row.map(write))].map((row) => row.join(delimiter) + lineEnd).join("");
        const schema = inferSchema(text, { col: delimiter, row: lineEnd, encl: '"' });
        const types = Object.fromEntries(names.map((name) => [name, "String"]));
        // Padding after the first heading makes a piece end at some byte of the text.
        const bytes = Buffer.byteLength(text, encoding);
        const padding = " ".repeat((FIRST_PIECE_BYTES - (cut % bytes)) / Buffer.byteLength(" ", encoding));
        const file = Buffer.from(`\ufeff${text.replace("C0", `C0${padding}`)}`, encoding);
        const table = await read(file, { types, delimiter, skipLines: 0, skipBlankRows: false, nulls: [] });
        const cells = table.toRows().map((row) => Object.values(row).map((value) => value ?? ""));
        expect(cells).toEqual(initParser(schema).stringArrs(text));
      }),
      { numRuns: 150, seed: 6 },
    );
  });

  test("a piece may end at any byte of a record", async () => {
    const record = '"a""\r\n€" , 12\r\n';
    for (let shift = 0; shift <= Buffer.byteLength(record) + 2; shift++) {
      const { Text, N } = await columnsOf(`Text,N\n${" ".repeat(FIRST_PIECE_BYTES - shift - 4)}x,1\n${record}z,3`);
      expect([Text, N]).toEqual([
        ["x", 'a"\r\n€', "z"],
        [1, 12, 3],
      ]);
    }
  });

  test("a cell may be longer than a piece, and a file wider than a batch", async () => {
    const long = "é\n".repeat(FIRST_PIECE_BYTES);
    expect((await columnsOf(`A,B\n1,"${long}"\n2,b`)).B.map((text) => text.length)).toEqual([long.length, 1]);
    const numbers = Array.from({ length: 5000 }, (_, index) => index);
    const wide = await columnsOf(`${numbers.join()}\n`.repeat(60), { header: false });
    expect(wide.Column5000).toEqual(Array(60).fill(4999));
  });

  test.each([
    ["Region,,\nCountry,2019,2020\nChad,1,2", "Country Column_2019 Column_2020"],
    ["Staff\nName,Town,Team\nAnn,Oslo,Red", "Name Town Team"],
    ["From;2024;;\nTo;2025;;\nA;B;C;D\n1,5;2;3;4", "A B C D"],
    ["# Oslo, 2024\n# Ann, Bo\nName,Size\nAnn,1", "Name Size"],
    ["# Size, Cost\n1,2\n3,4", "Size Cost"],
    ["# Name, Town\nAnn, Oslo\nBo, Rome", "Name Town"],
    ["# Name,Town\nAnn,Oslo\nBo,Rome", "Name Town"],
    ["# Staff\n# Of 2024\nName,Town\nAnn,Oslo", "Name Town"],
    [",A\nx,y\nz,w", "Column1 A"],
    [",A\nx,1\ny,2", "Column1 A"],
    [",,Total\nx,y,1\nx,z,2", "Column1 Column2 Total"],
    ["Price\n1,5\n2\n2,25", "Price"],
    ["A,B\n\nx,y\nz,w", "A B"],
  ])("the header of %j is %s", async (content, names) => {
    expect(Object.keys(await columnsOf(content)).join(" ")).toBe(names);
  });

  test("Windows-1252 is found late in a file, also where it passes for UTF-8", async () => {
    const high = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
    const letters = [...new TextDecoder("windows-1252").decode(high, { stream: true })];
    const start = `N,T\n${" ".repeat(FIRST_PIECE_BYTES)}0,x\n`;
    const rows = Array.from(high, (byte) => `1,${String.fromCharCode(byte)}x\n`).join("");
    expect((await columnsOf(Buffer.from(start + rows, "latin1"))).T.slice(1)).toEqual(letters.map((at) => `${at}x`));
    const { T } = await columnsOf(Buffer.from(`${start}1,Fu\xdf\x93\n2,\xe4\n3,caf\xe9`, "latin1"));
    expect(T).toEqual(["x", "Fuß“", "ä", "café"]);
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
    [["1", "None", "-", "—", "#DIV/0!", "?", '" 2 "', "\u00a03"], "int", [1, null, null, null, null, null, 2, 3]],
    [["a", "NULL", "\\N", "n/a", '"NULL"', '""', "None"], "String", ["a", null, null, null, "NULL", "", "None"]],
    [["Yes", "no", "TRUE", "NaN"], "boolean", [true, false, true, null]],
    [["Y", "n"], "boolean", [true, false]],
    [["t", "f"], "boolean", [true, false]],
    [['"1,500"', '"12,34,567"', "−3", "(4)", "5-", "１２"], "int", [1500, 1234567, -3, -4, -5, 12]],
    [["1 000", "2\u00a0000", "3\u202f000", "4'000", "5’000"], "int", [1000, 2000, 3000, 4000, 5000]],
    [['"9,007,199,254,740,993"'], "long", [9007199254740993n]],
    [['"1,500"', '"1,234.5"'], "double", [1500, 1234.5]],
    [['"1,500"', "1.500", '"1.234,5"', '"1 234,5"'], "double", [1.5, 1500, 1234.5, 1234.5]],
    [["1.500", "3.125"], "double", [1.5, 3.125]],
    [["03/04/2024", "25/4/24"], "LocalDate", ["2024-04-03", "2024-04-25"]],
    [["03/04/2024", "4-25-1999"], "LocalDate", ["2024-03-04", "1999-04-25"]],
    [["3.4.2024", "03.04.24", "2024/4/3", "2024.04.03"], "LocalDate", Array(4).fill("2024-04-03")],
    [
      ["3 Sep 2024", "03-SEP-24", "Sept. 3 2024", '"Tuesday, September 3rd, 2024"', "03SEP2024", "2024-Sep-03"],
      "LocalDate",
      Array(6).fill("2024-09-03"),
    ],
    [
      ["2024-03-25T21:30", "3/25/2024 9:30\u202fPM", '"Mon, 25 Mar 2024 23:30:00 GMT+2"', "2024-03-25 16:30 -05:00"],
      "Instant",
      Array(4).fill("2024-03-25T21:30:00Z"),
    ],
    [["2024-03-01", "2024-03-01 12:00 am"], "Instant", Array(2).fill("2024-03-01T00:00:00Z")],
    [["9:30", "12:05:01.5 PM", "9 p.m."], "LocalTime", ["09:30:00", "12:05:01.5", "21:00:00"]],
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
    ["1 00"],
    ["0 100"],
    ["$5"],
    ["(1)", "(2)"],
    ["192.168.100.200"],
    ["F", "F"],
    ["N", "T"],
    ["NO"],
    ["1.2.10"],
    ["12-10-11"],
    ["March 2024"],
    ["24:00"],
    ["13:00 PM"],
    ["NA"],
    ["NA", "US"],
    ["2023-02-29"],
    ["2024-03-01T24:00:00Z"],
    ["2024-03-01T09:60:00Z"],
    ["2024-03-01T09:30;00Z"],
    ["2024-03-01T09:30:00.Z"],
    ["1234567:"],
    ["true", "valse"],
    ["25/03/2024", "03/25/2024"],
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
    expect(await columnsOf("A;B\n1,5;1.500", { decimal: "," })).toEqual({ A: [1.5], B: [1500] });
    expect(await columnsOf("A;B\n1,5;1.500", { decimal: "." })).toEqual({ A: ["1,5"], B: [1.5] });
    expect(await columnsOf("A;B\n1.5;1.500")).toEqual({ A: [1.5], B: [1.5] });
  });

  test("another column, or a late row, decides what is doubtful", async () => {
    expect(await columnsOf("A;B\n1,5;1.500")).toEqual({ A: [1.5], B: [1500] });
    expect(await columnsOf('A,B\n0.5,"1,500"')).toEqual({ A: [0.5], B: [1500] });
    expect(String((await columnsOf("A,B\n3/25/2024,3/4/2024")).B)).toBe("2024-03-04");
    const first = async (cell, last) => (await readColumn([...Array(5000).fill(cell), last]))[1][0];
    expect(await first("03/04/2024", "03/25/2024")).toBe("2024-03-04");
    expect(await first("1.500", '"2,5"')).toBe(1500);
    expect(await first("7", '"2,5"')).toBe(7);
    expect(await first('""', "x")).toBe("");
    expect(await first("NA", "x")).toBe("NA");
  });

  test.each([
    [["03/04/2024"], { dateOrder: "mdy" }, ["2024-03-04"]],
    [["24-03-04"], { dateOrder: "ymd" }, ["2024-03-04"]],
    [["03/04/2024"], { types: { X: "String" } }, ["03/04/2024"]],
    [['"1,500"'], { decimal: "." }, [1500]],
    [['"-$1,234.50"', "3 €"], { types: { X: "double" } }, [-1234.5, 3]],
    [["1", "off"], { types: { X: "boolean" } }, [true, false]],
    [["-999", "1"], { nulls: ["-999"] }, [null, 1]],
    [["NA", "NULL"], { nulls: ["NA"] }, [null, "NULL"]],
    [['""', "a"], { quotedNulls: true }, [null, "a"]],
    [
      ["2024-01-01 12:00", "2024-07-01 12:00", "2024-07-01 12:00Z", ""],
      { timeZone: "Europe/Paris" },
      ["2024-01-01T11:00:00Z", "2024-07-01T10:00:00Z", "2024-07-01T12:00:00Z", null],
    ],
  ])("%j with %j", async (cells, options, values) => {
    expect((await readColumn(cells, options))[1]).toEqual(values);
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
        const instants = times.map((time) => time.toInstant().toString());
        expect(await readColumn(cells)).toEqual(["Instant", instants]);
        expect(await readColumn(instants)).toEqual(["Instant", instants]);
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
    ["A,B\n1,2\n3", "line 3 has 1 cell, but its first row has 2. It is the last line, so the file may have been cut"],
    [Buffer.from("A\né\n€").subarray(0, -1), "ends in the middle of a character"],
    [Buffer.from("\ufeffA\n1", "utf16le").subarray(0, -1), "not valid utf-16le text"],
    ["Name\nSmith, Ann\nDoe, Jo\n", "pass { skipLines: 1 }"],
    ["Report,,\nA,B,C\nx,y,z\n", "looks like a title"],
    ["Staff,\nName,Town\nAnn,Oslo\n", "looks like a title"],
    ["A,B\n1,2\nSource: a\nMade today", /line 3 has 1 cell.*skipLastLines/],
    ["A\n1\n", "skipLastLines takes in all of it", { skipLastLines: 2 }],
    [gzipSync("A\n1\n").subarray(0, -6), "gzip file that is cut short"],
    ["<!DOCTYPE html><p>Sign in", "It is a web page"],
    ["A;B\n1.500;2", /column A has "1.500" on line 2.*decimal: "."/],
    ['A,B\n1,2\n2,"1,500"', /column B has "1,500" on line 3.*decimal: ","/],
    ['A,B\n"1,2",1.500', /column B has "1.500"/],
    ["A\n01/01/2024\n03/04/2024", /column A has "03.04.2024" on line 3.*dateOrder/],
    ["A\n1", "ends within the skipped lines", { skipLines: 5 }],
    [Uint8Array.from({ length: 500 }, (_, index) => index * 37), "It is not text"],
    ["\n\n", "It is empty"],
    ['[{"a":1}]', "It is JSON"],
    ["PK\x03\x04", "Excel workbook"],
    ["BZh91AY&SY", "compressed with bzip2"],
    [Buffer.from("fd377a585a00", "hex"), "compressed with xz"],
    [Buffer.from("377abcaf271c", "hex"), "7-Zip archive"],
    [Buffer.from("ffd8ffe0", "hex"), "JPEG image"],
    [Buffer.from("A\nok\ncaf\xe9", "latin1"), "line 3 is not UTF-8 text", { encoding: "utf-8" }],
    [Buffer.from("A\n\xcc\xee\xf1\xea\xe2\xe0\n", "latin1"), "line 2 is not UTF-8 text, and does not look like"],
    ["A\n1.5\n2\nx", 'line 4 has "x" in the column A, whose type is float', { types: { A: "float" } }],
    ["A\n128", 'line 2 has "128" in the column A, whose type is byte', { types: { A: "byte" } }],
    ["A\nPT1S\nsoon", 'line 3 has "soon" in the column A, whose type is Duration', { types: { A: "Duration" } }],
    ["A\n1", "The option timeZone of readCsv must be", { timeZone: "Mars" }],
    ["A\n1\nx", 'line 3 has "x" in the column A, whose type is int', { types: { A: "int" } }],
    ["Size\n1", 'Did you mean "Size"?', { types: { size: "int" } }],
    ["A\n1", 'Did you mean "delimiter"?', { delimeter: ";" }],
    ["A,B\n1,2", 'It gives B the type "string".', { types: { A: "int", B: "string" } }],
    ["A\n1", "The option delimiter of readCsv must be", { delimiter: "7" }],
  ])("case %# is refused", async (content, message, options = {}) => {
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

test("a lone column may have grouped thousands and decimal commas", async () => {
  const table = await readCsv(new Blob(["X\n1 234,5\n2\u00a0000\n7,25\n"]));
  expect(table.toColumns()).toEqual({ X: [1234.5, 2000, 7.25] });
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
  await expect(readCsv(new URL("file:///x.csv"))).rejects.toThrow("Pass the file's name or path");
  const refusal = await readCsv(url.replace("//", "//user:hidden@")).catch((error) => error);
  expect(refusal.message).toContain(`Cannot fetch ${url}. A URL with a user name or password`);
  expect(refusal.cause).toBeUndefined();
  await expect(readCsv(folder)).rejects.toThrow("it is a folder");
  await expect(readCsv(7)).rejects.toThrow("The source must be");
});

test("bytes are read as they were at the call, and only the part that a view shows", async () => {
  const { readCsv } = await createRig();
  const buffer = Buffer.from("junk,A\n1\n2\nTotal\n,junk");
  const reading = readCsv(buffer.subarray(5, -5), { skipLastLines: 1 });
  buffer.fill(0);
  expect((await reading).toColumns()).toEqual({ A: [1, 2] });
});
