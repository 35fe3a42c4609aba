import { functionOf } from "../../api/arguments/arguments.ts";
import { setLayoutHints } from "../../api/attributes/editing.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import type { Summary } from "../../api/summary/summaries.ts";
import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import type { Table } from "../../api/table/table.ts";
import { isTable, nodeOf } from "../../api/table/table-handle.ts";
import { layoutHintsOf } from "../../engine/attributes/attributes.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { gridExtras } from "../../models/grid/viewport.ts";
import { applyQuery, listScript, searchIn } from "../../models/query/apply-query.ts";
import { isRemote } from "../../models/query/tabular.ts";
import { componentElement, type Element, hostElement, splitArguments } from "../element.ts";
import { useMemo, useState } from "../hooks/state.ts";
import type { ComparedValue } from "../same-value.ts";
import { EVENTS, STYLE_PROPS, TABLE_CHOICES, TABLE_PROPS } from "./catalogue.ts";
import { MarkReader } from "./mark-reader.ts";
import { type RemoteTableProps, remoteTable } from "./remote-table.ts";
import { useRowSelection } from "./row-selection.ts";
import { type SeenViewport, ShownRows } from "./shown-rows.ts";
import { summaryTable } from "./summary-table.ts";
import { aggregationsIn, aggregatorOf } from "./table-aggregations.ts";
import { applyFormats, type FormattedTable, rulesOf } from "./table-format.ts";
import {
  alwaysFetchedOf,
  formatsOf,
  layoutWishesOf,
  pagePropsOf,
  type SummaryTableProps,
  type TableProps,
} from "./table-interface.ts";
import { layoutOver } from "./table-layout.ts";
import { checkMenu, useTableMenu } from "./table-menu.ts";
import { choiceIn, columnsIn, filtersOf, givenIn, sortOf } from "./table-props.ts";

/** What the page says of a press. `key` is null in the header. */
interface Press {
  readonly stamp: number;
  readonly key: number | null;
  readonly column: number;
  readonly isDouble: boolean;
  readonly mode: string;
}

/** The local variables that the conditions of formats see. Only Python has such, and gives them as a prop of this name. */
const LOCALS: string = "formula locals";

interface FormulaLocals {
  readonly values: ComparedValue;
  within<Result>(body: () => Result): Result;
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

function TableView(table: Table, props: TableProps, locals: FormulaLocals | undefined): Element {
  const formats = formatsOf(props);
  const wishes = layoutWishesOf(table, props, formats);
  const [hidden, back] = [new Set(wishes.hidden), new Set(wishes.back)];
  const frozen = wishes.frozen.filter((name) => !hidden.has(name));
  const middle = table.columns.flatMap(({ name }) => (back.has(name) ? [] : name));
  const names = [...new Set([...frozen, ...wishes.front, ...middle, ...back])].filter((name) => !hidden.has(name));
  const alwaysFetched = alwaysFetchedOf(table, props);
  const aggregations = aggregationsIn(props.aggregations);
  const sorts = [props.sorts ?? []].flat().map(sortOf);
  const reverse = props.reverse ?? false;
  const isSortable = props.onColumnPress === undefined && props.onColumnDoublePress === undefined;
  const { quickFilters = {}, showSearch = false, onSelectionChange } = props;
  const isPressable = EVENTS.table.some((event) => props[event] !== undefined);
  const remembers = isPressable || props.contextMenu !== undefined || props.contextHeaderMenu !== undefined;
  const source = nodeOf(table);

  const [typed, setTyped] = useState("");
  const search = showSearch ? typed : "";
  const history = useMemo(() => new ShownRows(), []);
  const format = (): FormattedTable => applyFormats(table, formats);
  const formatted = useMemo(() => locals?.within(format) ?? format(), [table, formats, locals?.values]);
  const filtered = useMemo(
    () => applyQuery(formatted.table, { filters: filtersOf(quickFilters) }),
    [formatted.table, { ...quickFilters }],
  );
  const sorted = useMemo(
    () => applyQuery(filtered.table, { sorts, isReversed: reverse }),
    [filtered.table, sorts, reverse],
  );
  // The search comes last, so that typing sorts nothing again.
  const found = useMemo(() => searchIn(sorted.table, names, search), [sorted, search === "" ? [] : names, search]);
  const rows = found.table;
  const marks = useMemo(() => new MarkReader(table, rulesOf(table, formats)), [table, formats]);
  const view = useMemo(() => {
    const kept = applyQuery(rows, { columns: names }).table;
    const base = layoutHintsOf(nodeOf(table));
    const needsHints = base !== undefined || wishes.showsFilters || wishes.groups.length + wishes.widths.length > 0;
    // The method of that name works only in a script that names it.
    const laid = needsHints ? setLayoutHints(kept, layoutOver(base, wishes)) : kept;
    const { alignmentColumns } = formatted;
    const isWhole = listScript(names) === listScript(rows.columns.map(({ name }) => name));
    const script = [
      ...filtered.script,
      ...sorted.script,
      ...found.script,
      ...(isWhole ? [] : [`.view(${listScript(names)})`]),
    ];
    const unsorted = search === "" ? filtered.table : undefined;
    gridExtras.set(laid, {
      origin: { table, script },
      hidden: wishes.hidden,
      ...history.extrasFor(rows, { source, alwaysFetched, alignmentColumns, remembers, marks }),
      aggregate: aggregations.length === 0 ? undefined : aggregatorOf(table, names, aggregations, formats, unsorted),
    });
    return laid;
  }, [rows, names, alwaysFetched, remembers, marks, wishes, aggregations]);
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
    ...pagePropsOf(props),
    ...useTableMenu(history, props),
    table: view,
    frozenCount: frozen.length,
    hidesColumns: hidden.size > 0 || undefined,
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
export function table(source: Summary<Table>, props?: SummaryTableProps): Element;
/**
 * A remote table, with the tools of its panel. It takes only the props of its size, its names and its density.
 * @example const show = (trades: RemoteTable) => ui.table(trades, { density: "compact" });
 */
export function table(source: RemoteTable, props?: RemoteTableProps): Element;
export function table(...args: unknown[]): Element {
  const { children, props: all } = splitArguments(args);
  const { [LOCALS]: locals, ...given } = all;
  if (children.length === 1 && isRemote(children[0])) return remoteTable(children[0], given);
  const source = children[0] as Table;
  const holder = summaryLinkOf<Table>(source)?.holder;
  if (children.length !== 1 || !isTable(holder ?? source)) {
    throw new TypeError(`ui.table takes one table, but got ${children.map(describeValue).join(" and ") || "none"}.`);
  }
  const props: TableProps = givenIn(given as TableProps, [...STYLE_PROPS, ...TABLE_PROPS]);
  choiceIn(props.density, TABLE_CHOICES.density, "A density");
  choiceIn(props.aggregationsPosition, TABLE_CHOICES.aggregationsPosition, "aggregationsPosition");
  for (const name of ["showQuickFilters", "showGroupingColumn"] as const) {
    if (typeof (props[name] ?? false) !== "boolean")
      throw new TypeError(`${name} is true or false, but this is ${describeValue(props[name])}.`);
  }
  checkMenu(props.contextMenu);
  checkMenu(props.contextHeaderMenu);
  const element = holder && summaryTable(children[0] as Summary<Table>, props);
  columnsIn(holder ?? source, Object.keys(props.columnDisplayNames ?? {}));
  for (const event of EVENTS.table) if (props[event] !== undefined) functionOf(props[event], event);
  if (alwaysFetchedOf(holder ?? source, props).length === 0 && props.onSelectionChange !== undefined) {
    throw new Error("onSelectionChange needs alwaysFetchColumns, which are the columns that it reports.");
  }
  return (
    element ?? componentElement(TableView, [source, props, locals as FormulaLocals | undefined], { key: props.key })
  );
}
