import { Opaque } from "../../engine/opaque.ts";
import {
  BOOLEAN,
  BYTE,
  CHAR,
  type DataType,
  DOUBLE,
  FLOAT,
  INSTANT,
  INT,
  isList,
  LONG,
  SHORT,
  STRING,
} from "../../engine/types/data-type.ts";
import { typeOfValues } from "../../engine/types/infer-type.ts";
import type { NamedValues, Values } from "../../sources/script-data.ts";
import type { InstantLike } from "../../time/instant.ts";

/** A named column of values, for `newTable`. */
export class ColumnValues extends Opaque<"ColumnValues", NamedValues> {
  /** @internal */
  constructor(content: NamedValues) {
    super("ColumnValues", content);
  }
}

type Nullable<Value> = Value | null | undefined;
type Builder<Value> = (name: string, ...values: Nullable<Value>[] | [ArrayLike<Nullable<Value>>]) => ColumnValues;

function valuesOf(args: readonly unknown[]): Values {
  return args.length === 1 && isList(args[0]) ? args[0] : args;
}

function builder<Value>(type: DataType): Builder<Value> {
  return (name, ...values) => new ColumnValues({ name, type, values: valuesOf(values) });
}

/** @example byteCol("Level", 1, 2, null) */
export const byteCol: Builder<number | bigint> = builder(BYTE);
/** @example shortCol("Year", 2023, 2024) */
export const shortCol: Builder<number | bigint> = builder(SHORT);
/** @example intCol("Size", 100, 250, null) */
export const intCol: Builder<number | bigint> = builder(INT);
/** @example longCol("Id", 1, 9007199254740993n) */
export const longCol: Builder<number | bigint> = builder(LONG);
/** @example floatCol("Weight", 0.5, 1.5) */
export const floatCol: Builder<number | bigint> = builder(FLOAT);
/** @example doubleCol("Price", 99.5, 101.25) */
export const doubleCol: Builder<number | bigint> = builder(DOUBLE);
/** @example charCol("Side", "B", "S") */
export const charCol: Builder<string | number> = builder(CHAR);
/** @example booleanCol("Open", true, false, null) */
export const booleanCol: Builder<boolean> = builder(BOOLEAN);
/** @example stringCol("Sym", "ACME", "BOLT") */
export const stringCol: Builder<string> = builder(STRING);
/** @example instantCol("At", "2024-07-04T09:30 ET", new Date()) */
export const instantCol: Builder<InstantLike> = builder(INSTANT);

/**
 * A column whose type follows its values. Whole numbers give int, or long if they do not fit.
 * @example col("Size", 100, 250)
 */
export function col(name: string, ...values: unknown[]): ColumnValues {
  const list = valuesOf(values);
  return new ColumnValues({ name, type: typeOfValues(list, "integer"), values: list });
}
