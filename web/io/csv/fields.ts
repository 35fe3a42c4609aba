// Each column type as something that the writing kernel knows: numbers, Booleans or text.

import {
  BOOLEAN,
  CHAR,
  type DataType,
  DURATION,
  decodeCell,
  INSTANT,
  LOCAL_DATE,
  LOCAL_TIME,
  NUMERIC_TYPES,
  PERIOD,
  STRING,
} from "../../engine/types/data-type.ts";
import { TextBuilder } from "../../engine/types/text-builder.ts";
import { ClockStyle, LengthStyle, lengthTexts, wallTexts } from "../../wasm/calendar/time-texts.ts";
import { splitWall, utcOffsets } from "../../wasm/calendar/wall-time.ts";
import { type Field, FieldKind } from "../../wasm/csv/csv-rows.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { spreadsheetText } from "../spreadsheet-text.ts";

function timeTexts(type: DataType, values: Vector): Vector | undefined {
  const style = ClockStyle.Seconds;
  if (type === INSTANT) return wallTexts({ ...splitWall(values), style, offsets: utcOffsets(values) });
  if (type === LOCAL_DATE) return wallTexts({ dates: values });
  if (type === LOCAL_TIME) return wallTexts({ times: values, style });
  if (type === DURATION) return lengthTexts(values, LengthStyle.Duration);
  return type === PERIOD ? lengthTexts(values, LengthStyle.Period) : undefined;
}

/** As JSON, but with every digit of a long, and with NaN. */
function valueText(value: unknown, isNested: boolean): string {
  if (value === null || (typeof value !== "object" && typeof value !== "string")) return String(value);
  const parts = new TextBuilder(",");
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) parts.add(index in value ? valueText(value[index], true) : "");
    return `[${parts.finish()}]`;
  }
  if (typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    for (const name of Object.keys(value))
      parts.add(`${JSON.stringify(name)}:${valueText(Reflect.get(value, name), true)}`);
    return `{${parts.finish()}}`;
  }
  return isNested ? JSON.stringify(String(value)) : String(value);
}

/** For the types whose values only JavaScript knows. */
function valueTexts(type: DataType, values: Vector, escapeFormulas: boolean): Vector {
  const { wasm } = values;
  const codeOf = (value: unknown): number => {
    if (value === null) return 0;
    const text = valueText(value, false);
    const isNumber = typeof value === "number" || typeof value === "bigint";
    return wasm.pool.internText(escapeFormulas && !isNumber ? spreadsheetText(text) : text);
  };
  return overDistinct([values], values, ([distinct]) => {
    const codes = Array.from((distinct as Vector).cells()).map((cell) => codeOf(decodeCell(type, cell, wasm.pool)));
    return Vector.of(wasm, Storage.Code, codes);
  });
}

export function fieldOf(type: DataType, values: Vector, escapeFormulas: boolean): Field {
  if (type === STRING || type === CHAR) return { kind: FieldKind.Text, values };
  if (type === BOOLEAN) return { kind: FieldKind.Boolean, values };
  if (NUMERIC_TYPES.includes(type)) return { kind: FieldKind.Value, values };
  return { kind: FieldKind.Value, values: timeTexts(type, values) ?? valueTexts(type, values, escapeFormulas) };
}
