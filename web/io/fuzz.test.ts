import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { expect } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { fuzz } from "../operators/testing/fuzz.ts";
import { createRig } from "../operators/testing/rig.ts";
import { createTimeTexts } from "../time/testing/time-texts.ts";
import { NoSuchColumn } from "./csv/column-choices.ts";
import { FIRST_PIECE_BYTES } from "./csv/pieces.ts";
import { PIECE_BYTES } from "./json/scan-text.ts";
import { Doubt } from "./reading/read-report.ts";

const NUMBERS = "0 -1 007 1.5 -2e-3 1e400 2147483648 9007199254740993 -9223372036854775808 NaN -Infinity".split(" ");
const WORDS = ["a", "Zoë 😀", "", " ", "NULL", "n/a", "#DIV/0!", 'a "b"', "a,b;c", "a\r\nb", "__proto__", "yes", "N"];
const DRESSED = [
  "1,500",
  "1.234,5",
  "1 500",
  "(4)",
  "4-",
  "$5",
  "03/04/2024",
  "25.3.24",
  "March 25th, 2024",
  "9:30 PM",
];
const KEYS = ["A", "A", "B", "B", "C", "", "0", "a b", "class", "__proto__", "data", "columns", "é"];
const TYPES =
  "boolean byte int long float double char String LocalDate LocalTime Instant ZonedDateTime Duration Period".split(" ");

const FORMATS = ["serial", "yyyy-MM-dd", "d.M.yy", "%B %d, %Y", "h:mm a"].map((A) => ({ A }));

const several = ({ below }, most, make) => Array.from({ length: below(most + 1) }, make);

/** Gives each option a small chance of one of its values. */
function optionsFrom({ pick, chance }, choices) {
  return Object.fromEntries(
    Object.entries(choices).flatMap(([name, values]) => (chance(0.1) ? [[name, pick(values)]] : [])),
  );
}

/** Makers of cells. A column mostly keeps to one, so that it gets a type. */
function cellMakers(random) {
  const lists = [NUMBERS, NUMBERS.slice(0, 2), WORDS, DRESSED, ["true", "false"]];
  return [...lists.map((list) => () => random.pick(list)), ...Object.values(createTimeTexts(random))];
}

function csvOf(random) {
  const { pick, chance } = random;
  const makers = cellMakers(random);
  const columns = [pick(makers), ...several(random, 4, () => pick(makers))];
  const delimiter = pick(",,;\t|");
  const quoted = (cell) => (/[",;\n]/.test(cell) || chance(0.1) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const line = (cells) => cells.map(quoted).join(delimiter);
  const rows = several(random, 8, () => line(columns.map((make) => (chance(0.05) ? pick(makers) : make)())));
  const title = chance(0.1) ? [pick(["Sales", "# note", "sep=;", "Title,,", "\ufeff"]), ""] : [];
  return [...title, line(columns.map((_, index) => (index === 0 ? "A" : pick(KEYS)))), ...rows].join(
    pick(["\n", "\r\n", "\r"]),
  );
}

function jsonOf(random) {
  const { pick, chance } = random;
  const makers = cellMakers(random);
  const array = (make) => `[${several(random, 4, make).join()}]`;
  const object = (make) => `{${several(random, 4, () => `"${pick(KEYS)}":${make()}`).join()}}`;
  const usual = pick(makers);
  const value = (depth = 0) => {
    if (depth < 3 && chance(0.25)) return pick([array, object])(() => value(depth + 1));
    const cell = (chance(0.7) ? usual : pick(makers))();
    if (chance(0.1)) return pick(["null", String.raw`"\ud800\u0000\/"`]);
    return cell !== "007" && [...NUMBERS, "true", "false"].includes(cell) ? cell : JSON.stringify(cell);
  };
  const row = () => object(value);
  const layouts = [
    () => array(row),
    () => several(random, 5, row).join("\n"),
    () => object(() => array(value)),
    () => `{"data":${array(row)}}`,
    value,
  ];
  return pick(layouts)();
}

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  latin1: (text) => Buffer.from(text, "latin1"),
  utf16: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  gzip: (text) => gzipSync(text),
};

function fuzzReader(name, { reader, textOf, tokens, choices, pieceBytes = 0, count = 400, pack }) {
  fuzz(name, count, async () => {
    const rig = await createRig();
    return {
      engine: rig.engine,
      tokens,
      generate: (random, damage) => {
        const text = damage(textOf(random));
        // Blank lines in front put the end of the first piece inside the text.
        const padding = random.chance(0.05) ? Math.max(0, pieceBytes - random.below(text.length)) : 0;
        const encoding = random.chance(0.8) ? "utf8" : random.pick(Object.keys(ENCODERS));
        const options = optionsFrom(random, choices);
        if (options.header === false) delete options.headerRows;
        return { text, padding, encoding, options };
      },
      parse: async ({ text, padding, encoding, options }) => {
        const table = await rig[reader]((pack ?? ENCODERS[encoding])("\n".repeat(padding) + text), options);
        for (const values of Object.values(table.toColumns())) expect(values.length).toBe(table.size);
        nodeOf(table).release();
      },
      isRefusal: ({ message, cause }) =>
        ([Error, RangeError, NoSuchColumn].includes(cause?.constructor) || cause instanceof Doubt) &&
        /^Cannot read the file\. (Its?|The|A) /.test(message),
    };
  });
}

fuzzReader("a CSV file", {
  reader: "readCsv",
  textOf: csvOf,
  tokens: [...',;\t|"\n\r .-e1', '""', "\r\n", '","'],
  pieceBytes: FIRST_PIECE_BYTES,
  choices: {
    delimiter: [...",; :"],
    header: [false],
    types: TYPES.map((A) => ({ A })),
    skipLines: [0, 1, 3],
    skipLastLines: [1, 2],
    skipBlankRows: [false],
    decimal: [".", ","],
    dateOrder: ["dmy", "mdy", "ymd"],
    timeZone: ["ET", "Pacific/Apia"],
    nulls: [[], ["0", "", "é"]],
    quotedNulls: [true, false],
    encoding: ["shift_jis", "utf-16be", "utf-8"],
    headerRows: [2, 3],
    skipRows: [1, 20],
    badRows: ["skip"],
    padRows: [true],
    quote: [false, "'"],
    backslashEscapes: [true, false],
    comment: ["#", "a", false],
    units: [{ A: "e" }, { A: "$" }],
    formats: FORMATS,
    firstYear: [1900],
  },
});

fuzzReader("a JSON file", {
  reader: "readJson",
  textOf: jsonOf,
  tokens: [...'[]{}",:\\\n .-e1', "\\u", "null", '{"A":', "[],"],
  pieceBytes: PIECE_BYTES,
  choices: {
    path: ["data", "A", "A.B"],
    lines: [true, false],
    types: [...TYPES, "Object", "int[]", "Object[]", "String[][]"].map((A) => ({ A })),
    epochUnit: ["s", "ns"],
    encoding: ["windows-1252"],
    orient: ["records", "columns", "index", "values"],
    header: [true, false],
    timeZone: ["ET"],
    formats: FORMATS,
  },
});

const WORKBOOK = unzipSync(readFileSync(new URL("excel/fixtures/kinds.xlsx", import.meta.url)));

function sheetOf(random) {
  const { pick, below, chance } = random;
  const makers = cellMakers(random);
  const cell = (place) =>
    pick([
      () => `<c r="${place}" s="${below(8)}"><v>${pick([...NUMBERS, "45352", "60", "0.5", "3e6"])}</v></c>`,
      () => `<c r="${place}" t="inlineStr"><is><t>${pick(makers)()}</t></is></c>`,
      () => `<c r="${place}" t="${pick(["s", "b", "e", "d", "str"])}"><f>A1</f><v>${below(20)}</v></c>`,
    ])();
  const row = (_, index) =>
    `<row r="${index + 1}">${[..."ABC"].map((column) => (chance(0.8) ? cell(column + (index + 1)) : "")).join("")}</row>`;
  const merges = chance(0.2) ? '<mergeCells><mergeCell ref="A2:B3"/></mergeCells>' : "";
  return `<worksheet><sheetData>${several(random, 6, row).join("")}</sheetData>${merges}</worksheet>`;
}

fuzzReader("a workbook", {
  reader: "readExcel",
  count: 100,
  textOf: sheetOf,
  tokens: [...'<>"/-A09', "</c>", "</row>", "&#10;", "_x000D_"],
  pack: (xml) => zipSync({ ...WORKBOOK, "xl/worksheets/sheet1.xml": Buffer.from(xml) }, { level: 0 }),
  choices: {
    range: ["B2", "A:B", "2:3"],
    header: [false],
    headerRows: [2],
    skipLines: [0, 2],
    skipLastLines: [1],
    badRows: ["skip"],
    decimal: [","],
    types: TYPES.map((Column1) => ({ Column1 })),
  },
});
