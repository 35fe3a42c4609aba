import { BOOLEAN, BYTE, CHAR, type DataType, DOUBLE, FLOAT, INT, LONG, SHORT } from "../../engine/types/data-type.ts";
import { DAY, HOUR, MICRO, MILLI, MINUTE, SECOND, WEEK, YEAR_365, YEAR_AVG } from "../../time/duration.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import type { LibraryConstant } from "./definition.ts";

function named(type: DataType, values: Readonly<Record<string, number | bigint | null>>): LibraryConstant[] {
  return Object.entries(values).map(([name, value]) => ({ name, type, value }));
}

/** NULL_INT, MIN_INT and so on. */
function limits(type: DataType, values: Readonly<Record<string, number | bigint>>): LibraryConstant[] {
  const all = named(type, { NULL: nullCellOf(type.storage), ...values });
  return all.map((constant) => ({ ...constant, name: `${constant.name}_${type.name.toUpperCase()}` }));
}

const UNBOUNDED = {
  MIN: Number.NEGATIVE_INFINITY,
  MAX: Number.POSITIVE_INFINITY,
  NEG_INFINITY: Number.NEGATIVE_INFINITY,
  POS_INFINITY: Number.POSITIVE_INFINITY,
  NAN: Number.NaN,
};

export const CONSTANTS: readonly LibraryConstant[] = [
  ...limits(BYTE, { MIN: -127, MAX: 127 }),
  ...limits(SHORT, { MIN: -32767, MAX: 32767 }),
  ...limits(INT, { MIN: 1 - 2 ** 31, MAX: 2 ** 31 - 1 }),
  ...limits(LONG, { MIN: 1n - 2n ** 63n, MAX: 2n ** 63n - 1n }),
  ...limits(CHAR, { MIN: 0, MAX: 65534 }),
  ...limits(FLOAT, {
    ...UNBOUNDED,
    MIN_FINITE: 2 ** 105 - 2 ** 128,
    MAX_FINITE: 2 ** 128 - 2 ** 104,
    MIN_POS: 2 ** -149,
  }),
  ...limits(DOUBLE, {
    ...UNBOUNDED,
    MIN_FINITE: 2 ** 971 - Number.MAX_VALUE,
    MAX_FINITE: Number.MAX_VALUE,
    MIN_POS: Number.MIN_VALUE,
  }),
  ...named(BOOLEAN, { NULL_BOOLEAN: null }),
  ...named(INT, { BS_LOWEST: -1, BS_ANY: 0, BS_HIGHEST: 1 }),
  ...named(DOUBLE, { PI: Math.PI, E: Math.E }),
  ...named(LONG, { MICRO, MILLI, SECOND, MINUTE, HOUR, DAY, WEEK, YEAR_365, YEAR_AVG }),
];
