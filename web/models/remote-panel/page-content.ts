// A viewport's content, from the pages that cover it.

import { nodeOf } from "../../api/table/table-handle.ts";
import { type Column, columnNamed } from "../../engine/columns/column.ts";
import { BRIEF_DISPLAY, CellFormatter } from "../grid/cell-formatter.ts";
import type { Viewport, ViewportContent } from "../grid/grid-data.ts";
import { readCells } from "../grid/viewport.ts";
import { clipAll, exactOf, namesFor } from "../grid/viewport-content.ts";
import { clip, LIMITS } from "../limits.ts";
import type { Listing, Page } from "./listing.ts";

export class PageReader {
  readonly #formatter: CellFormatter = new CellFormatter();
  /** The formatter keeps decimals by column, so one stands for those of all the pages. */
  readonly #columns: Map<string, Column> = new Map();

  read(listing: Listing, pages: readonly Page[], viewport: Viewport): ViewportContent {
    const { size } = listing;
    const firstRow = Math.max(0, viewport.firstRow, pages[0]?.firstRow ?? 0);
    const end = Math.min(size, viewport.firstRow + Math.min(viewport.rowCount, LIMITS.viewportRows));
    const parts = pages
      .map(({ table, firstTag, firstRow: top }) => {
        const from = Math.max(0, firstRow - top);
        return { table, from, count: Math.min(table.size, end - top) - from, firstTag: firstTag + from };
      })
      .filter(({ count }) => count > 0);
    const [first] = parts;
    const names = first === undefined ? [] : namesFor(first.table, viewport);
    const display = this.#formatter.displayFor(viewport);
    const columns = names.map((name) => {
      const read = parts.flatMap(({ table, from, count }) => readCells(table, from, count, [name], BRIEF_DISPLAY));
      const [values, exact] = [read.flatMap((cells) => cells.values), read.flatMap((cells) => cells.exact)];
      const column = this.#standInFor(name, columnNamed(nodeOf(first?.table).columns, name));
      return { exact, texts: display.textsOf(column, values, exact) };
    });
    const tags = parts.flatMap(({ firstTag, count }) => Array.from({ length: count }, (_, at) => firstTag + at));
    // After a sort, a filter or a refresh nobody knows where a row has gone, which is not to say that it has left.
    const places = (viewport.pins ?? []).slice(0, LIMITS.viewportRows).map((tag) => {
      const row = listing.rowOf(tag);
      return { tag, row, isDeleted: row === null };
    });
    return {
      size,
      firstRow,
      columns: names.map((name) => clip(name, LIMITS.name)),
      rowKeys: tags,
      rowTags: tags,
      drift: 0,
      places,
      cells: columns.map(({ texts }) => clipAll(texts)),
      exact: columns.map(exactOf),
      styles: columns.map(() => null),
      error: null,
    };
  }

  #standInFor(name: string, column: Column): Column {
    const known = this.#columns.get(name);
    if (known?.type === column.type) return known;
    this.#columns.set(name, column);
    return column;
  }
}
