import { describe, expect, test } from "vitest";
import { expectRead, readWith } from "../testing/reading.ts";

const check = (text, options, columns, notes) => expectRead("readCsv", text, options, columns, notes);
const latin1 = (text) => Buffer.from(text, "latin1");

describe("a guess gets one line, and the option that it names ends it", () => {
  const cities = { "City String": ["Bern", "Lyon"], "Amount int": [1, 2] };
  const days = { "Column1 LocalDate": ["2024-03-01", "2024-03-02"], "Column2 double": [1.5, 2.5] };
  const names = { "Name String": ["Zoë", "André"], "N int": [1, 2] };

  test.each([
    [
      "a title with a comma",
      "Sales, March 2024\nCity,Amount\nBern,1\nLyon,2",
      cities,
      "{ skipLines: 1 }",
      { skipLines: 1 },
    ],
    ["a plain title", "Sales\n\nCity,Amount\nBern,1\nLyon,2", cities, "{ skipLines: 2 }", { skipLines: 2 }],
    ["no header", "2024-03-01,1.5\n2024-03-02,2.5", days, "{ header: true }", { header: false }],
    ["comments", "City,Amount\nBern,1\n# checked\nLyon,2", cities, '{ comment: "#" }', { comment: "#" }],
    [
      "commas that may be lists",
      'Id,Picks\n1,"1,3"\n2,"2,4"',
      { "Id int": [1, 2], "Picks double": [1.3, 2.4] },
      '{ types: { Picks: "String" } }',
      { decimal: "," },
    ],
    ["a gap in one column", "X\n1\n\n3", { "X int": [1, 3] }, "{ skipBlankRows: false }", { skipBlankRows: true }],
    [
      "a year of two digits that is in the future",
      "Born\n3/25/55\n4/30/01",
      { "Born LocalDate": ["2055-03-25", "2001-04-30"] },
      "{ firstYear: 1925 }",
      { firstYear: 1969 },
    ],
    ["Windows-1252", latin1("Name,N\nZo\xeb,1\nAndr\xe9,2"), names, "as Windows-1252", { encoding: "windows-1252" }],
    ["Mac Roman", latin1("Name,N\rZo\x91,1\rAndr\x8e,2"), names, "as Mac Roman", { encoding: "macintosh" }],
    [
      "inch marks between tabs",
      'Id\tSize\n1\t"5 inch\n2\t7" disk',
      { "Id int": [1, 2], "Size String": ['"5 inch', '7" disk'] },
      "{ quote: false }",
      { quote: false },
    ],
    [
      "inch marks that would pass for one cell",
      'Id\tSize\n1\t"5 inch\n2\t7"',
      { "Id int": [1, 2], "Size String": ['"5 inch', '7"'] },
      "{ quote: false }",
      { quote: false },
    ],
    [
      "backslashes",
      'Id,Said\n1,"say \\"hi\\", twice"\n2,"a\\\\b"',
      { "Id int": [1, 2], "Said String": ['say "hi", twice', "a\\b"] },
      "{ backslashEscapes: true }",
      { backslashEscapes: true },
    ],
  ])("%s", async (_kind, text, columns, note, options) => {
    await check(text, {}, columns, note);
    await check(text, options, columns);
  });
});

describe("a table that may not be as meant gets one line, whose option reads it as meant", () => {
  test.each([
    [
      "two rows of headings",
      "Region,Sales,Sales\n,2023,2024\nNorth,1,2",
      { headerRows: 2 },
      { "Region String": ["North"], "Sales_2023 int": [1], "Sales_2024 int": [2] },
    ],
    [
      "a merged heading",
      "Region,Sales,\n,Net,Gross\nNorth,1,2\nSouth,3,4",
      { headerRows: 2 },
      { "Region String": ["North", "South"], "Sales_Net int": [1, 3], "Sales_Gross int": [2, 4] },
    ],
    [
      "a row of units",
      "Time,Temp\ns,degC\n1,20.5\n2,21",
      { skipRows: 1 },
      { "Time int": [1, 2], "Temp double": [20.5, 21] },
    ],
    [
      "numbers with no header",
      "1,2.5\n7,3.5",
      { header: false },
      { "Column1 int": [1, 7], "Column2 double": [2.5, 3.5] },
    ],
    [
      "money",
      "Name;Amount\na;1.234,50 €",
      { types: { Amount: "double" } },
      { "Name String": ["a"], "Amount double": [1234.5] },
    ],
    [
      "percentages",
      "Share\n12.5%\n7%\n-0.1 %",
      { types: { Share: "double" } },
      { "Share double": [0.125, 0.07, -0.001] },
    ],
    ["a row of dashes", "K,N\n,-\na,1", { skipRows: 1 }, { "K String": ["a"], "N int": [1] }],
    ["units", "Mass\n5 kg\n6.5 kg", { units: { Mass: "kg" } }, { "Mass double": [5, 6.5] }],
    ["a currency's code", "Cost\nCHF 5\nCHF 1'200", { units: { Cost: "CHF" } }, { "Cost int": [5, 1200] }],
    ["a gap", "X\n1\n\n3", { skipBlankRows: false }, { "X int": [1, null, 3] }],
    ["a birth date", "Born\n3/25/55", { firstYear: 1925 }, { "Born LocalDate": ["1955-03-25"] }],
    ["a word for null", "X\n1\nunknown\n3", { nulls: ["unknown"] }, { "X int": [1, null, 3] }],
    ["a total", "K,N\na,1\nb,2\nTotal,3", { skipLastLines: 1 }, { "K String": ["a", "b"], "N int": [1, 2] }],
    [
      "counts of days",
      "Date\n45352\n45353",
      { formats: { Date: "serial" } },
      { "Date LocalDate": ["2024-03-01", "2024-03-02"] },
    ],
    [
      "a total above a note",
      "K,N\na,1\nb,2\nTotal,3\n,\nSource: us,",
      { skipLastLines: 3 },
      { "K String": ["a", "b"], "N int": [1, 2] },
    ],
    [
      "notes below years",
      "Y,N\n2023,1\n2024,2\nSource: us,\n* Estimate,",
      { skipLastLines: 2 },
      { "Y int": [2023, 2024], "N int": [1, 2] },
    ],
    ["a total at the top", "K,N\nInsgesamt,3\na,1\nb,2", { skipRows: 1 }, { "K String": ["a", "b"], "N int": [1, 2] }],
    [
      "two rows of questions",
      "Q1,Q2\nAge?,Size?\nid1,id2\n1,2\n3,4",
      { skipRows: 2 },
      { "Q1 int": [1, 3], "Q2 int": [2, 4] },
    ],
    [
      "points that group",
      "K\tN\na\t68.351\nb\t126.949\nc\t950",
      { decimal: "," },
      { "K String": ["a", "b", "c"], "N int": [68351, 126949, 950] },
    ],
    ["versions", "V\n1.1\n1.10", { types: { V: "String" } }, { "V String": ["1.1", "1.10"] }],
    ["one row", "2024-04-01,1.5", { header: false }, { "Column1 LocalDate": ["2024-04-01"], "Column2 double": [1.5] }],
    [
      "late shares",
      `K,S\n${"a,\n".repeat(50)}a,5%`,
      { types: { S: "double" } },
      { "K String": Array(51).fill("a"), "S double": [...Array(50).fill(null), 0.05] },
    ],
    ["spaces", "K N\na 1\nb 2", { delimiter: " " }, { "K String": ["a", "b"], "N int": [1, 2] }],
  ])("%s", async (_kind, text, options, columns) => {
    const { notes } = await readWith("readCsv", text);
    const written = JSON.stringify(options)
      .replace(/"(\w+)":/g, "$1: ")
      .replaceAll("{", "{ ")
      .replaceAll("}", " }");
    expect(notes).toEqual([expect.stringContaining(written)]);
    await check(text, options, columns);
  });
});

describe("a clean file prints nothing", () => {
  test.each([
    ["Name,Size\na,1\nb,2.5\n"],
    ["Name;Size\na;1,5\nb;2,25\n"],
    ["Country,2023,2024\nChad,1.5,2.5\nPeru,3,4\n"],
    [",0,1,2\n0,5,6,7\n1,8,9,10\n"],
    ["Zip,Phone\n00420,+442071234567\n12345,+442071234568\n"],
    ["Day,Note\n25/03/2024,5 apples\n26/03/2024,no more\n"],
    ["Id,Tag\n1,#a\n2,#b\n"],
    ["Tag,N\n#a,1\n#b,2\n"],
    ['Id\tText\n1\t"two\nlines"\n'],
    ["Name, Size\na, 1\nb, 2\n"],
    ["Only\n"],
    ["X\n1\n2\n\n\n"],
  ])("%j", async (text) => {
    expect((await readWith("readCsv", text)).notes).toEqual([]);
  });
});

describe("null", () => {
  test("is R's bare NA among quoted text", () =>
    check('"Name","N"\n"a",1\nNA,NA\n"NA",2', {}, { "Name String": ["a", null, "NA"], "N int": [1, null, 2] }));

  test("is not Namibia", () => check("Code,N\nNA,1\nFR,2", {}, { "Code String": ["NA", "FR"], "N int": [1, 2] }));

  test("is what statistics offices write", () =>
    check("K,A,B\nx,1.5,:\ny,..,2", {}, { "K String": ["x", "y"], "A double": [1.5, null], "B int": [null, 2] }));
});

describe("with the type named", () => {
  test.each([
    ["20240301", "LocalDate", "2024-03-01"],
    ["2024-03", "LocalDate", "2024-03-01"],
    ["Mar-24", "LocalDate", "2024-03-01"],
    ["March 2024", "LocalDate", "2024-03-01"],
    ["2024Q2", "LocalDate", "2024-04-01"],
    ["20240301T093000Z", "Instant", "2024-03-01T09:30:00Z"],
    ["0930", "LocalTime", "09:30:00"],
    ["12.5%", "double", 0.125],
  ])("%s is a %s", (cell, type, value) => check(`X\n${cell}`, { types: { X: type } }, { [`X ${type}`]: [value] }));

  test.each([
    ["01|03|2024", "dd|MM|yyyy", "LocalDate", "2024-03-01"],
    ["1.3.55", "D.M.YY", "LocalDate", "2055-03-01"],
    ["Fri 01 Mar 2024 9:30 PM", "E dd MMM yyyy h:mm a", "Instant", "2024-03-01T21:30:00Z"],
    ["01/Mar/2024:09:30:00 +0200", "%d/%b/%Y:%H:%M:%S %z", "Instant", "2024-03-01T07:30:00Z"],
    ["2024-061", "yyyy-DDD", "LocalDate", "2024-03-01"],
    ["9h30", "H'h'mm", "LocalTime", "09:30:00"],
    ["45352.75", "serial", "Instant", "2024-03-01T18:00:00Z"],
  ])("%s is read by the pattern %s", (cell, format, type, value) =>
    check(`X\n${cell}`, { delimiter: ",", firstYear: 1969, formats: { X: format } }, { [`X ${type}`]: [value] }),
  );

  test.each([
    ["20240230", { types: { X: "LocalDate" } }, /line 2 has "20240230" in the column X/],
    ["12.5%", { types: { X: "int" } }, /line 2 has "12.5%"/],
    ["2024-03-01", { formats: { X: "dd/MM/yyyy" } }, /line 2 has "2024-03-01".*dd\/MM\/yyyy/],
    ["1", { formats: { X: "yyyy-WW" } }, /no letter W/],
    ["1", { formats: { Y: "yyyy" } }, /no column "Y", which the option formats names/],
  ])("%s is refused with %j", (cell, options, message) =>
    expect(readWith("readCsv", `X\n${cell}`, options)).rejects.toThrow(message),
  );
});

describe("bad rows", () => {
  const text = 'K,N\na,1\nb\nc,3,4\nd,x\ne,"5"x\nf,6\n';

  test("are refused, with the ways out", () =>
    expect(readWith("readCsv", text)).rejects.toThrow(/line 3 has 1 cell.*{ padRows: true }.*{ badRows: "skip" }/));

  test("are left out and counted", () =>
    check(text, { badRows: "skip", types: { N: "int" } }, { "K String": ["a", "f"], "N int": [1, 6] }, "4 bad rows"));

  test("that stop short are filled", () =>
    check(
      "K,A,B\nx,1,2\ny,3\nz\n",
      { padRows: true },
      { "K String": ["x", "y", "z"], "A int": [1, 3, null], "B int": [2, null, null] },
    ));

  test("are counted once over many pieces, when a type is found late", async () => {
    const rows = Array.from({ length: 600_000 }, (_, row) => (row % 1000 === 7 ? "torn" : `${row},${row}`));
    const { columns, notes } = await readWith("readCsv", `A,B\n${rows.join("\n")}\n1,true`, { badRows: "skip" });
    expect(columns["A int"].length).toBe(599_401);
    expect(columns["B String"].slice(6, 8)).toEqual(["6", "8"]);
    expect(notes).toEqual([
      expect.stringContaining("600 bad rows left out, such as line 9"),
      expect.stringContaining('"true"'),
    ]);
  });
});

test("a comment may be of any form, and is no row", () =>
  check('// a "b\nK,N\n// c,d,e\na,1\n"// x",2\n', { comment: "//" }, { "K String": ["a", "// x"], "N int": [1, 2] }));

test("single quotes may enclose cells", () =>
  check("K,N\n'a, ''b''',1", { quote: "'" }, { "K String": ["a, 'b'"], "N int": [1] }));

describe("what only looks like another kind of file is read as it is", () => {
  test.each([
    [
      latin1("X\nlate\x97too late\nMonday\x96Friday\n\x91hello\x92"),
      { "X String": ["late—too late", "Monday–Friday", "‘hello’"] },
    ],
    ["Name, Age\nAnn,unknown\nBob,12", { "Name String": ["Ann", "Bob"], "Age String": ["unknown", "12"] }],
    ["Name, Sales 2024\nAnn,high\nBob,low", { "Name String": ["Ann", "Bob"], "Sales_2024 String": ["high", "low"] }],
    ['"Country","Region"\nCanada,NA', { "Country String": ["Canada"], "Region String": ["NA"] }],
    ["Task,09:00\nAnn,09:05", { "Task String": ["Ann"], "Column_09_00 LocalTime": ["09:05:00"] }],
    ['Id\tNote\n1\t"To:\nBox\t12"', { "Id int": [1], "Note String": ["To:\nBox\t12"] }],
  ])("%j", async (content, columns) => {
    expect((await readWith("readCsv", content)).columns).toEqual(columns);
  });
});

test("R's row names need their option", async () => {
  const text = '"mpg" "cyl"\n"Mazda RX4" 21 6\n';
  await expect(readWith("readCsv", text)).rejects.toThrow('{ delimiter: " " }');
  await expect(readWith("readCsv", text, { delimiter: " " })).rejects.toThrow("{ rowNames: true }");
  await check(
    text,
    { delimiter: " ", rowNames: true },
    { "Index String": ["Mazda RX4"], "mpg int": [21], "cyl int": [6] },
  );
});

test.each([
  ["A,B\n25/03/2024,03/26/2024", "A has the day first, and B the month"],
  ["K,N\na,1\nb,2\nNorth Total,3\nc,4\nd,5", '"North Total", which a sum would count twice'],
  ["K,N\na,1\nb,2\nK,N\nc,3", '{ types: { N: "double" }, badRows: "skip" }'],
  ["K,N\nN/A,1\nb,2\nc,[x]", '{ nulls: ["N/A", "[x]"] }'],
  ["Y  N\n1  2\n3  4", "aligned with spaces"],
])("%j gets a line", async (text, note) => {
  expect((await readWith("readCsv", text)).notes).toEqual([expect.stringContaining(note)]);
});
