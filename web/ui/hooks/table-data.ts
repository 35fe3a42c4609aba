import { functionOf, optionsOf } from "../../api/arguments/arguments.ts";
import { createListenerFunctions } from "../../api/listeners/listener.ts";
import type { ColumnArrays, TableUpdate } from "../../api/listeners/table-changes.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf, readableNodeOf } from "../../api/table/table-handle.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { readArrays } from "../../engine/columns/read-values.ts";
import { isProps } from "../element.ts";
import { currentRendering } from "./rendering.ts";
import { type Dependencies, useEffect, useMemo, useRef } from "./state.ts";

type MaybeTable = Table | null | undefined;

export interface TableListenerOptions {
  readonly dependencies?: Dependencies;
  readonly description?: string;
  readonly doReplay?: boolean;
}

type TableListenerArguments =
  | readonly [options: TableListenerOptions]
  | readonly [dependencies: Dependencies, options: TableListenerOptions]
  | readonly [dependencies?: Dependencies, description?: string | null, doReplay?: boolean];

function listenerOptionsOf(args: TableListenerArguments): TableListenerOptions {
  const last = args.at(-1);
  const named = isProps(last)
    ? optionsOf(last as TableListenerOptions, ["dependencies", "description", "doReplay"])
    : undefined;
  const [dependencies, description, doReplay] = (named === undefined ? args : args.slice(0, -1)) as [
    Dependencies?,
    string?,
    boolean?,
  ];
  return { dependencies, description: description ?? undefined, doReplay, ...named };
}

/**
 * Calls a function for each change of a ticking table, for as long as the component shows.
 * @example ui.useTableListener(alerts, (update) => setLatest(update.added().Text.at(-1)), []);
 */
export function useTableListener(
  table: MaybeTable,
  listener: (update: TableUpdate, isReplay: boolean) => unknown,
  ...args: TableListenerArguments
): void {
  const { engine } = currentRendering("useTableListener").host;
  const { dependencies = [], description, doReplay = false } = listenerOptionsOf(args);
  const isTicking = table !== null && table !== undefined && nodeOf(table).isTicking;
  const latest = useRef(listener);
  latest.current = functionOf(listener, "useTableListener");
  const subscribe = (): unknown => {
    if (!isTicking) return undefined;
    const handle = createListenerFunctions(engine).listen(
      table,
      (update, isReplay) => latest.current(update, isReplay),
      { description, doReplay },
    );
    return () => handle.stop();
  };
  useEffect(subscribe, [table, dependencies, description, doReplay]);
}

/** Renders the component whenever the table ticks or fails, and reads up to `rowLimit` rows of `columnLimit` columns. */
export function useColumns(
  hook: string,
  table: MaybeTable,
  rowLimit: number,
  columnLimit: number,
): ColumnArrays | null {
  const { host, instance } = currentRendering(hook);
  const node = table === null || table === undefined ? undefined : readableNodeOf(table);
  const render = (): void => host.invalidate(instance);
  useEffect(
    () =>
      void (
        node?.isTicking && createListenerFunctions(host.engine).listen(table as Table, render, { onError: render })
      ),
    [node],
  );
  const read = (): ColumnArrays | null => {
    if (node === undefined) return null;
    const rows = node.rows.slice(0, Math.min(node.rows.size, rowLimit));
    const columns = [...visibleColumns(node.columns)].slice(0, columnLimit);
    return readArrays(new Map(columns), rows, false);
  };
  return useMemo(read, [node, node?.version]);
}

const ALL = Number.POSITIVE_INFINITY;

function isWaiting(table: MaybeTable): boolean {
  return table?.isRefreshing() === true && table.size === 0;
}

/**
 * A table's values, as one array for each column. It is the sentinel while a ticking table is empty, and null for no
 * table. `transform(data, isSentinel)` can reshape it.
 * @example const { Sym, Price } = ui.useTableData(latest, { Sym: [], Price: [] });
 */
export function useTableData<Sentinel = null, Result = ColumnArrays | Sentinel | null>(
  table: MaybeTable,
  sentinel: Sentinel = null as Sentinel,
  transform?: (data: ColumnArrays | Sentinel | null, isSentinel: boolean) => Result,
): Result {
  const columns = useColumns("useTableData", table, ALL, ALL);
  const data = isWaiting(table) ? sentinel : columns;
  return transform === undefined ? (data as Result) : transform(data, isWaiting(table));
}

/**
 * The values of a table's first column.
 * @example const symbols = ui.useColumnData(distinctSymbols, []);
 */
export function useColumnData<Sentinel = null>(
  table: MaybeTable,
  sentinel: Sentinel = null as Sentinel,
): unknown[] | Sentinel | null {
  const columns = useColumns("useColumnData", table, ALL, 1);
  return isWaiting(table) ? sentinel : columns && (Object.values(columns)[0] ?? []);
}

function useFirstRow<Sentinel, Value>(
  hook: string,
  table: MaybeTable,
  sentinel: Sentinel,
  shape: (cells: [string, unknown][]) => Value,
): Value | Sentinel | null {
  const columns = useColumns(hook, table, 1, ALL);
  const value = useMemo(
    () => columns && shape(Object.entries(columns).map(([name, [first]]) => [name, first])),
    [columns],
  );
  if (isWaiting(table)) return sentinel;
  if (table?.size === 0) throw new RangeError(`${hook} needs a row, but this static table has none.`);
  return value;
}

/**
 * A table's first row, as an object.
 * @example const quote = ui.useRowData(latestQuote);
 */
export function useRowData<Sentinel = null>(
  table: MaybeTable,
  sentinel: Sentinel = null as Sentinel,
): Record<string, unknown> | Sentinel | null {
  return useFirstRow("useRowData", table, sentinel, (cells) => Object.fromEntries(cells));
}

/**
 * A table's first row, as an array.
 * @example const [bid, ask] = ui.useRowList(latestQuote, [0, 0]);
 */
export function useRowList<Sentinel = null>(
  table: MaybeTable,
  sentinel: Sentinel = null as Sentinel,
): unknown[] | Sentinel | null {
  return useFirstRow("useRowList", table, sentinel, (cells) => cells.map(([, value]) => value));
}

/**
 * The first cell of a table's first row.
 * @example const total = ui.useCellData(totals, 0);
 */
export function useCellData(table: MaybeTable, sentinel: unknown = null): unknown {
  return useFirstRow("useCellData", table, sentinel, ([first]) => first?.[1] ?? null);
}
