import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { ParsedAssignment } from "../../formula/syntax/query-string.ts";
import { pipe } from "../parts/pipe.ts";
import { select } from "../select.ts";
import { aggregate } from "./aggregate.ts";

/** An aggregation with every column as a key. */
export function selectDistinct(source: TableNode, formulas: readonly ParsedAssignment[]): TableNode {
  return pipe(
    source,
    (node) => select(node, formulas, { keepsColumns: false, isLazy: true }),
    (keys) => aggregate(keys, [...visibleColumns(keys.columns).keys()], []),
  );
}
