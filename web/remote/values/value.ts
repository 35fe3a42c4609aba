// A column or a part of a formula, on the server. Null is SQL's NULL. Every time type is the integer that the engine
// stores, a Boolean is 0 or 1, and an integer is signed, though perhaps wider than its type.

import {
  BOOLEAN,
  BYTE,
  DAY_OF_WEEK,
  type DataType,
  DOUBLE,
  DURATION,
  FLOAT,
  INSTANT,
  INT,
  LOCAL_DATE,
  LOCAL_TIME,
  LONG,
  SHORT,
  STRING,
  ZONE_ID,
} from "../../engine/types/data-type.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import { type Cell, isFloating, nullCellOf, type PoolCode, Storage, widthOf } from "../../wasm/vector/storage.ts";
import { double, doubleText, quotedText } from "../sql/literals.ts";
import { call, choose, FALSE, NULL, not, Sql, sql, TRUE } from "../sql/sql.ts";

/** A bigint for whatever is stored as an integer, and a zone's id for a zone. */
export type Constant = bigint | number | string | null | readonly Constant[];

/** A column as the table has it. The server can skip granules and read in order only by that. */
export interface Stored {
  readonly sql: Sql;
  /** The same as a number of units. */
  readonly count: (stored: Sql) => Sql;
  /** How much of the value one of those is. */
  readonly unit: bigint;
  /** What to compare it with, for a number of units. */
  readonly limit: (count: Sql) => Sql;
  /** Whether it is a UInt64, which may be beyond the longs. */
  readonly isUnsigned?: boolean;
  /** What is compared. */
  readonly subject: Sql;
}

export interface Value {
  readonly sql: Sql;
  readonly type: DataType;
  /** No array is NULL on the server, so for one this means that an empty array stands for null. */
  readonly isNullable: boolean;
  readonly constant?: Constant | undefined;
  /** A bound on an integer's size, which spares the checks for overflow. */
  readonly most?: bigint | undefined;
  readonly stored?: Stored | undefined;
  /** Whether it is a column in a form that has another order than the stored one, or fewer values. */
  readonly isRecast?: boolean | undefined;
}

const SERVER_NAMES: ReadonlyMap<DataType, string> = new Map([
  [BOOLEAN, "UInt8"],
  [BYTE, "Int8"],
  [SHORT, "Int16"],
  [FLOAT, "Float32"],
  [DOUBLE, "Float64"],
  [STRING, "String"],
  ...[INT, LOCAL_DATE, DAY_OF_WEEK].map((type) => [type, "Int32"] as const),
  ...[LONG, INSTANT, DURATION, LOCAL_TIME].map((type) => [type, "Int64"] as const),
]);

/** Whether the server can have single values of the type. */
export function isScalar(type: DataType): boolean {
  return SERVER_NAMES.has(type);
}

export function serverNameOf(type: DataType): string {
  return SERVER_NAMES.get(type) as string;
}

export function isFloat({ storage }: DataType): boolean {
  return isFloating(storage);
}

/** The greatest value of a type that is stored as an integer. */
export function greatestOf({ storage }: DataType): bigint {
  return 2n ** BigInt(widthOf(storage) * 8 - 1) - 1n;
}

export function mostOf({ constant, most, type }: Value): bigint {
  if (typeof constant === "bigint") return constant < 0n ? -constant : constant;
  return most ?? greatestOf(type);
}

/** A literal with no type of its own. */
export function bareText(constant: Constant): string {
  if (constant === null) return "NULL";
  if (typeof constant === "string") return quotedText(constant);
  if (typeof constant === "object") return `[${constant.map(bareText).join(", ")}]`;
  return typeof constant === "number" ? doubleText(constant) : String(constant);
}

/** The SQL of a value, in which a constant is as short as it can be. Its type may then be unsigned. */
export function bare(value: Value): Sql {
  const { constant } = value;
  if (typeof constant === "number") return double(constant);
  return typeof constant === "bigint" ? sql`${constant}` : value.sql;
}

function literalOf(type: DataType, constant: Constant): Sql {
  // What has no form on the server is only ever read as a constant.
  if (!isScalar(type)) return NULL;
  if (constant === null) return new Sql([`CAST(NULL AS Nullable(${serverNameOf(type)}))`]);
  if (type === BOOLEAN) return constant ? TRUE : FALSE;
  if (type === DOUBLE) return double(constant as number);
  return new Sql([type === STRING ? bareText(constant) : `to${serverNameOf(type)}(${bareText(constant)})`]);
}

export function constantOf(type: DataType, constant: Constant): Value {
  return { sql: literalOf(type, constant), type, isNullable: constant === null, constant };
}

export function constantOfCell(type: DataType, cell: Cell, pool: ValuePool): Constant {
  const { element, storage } = type;
  if (cell === nullCellOf(storage)) return null;
  if (element !== undefined)
    return Array.from(pool.cells(cell as PoolCode, element.storage), (each) => constantOfCell(element, each, pool));
  if (type === STRING) return pool.text(cell as PoolCode);
  if (type === ZONE_ID) return zoneNumbersOf(pool).idOf(cell as number);
  if (type === FLOAT) return Math.fround(cell as number);
  return isFloating(storage) || storage === Storage.Code ? cell : BigInt(cell);
}

/** A value that is never null. */
export function present(type: DataType, expression: Sql, most?: bigint): Value {
  return { sql: expression, type, isNullable: false, most };
}

export function isMissing({ sql: expression, isNullable, constant }: Value): Sql {
  if (constant === null) return TRUE;
  return isNullable ? call("isNull", expression) : FALSE;
}

export function isThere(value: Value): Sql {
  return value.isNullable && value.constant !== null ? call("isNotNull", value.sql) : not(isMissing(value));
}

/** The value with something harmless in place of null, by default 0 or the empty text. */
export function filled(value: Value, filler?: Constant): Value {
  const { type, isNullable, constant, most } = value;
  if (!isNullable) return value;
  const blank = constantOf(type, filler ?? (type === STRING ? "" : isFloat(type) ? 0 : 0n));
  return constant === null ? blank : present(type, call("ifNull", value.sql, blank.sql), most);
}

export function nullWhere(condition: Sql, value: Value): Value {
  if (condition === FALSE) return value;
  if (condition === TRUE) return constantOf(value.type, null);
  return { sql: choose(condition, NULL, value.sql), type: value.type, isNullable: true, most: value.most };
}

/** A Boolean as a condition, in which null is false. */
export function truthOf(value: Value): Sql {
  return filled(value).sql;
}

/** A condition that is never null. */
export function isNaNOf(value: Value): Sql {
  if (!isFloat(value.type)) return FALSE;
  if (value.constant !== undefined) return Number.isNaN(value.constant) ? TRUE : FALSE;
  return call("isNaN", filled(value).sql);
}
