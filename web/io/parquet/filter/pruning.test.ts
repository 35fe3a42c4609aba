// Random files and filters: a read with a filter equals a whole read and `where`.

import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, onTestFinished, test, vi } from "vitest";
import { createRandom } from "../../../operators/testing/random.ts";
import { createRig } from "../../../operators/testing/rig.ts";
import { typesOf, valuesOf } from "../../columnar/testing/file-rig.ts";
import { ChunkReader } from "../chunk-reader.ts";

const ROUNDS = 2 * Number(process.env.TICKPAD_ROUNDS ?? 1);
const GROUPS = 6;
const GROUP_ROWS = 4;
const LONG_TEXT = "x".repeat(70);
const TEXTS = ["", "a", "ab", "b", `${LONG_TEXT}a`, `${LONG_TEXT}é`, "é", "\uff5e", "\uff5ea", "😀", "😀a"];
const NUMBERS = ["-1", "0", "-0.0", "1", "2.5", "0.1", "0.1f", "16777217", "NaN", "Infinity", "-Infinity", "null"];
const LONGS = [-(2n ** 63n) + 1n, -1n, 0n, 2n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 53n + 2n, 2n ** 63n - 1n];
const LONG_LITERALS = [...LONGS.map((value) => `${value}L`), "9007199254740992.0", "1.5", "2", "null"];
const FLOATS = [-Infinity, -1, -0, 0, 0.1, 1, 2.5, 16777216, Infinity, NaN];
const INSTANTS = [
  "1969-12-31T23:59:59.999Z",
  "1970-01-01T00:00Z",
  "1970-01-01T00:00:00.000001Z",
  "1970-01-01T00:00:01Z",
];
const quoted = (texts) => [...texts.map((text) => `'${text}'`), "null"];
const timestamp = (unit) => [
  { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit } },
  [-1_000_000n, -1000n, -1n, 0n, 1n, 1000n, 1_000_000n],
  quoted(INSTANTS),
];
const decimal = (type) => [
  { ...type, converted_type: "DECIMAL", scale: 2, precision: 9 },
  [-300n, -100n, 0n, 10n, 100n, 250n, 40_000n],
  NUMBERS,
];

/** Each has its type, its values in the file's order, and constants to compare it with. */
const COLUMNS = {
  Flag: [{ type: "BOOLEAN" }, [false, true], ["true", "false", "null"]],
  Small: [{ type: "INT32", converted_type: "INT_8" }, [-128, -1, 0, 1, 127], NUMBERS],
  Count: [{ type: "INT32" }, [-(2 ** 31), -1, 0, 1, 2, 16777216, 16777217], [...NUMBERS, "16777216f"]],
  Unsigned: [{ type: "INT32", converted_type: "UINT_32" }, [0, 1, 2 ** 31, 2 ** 32 - 1], [...NUMBERS, "2147483648L"]],
  Id: [{ type: "INT64" }, LONGS, LONG_LITERALS],
  Huge: [{ type: "INT64", converted_type: "UINT_64" }, [0n, 2n, 10n, 2n ** 63n], [...LONG_LITERALS, "`2`", "`10`"]],
  Ratio: [{ type: "FLOAT" }, FLOATS, NUMBERS],
  Price: [{ type: "DOUBLE" }, FLOATS, [...NUMBERS, ...LONG_LITERALS]],
  Cents: decimal({ type: "INT32" }),
  Money: decimal({ type: "FIXED_LEN_BYTE_ARRAY", type_length: 5 }),
  Day: [{ type: "INT32", converted_type: "DATE" }, [-1, 0, 1, 31], quoted(["1969-12-31", "1970-01-02", "1970-01-20"])],
  Millis: timestamp("MILLIS"),
  Micros: timestamp("MICROS"),
  Nanos: timestamp("NANOS"),
  Text: [{ type: "BYTE_ARRAY", converted_type: "UTF8" }, TEXTS, [...TEXTS, "x", "\ud83d"].map((text) => `\`${text}\``)],
};
const NAMES = Object.keys(COLUMNS);

/** Each group takes a narrow run of a column's values, so that its bounds can rule it out. */
function randomFile({ below, chance, pick }) {
  const columnData = NAMES.map((name) => {
    const [, values] = COLUMNS[name];
    const data = Array.from({ length: GROUPS }, () => {
      const start = below(values.length);
      const run = values.slice(start, start + 1 + below(3));
      const nullOdds = pick([0, 0, 0, 0.4, 1]);
      return Array.from({ length: GROUP_ROWS }, () => (chance(nullOdds) ? null : pick(run)));
    });
    return { name, data: data.flat() };
  });
  const fields = NAMES.map((name) => ({ name, repetition_type: "OPTIONAL", ...COLUMNS[name][0] }));
  return parquetWriteBuffer({
    columnData: [...columnData, { name: "Row", data: Array.from({ length: GROUPS * GROUP_ROWS }, (_, row) => row) }],
    schema: [
      { name: "root", num_children: fields.length + 1 },
      ...fields,
      { name: "Row", type: "INT32", repetition_type: "REQUIRED" },
    ],
    rowGroupSize: GROUP_ROWS,
    statisticsTruncateLength: pick([1, 3, 64]),
  });
}

function randomCondition(random, depth) {
  const { pick, chance } = random;
  const part = () => `(${randomCondition(random, depth - 1)})`;
  if (depth > 0 && chance(0.6)) return chance(0.3) ? `!${part()}` : `${part()} ${pick(["&&", "||"])} ${part()}`;
  const name = chance(0.2) ? "Text" : pick(NAMES);
  const value = () => pick(COLUMNS[name][2]);
  const item = () => value().replace(/L$/, "");
  const operator = () => pick(["==", "!=", "<", "<=", ">", ">="]);
  return pick([
    () => `${name} ${operator()} ${value()}`,
    () => `${name} ${operator()} ${value()}`,
    () => `${value()} ${operator()} ${name}`,
    () => `${name} ${pick(["in", "not in"])} ${item()}, ${pick([item(), "null"])}`,
    () => `inRange(${name}, ${value()}, ${value()})`,
    () => (name === "Text" ? `!isNull(Text) && ${pick(["", "!"])}Text.startsWith(${value()})` : `isNull(${name})`),
    () => pick(["Flag", "!Flag", "Count < Small", "Row % 2 == 0", "Text icase in `A`", "Count == few", "true"]),
  ])();
}

function randomFilter(random, Filter, depth) {
  if (depth === 0 || random.chance(0.75)) return randomCondition(random, random.below(3));
  const parts = Array.from({ length: random.below(3) }, () => randomFilter(random, Filter, depth - 1));
  return Filter[random.pick(["and", "or", "not"])](parts);
}

test.each(Array.from({ length: ROUNDS }, (_, seed) => seed))("file %i", async (seed) => {
  const random = createRandom(seed);
  const rig = await createRig({ few: [1, 2] });
  const sources = Array.from({ length: 1 + (seed % 2) }, () => randomFile(random));
  // A list of files refuses a column that is a number in one and text in another.
  const all = sources.length > 1 ? [...NAMES.filter((name) => name !== "Huge"), "Row"] : [...NAMES, "Row"];
  const whole = await rig.readParquet(sources, { columns: all });
  const chunkReads = vi.spyOn(ChunkReader.prototype, "read");
  onTestFinished(() => chunkReads.mockRestore());
  let [groupsRead, groupsNeeded, groupCount] = [0, 0, 0];
  for (let round = 0; round < 80; round++) {
    const filter = randomFilter(random, rig.Filter, 2);
    const columns = [...new Set(["Row", random.pick(all)])];
    let expected = null;
    try {
      expected = whole.where(filter).view(columns);
    } catch (error) {
      if (sources.length === 1) await expect(rig.readParquet(sources, { filter })).rejects.toThrow(error.message);
      continue;
    }
    chunkReads.mockClear();
    const read = await rig.readParquet(sources, { columns, filter });
    expect([typesOf(read), valuesOf(read)], String(filter)).toEqual([typesOf(expected), valuesOf(expected)]);
    groupsRead += chunkReads.mock.contexts.filter(({ sink }) => sink.name === "Row").length;
    groupsNeeded += new Set(valuesOf(read).Row.map((row) => Math.floor(row / GROUP_ROWS))).size;
    groupCount += GROUPS * sources.length;
  }
  expect(groupCount).toBeGreaterThan(30 * GROUPS);
  if (sources.length === 1) expect(groupCount - groupsRead).toBeGreaterThan(0.5 * (groupCount - groupsNeeded));
});
