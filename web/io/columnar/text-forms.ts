// The types that neither format has, which are written as text.

import {
  CHAR,
  DAY_OF_WEEK,
  type DataType,
  decodeCell,
  encodeValue,
  LOCAL_DATE_TIME,
  PERIOD,
  STRING,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../engine/types/data-type.ts";
import { Temporal } from "../../time/temporal.ts";
import { mapCells } from "../../wasm/columnar/cells.ts";
import type { Cell } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";

/** The types whose text gives back their values. */
export const TEXT_FORM_TYPES: readonly DataType[] = [
  CHAR,
  ZONED_DATE_TIME,
  PERIOD,
  LOCAL_DATE_TIME,
  ZONE_ID,
  DAY_OF_WEEK,
];

/** Converts values in JavaScript, once for each distinct value of a batch. */
function convert(cells: VectorList, from: DataType, to: DataType, change: (value: unknown) => unknown): VectorList {
  const { wasm } = cells.owner;
  return mapCells(cells, to.storage, (batch) => {
    const known = new Map<Cell, Cell>();
    const converted = [...batch.cells()].map((cell) => {
      if (!known.has(cell)) {
        const value = decodeCell(from, cell, wasm.pool);
        known.set(cell, encodeValue(to, value === null ? null : change(value), wasm.pool));
      }
      return known.get(cell) as Cell;
    });
    return Vector.of(wasm, to.storage, converted);
  });
}

function objectText(value: unknown): string {
  const isData = Array.isArray(value) || (typeof value === "object" && value?.toString === Object.prototype.toString);
  if (!isData) return value instanceof Date ? String(value.toJSON()) : String(value);
  return JSON.stringify(value, (_key, item: unknown) => (typeof item === "bigint" ? String(item) : item));
}

export function toTexts(cells: VectorList, type: DataType): VectorList {
  return convert(cells, type, STRING, objectText);
}

/** Throws for text that is not of the type. */
export function fromTexts(texts: VectorList, type: DataType): VectorList {
  return convert(texts, STRING, type, (text) =>
    type === ZONED_DATE_TIME ? Temporal.ZonedDateTime.from(text as string, { offset: "prefer" }) : text,
  );
}
