// Which column type stands for each of ClickHouse's, and the SQL that converts it.

import {
  arrayOf,
  BOOLEAN,
  BYTE,
  type DataType,
  DOUBLE,
  FLOAT,
  INSTANT,
  INT,
  LOCAL_DATE,
  LONG,
  SHORT,
  STRING,
} from "../../engine/types/data-type.ts";
import { SECOND } from "../../time/duration.ts";
import { type Dialect, failingWhere } from "../sql/dialect.ts";
import { call, choose, FALSE, NULL, overElements, Sql, sql } from "../sql/sql.ts";
import { greatestOf, present, type Stored, serverNameOf, type Value } from "./value.ts";

const ALIKE: Readonly<Record<string, DataType>> = {
  Int8: BYTE,
  Int16: SHORT,
  Int32: INT,
  Int64: LONG,
  Float32: FLOAT,
  Float64: DOUBLE,
  String: STRING,
};

/** With the greatest size that each can have. */
const CONVERTED: Readonly<Record<string, readonly [DataType, bigint?]>> = {
  UInt8: [SHORT, 2n ** 8n],
  UInt16: [INT, 2n ** 16n],
  UInt32: [LONG, 2n ** 32n],
  BFloat16: [FLOAT],
  Bool: [BOOLEAN],
  Date: [LOCAL_DATE, 2n ** 16n],
  Date32: [LOCAL_DATE, 2n ** 22n],
};

/** These can be NULL without being Nullable. */
const MIXED_TYPES = /^(Variant|Dynamic)/;

const NANOS_DIGITS = 9;
const LONG_DIGITS = 18;
const DOUBLE_DIGITS = 15;

/** The types that the option `types` can ask for. */
export const CHOSEN_TYPES: readonly DataType[] = [BOOLEAN, SHORT, INT, LONG, DOUBLE, STRING];

export interface ServerColumn {
  readonly name: string;
  /** As DESCRIBE gives it. */
  readonly type: string;
  readonly sql: Sql;
  readonly chosen?: DataType | undefined;
}

/** What a way out of a value that its type cannot hold looks like. */
export function typeAdvice(name: string, type: string): string {
  return `Give it another type where you open the table, as in { types: { ${name}: "${type}" } }.`;
}

/** The inner type of one such as `Nullable(Int32)`. */
export function unwrapped(type: string, wrapper: string): string | undefined {
  return type.startsWith(`${wrapper}(`) ? type.slice(wrapper.length + 1, -1) : undefined;
}

function longOf(stored: Sql): Sql {
  return call("toInt64", stored);
}

function countedAs(column: Sql, unit: bigint, rest: Partial<Stored>): Stored {
  const same = (each: Sql): Sql => each;
  return { sql: column, subject: column, unit, count: same, limit: same, ...rest };
}

function unsignedLong({ name, sql: column }: ServerColumn, isNullable: boolean, dialect: Dialect): Value {
  const isBeyond = sql`(${isNullable ? sql`ifNull(${column}, 0)` : column} > ${greatestOf(LONG)})`;
  const problem = `The column ${name} has a number that is too large for a long. ${typeAdvice(name, "String")}`;
  const checked = sql`(toInt64(${column}) + ${failingWhere(isBeyond, problem, dialect)})`;
  return { ...present(LONG, checked), stored: countedAs(column, 1n, { isUnsigned: true }) };
}

function instant(column: Sql, digits: number | undefined): Value {
  if (digits === undefined) {
    const stored = countedAs(column, SECOND, { count: longOf, subject: longOf(column) });
    return { ...present(INSTANT, sql`(${stored.subject} * ${SECOND})`, 2n ** 32n * SECOND), stored };
  }
  const unit = 10n ** BigInt(NANOS_DIGITS - digits);
  const stored = countedAs(column, unit, {
    count: (each) => sql`intDiv(toUnixTimestamp64Nano(${each}), toInt64(${unit}))`,
    limit: (count) => sql`toDateTime64(fromUnixTimestamp64Nano(toInt64(${count} * ${unit})), ${digits})`,
  });
  return { ...present(INSTANT, call("toUnixTimestamp64Nano", column)), stored };
}

function chosenValue(
  { name, sql: column }: ServerColumn,
  type: DataType,
  isNullable: boolean,
  dialect: Dialect,
): Value {
  if (type === BOOLEAN) return present(type, sql`(${column} != 0)`);
  const converted = call(`to${serverNameOf(type)}`, column);
  if (type === STRING || type === DOUBLE) return { ...present(type, converted), isRecast: true };
  const differs = sql`(${converted} != ${column})`;
  const problem = `The column ${name} has a value that a ${type.name} cannot hold.`;
  return present(
    type,
    sql`(${converted} + ${failingWhere(isNullable ? call("ifNull", differs, FALSE) : differs, problem, dialect)})`,
  );
}

function scalarOf(column: ServerColumn, isNullable: boolean, dialect: Dialect): Value {
  const [, name = "", first, second] = /^(\w+)(?:\((\d+)?(?:, (\d+))?)?/.exec(column.type) ?? [];
  const [alike, converted] = [ALIKE[name], CONVERTED[name]];
  if (column.chosen !== undefined && column.chosen !== alike)
    return chosenValue(column, column.chosen, isNullable, dialect);
  if (alike !== undefined) return present(alike, column.sql);
  if (converted !== undefined) {
    const [type, most] = converted;
    const value = present(type, call(`to${serverNameOf(type)}`, column.sql), most);
    return most === undefined
      ? value
      : { ...value, stored: countedAs(column.sql, 1n, { count: longOf, subject: value.sql }) };
  }
  if (name === "UInt64") return unsignedLong(column, isNullable, dialect);
  if (name === "DateTime" || name === "DateTime64")
    return instant(column.sql, name === "DateTime" ? undefined : Number(first));
  if (name === "Decimal") {
    const type = Number(second) === 0 && Number(first) <= LONG_DIGITS ? LONG : DOUBLE;
    const isRecast = type === DOUBLE && Number(first) > DOUBLE_DIGITS;
    return { ...present(type, call(`to${serverNameOf(type)}`, column.sql)), isRecast };
  }
  if (name === "Nothing") return present(STRING, sql`CAST(${column.sql} AS Nullable(String))`);
  const text = call("toString", column.sql);
  const written = MIXED_TYPES.test(name) ? choose(call("isNull", column.sql), NULL, text) : text;
  return { ...present(STRING, written), isRecast: name !== "FixedString" };
}

/** A type with no counterpart, such as an Enum, a UUID or a Map, becomes its text. */
export function valueOfColumn(column: ServerColumn, dialect: Dialect): Value {
  const { type } = column;
  const packed = unwrapped(type, "LowCardinality");
  if (packed !== undefined) {
    // Functions are fastest on packed text, but few of a legacy server's take it.
    const staysPacked = !dialect.isLegacy && /^(Nullable\()?String/.test(packed);
    const plain = staysPacked ? column.sql : new Sql(["CAST(", column.sql, ` AS ${packed})`]);
    return valueOfColumn({ ...column, type: packed, sql: plain }, dialect);
  }
  const simple = unwrapped(type, "SimpleAggregateFunction")?.replace(/^\w+(\([^)]*\))?, /, "");
  if (simple !== undefined) return valueOfColumn({ ...column, type: simple }, dialect);

  const element = column.chosen === STRING ? undefined : unwrapped(type, "Array");
  if (element !== undefined && !element.startsWith("Array(")) {
    const convert = (each: Sql): Value => valueOfColumn({ ...column, type: element, sql: each }, dialect);
    const sample = convert(column.sql);
    const elements =
      sample.sql === column.sql ? column.sql : overElements("arrayMap", column.sql, (each) => convert(each).sql);
    return present(arrayOf(sample.type), elements);
  }
  const inner = unwrapped(type, "Nullable");
  const isNullable = inner !== undefined || MIXED_TYPES.test(type) || type === "Nothing";
  const value = scalarOf({ ...column, type: inner ?? type }, isNullable, dialect);
  return isNullable ? { ...value, isNullable, stored: undefined } : value;
}
