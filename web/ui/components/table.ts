import { functionOf, type OneOrMany, optionsOf } from "../../api/arguments/arguments.ts";
import type { Summary } from "../../api/summary/summaries.ts";
import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import type { Table } from "../../api/table/table.ts";
import { isTable, nodeOf } from "../../api/table/table-handle.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { watchViewports } from "../../models/grid/viewport.ts";
import { applyQuery, searchIn } from "../../models/query/apply-query.ts";
import { componentElement, type Element, hostElement, splitArguments } from "../element.ts";
import { useMemo, useState } from "../hooks/state.ts";
import { EVENTS, STYLE_PROPS, TABLE_CHOICES, TABLE_PROPS } from "./catalogue.ts";
import type { LayoutProps } from "./control-props.ts";
import { useRowSelection } from "./row-selection.ts";
import { type CellData, type RowDataMap, type SeenViewport, ShownRows } from "./shown-rows.ts";
import { applyFormats, TableFormat, type TableFormatRule } from "./table-format.ts";
import { columnsIn, filtersOf, type QuickFilters, sortOf, type TableSortLike } from "./table-props.ts";

export interface TableProps extends LayoutProps {
  /** What screen readers and an embedding page's events call the grid. By default it is the panel's variable. */
  readonly name?: string;
  readonly hiddenColumns?: OneOrMany<string>;
  readonly frontColumns?: OneOrMany<string>;
  /** These come first, and stay in view. */
  readonly frozenColumns?: OneOrMany<string>;
  readonly columnDisplayNames?: Readonly<Record<string, string>>;
  /** By column, such as `{ Sym: "ACME", Price: ">100" }`. */
  readonly quickFilters?: QuickFilters;
  readonly sorts?: OneOrMany<TableSortLike>;
  readonly reverse?: boolean;
  readonly showSearch?: boolean;
  readonly density?: "regular" | "compact" | "spacious";
  /** Columns that events carry even when hidden or scrolled away. `true` means all. */
  readonly alwaysFetchColumns?: OneOrMany<string> | boolean;
  readonly format_?: OneOrMany<TableFormatRule>;
  readonly onCellPress?: (cell: CellData) => unknown;
  readonly onCellDoublePress?: (cell: CellData) => unknown;
  readonly onRowPress?: (row: RowDataMap) => unknown;
  readonly onRowDoublePress?: (row: RowDataMap) => unknown;
  readonly onColumnPress?: (name: string) => unknown;
  readonly onColumnDoublePress?: (name: string) => unknown;
  /** Needs `alwaysFetchColumns`, which are the columns that its rows have. */
  readonly onSelectionChange?: (rows: RowDataMap[]) => unknown;
}

/** These go to the page as they are. */
const PAGE_PROPS = ["name", "columnDisplayNames", "showSearch", "density", ...STYLE_PROPS] as const;

/** What the page says of a press. `key` is null in the header. */
interface Press {
  readonly stamp: number;
  readonly key: number | null;
  readonly column: number;
  readonly isDouble: boolean;
  readonly mode: string;
}

/** `position` is the row's in the viewport, or -1. The results are returned so that a rejection is reported. */
function firePress(props: TableProps, seen: SeenViewport, position: number, { column, isDouble }: Press): unknown[] {
  const name = seen.names[column] ?? "";
  const cell = seen.cell(position, name);
  if (cell === undefined) return [];
  return [
    position >= 0 && (isDouble ? props.onCellDoublePress : props.onCellPress)?.(cell),
    position >= 0 && (isDouble ? props.onRowDoublePress : props.onRowPress)?.(seen.row(position)),
    (isDouble ? props.onColumnDoublePress : props.onColumnPress)?.(name),
  ];
}

function alwaysFetchedOf(table: Table, { alwaysFetchColumns = false }: TableProps): string[] {
  if (typeof alwaysFetchColumns !== "boolean") return columnsIn(table, alwaysFetchColumns);
  return alwaysFetchColumns ? table.columns.map(({ name }) => name) : [];
}

function TableView(table: Table, props: TableProps): Element {
  const hidden = new Set(columnsIn(table, props.hiddenColumns));
  const frozen = columnsIn(table, props.frozenColumns).filter((name) => !hidden.has(name));
  const ordered = new Set([
    ...frozen,
    ...columnsIn(table, props.frontColumns),
    ...table.columns.map(({ name }) => name),
  ]);
  const names = [...ordered].filter((name) => !hidden.has(name));
  const alwaysFetched = alwaysFetchedOf(table, props);
  const formats = [props.format_ ?? []].flat().filter(Boolean).map(TableFormat);
  const sorts = [props.sorts ?? []].flat().map(sortOf);
  const reverse = props.reverse ?? false;
  const isSortable = props.onColumnPress === undefined && props.onColumnDoublePress === undefined;
  const { quickFilters = {}, showSearch = false, onSelectionChange } = props;
  const isPressable = EVENTS.table.some((event) => props[event] !== undefined);
  const source = nodeOf(table);

  const [typed, setTyped] = useState("");
  const search = showSearch ? typed : "";
  const history = useMemo(() => new ShownRows(), []);
  const formatted = useMemo(() => applyFormats(table, formats), [table, formats]);
  const sorted = useMemo(
    () => applyQuery(formatted.table, { filters: filtersOf(quickFilters), sorts, isReversed: reverse }).table,
    [formatted.table, { ...quickFilters }, sorts, reverse],
  );
  // The search comes last, so that typing sorts nothing again.
  const rows = useMemo(() => searchIn(sorted, names, search), [sorted, search === "" ? [] : names, search]);
  const view = useMemo(() => {
    const kept = applyQuery(rows, { columns: names }).table;
    const { alignmentColumns } = formatted;
    if (isPressable || alignmentColumns.size > 0) {
      watchViewports(kept, history.watcherFor(rows, { source, alwaysFetched, alignmentColumns, isPressable }));
    }
    return kept;
  }, [rows, names, alwaysFetched, isPressable]);
  const selection = useRowSelection(source, rows, onSelectionChange);

  const onPress = (press: Press): unknown => {
    const seen = history.at(press.stamp);
    if (seen === undefined) return undefined;
    const position = press.key === null ? -1 : seen.rowKeys.indexOf(press.key);
    const results = firePress(props, seen, position, press);
    if (onSelectionChange !== undefined && position >= 0 && !press.isDouble)
      selection.press(seen, position, press.mode);
    return results.some((result) => result instanceof Promise) ? Promise.all(results) : undefined;
  };
  return hostElement("table", {
    ...Object.fromEntries(PAGE_PROPS.map((name) => [name, props[name]])),
    table: view,
    frozenCount: frozen.length,
    alignments: formatted.alignments,
    selection: onSelectionChange && selection.keys,
    onPress: isPressable ? onPress : undefined,
    isSortable,
    onSearch: (text: unknown): void => setTyped(String(text).trim()),
  });
}

/**
 * A grid over a table, with its own columns, order and formats, that reports presses.
 * @example ui.table(trades, { reverse: true, onRowPress: (row) => println(row.Sym.value) });
 */
export function table(source: Table, props?: TableProps): Element;
/**
 * A rollup, a tree or a pivot, with the tools of its panel.
 * @example ui.table(trades.rollup(AggSum("Size"), "Sym"));
 */
export function table(source: Summary<Table>, props?: LayoutProps & Pick<TableProps, "name">): Element;
export function table(...args: unknown[]): Element {
  const { children, props: given } = splitArguments(args);
  const source = children[0] as Table;
  if (children.length === 1 && summaryLinkOf(source) !== undefined) {
    const props = optionsOf(given as TableProps, ["key", "name", ...STYLE_PROPS]);
    return hostElement("table", { ...props, table: source, isSortable: true });
  }
  if (children.length !== 1 || !isTable(source)) {
    throw new TypeError(`ui.table takes one table, but got ${children.map(describeValue).join(" and ") || "none"}.`);
  }
  const known = optionsOf(given as TableProps, [...STYLE_PROPS, ...TABLE_PROPS]);
  const props: TableProps = Object.fromEntries(Object.entries(known).filter(([, value]) => value !== null));
  columnsIn(source, Object.keys(props.columnDisplayNames ?? {}));
  for (const event of EVENTS.table) if (props[event] !== undefined) functionOf(props[event], event);
  if (alwaysFetchedOf(source, props).length === 0 && props.onSelectionChange !== undefined) {
    throw new Error("onSelectionChange needs alwaysFetchColumns, which are the columns that it reports.");
  }
  if (props.density !== undefined && !TABLE_CHOICES.density.includes(props.density)) {
    throw new Error(`A density is "compact", "regular" or "spacious", but this is ${describeValue(props.density)}.`);
  }
  return componentElement(TableView, [source, props], { key: props.key });
}
