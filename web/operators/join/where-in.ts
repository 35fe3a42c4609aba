// whereIn and whereNotIn, as a lookup in the set's distinct keys and a filter on whether that found a row.

import type { Column } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { BOOLEAN } from "../../engine/types/data-type.ts";
import { composite, constantOf } from "../../formula/expression.ts";
import { selected, unselected } from "../../wasm/vector/mask.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import { removeBlink } from "../blink.ts";
import type { Pair } from "../parts/column-pair.ts";
import { pipe } from "../parts/pipe.ts";
import { relabel } from "../parts/relabel.ts";
import { whereCompiled } from "../where.ts";
import { exactMatches } from "./join-columns.ts";
import { lookupByKey } from "./natural-join.ts";

/** No script can give a column this name. */
const FOUND = "is found";

export function whereIn(source: TableNode, set: TableNode, on: readonly Pair[], keepsMembers: boolean): TableNode {
  if (on.length === 0) throw new Error(`Name the columns to match, as in "Sym" or "Sym = Ticker".`);
  const keyNames = new Set(exactMatches(source, set, on).map((match) => match.source));
  return pipe(
    set,
    removeBlink,
    (node) => aggregate(node, [...keyNames], []),
    (keys) =>
      lookupByKey(source, keys, "error", {
        matches: exactMatches(source, keys, on),
        added: new Map([[FOUND, constantOf(BOOLEAN, 1)]]),
      }),
    (joined) => {
      const found = joined.columns.get(FOUND) as Column;
      const test = keepsMembers ? selected : unselected;
      const expression = composite(BOOLEAN, [], (ids, previous) => test(found.read(ids, previous)));
      return whereCompiled(joined, () => ({ expression, inputs: new Set([found]) }));
    },
    (filtered) => relabel(filtered, { columns: source.columns }),
  );
}
