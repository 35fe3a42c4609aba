import { passLayoutHints } from "../../engine/attributes/attributes.ts";
import { type Columns, columnNamed, omitColumns, schemaDifference } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { Operator } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { nodesOf, TABLE } from "../../engine/types/table-type.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { join } from "../join/join.ts";
import { pipe } from "../parts/pipe.ts";
import { listing } from "./listing.ts";

export const CONSTITUENT = "__CONSTITUENT__";
const OTHER_CONSTITUENT = "__OTHER_CONSTITUENT__";

/** A partitioned table inside the engine. */
export interface Partitioned {
  /** A row for each constituent. */
  readonly listing: TableNode;
  readonly keyNames: readonly string[];
  /** An empty table with the constituents' columns and kind, which stands for them when there is none. */
  readonly prototype: TableNode;
}

/** The column of a listing that has the constituents. In a listing that a script made, it is the only one of tables. */
export function constituentNameIn(columns: Columns): string {
  return columns.has(CONSTITUENT) ? CONSTITUENT : ([...columns].find(([, { type }]) => type === TABLE)?.[0] ?? "");
}

/** A table that never has a row. It has the source's layout hints, and by default its kind. */
export function emptyLike(
  source: TableNode,
  columns: Columns,
  { kind, graph }: Pick<TableNode, "kind" | "graph"> = source,
): TableNode {
  const empty = new TableNode<Operator>(source.engine, { isTicking: kind !== "static", graph }, (context) => ({
    rows: new IdSet(context.memory),
    columns: new Map(Array.from(columns, ([name, { type }]) => [name, context.createColumn(type)])),
    kind,
    sharesStorage: false,
    apply: (): Partial<TableUpdate> => ({}),
  }));
  return passLayoutHints(source, empty);
}

/** Makes a table from some constituents, and gives the caller a count of it. */
export type Transformer = (...constituents: TableNode[]) => TableNode;

function transformColumns(
  parent: TableNode,
  names: readonly string[],
  prototype: TableNode,
  transformer: (row: readonly (TableNode | null)[]) => TableNode,
): TableNode {
  const inputs = names.map((name) => columnNamed(parent.columns, name));
  const make = (row: readonly (TableNode | null)[]): TableNode => {
    const result = transformer(row);
    const difference =
      schemaDifference(visibleColumns(prototype.columns), visibleColumns(result.columns)) ??
      (result.isTicking && !prototype.isTicking ? "it ticks" : null);
    if (difference === null) return result;
    result.release();
    throw new Error(`Every constituent must be like the one made from an empty table, but in one ${difference}.`);
  };
  return listing(parent, {
    columns: omitColumns(parent.columns, new Set([OTHER_CONSTITUENT])),
    name: names[0] as string,
    prototype,
    inputs,
    plan: (ids) => {
      const columns = inputs.map((column) => nodesOf(column.read(ids, false)));
      return Array.from({ length: ids.count }, (_, row) => () => make(columns.map((nodes) => nodes[row] ?? null)));
    },
  });
}

/** The listing of the transformed constituents. `prototype` is what the transformer made of the empty table. */
export function transform(source: Partitioned, prototype: TableNode, transformer: Transformer): TableNode {
  const names = [constituentNameIn(source.listing.columns)];
  return transformColumns(source.listing, names, prototype, ([node]) => transformer(node as TableNode));
}

/** Likewise for the keys that both sides have. With `requiresMatchingKeys`, any other key is an error. */
export function transformPairs(
  left: Partitioned,
  right: Partitioned,
  prototype: TableNode,
  transformer: Transformer,
  requiresMatchingKeys: boolean,
): TableNode {
  if (left.keyNames.length !== right.keyNames.length) {
    throw new Error(`Both partitioned tables need the same keys, but have (${left.keyNames}) and (${right.keyNames}).`);
  }
  const hasSameNames = left.keyNames.every((name) => right.keyNames.includes(name));
  const on = left.keyNames.map((name, index) => ({
    name,
    source: hasSameNames ? name : (right.keyNames[index] as string),
  }));
  const transformPair = ([first, second]: readonly (TableNode | null)[]): TableNode => {
    if (first && second) return transformer(first, second);
    throw new Error("The two partitioned tables have different keys. proxy(false) uses only those that both have.");
  };
  return pipe(
    left.listing,
    (node) =>
      join(
        node,
        right.listing,
        on,
        [{ name: OTHER_CONSTITUENT, source: constituentNameIn(right.listing.columns) }],
        requiresMatchingKeys ? "full" : "inner",
      ),
    (joined) =>
      transformColumns(joined, [constituentNameIn(left.listing.columns), OTHER_CONSTITUENT], prototype, transformPair),
  );
}
