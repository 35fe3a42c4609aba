// A list view over a table. The page says which rows it has room for, and no others are read.

import { isPartitionedTable, type Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import { contentOf } from "../../engine/opaque.ts";
import { EXACT_DISPLAY, positionIn, readCells, readRowKeys, readWholeValues } from "../../models/grid/viewport.ts";
import { type Element, hostElement, type Props } from "../element.ts";
import { useRef, useState } from "../hooks/state.ts";
import { useColumns } from "../hooks/table-data.ts";
import { converting, type Keys, keyedChildren, keysByText, lookupIn, useKeyProps } from "./collection.ts";
import { type ItemColumns, type ItemTableSource, keyColumnOf } from "./item-table-source.ts";

/** Until the page has measured itself. */
const FIRST_ROWS = 60;
const MOST_ROWS = 400;
const LONGEST_TEXT = 1_000;

/** The keys of a selection go to the page with every tick. */
const MOST_KEYS = 10_000;

/** A press arrives some cycles after the user saw the row. This is ten seconds of a list that changes wholly in each. */
const REMEMBERED_KEYS = 10_000;

/** The keys of a range of rows that the page has asked for, to select them. Null if there are too many. */
interface Answer {
  readonly request: unknown;
  readonly keys: Keys | null;
}

function readItems(table: Table, columns: ItemColumns, first: number, count: number): [Element[], unknown[]] {
  const keyColumn = keyColumnOf(table, columns);
  const display = { ...EXACT_DISPLAY, longestText: LONGEST_TEXT };
  const [keyTexts, labels, descriptions, icons] = [
    keyColumn,
    columns.labelColumn,
    columns.descriptionColumn,
    columns.iconColumn,
  ].map((name) => (name ? readCells(table, first, count, [name], display)[0]?.texts : undefined));
  const rowIds = readRowKeys(table, first, count);
  const keys = readWholeValues(table, first, count, keyColumn);
  const items = keys.map((key, row) =>
    hostElement("item", { key: String(key), rowId: rowIds[row], description: descriptions?.[row] ?? undefined }, [
      icons?.[row] ? hostElement("icon", { name: icons[row] }) : null,
      labels?.[row] ?? keyTexts?.[row] ?? "null",
    ]),
  );
  return [items, keys];
}

/** From one row to another by their ids, since ticks move them. With no ids it is the whole table. */
function readKeys(table: Table, columns: ItemColumns, rowIds: readonly unknown[]): Keys | null {
  const { rows } = readableNodeOf(table);
  const ends = rowIds.length === 0 ? [0, rows.size - 1] : rowIds.flatMap((id) => positionIn(rows, Number(id)) ?? []);
  if (ends.length === 0) return new Map();
  const first = Math.min(...ends);
  const count = Math.max(...ends) - first + 1;
  return count > MOST_KEYS ? null : keysByText(readWholeValues(table, first, count, keyColumnOf(table, columns)));
}

function remember(memory: Map<string, unknown>, keys: readonly unknown[]): void {
  for (const [text, key] of keysByText(keys)) {
    memory.delete(text);
    memory.set(text, key);
  }
  for (const oldest of memory.keys()) {
    if (memory.size <= REMEMBERED_KEYS) return;
    memory.delete(oldest);
  }
}

function useRowActions(actions: Element | null, shown: Keys): Element | undefined {
  // A row's menu may stay open for long after the row has gone.
  const opened = useRef<Keys>(new Map());
  if (actions === null) return undefined;
  const { type, props, flatChildren } = contentOf(actions);
  const [children, keys] = keyedChildren(type as string, flatChildren);
  const rowKeyOf = (text: unknown): unknown => lookupIn(shown, opened.current)(text);
  const onAction = converting(props.onAction, (action, row) => [lookupIn(keys)(action), rowKeyOf(row)]);
  const onOpenChange = (isOpen: unknown, row: unknown): unknown => {
    const key = rowKeyOf(row);
    opened.current = keysByText([key]);
    return typeof props.onOpenChange === "function" ? props.onOpenChange(isOpen, key) : undefined;
  };
  return hostElement(type as string, { ...props, onAction, onOpenChange }, children);
}

export function TableList(props: Props, source: ItemTableSource): Element {
  const { table, columns, actions } = contentOf(source);
  if (isPartitionedTable(table)) throw new TypeError("ui.listView has no sections. Merge the partitioned table first.");
  if ((props.disabledKeys ?? null) !== null) throw new TypeError("ui.listView takes no disabledKeys with a table.");
  // It reads nothing, and renders this at each tick.
  useColumns("ui.listView", table, 0, 0);
  const [wanted, setWanted] = useState({ first: 0, count: FIRST_ROWS });
  const [answer, setAnswer] = useState<Answer | null>(null);
  const shown = useRef(new Map<string, unknown>()).current;
  const firstRow = Math.max(0, Math.min(wanted.first, table.size - wanted.count));
  const [items, keys] = readItems(table, columns, firstRow, wanted.count);
  remember(shown, keys);
  return hostElement(
    "listView",
    {
      ...useKeyProps(props, shown, answer?.keys ?? new Map()),
      actions: useRowActions(actions, shown),
      rowCount: table.size,
      firstRow,
      hasDescriptions: Boolean(columns.descriptionColumn),
      hasIcons: Boolean(columns.iconColumn),
      answer: answer && { request: answer.request, keys: answer.keys && [...answer.keys.keys()], most: MOST_KEYS },
      onRowsWanted: (first: number, count: number) => setWanted({ first, count: Math.min(count, MOST_ROWS) }),
      onKeysWanted: (request: unknown, ...rowIds: unknown[]) =>
        setAnswer({ request, keys: readKeys(table, columns, rowIds) }),
      onKeysTaken: (request: unknown) => setAnswer((latest) => (latest?.request === request ? null : latest)),
    },
    items,
  );
}
