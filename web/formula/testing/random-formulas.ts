// Random formulas over the whole grammar and library. Most operands have a type that fits, so that most formulas get
// past the checker and reach the kernels with awkward values.

import { METHODS } from "../calls/member.ts";
import { LIBRARY_FUNCTIONS } from "../library/library.ts";

export const VARIABLES = {
  words: ["a", null, "bc"],
  numbers: [1, 2.5],
  none: new Int32Array(0),
  nothing: null,
  config: { limit: 2, next: (value) => value },
  same: (value) => value,
};

/** A column of each type, whose rows are a plain value, a null and two extremes. */
export function createAwkwardTable({ newTable }) {
  const columns = {
    Byte: ["byte", 3, 127, -127],
    Short: ["short", 2, 32767, -32767],
    Int: ["int", 1, 2147483647, -2147483647],
    Long: ["long", 4, 2n ** 63n - 1n, 1n - 2n ** 63n],
    Float: ["float", 0.5, Number.NaN, -Infinity],
    Double: ["double", 2.5, 1e308, -0],
    Char: ["char", "a", "\0", "\ud800"],
    Bool: ["boolean", true, false, true],
    Text: ["String", "12", "", "é😀 [("],
    At: ["Instant", "2024-03-10T02:30 ET", "2262-04-11T23:47:16Z", "1677-09-21T00:12:44Z"],
    Day: ["LocalDate", "2024-02-29", "9999-12-31", "0001-01-01"],
    Time: ["LocalTime", "09:30", "23:59:59.999999999", "00:00"],
    Span: ["Duration", "PT1S", "PT2562047H", "-PT2562047H"],
    Term: ["Period", "P1D", "P65535Y", "-P524287M"],
    Thing: ["Object", 1, "text", true],
    Ints: ["int[]", [3, null, 1], [], [2147483647, 2147483647]],
    Doubles: ["double[]", [0.5, null, 2], [Number.NaN], [Infinity, -Infinity]],
    Texts: ["String[]", ["b", null, "a"], [], [""]],
  };
  const entries = Object.entries(columns);
  const values = entries.map(([name, [, plain, ...extremes]]) => [`${name}X`, [plain, null, ...extremes]]);
  const types = entries.map(([name, [type]]) => [`${name}X`, type]);
  return newTable(Object.fromEntries(values), { types: Object.fromEntries(types) });
}

const ATOMS = {
  byte: "ByteX NULL_BYTE",
  short: "ShortX MAX_SHORT",
  int: "IntX i 0 1 2 -1 7 36 0x1F NULL_INT MAX_INT IntX_[i-1] Integer.MIN_VALUE",
  long: "LongX ii k 0L 3L -2L SECOND DAY NULL_LONG MAX_LONG MIN_LONG",
  float: "FloatX 1.5f NULL_FLOAT MAX_FINITE_FLOAT",
  double: "DoubleX 0.0 0.5 -2.5 1e300 NaN Infinity NULL_DOUBLE MIN_POS_DOUBLE Math.PI",
  char: "CharX 'a' NULL_CHAR",
  boolean: "BoolX true false NULL_BOOLEAN",
  String: 'TextX `` `a` `7` `ET` `%s` `%5.2f` `$1` `[a-` `.*` `PT1S` `2024-07-04` "2024-07-04T09:30Z"',
  Instant: "AtX '2024-11-03T05:30Z' now()",
  LocalDate: "DayX '2024-01-31' epochDaysToLocalDate(99999999) epochDaysToLocalDate(-99999999)",
  LocalTime: "TimeX '2:30'",
  Duration: "SpanX 'PT0S' 'PT1H' '-PT1S'",
  Period: "TermX 'P1M' 'P0D' 'P-2D'",
  ZoneId: "'ET' 'UTC' '+18:00' 'Pacific/Apia' parseTimeZoneQuiet(TextX)",
  ZonedDateTime: "toZonedDateTime(AtX,'ET') toZonedDateTime(AtX,'JP')",
  LocalDateTime: "toLocalDateTime(AtX,'LON') toLocalDateTime(DayX,TimeX)",
  DayOfWeek: "dayOfWeek(DayX) DayOfWeek.SUNDAY",
  Object: "ThingX null nothing same(1) same(TextX) same(AtX) config config.limit config.next(IntsX)",
  "int[]": "IntsX IntX_ none vec(1,2,3)",
  "long[]": "LongX_",
  "byte[]": "ByteX_",
  "char[]": "CharX_",
  "float[]": "FloatX_",
  "double[]": "DoublesX DoubleX_ numbers",
  "boolean[]": "BoolX_",
  "String[]": "TextsX TextX_ words",
  "Instant[]": "AtX_",
  "Period[]": "TermX_",
  "Object[]": "ThingX_",
  "int[][]": "IntsX_",
};

const TYPES = Object.keys(ATOMS);
const NUMBERS = ["byte", "short", "int", "long", "float", "double", "char"];
const OPERATORS = "+ - * / % < <= > >= == != = & | ^ && ||".split(" ");
const COMPARISONS = "< <= > >= == != =".split(" ");
const MATCHED_TYPES = [...NUMBERS, "String", "String", "boolean", "Instant", "LocalDate"];
const MATCHES = ["in", "not in", "icase in", "icase not in", "includes", "icase not includes all"];
const STRAY_TOKENS = "( ) [ ] { } , . ? : ! - ' ` \\ _ new in = << 09 1e 0x (int) é".split(" ");
export const TOKENS = [...OPERATORS, ...STRAY_TOKENS, "[]", "abs(", "1,", "+1)", "true?1:", ".trim()"];
const LONGEST_OPERAND = 120;

const CALLS = [
  ...[...LIBRARY_FUNCTIONS.values()].map((entry) => ({ ...entry, hasReceiver: false })),
  ...[...METHODS.values()].map((entry) => ({ ...entry, hasReceiver: !entry.name.includes(".") })),
].flatMap(({ name, hasReceiver, overloads }) => overloads.map(({ signature }) => ({ name, hasReceiver, signature })));

export function createFormulas({ pick, chance, below }) {
  const atoms = new Map(TYPES.map((type) => [type, ATOMS[type].split(" ")]));
  const compounds = new Map(TYPES.map((type) => [type, []]));

  const operand = (type = pick(TYPES)) => {
    if (!atoms.has(type) || chance(0.04)) return operand();
    return compounds.get(type).length > 0 && chance(0.4) ? pick(compounds.get(type)) : pick(atoms.get(type));
  };
  const several = (make) => Array.from({ length: 1 + below(3) }, make);

  /** `variable` is the type that the call's type variables stand for. */
  const argumentsFor = (param, variable) => {
    if (param.repeated) return several(() => argumentsFor(param.repeated, variable)).flat();
    const single = param.listed ?? param;
    const type = single.admit ? variable : single.name;
    if (!param.listed) return [operand(type)];
    return param.takesLoose && chance(0.3) ? several(() => operand(type)) : [operand(`${type}[]`)];
  };

  const call = ({ name, hasReceiver, signature }) => {
    const variable = pick(chance(0.6) ? NUMBERS : TYPES);
    const args = signature.flatMap((param) => argumentsFor(param, variable));
    return hasReceiver ? `(${args[0]}).${name}(${args.slice(1).join(", ")})` : `${name}(${args.join(", ")})`;
  };

  const forms = [
    (type) => `${operand(type)} ${pick(OPERATORS)} ${operand(type)}`,
    (type) => `${operand(type)} ${pick(OPERATORS)} ${operand()}`,
    (type) => `${operand("String")} + ${operand(type)}`,
    (type) => `${pick(["-", "!"])} ${operand(type)}`,
    (type) => `(${pick(TYPES)}) ${operand(pick([type, "Object"]))}`,
    (type) => `${operand("boolean")} ? ${operand(type)} : ${operand(pick([type, undefined]))}`,
    (type) => `${operand(`${type}[]`)}[${operand(pick(["int", "long"]))}]`,
    (type) => `new ${type}[]{${several(() => operand(type)).join(", ")}}`,
    (type) => `${operand(`${type}[]`)}.length`,
  ];
  const operation = () => pick(forms)(pick(TYPES));

  const filter = () => {
    const type = pick(chance(0.8) ? MATCHED_TYPES : TYPES);
    const [column] = atoms.get(type);
    const item = () => pick(atoms.get(chance(0.7) ? type : pick(TYPES)));
    return chance(0.5)
      ? `${column} ${pick(MATCHES)} ${several(item).join(", ")}`
      : `${column} ${pick(chance(0.8) ? COMPARISONS : OPERATORS)} ${item()}`;
  };

  const token = () => pick(pick([atoms.get(pick(TYPES)), OPERATORS, STRAY_TOKENS, [pick(CALLS).name]]));

  return {
    filter,
    expression: () => (chance(0.5) ? call(pick(CALLS)) : operation()),
    tokenRun: () => Array.from({ length: below(8) }, token).join(" "),

    /** A call of each overload of each function and method, among operations. */
    *expressions() {
      for (const overload of CALLS) {
        yield call(overload);
        yield operation();
      }
    },

    /** Makes an expression that worked an operand of later ones. */
    remember(text, type) {
      if (text.length <= LONGEST_OPERAND) compounds.get(type)?.push(`(${text})`);
    },
  };
}
