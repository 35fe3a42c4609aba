// The table that a filter is checked against and runs on: the row group in hand, as part of the whole result.

import type { Column } from "../../../engine/columns/column.ts";
import { type DataType, STRING } from "../../../engine/types/data-type.ts";
import { commonTypeOf } from "../../../operators/join/key-types.ts";
import type { Batch } from "../../../wasm/rows/batch.ts";
import { isFloating, Storage } from "../../../wasm/vector/storage.ts";
import { Vector } from "../../../wasm/vector/vector.ts";
import { ALL_NULL, type Bound, between, boundOfText, type Extent, UNKNOWN } from "./extent.ts";
import type { GroupColumns } from "./group-columns.ts";

export interface FilterColumn extends Column {
  extentAt(group: number): Extent;
}

export function nullColumn(type: DataType): FilterColumn {
  return {
    type,
    readCost: 1,
    read: (ids) => Vector.nulls(ids.wasm, type.storage, ids.count),
    extentAt: () => ALL_NULL,
  };
}

export function textColumn(text: string): FilterColumn {
  const extent = between(boundOfText(text), boundOfText(text));
  return {
    type: STRING,
    readCost: 1,
    read: ({ wasm, count }) => Vector.filled(wasm, STRING.storage, count, wasm.pool.internText(text)),
    extentAt: () => extent,
  };
}

/** A cast to floats may round, and bounds that are rounded alike still hold. */
function castExtent(extent: Extent, { storage }: DataType): Extent {
  if (extent.bounds === undefined || !isFloating(storage)) return extent;
  const cast = (bound: Bound): number => (storage === Storage.Float32 ? Math.fround(Number(bound)) : Number(bound));
  return { ...extent, bounds: [cast(extent.bounds[0]), cast(extent.bounds[1])] };
}

/** It looks at the file only when asked, so a column that the filter does not name costs nothing, and cannot fail it. */
class FileColumn implements FilterColumn {
  readonly readCost = 1;
  private extents: readonly Extent[] | undefined;

  constructor(
    private readonly columns: GroupColumns,
    private readonly name: string,
    private readonly listType: DataType | undefined,
  ) {}

  get type(): DataType {
    const { type } = this.columns.sinkOf(this.name);
    return (this.listType && commonTypeOf([type, this.listType])) ?? type;
  }

  read(ids: Batch): Vector {
    return this.columns.sinkOf(this.name).column.read(ids, false).cast(this.type.storage);
  }

  extentAt(group: number): Extent {
    this.extents ??= this.columns.extentsOf(this.name).map((extent) => castExtent(extent, this.type));
    return this.extents[group] ?? UNKNOWN;
  }
}

export function filterColumnsOf(
  columns: GroupColumns,
  listTypes: ReadonlyMap<string, DataType> | undefined,
): Map<string, FilterColumn> {
  const result = new Map<string, FilterColumn>();
  for (const name of columns.leaves.keys()) result.set(name, new FileColumn(columns, name, listTypes?.get(name)));
  for (const [name, type] of listTypes ?? []) {
    const mayHaveValue = result.has(name) && columns.extentsOf(name).some((extent) => extent.mayHaveValue);
    if (!mayHaveValue) result.set(name, nullColumn(type));
  }
  return result;
}
