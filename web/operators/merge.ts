// Stacks a fixed list of tables.

import { type Columns, orderedColumn, schemaDifference } from "../engine/columns/column.ts";
import { visibleColumns } from "../engine/columns/format-column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { isAddOnly, isAppendOnly, type TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../engine/graph/table-update.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { pipe } from "./parts/pipe.ts";
import { Block, type BlockUpdate, Stack } from "./parts/stack.ts";
import { sort } from "./sort/sort.ts";

type Parents = readonly [TableNode, ...TableNode[]];

function mergedKind(kinds: readonly TableKind[]): TableKind {
  if (kinds.every((kind) => kind === "blink")) return "blink";
  if (!kinds.every(isAddOnly)) return "general";
  return kinds.slice(0, -1).every((kind) => kind === "static") ? (kinds.at(-1) as TableKind) : "addOnly";
}

/** The first table's columns, with the formats that every table has. */
function mergedSchema(parents: Parents): Columns {
  const expected = visibleColumns(parents[0].columns);
  for (const [index, parent] of parents.entries()) {
    const difference = schemaDifference(expected, visibleColumns(parent.columns));
    if (difference !== null)
      throw new Error(`Merged tables need the same columns, but in table ${index + 1} ${difference}.`);
  }
  return new Map([...parents[0].columns].filter(([name]) => parents.every((parent) => parent.columns.has(name))));
}

class Merge implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = false;
  private readonly stack: Stack;
  private readonly blocks: readonly Block[];

  constructor(context: OperatorContext, parents: Parents) {
    this.kind = mergedKind(parents.map((parent) => parent.kind));
    this.stack = new Stack(context, mergedSchema(parents), undefined, isAppendOnly(this.kind));
    this.rows = this.stack.rows;
    this.columns = this.stack.columns;
    this.blocks = parents.map((node, index) => new Block(node, index, context.stateMemory, false));
  }

  apply(updates: readonly TableUpdate[]): TableUpdate {
    const all = this.blocks.map((block, index): BlockUpdate => [block, updates[index] as TableUpdate]);
    return this.stack.apply(all.filter(([, update]) => !isEmptyUpdate(update)));
  }
}

export function merge(parents: Parents): TableNode {
  return new TableNode(parents[0].engine, { parents }, (context) => new Merge(context, parents));
}

/** For inputs that ascend by the key, a stable sort of their merge interleaves them with ties to the earlier. */
export function mergeSorted(key: string, parents: Parents): TableNode {
  if (parents.some((parent) => parent.isTicking))
    throw new Error("mergeSorted needs static tables. Use merge and sort instead.");
  orderedColumn(parents[0].columns, key);
  return pipe(
    parents[0],
    () => merge(parents),
    (merged) => sort(merged, [{ name: key, descending: false }]),
  );
}
