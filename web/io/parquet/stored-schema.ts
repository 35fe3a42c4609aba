// The Arrow schema that PyArrow, Polars and others keep in a Parquet file's metadata.

import { FlatTable } from "../arrow/flat-table.ts";
import { type ArrowLeaf, leavesOf, readSchema, type Schema } from "../arrow/schema.ts";
import type { Leaf, LeafType } from "../columnar/contract.ts";

export const STORED_SCHEMA_KEY = "ARROW:schema";

/** The values do not depend on it, so a file is read without one that is unreadable. */
export function readStoredSchema(base64: string | undefined): Schema | undefined {
  if (base64 === undefined) return undefined;
  try {
    const text = atob(base64);
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    // It is a message of a stream, which starts with its length, and since 2019 with a mark before that.
    const header = FlatTable.root(bytes.subarray(text.startsWith("\xff\xff\xff\xff") ? 8 : 4)).table(2);
    return header && readSchema(header);
  } catch {
    return undefined;
  }
}

function byColumn<Item extends Leaf>(leaves: readonly Item[]): Map<string | undefined, Item[]> {
  const columns = new Map<string | undefined, Item[]>();
  for (const leaf of leaves) {
    const column = columns.get(leaf.path[0]) ?? [];
    column.push(leaf);
    columns.set(leaf.path[0], column);
  }
  return columns;
}

/**
 * The types of the leaves that are plain numbers in Arrow. Inside a column they are paired by order, as the formats name
 * a map's parts differently.
 */
export function storedTypes(leaves: readonly Leaf[], schema: Schema | undefined): Map<Leaf, LeafType> {
  const stored = byColumn(schema?.fields.flatMap((field) => leavesOf(field)) ?? []);
  const types = new Map<Leaf, LeafType>();
  for (const [name, column] of byColumn(leaves)) {
    const twins = stored.get(name);
    if (twins?.length !== column.length) continue;
    for (const [index, leaf] of column.entries()) {
      const { fields, type } = twins[index] as ArrowLeaf;
      if (fields.at(-1)?.layout === "fixed") types.set(leaf, type);
    }
  }
  return types;
}
