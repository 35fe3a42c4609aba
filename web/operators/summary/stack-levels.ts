// Stacks the levels of a rollup as one family. A row's id is its depth and its keys, and its parent's has one key less.
// Only that much is sorted and stacked. The other columns are looked up in the levels when they are read, so a tick that
// changes only totals stops at the aggregations. Those columns have no previous values, and no update tells of them.

import { type Column, type Columns, columnNamed, pickColumns } from "../../engine/columns/column.ts";
import type { Operator } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { CHAR, type DataType, INT, INTEGER_TYPES, NUMERIC_TYPES } from "../../engine/types/data-type.ts";
import { constantOf } from "../../formula/expression.ts";
import { parseAssignment } from "../../formula/syntax/query-string.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { isAbove, isBelow, isEqual, minus } from "../../wasm/rows/position-math.ts";
import { keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { merge } from "../merge.ts";
import type { Make } from "../parts/assembly.ts";
import { formulaOf } from "../parts/computed.ts";
import { relabel } from "../parts/relabel.ts";
import { select } from "../select.ts";
import { type Family, family, type Kinship } from "./family.ts";
import { type NodeOperation, operate, picked } from "./hierarchy.ts";
import { DEPTH } from "./outline.ts";

/** A copy of a key, under a name that no script can give, so that no formula can replace it. */
export const hiddenKey = (index: number): string => `key ${index}`;

const ROW_IDS: Column = { type: INT, readCost: 1, read: (ids) => ids.as(Storage.Int32) };

/** The rows of one depth, and the sorts of each list of siblings among them. */
export interface Level {
  readonly table: TableNode;
  readonly sorts: readonly NodeOperation[];
}

export function isHidden(name: string): boolean {
  return name.includes(" ");
}

/** Gives a level what `stackLevels` needs. Node operations come between the two. */
export function marked(level: TableNode, depth: number, keyNames: readonly string[]): TableNode {
  const keys = keyNames.map((name, index) => [hiddenKey(index), level.columns.get(name) as Column] as const);
  const depths = constantOf(INT, depth);
  return relabel(level, { columns: new Map([...level.columns, ...keys, [DEPTH, depths], ["its depth", depths]]) });
}

/** One name can have a type among the totals, and another among the constituents. */
function castForAll(types: readonly DataType[]): string | undefined {
  if (types.every(({ name }) => name === types[0]?.name)) return undefined;
  if (types.every((type) => INTEGER_TYPES.includes(type))) return "long";
  return types.every((type) => NUMERIC_TYPES.includes(type) && type !== CHAR) ? "double" : "Object";
}

/** The same tables, in which each name has one type. */
function aligned(make: Make, tables: readonly TableNode[]): TableNode[] {
  const casts = namesOf(tables).flatMap((name) => {
    const type = castForAll(tables.flatMap(({ columns }) => columns.get(name)?.type ?? []));
    return type === undefined ? [] : parseAssignment(`${name} = (${type}) ${name}`);
  });
  return tables.map((table) => {
    const own = casts.filter(({ name }) => table.columns.has(name));
    return own.length === 0 ? table : make(table, () => select(table, own, { keepsColumns: true, isLazy: true }));
  });
}

function namesOf(tables: readonly TableNode[]): string[] {
  return [...new Set(tables.flatMap(({ columns }) => [...columns.keys()]))];
}

/** The table's rows with these of its columns, which hears of no change to the others. */
function narrowed(table: TableNode, columns: Columns): TableNode {
  const kept = [...columns.values()];
  return new TableNode<Operator>(table.engine, { parents: [table] }, () => ({
    rows: table.rows,
    columns,
    kind: table.kind,
    sharesStorage: true,
    apply: ([update]: readonly [TableUpdate]): Partial<TableUpdate> =>
      modifiesAny(update, kept) ? update : { added: update.added, removed: update.removed },
  }));
}

/** A level's rows in order, with their depth, their keys and their ids in the level. */
function skeletonOf(make: Make, { table, sorts }: Level, keyCount: number): TableNode {
  const keys = Array.from({ length: keyCount }, (_, index) => hiddenKey(index));
  const marks = new Map(pickColumns(table.columns, ["its depth", ...keys])).set("its row", ROW_IDS);
  const shown = picked(table.columns, (name) => !isHidden(name));
  const sorted = sorts.flatMap(({ names }) => names.map((name) => [name, columnNamed(shown, name)] as const));
  const rows = operate(
    make,
    make(table, () => narrowed(table, new Map([...marks, ...sorted]))),
    sorts,
  );
  return sorts.length === 0 ? rows : make(rows, () => narrowed(rows, marks));
}

/** `levels` has the column of each depth, from 1, where there is one. */
function lookedUp(stack: Columns, levels: readonly (Column | undefined)[]): Column {
  const [depths, rowIds] = [columnNamed(stack, "its depth"), columnNamed(stack, "its row")];
  const { type } = levels.find((column) => column !== undefined) as Column;
  const read = (ids: Batch): Vector => {
    const [depth, rows] = [depths.read(ids, false), Batch.from(rowIds.read(ids, false))];
    const cells = Vector.nulls(ids.wasm, type.storage, ids.count);
    for (const [index, column] of levels.entries()) {
      const mask = isEqual(depth, index + 1);
      const own = rows.filter(mask);
      if (own.count > 0) column?.read(own, false).spreadInto(cells, mask);
    }
    return cells;
  };
  return { type, readCost: 1, read: (ids) => ids.wasm.scratch.keeping(() => read(ids)) };
}

function kinshipOf(columns: Columns, keyCount: number): Kinship {
  const depths = columns.get("its depth") as Column;
  const keys = Array.from({ length: keyCount }, (_, index) => columns.get(hiddenKey(index)) as Column);
  const where = (column: Column, holds: (depths: Vector) => Vector): Column =>
    formulaOf(column.type, [depths, column], ([depth, values]) => keepOnly(holds(depth), values)).expression;
  // Constituents lie below the deepest keys, and have no id.
  const id = [depths, ...keys].map((part) => where(part, (depth) => isBelow(depth, keyCount + 2)));
  const above = formulaOf(INT, [depths], ([depth]) => minus(depth, 1)).expression;
  const parent = [above, ...keys].map((part, index) => where(part, (depth) => isAbove(depth, index + 1)));
  return { id: new Map(id.map((part, index) => [hiddenKey(index), part])), parent, inputs: keys };
}

export function stackLevels(
  make: Make,
  levels: readonly Level[],
  keyCount: number,
  held: readonly TableNode[],
): TableNode<Family> {
  const tables = aligned(
    make,
    levels.map(({ table }) => table),
  );
  const skeletons = levels.map((level) => skeletonOf(make, level, keyCount)) as [TableNode, ...TableNode[]];
  const stack = make(skeletons[0], () => merge(skeletons));
  const columnOf = (name: string): Column =>
    stack.columns.get(name) ??
    lookedUp(
      stack.columns,
      tables.map(({ columns }) => columns.get(name)),
    );
  const rows = make(stack, () =>
    relabel(stack, { columns: new Map(namesOf(tables).map((name) => [name, columnOf(name)])) }),
  );
  return family(rows, kinshipOf(stack.columns, keyCount), [...tables, ...held]);
}
