import { columnNamed } from "../../engine/columns/column.ts";
import { decodeVector } from "../../engine/columns/read-values.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { encodeValue } from "../../engine/types/data-type.ts";
import { both, differences, either, unselected } from "../../wasm/vector/mask.ts";
import { Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import { constituentNameIn } from "./partitioned.ts";

/** The constituents of a listing that have the given key, as scripts see them. */
export function findRows(listing: TableNode, keyNames: readonly string[], key: readonly unknown[]): unknown[] {
  if (key.length !== keyNames.length)
    throw new Error(`Expected ${keyNames.length} key values (${keyNames.join(", ")}), but got ${key.length}.`);
  const { wasm } = listing.engine;
  const tables = columnNamed(listing.columns, constituentNameIn(listing.columns));
  const parts = keyNames.map((name, index) => {
    const column = columnNamed(listing.columns, name);
    return { column, cell: encodeValue(column.type, key[index], wasm.pool) };
  });
  const found: unknown[] = [];
  listing.rows.forEachBatch((ids) => {
    let matches = Vector.filled(wasm, Storage.Int8, ids.count, 1);
    for (const { column, cell } of parts) {
      const values = column.read(ids, false);
      const wanted = Vector.filled(wasm, values.storage, ids.count, cell);
      // As keys, the two zeros are equal, and so are two NaNs.
      matches = both(
        matches,
        either(compare(Comparison.Equal, values, wanted), unselected(differences(values, wanted))),
      );
    }
    found.push(...decodeVector(tables.type, tables.read(ids.filter(matches), false)));
  });
  return found;
}
