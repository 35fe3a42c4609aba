// The same awkward rows as a local table and on a server. The SQL here shares no code with the product's.

const bitsOf = (Floats, value) => Buffer.from(Floats.of(value).buffer).toString("hex");
const secondsOf = (text) => BigInt(Date.parse(text) / 1000);

const MOMENTS =
  `2024-03-10T06:59:59Z 2024-03-10T07:00:00Z 2024-11-03T05:30:00Z 2024-11-03T06:30:00Z 2024-02-29T23:59:59Z
  2024-01-01T00:00:00Z 2024-01-01T05:00:00Z 2018-11-04T03:00:00Z 2018-02-18T02:30:00Z 2011-12-30T10:00:00Z 2006-10-29T02:45:00Z
  2000-12-31T12:00:00Z 1985-06-30T18:15:00Z 2036-10-04T15:40:00Z 2023-10-29T00:59:00Z 2023-11-05T04:30:00Z`
    .split(/\s+/)
    .map(secondsOf);
const DOUBLES = [0, -0, 1, -1, 0.5, -0.5, 2.5, -2.5, 0.1, 0.3, 1.005, 3.5, 100, 1234.5678, 1e7, 0.00025, -7.25];
const WILD_DOUBLES = [
  Number.NaN,
  Infinity,
  -Infinity,
  1e300,
  -1e19,
  2 ** 53,
  2 ** 63,
  5e-324,
  3e9,
  0.49999999999999994,
  1.5e-7,
];
const TEXTS = [
  "",
  "a",
  "A",
  "ab",
  "abc",
  "b",
  "a,b,c",
  " a b\t",
  "12",
  "-7",
  "é",
  "It's",
  "a\\b",
  "a\nb",
  "%",
  "\0",
  "null",
];
const WILD_TEXTS = ["😀", "a😀b", "ｱ", "Straße", "ΟΔΟΣ", "οδος", "İi", "\u2003x\u00a0"];

/** By name: the local type, the server's, the values, and a value as SQL and as a script has it. */
function kindsOf(isLegacy) {
  const float = (bits, Floats) => (value) => `reinterpretAsFloat${bits}(unhex('${bitsOf(Floats, value)}'))`;
  const text = (value) => (value === "" ? "''" : `unhex('${Buffer.from(value).toString("hex")}')`);
  const nanos = (value) => `fromUnixTimestamp64Nano(toInt64(${value}))`;
  const wholeSeconds = MOMENTS.map((seconds) => seconds * 10n ** 9n);
  const inSeconds = ["Instant", "DateTime", wholeSeconds, (value) => `toDateTime(${value / 10n ** 9n})`];
  const fine = wholeSeconds.map((each, index) => each + [0n, 1n, 999_999_999n, 250_000_000n, 123_456_000n][index % 5]);
  const far = [-1n, 0n, -1_500_000_000_250_000_000n, 9_000_000_000_000_000_001n, -2_100_000_000_000_000_000n];
  const days = [19782, 19783, 19753, 11016, 17839, 15338, 24000, 800];
  return {
    Byte: ["byte", "Int8", [0, 1, -1, 7, 127, -127]],
    Short: ["short", "UInt8", [0, 1, 2, 3, 255]],
    Key: ["int", "Int32", [0, 1, 2, 3]],
    Int: ["int", "Int32", [0, 1, -1, 2, -7, 10, 15, 65536, 16777217, 2147483647, -2147483647]],
    Long: [
      "long",
      "Int64",
      [0n, 1n, -3n, 25n, 5_000_000_000n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, 1n - 2n ** 63n],
    ],
    Count: ["long", "UInt64", [0n, 1n, 2n, 100n, 2n ** 40n]],
    Float: [
      "float",
      "Float32",
      [...DOUBLES, 0.7, 16777216, Number.NaN, Infinity].map(Math.fround),
      float(32, Float32Array),
    ],
    Double: ["double", "Float64", DOUBLES, float(64, Float64Array)],
    Wild: ["double", "Float64", [...DOUBLES.slice(0, 5), ...WILD_DOUBLES], float(64, Float64Array)],
    Bool: ["boolean", isLegacy ? "UInt8" : "Bool", [true, false], Number],
    Text: ["String", "String", TEXTS.filter((each) => !isLegacy || each !== "\0"), text],
    Word: ["String", "String", [...TEXTS.slice(0, 4), ...WILD_TEXTS], text],
    Sym: ["String", isLegacy ? "String" : "LowCardinality(String)", ["ACME", "BOLT", "acme"], text],
    Day: [
      "LocalDate",
      isLegacy ? "Date" : "Date32",
      isLegacy ? days : [...days, -1, -25000, 100_000],
      (day) => `'${dateOf(day)}'`,
      dateOf,
    ],
    Second: inSeconds,
    At: isLegacy ? inSeconds : ["Instant", "DateTime64(9, 'Asia/Tokyo')", [...fine, ...far], nanos],
    Milli: isLegacy
      ? inSeconds
      : ["Instant", "DateTime64(3)", [...fine, -1_250_000_000n].map((each) => (each / 1_000_000n) * 1_000_000n), nanos],
  };
}

function dateOf(day) {
  return new Date(day * 86_400_000).toISOString().slice(0, 10);
}

function instantOf(nanos) {
  const fraction = ((nanos % 10n ** 9n) + 10n ** 9n) % 10n ** 9n;
  return new Date(Number((nanos - fraction) / 1_000_000n))
    .toISOString()
    .replace("000Z", `${String(fraction).padStart(9, "0")}Z`);
}

/** Each kind comes twice: as it is, and with a name that ends in N and some nulls. `Id` counts the rows. */
export function createTwinData({ pick, chance }, size, isLegacy) {
  const ids = Array.from({ length: size }, (_, index) => index);
  const columns = [{ name: "Id", type: "int", serverType: "Int32", values: ids, literals: ids }];
  for (const [name, [type, serverType, pool, toSql = String, toScript]] of Object.entries(kindsOf(isLegacy))) {
    for (const isNullable of [false, true]) {
      const values = ids.map(() => (isNullable && chance(0.25) ? null : pick(pool)));
      const local = toScript ?? (type === "Instant" ? instantOf : (value) => value);
      columns.push({
        name: isNullable ? `${name}N` : name,
        type,
        serverType: isNullable
          ? `Nullable(${serverType})`.replace("Nullable(LowCardinality", "LowCardinality(Nullable")
          : serverType,
        values: values.map((value) => (value === null ? null : local(value))),
        literals: values.map((value) => (value === null ? "NULL" : toSql(value))),
      });
    }
  }
  const each = (read) => Object.fromEntries(columns.map((column) => [column.name, read(column)]));
  return {
    values: each(({ values }) => values),
    types: each(({ type }) => type),
    definition: `(${columns.map(({ name, serverType }) => `${name} ${serverType}`).join(", ")})`,
    rows: ids.map((row) => `(${columns.map(({ literals }) => literals[row]).join(", ")})`),
  };
}
