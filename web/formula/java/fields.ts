import { BYTE, CHAR, type DataType, DOUBLE, FLOAT, INT, LONG, SHORT } from "../../engine/types/data-type.ts";
import type { LibraryConstant } from "../library/definition.ts";

function fields(owner: string, type: DataType, values: Readonly<Record<string, number | bigint>>): LibraryConstant[] {
  return Object.entries(values).map(([name, value]) => ({ name: `${owner}.${name}`, type, value }));
}

const NOT_FINITE = {
  NaN: Number.NaN,
  POSITIVE_INFINITY: Number.POSITIVE_INFINITY,
  NEGATIVE_INFINITY: Number.NEGATIVE_INFINITY,
};

/** Java's own values, so each integer type's MIN_VALUE is its null. */
export const STATIC_FIELDS: readonly LibraryConstant[] = [
  ...fields("Math", DOUBLE, { PI: Math.PI, E: Math.E }),
  ...fields("Byte", BYTE, { MIN_VALUE: -128, MAX_VALUE: 127 }),
  ...fields("Short", SHORT, { MIN_VALUE: -32768, MAX_VALUE: 32767 }),
  ...fields("Character", CHAR, { MIN_VALUE: 0, MAX_VALUE: 65535 }),
  ...fields("Integer", INT, { MIN_VALUE: -(2 ** 31), MAX_VALUE: 2 ** 31 - 1 }),
  ...fields("Long", LONG, { MIN_VALUE: -(2n ** 63n), MAX_VALUE: 2n ** 63n - 1n }),
  ...fields("Float", FLOAT, { ...NOT_FINITE, MIN_VALUE: 2 ** -149, MAX_VALUE: 2 ** 128 - 2 ** 104 }),
  ...fields("Double", DOUBLE, { ...NOT_FINITE, MIN_VALUE: Number.MIN_VALUE, MAX_VALUE: Number.MAX_VALUE }),
];
