// What crosses between two runtimes to keep a copy of a table up to date. All of it survives structured cloning.

import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { Parcel } from "./parcel.ts";

export type TypeDescription = string | { readonly element: TypeDescription; readonly isVector: boolean };

/** The values of one column for some rows. */
export interface EncodedValues<Bytes = ArrayBuffer> {
  /** The raw cells. With a dictionary they are ints instead: 0 for null, and 1 for its first entry. */
  readonly cells: Bytes;
  readonly dictionary?: Parcel | EncodedArrays<Bytes>;
}

/** Distinct arrays or strings: their lengths as ints, and their elements end to end. */
export interface EncodedArrays<Bytes = ArrayBuffer> {
  readonly lengths: Bytes;
  readonly elements: EncodedValues<Bytes>;
}

export interface ColumnDelta {
  readonly isModified: boolean;
  /** Those of the added rows, and then, if the column is modified, those of the modified rows. */
  readonly values: EncodedValues;
}

/** The net change of one or more cycles. The buffers hold ints. */
export interface Delta {
  readonly removed: ArrayBuffer;
  /** In the table's order. A blink table's ids only count its rows, since each cycle may use the same ones. */
  readonly added: ArrayBuffer;
  /** Where the added rows end up. Null if they go at the end, or if their ids say where. */
  readonly positions: ArrayBuffer | null;
  readonly modified: ArrayBuffer;
  /** One for each column, in order. */
  readonly columns: readonly ColumnDelta[];
}

export interface TableShape {
  readonly kind: TableKind;
  readonly isInIdOrder: boolean;
  readonly types: ReadonlyMap<string, TypeDescription>;
  readonly sortableColumns: ReadonlySet<string> | undefined;
}

/** All that a mirror starts from. */
export interface TableImage {
  readonly shape: TableShape;
  readonly rows: Delta;
}

function buffersOfValues({ cells, dictionary }: EncodedValues): ArrayBuffer[] {
  const hasArrays = dictionary !== undefined && "lengths" in dictionary;
  return hasArrays ? [cells, dictionary.lengths, ...buffersOfValues(dictionary.elements)] : [cells];
}

/** What to transfer, rather than copy, with a delta. */
export function buffersOf({ removed, added, positions, modified, columns }: Delta): ArrayBuffer[] {
  const cells = columns.flatMap(({ values }) => buffersOfValues(values));
  return [removed, added, modified, ...(positions === null ? [] : [positions]), ...cells];
}
