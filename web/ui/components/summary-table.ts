// A `ui.table` of a rollup, a tree or a pivot. Its props become that summary's own operations. It imports none of
// their code, which every script with `ui` would then have to load.

import type { RollupTable, Summary } from "../../api/summary/summaries.ts";
import { type SummaryLink, summaryLinkOf } from "../../api/summary/summary-handle.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { layoutHintsOf } from "../../engine/attributes/attributes.ts";
import { gridExtras } from "../../models/grid/viewport.ts";
import { GROUP_COLUMN } from "../../models/query/summary-view.ts";
import { arrangeSummary } from "../../models/summary/arrange-summary.ts";
import type { Rollup } from "../../operators/summary/rollup.ts";
import { componentElement, type Element, hostElement } from "../element.ts";
import { useMemo } from "../hooks/state.ts";
import { EVENTS } from "./catalogue.ts";
import { MarkReader } from "./mark-reader.ts";
import { ShownRows } from "./shown-rows.ts";
import { planFormats, rulesOf, rulesWithin, type TableFormatRule } from "./table-format.ts";
import { alwaysFetchedOf, formatsOf, layoutWishesOf, pagePropsOf, type TableProps } from "./table-interface.ts";
import { layoutOver } from "./table-layout.ts";
import { useTableMenu } from "./table-menu.ts";
import { columnsIn, filtersOf, sortOf } from "./table-props.ts";

const ONLY_FOR_TABLES = ["reverse", "showSearch", "aggregations", "aggregationsPosition", ...EVENTS.table] as const;

/** These name columns, and a pivot's come and go. */
const NOT_FOR_PIVOTS = [
  "hiddenColumns",
  "frontColumns",
  "backColumns",
  "frozenColumns",
  "columnGroups",
  "columnDisplayNames",
  "quickFilters",
  "sorts",
  "alwaysFetchColumns",
  "format_",
] as const;

/** What a summary keeps beside the columns that it shows. */
const INNER_COLUMN: RegExp = /^__(DEPTH|EXPANDED)__$| /;

const linkOf = (summary: Summary<Table>): SummaryLink<Table> => summaryLinkOf(summary) as SummaryLink<Table>;

function withGroupColumn(rollup: RollupTable<Table>): Summary<Table> {
  const { keyNames } = linkOf(rollup).hierarchy;
  const cases = keyNames.map((key, level) => `__DEPTH__ == ${level + 2} ? \`\` + ${key} : `);
  return rollup.withUpdateView(`${GROUP_COLUMN} = ${cases.join("")}\`Total\``);
}

function withFormats(summary: Summary<Table>, formats: readonly TableFormatRule[]): Summary<Table> {
  if (formats.length === 0) return summary;
  const operationsFor = (rows: Table): readonly string[] => planFormats(rows, rulesWithin(rows, formats)).operations;
  const ofGroups = operationsFor(summary.toTable());
  const ofRows = (linkOf(summary).hierarchy as Rollup).includesConstituents ? operationsFor(summary.getSource()) : [];
  const formatted =
    ofGroups.length === 0 ? summary : summary.withNodeOperations((nodes) => nodes.formatColumns(ofGroups));
  return ofRows.length === 0 ? formatted : formatted.withNodeOperations((_, rows) => rows.formatColumns(ofRows));
}

function SummaryView(summary: Summary<Table>, props: TableProps): Element {
  const { holder, hierarchy, look } = linkOf(summary);
  const formats = formatsOf(props);
  if (formats.some(({ if_ }) => if_ !== undefined))
    throw new TypeError(`A format rule of a ${hierarchy.kind} cannot have if_. Use its withNodeOperations.`);
  const sorts = [props.sorts ?? []].flat().map(sortOf);
  if (sorts.some(({ isAbs }) => isAbs)) throw new TypeError(`A sort of a ${hierarchy.kind} cannot have isAbs.`);
  const filters = filtersOf(props.quickFilters ?? {});
  columnsIn(holder, [...filters.map(([name]) => name), ...sorts.map(({ column }) => column)]);
  const hasGroupColumn =
    hierarchy.kind === "rollup" && hierarchy.keyNames.length > 0 && props.showGroupingColumn !== false;
  const wishes = layoutWishesOf(holder, props, formats);
  const alwaysFetched = alwaysFetchedOf(holder, props).filter((name) => !INNER_COLUMN.test(name));
  const remembers = props.contextMenu !== undefined || props.contextHeaderMenu !== undefined;

  const history = useMemo(() => new ShownRows(), []);
  const view = useMemo(() => {
    const typed = { filters: filters.filter(([, text]) => text !== ""), sorts, search: "", zone: "UTC" };
    const flat = summary.toTable();
    const shape = {
      kind: hierarchy.kind,
      rowKeys: hierarchy.keyNames,
      columns: holder.columns,
      flatColumns: flat.columns,
    };
    const { summary: arranged, problems } = arrangeSummary(summary, shape, typed);
    if (problems[0] !== undefined) throw new Error(problems[0].message);
    const formatted = withFormats(arranged, formats);
    const grouped = hasGroupColumn ? withGroupColumn(formatted as RollupTable<Table>) : formatted;
    const base = look.layout ?? (hierarchy.kind === "pivot" ? undefined : layoutHintsOf(hierarchy.source));
    // Frozen columns come first, and the first column has the arrows.
    const frozen = hasGroupColumn ? [GROUP_COLUMN, ...wishes.frozen] : wishes.frozen;
    const laid = grouped.withLayoutHints(layoutOver(base, { ...wishes, frozen }));
    const marks = formats.length === 0 ? undefined : new MarkReader(flat, rulesOf(holder, formats));
    const shown = { source: nodeOf(holder), alwaysFetched, alignmentColumns: new Map(), remembers, marks };
    gridExtras.set(laid, history.extrasFor(null, shown));
    return laid;
  }, [summary, formats, sorts, filters, hasGroupColumn, wishes, alwaysFetched, remembers]);
  const aligning = formats.map(({ cols, alignment }) => ({ cols, alignment }));
  return hostElement("table", {
    ...pagePropsOf(props),
    ...useTableMenu(history, props),
    table: view,
    alignments: planFormats(holder, aligning).alignments,
  });
}

export function summaryTable(summary: Summary<Table>, props: TableProps): Element {
  const { kind } = linkOf(summary).hierarchy;
  const refused = [...ONLY_FOR_TABLES, ...(kind === "pivot" ? NOT_FOR_PIVOTS : [])].find((name) => name in props);
  if (refused !== undefined) throw new TypeError(`ui.table of a ${kind} cannot take ${refused}.`);
  return componentElement(SummaryView, [summary, props], { key: props.key });
}
