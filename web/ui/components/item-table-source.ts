// The items of a picker, a combo box or a list view that come from a table.

import { optionsOf } from "../../api/arguments/arguments.ts";
import { isPartitionedTable, type PartitionedTable, type Table } from "../../api/table/table.ts";
import { isTable, nodeOf } from "../../api/table/table-handle.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { Element } from "../element.ts";
import { useMemo } from "../hooks/state.ts";
import { useTableData } from "../hooks/table-data.ts";
import { columnsIn } from "./table-props.ts";

/** Each item is an element on the page, so a longer list would make it slow. */
export const MOST_ITEMS = 1_000;

export interface ItemColumns {
  /** By default the first column. */
  readonly keyColumn?: string;
  /** By default the keys. */
  readonly labelColumn?: string;
  readonly descriptionColumn?: string;
  /** Holds names for `ui.icon`. */
  readonly iconColumn?: string;
  /** For a partitioned table: each section's title is in its first row. By default it is the partition's key. */
  readonly titleColumn?: string;
}

export interface ItemTableOptions extends ItemColumns {
  /** For a list view: a `ui.listActionGroup` or a `ui.listActionMenu`, which every row shows. */
  readonly actions?: Element | null;
}

const COLUMN_OPTIONS = ["keyColumn", "labelColumn", "descriptionColumn", "iconColumn", "titleColumn"] as const;
const ACTION_TYPES: readonly unknown[] = ["listActionGroup", "listActionMenu"];

interface ItemTable {
  readonly table: Table | PartitionedTable;
  readonly columns: ItemColumns;
  readonly actions: Element | null;
}

/** What `ui.itemTableSource` gives, for a picker, a combo box or a list view. */
export class ItemTableSource extends Opaque<"ItemTableSource", ItemTable> {
  /** @internal */
  constructor(table: Table | PartitionedTable, columns: ItemColumns, actions: Element | null) {
    super("ItemTableSource", { table, columns, actions });
  }
}

/**
 * Chooses the columns from which a picker, a combo box or a list view takes its items.
 * @example ui.picker(ui.itemTableSource(companies, { keyColumn: "Sym", labelColumn: "Name" }));
 */
export function itemTableSource(table: Table | PartitionedTable, options?: ItemTableOptions): ItemTableSource {
  const { actions = null, ...chosen } = optionsOf(options, [...COLUMN_OPTIONS, "actions"]);
  if (actions !== null && !(actions instanceof Element && ACTION_TYPES.includes(contentOf(actions).type))) {
    throw new TypeError(`actions must be a ui.listActionGroup or a ui.listActionMenu, not ${describeValue(actions)}.`);
  }
  if (!(isPartitionedTable(table) || isTable(table))) {
    throw new TypeError(`ui.itemTableSource takes a table or a partitioned table, but got ${describeValue(table)}.`);
  }
  const node = isPartitionedTable(table) ? contentOf(table).nodes.prototype : nodeOf(table);
  for (const name of Object.values(chosen)) if (name !== undefined && name !== null) columnNamed(node.columns, name);
  return new ItemTableSource(table, chosen, actions);
}

export function keyColumnOf(table: Table, columns: ItemColumns): string {
  const keyColumn = columns.keyColumn ?? table.columns[0]?.name;
  if (keyColumn === undefined) throw new Error("A table without columns has no items.");
  return keyColumn;
}

export interface TableItem {
  readonly key: unknown;
  readonly label: string;
  readonly description: string | undefined;
  readonly icon: string | undefined;
}

export interface TableSection {
  /** Null if the table is not partitioned. */
  readonly title: string | null;
  readonly items: readonly TableItem[];
}

/** The chosen columns, with the keys first, and one row more than is allowed. */
function itemRowsOf({ table, columns }: ItemTable): Table {
  const whole = isPartitionedTable(table) ? table.merge() : table;
  const others = Object.values(columns).filter((name) => typeof name === "string");
  return whole.view(columnsIn(whole, [keyColumnOf(whole, columns), ...others])).head(MOST_ITEMS + 1);
}

/** The items there are now. The component renders again when they change. */
export function useTableSections(given: ItemTableSource | null): TableSection[] | null {
  const source = given && contentOf(given);
  if (source?.actions) throw new TypeError("Only ui.listView shows the actions of ui.itemTableSource.");
  const rows = useMemo(() => source && itemRowsOf(source), [source?.table, source?.columns]);
  const data = useTableData(rows);
  if (source === null || rows === null) return null;
  const { table, columns } = source;
  const [keyColumn = ""] = Object.keys(data ?? {});
  const textAt = (name: string | undefined, row: number): string | undefined => {
    const value = data?.[name ?? ""]?.[row] ?? null;
    return value === null ? undefined : cellText(columnNamed(nodeOf(rows).columns, name as string).type, value);
  };
  const items = (data?.[keyColumn] ?? []).map((key, row) => ({
    key,
    label: textAt(columns.labelColumn, row) ?? textAt(keyColumn, row) ?? "null",
    description: textAt(columns.descriptionColumn, row),
    icon: textAt(columns.iconColumn, row),
  }));
  if (!isPartitionedTable(table) || items.length > MOST_ITEMS) return [{ title: null, items }];
  const listing = table.table().toColumns();
  let end = 0;
  return table.constituents().flatMap((constituent, index) => {
    const start = end;
    end += constituent.size;
    const keys = table.keyColumnNames().map((name) => String(listing[name]?.[index]));
    const title = textAt(columns.titleColumn, start) ?? keys.join(", ");
    return start === end ? [] : { title, items: items.slice(start, end) };
  });
}
