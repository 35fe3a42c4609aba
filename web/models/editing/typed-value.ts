// Text that a user typed into a cell, as a value of its column's type.

import { describeValue } from "../../engine/errors/describe-value.ts";
import {
  BOOLEAN,
  CHAR,
  type DataType,
  DOUBLE,
  FLOAT,
  INSTANT,
  INTEGER_TYPES,
  OBJECT,
  publicNameOf,
  STRING,
  ZONED_DATE_TIME,
} from "../../engine/types/data-type.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import { nullCellOf, widthOf } from "../../wasm/vector/storage.ts";
import { BadValue } from "./edit.ts";

const DECIMAL: RegExp = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** As a spreadsheet shows thousands. "1,500" alone is left out, since in half the world it is one and a half. */
const GROUPED: RegExp = /^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
const NOT_FINITE: RegExp = /^(?:NaN|[-+]?Infinity)$/;
const TIME_WITHOUT_ZONE: RegExp = /^\d+-\d+-\d+(?:T[\d:.]+)?$/;

function refuse(text: string, wanted: string): never {
  throw new TypeError(`${describeValue(text)} is not ${wanted}.`);
}

function wholeNumberOf(type: DataType, text: string): bigint {
  if (!/^[-+]?\d+$/.test(text)) refuse(text, "a whole number");
  // The lowest value of each width means null.
  const most = 2n ** BigInt(widthOf(type.storage) * 8 - 1) - 1n;
  const number = BigInt(text);
  return number >= -most && number <= most ? number : refuse(text, `from ${-most} to ${most} (${type.name})`);
}

function floatingOf(type: DataType, text: string): number {
  if (NOT_FINITE.test(text)) return Number(text);
  if (!DECIMAL.test(text)) refuse(text, "a number. Write it like 1234.5 or 1e-3");
  const number = type === FLOAT ? Math.fround(Number(text)) : Number(text);
  return Number.isFinite(number) ? number : refuse(text, `within the range of a ${type.name}`);
}

function readAs(type: DataType, typed: string, timeZone: string): unknown {
  if (type === STRING || type === CHAR) return typed === "" ? null : typed;
  const text = typed.trim();
  if (text === "" || text === "null") return null;
  const number = GROUPED.test(text) ? text.replaceAll(",", "") : text;
  if (INTEGER_TYPES.includes(type)) return wholeNumberOf(type, number);
  if (type === DOUBLE || type === FLOAT) return floatingOf(type, number);
  if (type === BOOLEAN) return /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : refuse(text, "true or false");
  if (type === OBJECT || type.element !== undefined) {
    throw new TypeError(`Only a script can write a value of type ${publicNameOf(type)}.`);
  }
  if (type !== INSTANT && type !== ZONED_DATE_TIME) return text;
  // A bare number would be taken for a count since the epoch.
  if (/^-?\d+$/.test(text)) refuse(text, "a date and time. Write it like 2024-07-04 09:30");
  const moment = text.replace(/^(\d+-\d+-\d+) (?=\d+:)/, "$1T");
  return TIME_WITHOUT_ZONE.test(moment) ? `${moment} ${timeZone}` : moment;
}

/** No text is null, and a time without a zone is in `timeZone`. Throws a `BadValue`. */
export function typedValue(column: string, type: DataType, text: string, timeZone: string, pool: ValuePool): unknown {
  try {
    const value = readAs(type, text, timeZone);
    if (value !== null && type.encode(value, pool) === nullCellOf(type.storage)) {
      refuse(text, "a value that can be stored, since it stands for null");
    }
    return value;
  } catch (error) {
    throw new BadValue(column, (error as Error).message);
  }
}
