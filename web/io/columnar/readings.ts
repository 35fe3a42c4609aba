// Which column types can hold each of a file's types.

import {
  BOOLEAN,
  BYTE,
  type DataType,
  DOUBLE,
  DURATION,
  FLOAT,
  INSTANT,
  INT,
  LOCAL_DATE,
  LOCAL_TIME,
  LONG,
  PERIOD,
  SHORT,
  STRING,
} from "../../engine/types/data-type.ts";
import { DAY } from "../../time/duration.ts";
import { appendCells, createCells, mapCells } from "../../wasm/columnar/cells.ts";
import {
  ALL_FIT,
  CalendarUnit,
  type Conversion,
  chained,
  decimals,
  floats,
  integers,
  intervals,
  julianInstants,
  paddedTexts,
  periodStarts,
  TextForm,
  texts,
} from "../../wasm/columnar/conversions.ts";
import { blend, differences, isPresent } from "../../wasm/vector/mask.ts";
import { Storage, widthOf } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { Leaf } from "./contract.ts";
import { fromTexts, TEXT_FORM_TYPES } from "./text-forms.ts";

export interface Reading {
  readonly type: DataType;
  readonly convert: Conversion;
  /** What a value is that does not fit, unless only a damaged file has one. */
  readonly misfit?: string;
}

const MOST_LONG = 2n ** 63n - 1n;
/** The days on either side of 1970 that a JavaScript date reaches. */
const MOST_DAYS = 100_000_000n;
/** Fewer years than those days make, so that every period of them starts in range. */
const MOST_YEARS = 270_000;
const UNITS_PER_YEAR = { [CalendarUnit.Day]: 366, [CalendarUnit.Weekday]: 261, [CalendarUnit.Month]: 12 };
const MOST_SCALE = 76;
const BEYOND_INSTANT = "a time that an Instant cannot hold, whose range is 1677-09-21 to 2262-04-11";
const TEXT: Reading = { type: STRING, convert: texts(TextForm.Utf8) };
const HEXADECIMAL: Reading = { type: STRING, convert: texts(TextForm.Hexadecimal) };

/** The lowest value of each type means null, so a column that has it takes the next type. */
function integerReadings(bits: number, isSigned: boolean): Reading[] {
  const digits = decimals(0, isSigned, false);
  if (bits > 64) return [LONG, STRING].map((type) => ({ type, convert: digits }));
  const wideEnough = [BYTE, SHORT, INT].filter(({ storage }) => widthOf(storage) * 8 >= (isSigned ? bits : bits + 1));
  const readings = [...wideEnough, LONG].map((type) => {
    const most = 2n ** BigInt(widthOf(type.storage) * 8 - 1) - 1n;
    return { type, convert: integers(isSigned, -most, most) };
  });
  return [...readings, { type: STRING, convert: digits }];
}

function nanosReading(type: DataType, nanos: number, misfit: string): Reading {
  const most = MOST_LONG / BigInt(nanos);
  return { type, convert: integers(true, -most, most, BigInt(nanos)), misfit };
}

/** Any byte but 0 is true. */
const byteBooleans: Conversion = (values, out) => {
  const { owner } = out;
  const numbers = createCells(owner, Storage.Int16, out.size);
  const misfit = integers(true, -128n, 127n)(values, numbers);
  const cells = mapCells(numbers, out.storage, (batch) => {
    const isTrue = differences(batch, Vector.filled(owner.wasm, batch.storage, batch.count, 0));
    return blend(isPresent(batch), isTrue, Vector.nulls(owner.wasm, out.storage, batch.count));
  });
  out.size = 0;
  appendCells(out, cells, owner);
  return misfit;
};

function restoredText(type: DataType): Reading {
  const convert: Conversion = (values, out) => {
    const codes = createCells(out.owner, STRING.storage, out.size);
    const misfit = TEXT.convert(values, codes);
    try {
      const cells = fromTexts(codes, type);
      out.size = 0;
      appendCells(out, cells, out.owner);
      return misfit;
    } catch {
      // Other software has changed the values and kept the metadata.
      return 0;
    }
  };
  return { type, convert };
}

/** The ways to read a leaf, narrowest first, or none. It gets the first that holds all its values. */
export function readingsOf({ type, origin }: Pick<Leaf, "type" | "origin">): Reading[] {
  switch (type.kind) {
    case "null":
      return [{ type: STRING, convert: () => ALL_FIT }];
    case "boolean":
      return [{ type: BOOLEAN, convert: integers(false, 0n, 1n) }];
    case "byteBoolean":
      return [{ type: BOOLEAN, convert: byteBooleans }];
    case "integer":
      if (origin === DURATION.name && type.bits === 64)
        return readingsOf({ type: { kind: "duration", nanos: 1 }, origin });
      return integerReadings(type.bits, type.isSigned);
    case "float":
      return (type.bits === 64 ? [DOUBLE] : [FLOAT, DOUBLE]).map((float) => ({
        type: float,
        convert: floats,
        misfit: `${-Number.MAX_VALUE}, which as a double means null`,
      }));
    case "decimal": {
      if (!(Math.abs(type.scale) <= MOST_SCALE)) return [];
      const convert = decimals(type.scale, true, type.isBigEndian);
      return [type.scale === 0 ? LONG : DOUBLE, STRING].map((target) => ({ type: target, convert }));
    }
    case "date": {
      const perDay = DAY / BigInt(type.nanos);
      const convert = integers(true, -MOST_DAYS * perDay, MOST_DAYS * perDay, perDay === 1n ? 1n : -perDay);
      return [{ type: LOCAL_DATE, convert, misfit: "a date that is infinite, or over 270,000 years from now" }];
    }
    case "period": {
      const most = BigInt(Math.floor((MOST_YEARS * UNITS_PER_YEAR[type.unit]) / type.length));
      const convert = periodStarts(most, type.unit, type.length, type.offset);
      return [{ type: LOCAL_DATE, convert, misfit: "a period that is over 270,000 years from now" }];
    }
    case "time": {
      const convert = integers(true, 0n, DAY / BigInt(type.nanos) - 1n, BigInt(type.nanos));
      return [{ type: LOCAL_TIME, convert, misfit: "a time of day that is negative, or 24:00 or later" }];
    }
    case "timestamp":
      return [nanosReading(INSTANT, type.nanos, BEYOND_INSTANT)];
    case "julianTimestamp": {
      const scaled = nanosReading(INSTANT, type.nanos, BEYOND_INSTANT);
      return [{ ...scaled, convert: type.nanos === 1 ? julianInstants : chained(julianInstants, scaled.convert) }];
    }
    case "duration":
      return [nanosReading(DURATION, type.nanos, "a duration of over 292 years")];
    case "interval":
      return [PERIOD, DURATION].map((target) => ({
        type: target,
        convert: intervals(type.layout, target === PERIOD),
        misfit: "intervals that are neither all whole days, as a Period is, nor all free of months, as a Duration is",
      }));
    case "text":
      return [...TEXT_FORM_TYPES.filter(({ name }) => name === origin).map(restoredText), TEXT];
    case "paddedText":
      return [{ type: STRING, convert: paddedTexts }];
    case "binary":
      return [TEXT, HEXADECIMAL];
    case "hexadecimal":
      return [HEXADECIMAL];
    case "uuid":
      return [{ type: STRING, convert: texts(TextForm.Uuid) }];
    case "unsupported":
      return [];
  }
}
