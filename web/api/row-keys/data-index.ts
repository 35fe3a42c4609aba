import { pickColumns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { checkAllowed } from "../../engine/scopes/execution-context.ts";
import { indexRows } from "../../operators/row-keys/index-rows.ts";
import { namesOf, type Varargs } from "../arguments/arguments.ts";
import { declareReferent } from "../scopes/referents.ts";
import { derive, holdingOf, nodeOf, type TableHandle } from "../table/table-handle.ts";

/** Which rows of a table have each key. */
export class DataIndex<Table extends object> {
  readonly #table: Table;
  readonly #keyNames: readonly string[];

  /** @internal */
  constructor(table: Table, keyNames: readonly string[]) {
    this.#table = table;
    this.#keyNames = keyNames;
    declareReferent(this, [holdingOf(table)]);
  }

  /**
   * A live table with a row for each key: the key columns, and in `dh_row_set` the row keys of the rows that have it.
   * @example println(DataIndexer.getOrCreateDataIndex(trades, "Sym").table());
   */
  table(): Table {
    return this.#table;
  }

  /** @example DataIndexer.getOrCreateDataIndex(trades, "Sym").keyColumnNames(); // ["Sym"] */
  keyColumnNames(): string[] {
    return [...this.#keyNames];
  }
}

/** By handle, since an index keeps its table's node live, and the graph holds that node. */
const indexes = new WeakMap<object, Map<string, DataIndex<object>>>();

function keyNamesOf(table: unknown, keys: Varargs<string>): string[] {
  const names = [...pickColumns(visibleColumns(nodeOf(table).columns), namesOf(keys)).keys()];
  if (names.length === 0) throw new Error("A data index needs at least one key column.");
  return names;
}

function identityOf(names: readonly string[]): string {
  return names.toSorted().join();
}

function findIndex(table: object, keys: Varargs<string>): DataIndex<object> | undefined {
  const identity = nodeOf(table).engine.call(() => identityOf(keyNamesOf(table, keys)));
  const index = indexes.get(table)?.get(identity);
  return index !== undefined && nodeOf(index.table()).isLive ? index : undefined;
}

export function hasDataIndex(table: object, keys: Varargs<string>): boolean {
  return findIndex(table, keys) !== undefined;
}

/** Like a table that was just made, the index lasts as long as the scope that asks for it. */
export function getDataIndex<Table extends object>(table: Table, keys: Varargs<string>): DataIndex<Table> | null {
  const index = findIndex(table, keys);
  if (index === undefined) return null;
  const node = nodeOf(index.table());
  node.retain();
  node.engine.keep(holdingOf(index.table()));
  return index as DataIndex<Table>;
}

export function getOrCreateDataIndex<Table extends TableHandle<Table>>(
  table: Table,
  keys: Varargs<string>,
): DataIndex<Table> {
  const existing = getDataIndex(table, keys);
  if (existing !== null) return existing;
  const names = keyNamesOf(table, keys);
  const grouped = derive(table, (node) => {
    checkAllowed(node.engine.ambient.context, "groupBy");
    return indexRows(node, names);
  });
  const index = new DataIndex(grouped, names);
  indexes.set(table, (indexes.get(table) ?? new Map()).set(identityOf(names), index));
  return index;
}
