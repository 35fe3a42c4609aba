// whereIn and whereNotIn, as a lookup in the set's distinct keys and a filter on whether that found a row. A static
// set needs only a hash table of its keys.

import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { BOOLEAN } from "../../engine/types/data-type.ts";
import { composite, constantOf } from "../../formula/expression.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { isPresent, selected, unselected } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import { removeBlink } from "../blink.ts";
import type { Pair } from "../parts/column-pair.ts";
import { pipe } from "../parts/pipe.ts";
import { relabel } from "../parts/relabel.ts";
import { whereCompiled } from "../where.ts";
import { exactMatches, keysOf, type Match } from "./join-columns.ts";
import { lookupByKey } from "./natural-join.ts";

/** No script can give a column this name. */
const FOUND = "is found";

function whereAmong(
  source: TableNode,
  set: TableNode,
  matches: readonly Match[],
  test: (mask: Vector) => Vector,
): TableNode {
  set.checkRuntime(source.engine);
  set.prepareToRead();
  const keys = keysOf(matches);
  return whereCompiled(source, (context) => {
    const members = new Groups(
      context.stateMemory,
      keys.left.map((key) => key.type.storage),
    );
    set.rows.inAnyOrder.forEachBatch((ids) => members.findOrInsert(readColumns(keys.right, ids, false), ids.count));
    if (context.isTicking) members.ensureIndex();
    const expression = composite(BOOLEAN, [], (ids, previous) =>
      test(isPresent(members.find(readColumns(keys.left, ids, previous), ids.count))),
    );
    return { expression, inputs: new Set(keys.left) };
  });
}

export function whereIn(source: TableNode, set: TableNode, on: readonly Pair[], keepsMembers: boolean): TableNode {
  if (on.length === 0) throw new Error(`Name the columns to match, as in "Sym" or "Sym = Ticker".`);
  const matches = exactMatches(source, set, on);
  const test = keepsMembers ? selected : unselected;
  if (!set.isTicking) return whereAmong(source, set, matches, test);
  const keyNames = new Set(matches.map((match) => match.source));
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
      const expression = composite(BOOLEAN, [], (ids, previous) => test(found.read(ids, previous)));
      return whereCompiled(joined, () => ({ expression, inputs: new Set([found]) }));
    },
    (filtered) => relabel(filtered, { columns: source.columns }),
  );
}
