// The selection of a `ui.table`. It is a set of rows and not of positions, so ticks, sorts and searches leave it alone.

import type { Table } from "../../api/table/table.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { hasRow } from "../../models/grid/viewport.ts";
import { useEffect, useRef, useState } from "../hooks/state.ts";
import { useTableListener } from "../hooks/table-data.ts";
import type { RowDataMap, SeenViewport } from "./shown-rows.ts";

interface Selection {
  readonly source: TableNode;
  readonly rows: ReadonlyMap<number, RowDataMap>;
  /** Where a range starts, and the row's position when it was pressed. */
  readonly anchor: { readonly key: number; readonly row: number } | null;
}

export interface RowSelection {
  readonly keys: readonly number[];
  /** `mode` comes from the page: "toggle", "extend", or else the row replaces the selection. */
  press(seen: SeenViewport, position: number, mode: unknown): void;
}

function afterPress(old: Selection, seen: SeenViewport, position: number, mode: unknown): Selection {
  const { rowKeys, firstRow } = seen;
  const key = rowKeys[position] as number;
  const dataAt = (index: number): RowDataMap => seen.row(index, seen.shown.alwaysFetched);
  if (mode === "extend" && old.anchor !== null) {
    const found = rowKeys.indexOf(old.anchor.key);
    const start = found >= 0 ? found : Math.max(0, Math.min(old.anchor.row - firstRow, rowKeys.length - 1));
    const first = Math.min(start, position);
    const range = rowKeys.slice(first, Math.max(start, position) + 1);
    return { ...old, rows: new Map(range.map((member, index) => [member, dataAt(first + index)])) };
  }
  const rows = new Map(mode === "toggle" ? old.rows : []);
  if (!rows.delete(key)) rows.set(key, dataAt(position));
  for (const [index, member] of rowKeys.entries()) if (rows.has(member)) rows.set(member, dataAt(index));
  return { ...old, rows, anchor: { key, row: firstRow + position } };
}

/** `rows` is what the grid shows of `source`. A row that leaves it is no longer selected. */
export function useRowSelection(
  source: TableNode,
  rows: Table,
  onChange?: (rows: RowDataMap[]) => unknown,
): RowSelection {
  const empty: Selection = { source, rows: new Map(), anchor: null };
  const latest = useRef(empty);
  const [keys, setKeys] = useState<readonly number[]>([]);
  const change = (wanted: Selection): void => {
    const old = latest.current;
    const isReadable = wanted.source === source && rows.error === null;
    const next = isReadable
      ? { ...wanted, rows: new Map([...wanted.rows].filter(([key]) => hasRow(rows, key))) }
      : empty;
    latest.current = next;
    if (next.rows.size === old.rows.size && [...next.rows.keys()].every((key) => old.rows.has(key))) return;
    setKeys([...next.rows.keys()]);
    onChange?.([...next.rows.values()]);
  };
  const dropDeparted = (): void => change(latest.current);
  useEffect(dropDeparted, [rows]);
  useTableListener(keys.length === 0 ? null : rows, dropDeparted);
  return {
    keys,
    press: (seen, position, mode): void => {
      if (seen.shown.source === source) change(afterPress(latest.current, seen, position, mode));
    },
  };
}
