// What a user takes out of a remote panel. Each has a limit, and shows its progress with Cancel.

import { fileOfTable, type WrittenFile } from "../../api/files/file-writing.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import type { CallbackScope } from "../../api/scopes/referents.ts";
import type { Table } from "../../api/table/table.ts";
import { limited } from "../../remote/relation/slices.ts";
import { BRIEF_DISPLAY } from "../grid/cell-formatter.ts";
import { readRange, tooMuch } from "../grid/cell-range.ts";
import { RANGE_LIMITS, type RangeRequest } from "../grid/grid-data.ts";
import { type RowEnd, RowTracker } from "../grid/row-tracker.ts";
import { readCells } from "../grid/viewport.ts";
import type { FileRequest, TableQuery } from "../query/table-query.ts";
import { addColumns, PREVIEW_ROWS, withColumn } from "../summary/added-columns.ts";
import { SummaryQuery } from "../summary/summary-query.ts";
import { type Level, summaryOf } from "./fetched-summary.ts";
import { levelKeysOf, levelOf } from "./levels.ts";
import { type Listing, settingsFor } from "./listing.ts";
import { asTable, type Groups, type Plan } from "./plan.ts";
import { localPartOf } from "./remote-summary.ts";
import { fetchInto, linkOf, ownScope } from "./requests.ts";

const MOST_DOWNLOADED_ROWS: number = 1_000_000;

const TOO_LONG_A_FILE: string = `A remote table's panel downloads at most ${MOST_DOWNLOADED_ROWS.toLocaleString("en-US")} rows. Filter them, or fetch more in the script with await table.fetch().`;

type Fetch = (table: () => RemoteTable) => Promise<Table>;

/** What `use` fetches lasts until it is done. */
async function withRows<Result>(
  like: RemoteTable,
  signal: AbortSignal,
  use: (fetch: Fetch, scope: CallbackScope) => Promise<Result>,
): Promise<Result> {
  const scope = ownScope(linkOf(like).connection.engine);
  const options = { maxRows: MOST_DOWNLOADED_ROWS, tooMany: TOO_LONG_A_FILE, isShown: true, signal };
  try {
    return await use(
      (table) => fetchInto(scope, linkOf(scope.run(table)), { ...options, settings: settingsFor(like) }),
      scope,
    );
  } finally {
    scope.release();
  }
}

/** Selected rows of a listing always follow one another. */
export function copyRows(
  listing: Listing,
  { rows, columns }: RangeRequest,
  signal: AbortSignal,
): Promise<(string | null)[][]> {
  const ends: readonly RowEnd[] = "tags" in rows ? rows.tags.map((tag) => ({ tag })) : [rows.from, rows.to];
  const places = ends.map((end) => ("tag" in end ? listing.rowOf(end.tag) : end.row)).filter((row) => row !== null);
  if (places.length < ends.length) throw new Error("The rows have changed since they were selected.");
  const [start, end] = [Math.min(...places), Math.max(...places) + 1];
  if ((end - start) * columns.length > RANGE_LIMITS.cells) throw tooMuch("cells");
  return withRows(listing.table, signal, async (fetch) => {
    const table = await fetch(() => listing.slice(start, end).view(columns));
    const all = { from: { row: 0 }, to: { row: Math.max(0, table.size - 1) } };
    return readRange(table, new RowTracker(), { kind: "read", rows: all, columns });
  });
}

async function everyLevelOf(fetch: Fetch, { flat }: Plan, groups: Groups): Promise<Level[]> {
  const levels: Level[] = [];
  for (const keys of levelKeysOf(groups))
    levels.push({ keys, table: await fetch(() => levelOf(groups, flat.table, keys)) });
  return levels;
}

/** `size` is the number of rows that are known to be there. */
export function writeView(
  plan: Plan,
  query: TableQuery,
  size: number,
  { name, columns, escapesFormulas }: FileRequest,
  signal: AbortSignal,
): Promise<WrittenFile> {
  if (size > MOST_DOWNLOADED_ROWS) throw new RangeError(TOO_LONG_A_FILE);
  const { groups, sorted } = plan;
  const options = name.endsWith(".csv") ? { escapeFormulas: escapesFormulas } : {};
  return withRows(sorted.table, signal, async (fetch, scope) => {
    if (groups === null) return fileOfTable(await fetch(() => sorted.table.view(columns)), name, options);
    const levels = await everyLevelOf(fetch, plan, groups);
    const local = new SummaryQuery();
    try {
      const summary = scope.run(() => summaryOf(groups, levels));
      const { snapshot } = local.showGrouped(summary, localPartOf(groups, query));
      return await fileOfTable(
        scope.run(() => snapshot?.(columns)),
        name,
        options,
      );
    } finally {
      local.release();
    }
  });
}

/** The type of the last formula, and then its values in a few rows. They are any rows, as the first may cost a sort. */
export async function previewOnServer(
  table: RemoteTable,
  formulas: readonly string[],
  signal: AbortSignal,
): Promise<(string | null)[]> {
  const scope = ownScope(linkOf(table).connection.engine);
  try {
    const result = scope.run(() =>
      withColumn(addColumns(asTable(table), formulas.slice(0, -1)).table, formulas.at(-1) ?? ""),
    ) as unknown as RemoteTable;
    const { name = "", type = "" } = result.columns.at(-1) ?? {};
    const link = linkOf(scope.run(() => result.view(name)));
    const relation = limited({ ...link.relation, order: [] }, 0, PREVIEW_ROWS, false);
    const options = { maxRows: PREVIEW_ROWS, tooMany: "The preview has too many rows.", isShown: false, signal };
    const rows = await fetchInto(scope, { ...link, relation }, options);
    return [type, ...(readCells(rows, 0, PREVIEW_ROWS, [name], BRIEF_DISPLAY)[0]?.texts ?? [])];
  } finally {
    scope.release();
  }
}
