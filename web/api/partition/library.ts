// Partitioned tables from tables that a script already has.

import { type Column, columnNamed, schemaDifference } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { decodeVector } from "../../engine/columns/read-values.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { checkPartitionCount } from "../../engine/errors/limits.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { OBJECT } from "../../engine/types/data-type.ts";
import { nodesOf, TABLE } from "../../engine/types/table-type.ts";
import { listing } from "../../operators/partition/listing.ts";
import { CONSTITUENT, emptyLike } from "../../operators/partition/partitioned.ts";
import { pipe } from "../../operators/parts/pipe.ts";
import { emptyTable } from "../../sources/empty-table.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { Varargs } from "../arguments/arguments.ts";
import { derive, isTable, nodeOf, readableNodeOf, type TableHandle, wrapLike } from "../table/table-handle.ts";
import { PartitionedTable } from "./partitioned-table.ts";

const KIND_NAMES: Readonly<Record<TableKind, string>> = {
  static: "static",
  appendOnly: "append-only",
  addOnly: "add-only",
  blink: "a blink table",
  general: "of any kind",
};

/** Each makes the promises of those after it. */
const PROMISES: readonly TableKind[] = ["static", "appendOnly", "addOnly", "general"];

/** The most that tables of both kinds promise. */
function sharedKind(first: TableKind, second: TableKind): TableKind {
  if (first === second) return first;
  if (first === "blink" || second === "blink") return "general";
  return PROMISES[Math.max(PROMISES.indexOf(first), PROMISES.indexOf(second))] as TableKind;
}

/** An empty table that stands for all of these, and if `expectsMore` for ticking ones that come later. */
function prototypeOf(nodes: readonly TableNode[], expectsMore: boolean): TableNode {
  const first = nodes[0] as TableNode;
  const kind = nodes.map((node) => node.kind).reduce(sharedKind);
  return emptyLike(first, first.columns, {
    kind: kind === "static" && expectsMore ? "appendOnly" : kind,
    graph: (nodes.find((node) => node.isTicking) ?? first).graph,
  });
}

/** Gives the caller a count of the table, if it fits the prototype. */
function admit(node: TableNode, prototype: TableNode): TableNode {
  node.checkRuntime(prototype.engine);
  node.prepareToRead();
  prototype.checkSameGraph(node);
  const difference =
    schemaDifference(visibleColumns(prototype.columns), visibleColumns(node.columns)) ??
    (sharedKind(prototype.kind, node.kind) === prototype.kind ? null : `it is not ${KIND_NAMES[prototype.kind]}`);
  if (difference !== null) throw new Error(`Every constituent must be like the first, but in one ${difference}.`);
  node.retain();
  return node;
}

function cellsOf(column: Column, ids: Batch): unknown[] {
  const cells = column.read(ids, false);
  return column.type === TABLE ? nodesOf(cells) : decodeVector(column.type, cells);
}

function constituentsIn(column: Column, name: string, ids: Batch): TableNode[] {
  return cellsOf(column, ids).map((value) => {
    if (column.type === TABLE && value !== null) return value as TableNode;
    if (isTable(value)) return nodeOf(value);
    throw new TypeError(`The column "${name}" must hold a table in every row, but has ${describeValue(value)}.`);
  });
}

/** A column of the type Object counts if its first value is a table. */
function tableColumnsOf({ columns, rows, engine }: TableNode): string[] {
  const holdsTables = (column: Column): boolean =>
    column.type === TABLE ||
    (column.type === OBJECT && engine.wasm.scratch.scoped(() => isTable(cellsOf(column, rows.read(0, 1))[0])));
  return [...visibleColumns(columns)].filter(([, column]) => holdsTables(column)).map(([name]) => name);
}

/** Takes over the count of the prototype. */
function assemble<Table extends TableHandle<Table>, Proxy>(
  like: Table,
  prototypeNode: TableNode,
  keyNames: readonly string[],
  list: () => TableNode,
): PartitionedTable<Table, Proxy> {
  try {
    const listed = derive(like, list);
    prototypeNode.retain();
    return new PartitionedTable(listed, keyNames, wrapLike(like, prototypeNode), false);
  } finally {
    prototypeNode.release();
  }
}

export function ofListing<Table extends TableHandle<Table>, Proxy>(table: Table): PartitionedTable<Table, Proxy> {
  const source = readableNodeOf(table);
  if (source.rows.size === 0) throw new Error("The listing is empty, so the constituents' columns are unknown.");
  checkPartitionCount(source.rows.size);
  const [name, ...others] = tableColumnsOf(source);
  if (name === undefined || others.length > 0) {
    const found = name === undefined ? "none" : [name, ...others].join(", ");
    throw new Error(`A listing needs exactly one column of tables, but this one has ${found}.`);
  }
  const column = columnNamed(source.columns, name);
  const nodes: TableNode[] = [];
  source.rows.forEachBatch((ids) => nodes.push(...constituentsIn(column, name, ids)));
  const prototype = prototypeOf(nodes, source.isTicking);
  const keyNames = [...visibleColumns(source.columns).keys()].filter((other) => other !== name);
  return assemble(table, prototype, keyNames, () =>
    listing(source, {
      columns: source.columns,
      name,
      inputs: [column],
      prototype,
      plan: (ids) => constituentsIn(column, name, ids).map((node) => () => admit(node, prototype)),
    }),
  );
}

export function ofTables<Table extends TableHandle<Table>, Proxy>(
  given: Varargs<Table>,
): PartitionedTable<Table, Proxy> {
  const tables = given.flat() as Table[];
  const nodes = tables.map(readableNodeOf);
  const [first] = tables;
  if (first === undefined) throw new Error("ofTables needs at least one table.");
  const prototype = prototypeOf(nodes, false);
  const plan = (ids: Batch): (() => TableNode)[] =>
    Array.from(ids.cells(), (id) => () => admit(nodes[id as number] as TableNode, prototype));
  return assemble(first, prototype, [], () =>
    pipe(
      prototype,
      ({ engine }) => emptyTable(engine, nodes.length),
      (rows) => listing(rows, { columns: rows.columns, name: CONSTITUENT, inputs: [], plan }),
    ),
  );
}
