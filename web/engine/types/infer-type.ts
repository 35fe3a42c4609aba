// The column type that suits JavaScript values.

import { hasTimePart, isPeriod } from "../../time/period.ts";
import { isTemporal } from "../../time/time-value.ts";
import { ZoneId } from "../../time/zone.ts";
import {
  arrayOf,
  BOOLEAN,
  BYTE,
  type DataType,
  DOUBLE,
  DURATION,
  FLOAT,
  INSTANT,
  INT,
  isList,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  LONG,
  OBJECT,
  PERIOD,
  SHORT,
  STRING,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "./data-type.ts";

/** Data takes every number as a double. A formula's variables take a whole number as an int or a long. */
export type WholeNumbers = "double" | "integer";

/** An unsigned array takes the narrowest type that holds all its values. */
const TYPED_ARRAY_ELEMENTS: Readonly<Record<string, DataType>> = {
  Int8Array: BYTE,
  Uint8Array: SHORT,
  Uint8ClampedArray: SHORT,
  Int16Array: SHORT,
  Uint16Array: INT,
  Int32Array: INT,
  Uint32Array: LONG,
  BigInt64Array: LONG,
  BigUint64Array: LONG,
  Float32Array: FLOAT,
  Float64Array: DOUBLE,
};

const WIDENING: readonly DataType[] = [INT, LONG, DOUBLE];

function typeOfNumber(value: number, wholeNumbers: WholeNumbers): DataType {
  if (wholeNumbers === "double" || !Number.isInteger(value) || Math.abs(value) >= 2 ** 63) return DOUBLE;
  return (value | 0) === value ? INT : LONG;
}

export function typeOfValue(value: unknown, wholeNumbers: WholeNumbers): DataType {
  if (typeof value === "number") return typeOfNumber(value, wholeNumbers);
  if (typeof value === "bigint") return LONG;
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return BOOLEAN;
  if (isList(value)) return arrayOf(typeOfValues(value, wholeNumbers));
  if (value instanceof Date || isTemporal(value, "Instant")) return INSTANT;
  if (isTemporal(value, "PlainDate")) return LOCAL_DATE;
  if (isTemporal(value, "PlainTime")) return LOCAL_TIME;
  if (isTemporal(value, "PlainDateTime")) return LOCAL_DATE_TIME;
  if (isTemporal(value, "ZonedDateTime")) return ZONED_DATE_TIME;
  if (isTemporal(value, "Duration")) return isPeriod(value) ? PERIOD : DURATION;
  return value instanceof ZoneId ? ZONE_ID : OBJECT;
}

/** For durations of which some would be periods alone, and some would not. */
function typeOfDurations(values: Iterable<unknown>): DataType {
  const durations = Array.from(values).filter((value) => isTemporal(value, "Duration"));
  if (!durations.some(hasTimePart)) return PERIOD;
  return durations.every(({ years, months }) => years === 0 && months === 0) ? DURATION : OBJECT;
}

/** The one type that holds all the values: Object if they are mixed, or if all are null. */
export function typeOfValues(values: Iterable<unknown>, wholeNumbers: WholeNumbers): DataType {
  const declared = TYPED_ARRAY_ELEMENTS[Reflect.get(values, Symbol.toStringTag)];
  if (declared !== undefined) return declared;

  const types = new Set<DataType>();
  const lists: Iterable<unknown>[] = [];
  for (const value of values) {
    if (Array.isArray(value)) {
      // One array in every row would be multiplied by the flattening below.
      if (value !== lists.at(-1)) lists.push(value);
    } else if (value !== null && value !== undefined) types.add(typeOfValue(value, wholeNumbers));
  }
  // The arrays of a column are judged together, so that an empty one does not decide.
  if (lists.length > 0) types.add(arrayOf(typeOfValues(lists.flat(), wholeNumbers)));

  const [first = OBJECT] = types;
  if (types.size <= 1) return first;
  if (types.size === 2 && types.has(DURATION) && types.has(PERIOD)) return typeOfDurations(values);
  if (![...types].every((type) => WIDENING.includes(type))) return OBJECT;
  // Beside a bigint, whole numbers are longs too. As doubles, the bigints would lose digits.
  if (wholeNumbers === "double") return typeOfValues(values, "integer");
  return types.has(DOUBLE) ? DOUBLE : LONG;
}
