// The ticking tables of a remote one: all of its result, or only what is new in it.

import type { Column, Columns } from "../../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../../engine/columns/column-store.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { comparisonOf } from "../formula/comparison.ts";
import { filtered, type Relation, scalarNamed, settled, sorted } from "../relation/relation.ts";
import type { Connection } from "../server/connection.ts";
import { type Download, download } from "../server/download.ts";
import { or } from "../sql/sql.ts";
import { type Constant, constantOf, constantOfCell, isMissing, isNaNOf } from "../values/value.ts";
import { LiveRows } from "./live-rows.ts";
import { Poller, type RefreshOptions } from "./poller.ts";

/** A table's rows, and what each result does to them. */
interface ResultRows extends Pick<Operator, "rows" | "columns" | "kind"> {
  take(result: TableData): Partial<TableUpdate>;
}

/** Its first result has come. `createNode` must be called, and its maker holds one count. */
export interface Refreshing {
  readonly poller: Poller;
  createNode(): TableNode;
}

type Ask = (signal: AbortSignal | undefined, isShown: boolean) => Promise<Download>;

async function refreshing(
  connection: Connection,
  ask: Ask,
  options: RefreshOptions,
  createRows: (context: OperatorContext, schema: Columns) => ResultRows,
): Promise<Refreshing> {
  const first = await ask(options.signal, true);
  const poller = new Poller(connection, first, (signal) => ask(signal, false), options);
  const build = (context: OperatorContext): Operator => {
    const table = createRows(context, first.columns);
    const { rows, columns, kind } = table;
    const apply = (): Partial<TableUpdate> => poller.take((result) => table.take(result)) ?? {};
    return {
      rows,
      columns,
      kind,
      sharesStorage: false,
      polls: true,
      apply,
      dispose: () => poller.dispose(),
      get followsClock(): boolean {
        return poller.status.state !== "closed";
      },
    };
  };
  const createNode = (): TableNode => {
    try {
      const node = new TableNode(connection.engine, { isTicking: true }, build);
      poller.start(node, options.signal);
      return node;
    } catch (error) {
      poller.dispose();
      throw error;
    }
  };
  return { poller, createNode };
}

export function tooManyRows(maxRows: number): string {
  return `The result has more than ${maxRows.toLocaleString("en-US")} rows. Filter or summarise it on the server, or raise the option maxRows.`;
}

/** The columns that the relation knows to identify a row, or else all of them. */
function identityOf({ columns, key }: Relation): string[] {
  const names = [...columns.keys()];
  const found = key?.map((part) => names.find((name) => columns.get(name)?.sql === part));
  return found?.every((name) => name !== undefined) ? found : names;
}

export function live(
  connection: Connection,
  relation: Relation,
  keyCols: readonly string[] | undefined,
  maxRows: number,
  options: RefreshOptions,
): Promise<Refreshing> {
  const keys = keyCols ?? identityOf(relation);
  // Rows that tie would otherwise move at each refresh.
  const fixed = settled(relation);
  const ask = (signal: AbortSignal | undefined, isShown: boolean): Promise<Download> =>
    download(connection, fixed, { maxRows, tooMany: tooManyRows(maxRows), isShown, signal });
  return refreshing(connection, ask, options, (context, schema) => new LiveRows(context, schema, keys));
}

function appendedRows(context: OperatorContext, schema: Columns): ResultRows {
  const rows = new IdSet(context.memory);
  const store = new ColumnStore(context, schema);
  const take = (result: TableData): Partial<TableUpdate> => {
    const added = store.insertAll(rows.size, result);
    rows.append(added);
    return { added };
  };
  return { kind: "appendOnly", rows, columns: store.columns, take };
}

/** The cursor moves only with a result that came whole, so a connection that drops loses and repeats nothing. */
export function follow(
  connection: Connection,
  relation: Relation,
  cursor: string,
  maxRows: number,
  options: RefreshOptions,
): Promise<Refreshing> {
  const { wasm } = connection.engine;
  const value = scalarNamed(relation, cursor, "Following");
  if (value.isRecast)
    throw new TypeError(
      `${cursor} cannot be a cursor, since as a ${value.type.name} it does not grow as it does on the server. Follow an integer or a time, which db.query can make of it.`,
    );
  const inOrder = sorted(relation, [{ name: cursor, descending: false }]);
  let last: Constant = null;
  let size = 0;
  const cursorAt = ({ rows, columns }: Download, position: number): Constant =>
    wasm.scratch.scoped(() =>
      constantOfCell(value.type, (columns.get(cursor) as Column).read(rows.read(position, 1), false).at(0), wasm.pool),
    );
  const ask = async (signal: AbortSignal | undefined, isShown: boolean): Promise<Download> => {
    // A row that no cursor could ever pass is asked for too, so that it is not lost in silence.
    const isNew = or(comparisonOf(">", [value, constantOf(value.type, last)]), isMissing(value), isNaNOf(value));
    const limits = { maxRows: maxRows - size, tooMany: tooManyRows(maxRows), isShown, signal };
    const result = await download(connection, last === null ? inOrder : filtered(inOrder, isNew), limits);
    const count = result.rows.size;
    if (count === 0) return result;
    last = cursorAt(result, count - 1);
    size += count;
    if (cursorAt(result, 0) !== null && !Number.isNaN(last)) return result;
    result.draft.dispose();
    throw new Error(
      `The cursor ${cursor} is null or NaN in some row. Leave such rows out with where, or follow another column.`,
    );
  };
  return refreshing(connection, ask, options, appendedRows);
}
