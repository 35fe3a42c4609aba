import { Batch } from "../../wasm/rows/batch.ts";
import { countSelected, isPresent } from "../../wasm/vector/mask.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { checkJoinedRead } from "../errors/limits.ts";
import type { DataType } from "../types/data-type.ts";
import type { Column } from "./column.ts";

/** Reads a column for ids of which some may be null, and gives null for those. */
export function readOrNull(column: Column, ids: Batch, previous: boolean): Vector {
  const present = isPresent(ids);
  const count = countSelected(present);
  if (count === ids.count) return column.read(ids, previous);
  const values = Vector.nulls(ids.wasm, column.type.storage, ids.count);
  if (count > 0) column.read(ids.filter(present), previous).spreadInto(values, present);
  return values;
}

/** Another table's column, seen through a column of that table's row ids. It copies nothing. */
export class RedirectedColumn implements Column {
  readonly type: DataType;
  readonly readCost: number;

  constructor(
    readonly redirection: Column,
    readonly target: Column,
  ) {
    this.type = target.type;
    this.readCost = checkJoinedRead(redirection.readCost + target.readCost);
  }

  read(ids: Batch, previous: boolean): Vector {
    return ids.wasm.scratch.keeping(() =>
      readOrNull(this.target, Batch.from(this.redirection.read(ids, previous)), previous),
    );
  }
}
