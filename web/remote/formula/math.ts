// The functions of numbers, of nulls and of logic.

import { BOOLEAN, type DataType, DOUBLE, INT, LONG, NUMERIC_TYPES } from "../../engine/types/data-type.ts";
import { promote } from "../../formula/operator/operands.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import { double } from "../sql/literals.ts";
import { and, call, choose, FALSE, not, or, type Sql, sql } from "../sql/sql.ts";
import {
  type Constant,
  filled,
  greatestOf,
  isFloat,
  isMissing,
  isNaNOf,
  isThere,
  mostOf,
  nullWhere,
  present,
  truthOf,
  type Value,
} from "../values/value.ts";
import { comparisonOf, membershipOf } from "./comparison.ts";
import { roundedToPlaces } from "./decimals.ts";
import { anyNullable, convert, divisorOf, floating, type Pair, quotientOf, remainderOf } from "./numbers.ts";
import { family, strict, type Translator, type Translators } from "./scope.ts";

const NAN: Sql = double(Number.NaN);

/** The server has these under the same names. True marks those that a legacy one lacks. */
const OF_DOUBLES: Readonly<Record<string, boolean>> = Object.fromEntries([
  ..."floor ceil sqrt cbrt exp log log10 sin cos tan asin acos atan".split(" ").map((name) => [name, false]),
  ..."log1p sinh cosh tanh atan2 hypot".split(" ").map((name) => [name, true]),
]);

export function conditionalOf(condition: Sql, pair: Pair, type: DataType): Value {
  const [a, b] = pair.map((branch) => convert(branch, type)) as [Value, Value];
  const most = mostOf(mostOf(a) > mostOf(b) ? a : b);
  return { sql: choose(condition, a.sql, b.sql), type, isNullable: anyNullable(pair), most };
}

function ofDoubles(compute: (...numbers: Sql[]) => Sql): Translator {
  return (args) => floating(DOUBLE, compute(...args.map((arg) => convert(arg, DOUBLE).sql)), anyNullable(args));
}

function halfUp(number: Sql): Sql {
  return sql`(floor(${number}) + (${number} - floor(${number}) >= 0.5))`;
}

function halfToEven(number: Sql): Sql {
  const isTie = sql`(${number} - floor(${number}) = 0.5)`;
  const nearest = choose(isTie, sql`(2.0 * ${halfUp(sql`(${number} / 2)`)})`, halfUp(number));
  return choose(sql`(${nearest} = 0)`, sql`(${number} * 0.0)`, nearest);
}

/** The server's `pow` makes 1 of 1 to an endless power, where Java's makes NaN, and gives any number far beyond the doubles. */
function power(base: Sql, exponent: Sql): Sql {
  const size = call("abs", base);
  const hasNoRoot = sql`(${base} < 0 AND isFinite(${base}) AND ${exponent} != floor(${exponent}))`;
  const isOdd = sql`(${exponent} / 2 - floor(${exponent} / 2) = 0.5)`;
  const sign = choose(sql`((${base} < 0 OR 1 / ${base} < 0) AND ${isOdd})`, double(-1), double(1));
  const isUndefined = or(hasNoRoot, sql`(${size} = 1 AND NOT isFinite(${exponent}))`);
  const scale = sql`(${exponent} * log(${size}))`;
  const near = choose(sql`(${scale} < -746)`, double(0), call("pow", size, exponent));
  return choose(isUndefined, NAN, sql`(${choose(sql`(${scale} > 710)`, double(Infinity), near)} * ${sign})`);
}

function floorDivision(keepsQuotient: boolean): Translator {
  return strict((args, type, scope) => {
    const [a, b] = args as Pair;
    const divisor = divisorOf(b, scope);
    const rest = remainderOf(a.sql, (b.constant as bigint | undefined) || divisor);
    const isShort = sql`(${rest} != 0 AND (${rest} < 0) != (${divisor} < 0))`;
    if (keepsQuotient) return present(type, sql`(${quotientOf(a.sql, divisor, b)} - ${isShort})`, mostOf(a));
    return present(type, sql`(${rest} + ${divisor} * ${isShort})`, mostOf(b));
  });
}

/** Nulls are skipped, and a NaN wins. */
function extreme(operator: "<" | ">"): Translator {
  return (args, type) =>
    args
      .map((arg) => convert(arg, type))
      .reduce((best, next) => {
        const wins = and(isThere(next), or(isMissing(best), isNaNOf(next), comparisonOf(operator, [next, best])));
        const chosen = conditionalOf(wins, [next, best], type);
        return best.isNullable && next.isNullable ? chosen : filled(chosen);
      });
}

function isInfinite(value: Value): Sql {
  return isFloat(value.type) ? call("isInfinite", filled(value).sql) : FALSE;
}

function isNonFinite(value: Value): Sql {
  return or(isMissing(value), isNaNOf(value), isInfinite(value));
}

function replacing(test: (value: Value) => Sql, replacesNull: boolean): Translator {
  return (args, type) => {
    const [value, other] = args.map((arg) => convert(arg, type)) as [Value, Value];
    return conditionalOf(test(value), [other, replacesNull ? filled(value) : value], type);
  };
}

/** The arguments in the one type that the engine widens them to. */
function widened(args: readonly Value[]): Value[] {
  const types = args
    .filter(({ constant, type }) => constant !== null || NUMERIC_TYPES.includes(type))
    .map(({ type }) => type);
  if (!types.every((type) => NUMERIC_TYPES.includes(type))) return [...args];
  return args.map((arg) => convert(arg, types.reduce(promote, INT)));
}

const isAmong: Translator = (args) => {
  const [key, list] = args as Pair;
  if (list.type.element !== undefined) {
    if (!Array.isArray(list.constant) || (isFloat(list.type.element) && key.type !== list.type.element))
      return undefined;
    const items = (list.constant as readonly Constant[]).filter((item) => !Number.isNaN(item));
    return present(BOOLEAN, membershipOf(key, isFloat(key.type) ? items.map((item) => item && Number(item)) : items));
  }
  const [first, ...others] = widened(args) as [Value, ...Value[]];
  return present(BOOLEAN, or(...others.map((other) => comparisonOf("==", [first, other]))));
};

const eitherOr: Translator = (args, type) => {
  const [test, a, b] = args as [Value, Value, Value];
  return nullWhere(isMissing(test), conditionalOf(truthOf(test), [a, b], type));
};

const cast: Translator = ([value], type) => convert(value as Value, type);

export const LIST_TAKERS: Translators = { in: isAmong, inObj: isAmong };

export const MATH_FUNCTIONS: Translators = {
  ...family(OF_DOUBLES, (isRecent, name) => (args, type, scope) => {
    if (isRecent) scope.refuseLegacy(name);
    return ofDoubles((...numbers) => call(name, ...numbers))(args, type, scope);
  }),
  ...family({ toDegrees: 180 / Math.PI, toRadians: Math.PI / 180 }, (factor) =>
    ofDoubles((angle) => sql`(${angle} * ${double(factor)})`),
  ),
  pow: strict(ofDoubles(power)),
  rint: strict(ofDoubles(halfToEven)),
  abs: ([value], type) => {
    const { sql: number, isNullable, most } = convert(value as Value, type);
    return { sql: isFloat(type) ? call("abs", number) : sql`toInt64(abs(${number}))`, type, isNullable, most };
  },
  signum: strict(([value]) => present(INT, sql`((${(value as Value).sql} > 0) - (${(value as Value).sql} < 0))`, 1n)),
  round: (args, type, scope) => {
    const [value] = args as [Value];
    if (args.length > 1) return roundedToPlaces(args, type, scope);
    return convert(
      isFloat(value.type) ? floating(DOUBLE, halfUp(convert(value, DOUBLE).sql), value.isNullable) : value,
      LONG,
    );
  },
  clamp: strict((args, type) => {
    const [value, low, high] = args.map((arg) => convert(arg, type).sql) as [Sql, Sql, Sql];
    return present(type, choose(sql`(${value} < ${low})`, low, choose(sql`(${value} > ${high})`, high, value)));
  }),
  floorDiv: floorDivision(true),
  floorMod: floorDivision(false),
  min: extreme("<"),
  max: extreme(">"),
  ...family(
    { isNull: isMissing, isNaN: isNaNOf, isInf: isInfinite, isFinite: (value: Value): Sql => not(isNonFinite(value)) },
    (test) =>
      ([value]) =>
        present(BOOLEAN, test(value as Value)),
  ),
  replaceIfNull: replacing(isMissing, true),
  replaceIfNaN: replacing(isNaNOf, false),
  replaceIfNullNaN: replacing((value) => or(isMissing(value), isNaNOf(value)), true),
  replaceIfNonFinite: replacing(isNonFinite, true),
  inRange: (args) => {
    const [value, low, high] = widened(args) as [Value, Value, Value];
    return present(BOOLEAN, and(isThere(value), comparisonOf(">=", [value, low]), comparisonOf("<=", [value, high])));
  },
  ifelse: eitherOr,
  ifelseObj: eitherOr,
  castInt: cast,
  castLong: cast,
  castDouble: cast,
};

/** Java's `Math` takes a null for the number that stands for it. */
function unboxed(value: Value): Value {
  if (!value.isNullable) return value;
  const cell = nullCellOf(value.type.storage);
  return { ...filled(value, isFloat(value.type) ? cell : BigInt(cell)), constant: undefined, most: undefined };
}

function reboxed(value: Value): Value {
  const cell = isFloat(value.type) ? double(Number(nullCellOf(value.type.storage))) : -greatestOf(value.type) - 1n;
  return nullWhere(sql`(${filled(value).sql} = ${cell})`, { ...value, most: undefined });
}

const UNBOXING = [...Object.keys(OF_DOUBLES), "pow", "toDegrees", "toRadians", "min", "max"];

export const JAVA_MATH: Translators = {
  ...family(
    Object.fromEntries(UNBOXING.map((name) => [name, MATH_FUNCTIONS[name] as Translator])),
    (translate) => (args, type, scope) => {
      const result = translate(
        args.map((arg) => (isFloat(type) ? convert(unboxed(arg), type) : { ...unboxed(arg), type })),
        type,
        scope,
      );
      return result && anyNullable(args) ? reboxed(result) : result;
    },
  ),
  abs: (args, type, scope) => {
    const [value] = args as [Value];
    // The lowest int or long is its own opposite, and so stays null.
    const operand = value.type === type && !isFloat(type) ? value : { ...unboxed(value), type };
    return MATH_FUNCTIONS.abs?.([operand], type, scope);
  },
  round: (args, type, scope) => (args[0]?.type === DOUBLE ? MATH_FUNCTIONS.round?.(args, type, scope) : undefined),
};
