import { expect, test } from "vitest";
import { fuzz, isInternal } from "../operators/testing/fuzz.ts";
import { watchHeap } from "../operators/testing/heap-check.ts";
import { ROUNDS } from "../operators/testing/property.ts";
import { createRandom } from "../operators/testing/random.ts";
import { createRig } from "../operators/testing/rig.ts";
import { Temporal } from "../time/temporal.ts";
import { compileDatePattern } from "./format/date-pattern.ts";
import { compileDecimalPattern } from "./format/decimal-pattern.ts";
import { FormulaError } from "./formula-error.ts";
import { format } from "./java/format.ts";
import { JavaRegex } from "./regex/java-regex.ts";
import { createAwkwardTable, createFormulas, TOKENS, VARIABLES } from "./testing/random-formulas.ts";

const SEEDS = Array.from({ length: 2 * ROUNDS }, (_, index) => index + 1);
const DEPENDS_ON_PLACE = /random|X_|\b(i|ii|k)\b/;

/** Gives undefined for a FormulaError, and notes any other error as a fault. */
function attempt(text, faults, run) {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof FormulaError) || isInternal(error)) faults.push(`${text}: ${error}`);
    return undefined;
  }
}

function textOf(values) {
  return JSON.stringify(values, (_, value) => (["bigint", "number"].includes(typeof value) ? String(value) : value));
}

test.each(SEEDS)("a formula gives a table or a FormulaError, whatever rows share its batch (seed %i)", async (seed) => {
  const rig = await createRig(VARIABLES);
  const isHeapSound = watchHeap(rig.engine);
  const table = createAwkwardTable(rig);
  const rows = Array.from({ length: table.size }, (_, row) => table.slice(row, row + 1));
  const formulas = createFormulas(createRandom(seed));
  const faults = [];
  let worked = 0;
  for (const text of formulas.expressions()) {
    const evaluate = (source) =>
      attempt(text, faults, () => {
        const result = source.view(`R = ${text}`);
        return { type: result.columns[0].type, values: result.toColumns().R };
      });
    const together = evaluate(table);
    // One row's error would hide what the others do.
    const apart = rows.map((row) => evaluate(row)?.values[0]);
    if (!isHeapSound()) expect.fail(`${text} spoils the heap`);
    if (together === undefined) continue;
    worked++;
    formulas.remember(text, together.type);
    if (!DEPENDS_ON_PLACE.test(text) && textOf(apart) !== textOf(together.values)) {
      faults.push(`${text}: ${textOf(together.values)} together, but ${textOf(apart)} apart`);
    }
  }
  expect(faults).toEqual([]);
  expect(worked).toBeGreaterThan(500);
});

// An operand that is evaluated twice costs 2 ** n when its operation is nested n deep.
test.each(SEEDS.slice(0, ROUNDS))("no operation evaluates an operand twice (seed %i)", async (seed) => {
  let calls = 0;
  const counted = (value) => {
    calls++;
    return value;
  };
  const table = createAwkwardTable(await createRig({ ...VARIABLES, counted })).head(1);
  const types = new Map(table.columns.map(({ name, type }) => [name, type]));
  const faults = [];
  let evaluated = 0;
  for (const text of createFormulas(createRandom(seed)).expressions()) {
    const counting = text.replace(/\b[A-Z]\w+X\b/g, (name) => `((${types.get(name)}) counted(${name}))`);
    calls = 0;
    attempt(counting, faults, () => table.select(`R = ${counting}`));
    if (calls > counting.split("counted").length - 1) faults.push(`${counting}: ${calls} calls`);
    if (calls > 0) evaluated++;
  }
  expect(faults).toEqual([]);
  expect(evaluated).toBeGreaterThan(200);
});

function fuzzQuery(name, count, generate, query) {
  fuzz(name, count, async () => {
    const rig = await createRig(VARIABLES);
    const table = createAwkwardTable(rig);
    return {
      engine: rig.engine,
      tokens: TOKENS,
      generate: (random, damage) => damage(generate(createFormulas(random), random)),
      parse: (text) => rig.livenessScope(() => void query(table, text).toRows()),
      isRefusal: (error) => error instanceof FormulaError,
    };
  });
}

const view = (table, text) => table.view(`R = ${text}`);

fuzzQuery(
  "a formula",
  1000,
  (formulas, { chance }) => (chance(0.7) ? formulas.expression() : formulas.tokenRun()),
  view,
);

fuzzQuery(
  "a filter",
  1000,
  (formulas) => formulas.filter(),
  (table, text) => table.where(text),
);

const WRAPPERS = [
  "(@)",
  "- @",
  "(long) @",
  "abs(@)",
  "max(1, @)",
  "@ + 1",
  "1 * (@)",
  "BoolX ? 1 : @",
  "BoolX ? @ : same(1)",
  "same(@)",
  "IntsX[(int) @]",
  "new double[]{@}[0]",
  "(`` + @).length()",
  "sum(vec(@, 1))",
];

fuzzQuery(
  "a deeply nested formula",
  30,
  (_, { pick, below }) => {
    const wrappers = [pick(WRAPPERS), pick(WRAPPERS)];
    return Array.from({ length: below(250) }).reduce((inner) => pick(wrappers).replace("@", inner), "IntX");
  },
  view,
);

const COLORS = ["RED", "NO_FORMATTING", "`#0f0`", "bg(RED)", "bgfga(TextX)", "heatmap(IntX, 0, 9, RED, BLUE)"];

fuzzQuery(
  "a format",
  300,
  (formulas, { pick }) =>
    pick([
      pick(COLORS),
      "Decimal(`#,##0.0`)",
      "Decimal(TextX)",
      `${formulas.filter()} ? ${pick(COLORS)} : ${pick(COLORS)}`,
    ]),
  (table, text) => table.formatColumns(`DoubleX = ${text}`),
);

/** A pattern of a few of its language's pieces. */
function fuzzPattern(name, pieces, refusal, parse) {
  const tokens = pieces.split(" ");
  fuzz(name, 600, () => ({
    tokens,
    generate: ({ pick, below }, damage) => damage(Array.from({ length: 1 + below(5) }, () => pick(tokens)).join("")),
    parse,
    isRefusal: ({ message }) => refusal.test(message),
  }));
}

fuzzPattern(
  "a number pattern",
  "0 # #,##0 , . .00 .0# E0 % ‰ ; ' '' 'a' $ - ( )",
  /is not a number pattern|^A pattern can/,
  (pattern) => {
    const write = compileDecimalPattern(pattern);
    for (const number of ["0", "-1234.5", "1.7e+308", "5e-324", "NaN"]) write(number);
  },
);

const TIMES = [Temporal.ZonedDateTime.from("1677-09-22T00:00[Asia/Tokyo]"), new Temporal.PlainDate(-44, 3, 15)];

fuzzPattern(
  "a date pattern",
  "yyyy yy M MMMM d D E H h a m s SSS z Z X T Q - : ' '' 'at'",
  /is not a date pattern|^A pattern can/,
  (pattern) => TIMES.map(compileDatePattern(pattern)),
);

fuzzPattern(
  "a regular expression",
  String.raw`a b . * + ? | ( ) (a) (?<n>b) (?i) [ ] [^a-c] { } {1,2} && ^ $ \ \1 \d \s \h \R \Z \Q \E \p{Alpha} \P{IsL}`,
  /cannot be used as a regular expression|names no group/,
  (pattern) => {
    const regex = new JavaRegex(pattern);
    // The text is short, since a pattern may backtrack for a time that is exponential in its length.
    regex.matches("ab");
    regex.split("a 1", 0);
    regex.replace("b", pattern, true);
  },
);

const ARGUMENTS = [
  { type: "int", value: -7, text: "-7" },
  { type: "double", value: 1e300, text: "1.0E300" },
  { type: "long", value: 2n ** 62n, text: "4611686018427387904" },
  { type: "String", value: null, text: "null" },
];

fuzzPattern(
  "a String.format template",
  "%s %d %x %c %b %e %.3f %,08d %-5s %(g %2$f %3$o %% %n % . 1 $ a",
  /^(Unknown|The) format/,
  (template) => format(template, ARGUMENTS),
);
