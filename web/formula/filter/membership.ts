// Whether a column's value is one of some fixed values: one hash look-up for each row, however many there are.

import { BOOLEAN, type DataType, INTEGER_TYPES, isList } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { isPresent } from "../../wasm/vector/mask.ts";
import { BATCH_SIZE, type Cell, widthOf } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";

/** Every element of an array or a Set, or else the one value. */
export function itemsOf(value: unknown): unknown[] {
  return isList(value) || value instanceof Set ? Array.from(value) : [value];
}

/** Whether a value is a number that no cell of an integer type equals. */
export function isBeyond(type: DataType, value: unknown): boolean {
  if (!INTEGER_TYPES.includes(type) || (typeof value !== "number" && typeof value !== "bigint")) return false;
  if (typeof value === "number" && !Number.isInteger(value)) return true;
  return BigInt.asIntN(widthOf(type.storage) * 8, BigInt(value)) !== BigInt(value);
}

/** Null and NaN match themselves. */
export function membershipOf(value: Expression, cells: readonly Cell[], { context }: Site): Expression {
  const { wasm, memory } = context;
  const { storage } = value.type;
  const members = new Groups(memory, [storage]);
  for (let start = 0; start < cells.length; start += BATCH_SIZE) {
    wasm.scratch.scoped(() => {
      const keys = Vector.of(wasm, storage, cells.slice(start, start + BATCH_SIZE));
      members.addRows(members.findOrInsert([keys], keys.count), 1);
    });
  }
  return derived(BOOLEAN, [value], ([values]) => isPresent(members.find([values], values.count)));
}
