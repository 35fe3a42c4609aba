// The ways in which a panel's view leaves it: as a chart, as script and as a file.

import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { SummaryShape } from "../../models/query/summary-view.ts";
import type { QuerySort } from "../../models/query/table-query.ts";
import { saveInBrowser } from "../../script/save-in-browser.ts";
import { escapedText } from "../grid/escaped-text.ts";
import { writerFor } from "../snippets/writer.ts";
import { askForChart, ChartPlanner } from "./chart-dialog.ts";
import type { PanelContext } from "./panel-context.ts";

interface Charted {
  readonly calls: readonly string[];
  readonly columns: readonly ColumnHeader[];
  readonly keys: readonly string[];
}

const listed = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(", ");

/** A summary's deepest groups in order, with all their keys but the last as one. */
function groupsOf({ rowKeys, columnKeys, flatColumns }: SummaryShape, sorts: readonly QuerySort[]): Charted {
  const all = [...rowKeys, ...columnKeys];
  const isFlat = (name: string): boolean => flatColumns.some((column) => column.name === name);
  const chosen = sorts.filter(({ column }) => isFlat(column));
  const order = [
    ...chosen.map(({ column, descending }) => `SortColumn.${descending ? "desc" : "asc"}(${listed([column])})`),
    ...all.filter((name) => !chosen.some(({ column }) => column === name)).map((name) => listed([name])),
  ];
  const calls = [".toTable()", ...(order.length > 0 ? [`.sort(${order.join(", ")})`] : [])];
  if (all.length <= 2) return { calls, columns: flatColumns, keys: all };
  let name = "Group";
  while (isFlat(name)) name += "s";
  const joined = `.updateView(${listed([`${name} = ${all.slice(0, -1).join(" + ` · ` + ")}`])})`;
  return {
    calls: [...calls, joined],
    columns: [...flatColumns, { name, type: "String" }],
    keys: [name, ...all.slice(-1)],
  };
}

export async function chart(panel: PanelContext): Promise<void> {
  const { link, tableName } = panel;
  link.flush();
  const sample = await link.sampleRows();
  const { summary, outcome } = link;
  const { calls = [], columns = panel.columns, keys = [] } = summary === null ? {} : groupsOf(summary, link.sorts);
  const rows = outcome.filterScript.filter((call) => !/^\.with(OpenDepth|NodeOperations)\(/.test(call));
  const write = await writerFor(panel.source.language);
  const snippet = await askForChart(tableName, new ChartPlanner(columns, sample, keys), [...rows, ...calls], write);
  if (snippet !== null) panel.dispatchEvent(new CustomEvent("insert-script", { detail: snippet, bubbles: true }));
}

/** A table loses its hidden columns. A summary needs them, and so only hides them. */
function layoutScript({ link, columns, shownColumns }: PanelContext): string[] {
  const { summary, choices } = link;
  const [all, shown] = [columns, shownColumns].map((each) => each.map(({ name }) => name)) as [string[], string[]];
  const [widths, freezing] = [new Map(choices.widths), new Map(choices.freezing)];
  const frozen = shownColumns.filter(({ name, hint }) => freezing.get(name) ?? hint?.isFrozen).map(({ name }) => name);
  const hidden = summary === null ? [] : all.filter((name) => !shown.includes(name));
  const hints = [
    ...(frozen.length > 0 ? [`.freeze(${listed(frozen)})`] : []),
    ...(hidden.length > 0 ? [`.hide(${listed(hidden)})`] : []),
    ...shownColumns.flatMap(({ name, hint }) => {
      const width = widths.get(name) ?? hint?.width;
      return width === undefined ? [] : `.width(${listed([name])}, ${width})`;
    }),
  ];
  const view = summary !== null || listed(shown) === listed(all) ? [] : [`.view(${listed(shown)})`];
  const method = summary === null ? "setLayoutHints" : "withLayoutHints";
  // A remote table takes no hints.
  return hints.length === 0 || link.isRemote
    ? view
    : [...view, `.${method}(LayoutHintBuilder.get()${hints.join("")}.build())`];
}

export async function copyScript(panel: PanelContext): Promise<void> {
  const { filterScript, sortScript } = panel.link.outcome;
  const calls = [...filterScript, ...sortScript, ...layoutScript(panel)];
  const { imports, code } = (await writerFor(panel.source.language))(calls.join(calls.length > 2 ? "\n  " : ""));
  await navigator.clipboard.writeText(code);
  // The code is an expression, to be pasted after an equals sign, where no import can stand.
  const needs = imports.length === 0 ? "" : ` It needs: ${imports.join("; ")}`;
  const subject = panel.link.isRemote && panel.link.summary !== null ? "the deepest groups" : "this table";
  panel.grid?.say({ text: `Copied the script of ${subject}.${needs}`, stays: needs !== "" });
}

export async function download(panel: PanelContext, extension: string): Promise<void> {
  const name = `${panel.tableName.replace(/[^\p{L}\p{N}_$]/gu, "_")}.${extension}`;
  const columns = panel.shownColumns.map((column) => column.name);
  const { content, escapedCount } = await panel.link.writeFile(name, columns);
  saveInBrowser(name, content);
  panel.grid?.say({ text: `Downloaded ${name}.${escapedText(escapedCount, "⋯")}`, stays: escapedCount > 0 });
}
