// The rows of a remote table in one order, a page at a time.

import { AggCount } from "../../api/aggregation/aggregation-functions.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import type { Table } from "../../api/table/table.ts";
import { isOrdered } from "../../remote/relation/relation.ts";
import type { Parameters } from "../../remote/server/endpoint.ts";
import type { Viewport } from "../grid/grid-data.ts";
import { reserveTags } from "../grid/row-tracker.ts";
import { readCells } from "../grid/viewport.ts";
import { LIMITS } from "../limits.ts";
import { keyOf, type Plan } from "./plan.ts";
import { linkOf, type Requests } from "./requests.ts";

const PAGE_ROWS: number = 250;

/** A dragged scrollbar passes many pages that nobody will read. */
const SCROLL_PAUSE_MS: number = 120;

/** With one thread and one shard at a time, a server reads a table that has no order in the same one each time. */
const ONE_AT_A_TIME: Parameters = { max_threads: "1", max_distributed_connections: "1" };

export interface Page {
  readonly firstRow: number;
  readonly firstTag: number;
  readonly table: Table;
}

export function settingsFor(table: RemoteTable): Parameters | undefined {
  return isOrdered(linkOf(table).relation) ? undefined : ONE_AT_A_TIME;
}

export class Listing {
  readonly key: string;
  readonly table: RemoteTable;
  readonly #flat: Plan["flat"];
  /** The tag of each page's first row, by that row. */
  readonly #tags: Map<number, number> = new Map();
  #count: number | undefined;
  /** The rows that are known to be there, and the first that is known not to be. */
  #least: number = 0;
  #most: number = Infinity;

  /** One that is being refreshed goes on with its earlier size until it has been counted, so the view keeps its place. */
  constructor(
    { flat, sorted }: Plan,
    private readonly earlierSize: number = 0,
  ) {
    this.key = keyOf(sorted);
    this.table = sorted.table;
    this.#flat = flat;
  }

  get size(): number {
    return Math.min(this.#most, this.#count ?? Math.max(this.#least, this.earlierSize));
  }

  get isCounted(): boolean {
    return this.#count !== undefined || this.#most === this.#least;
  }

  /** Null for a tag of other rows. */
  rowOf(tag: number): number | null {
    for (const [row, first] of this.#tags) if (tag >= first && tag < first + PAGE_ROWS) return row + tag - first;
    return null;
  }

  /** A server holds all the rows that it skips, so those in the second half are counted from the end. */
  slice(start: number, end: number): RemoteTable {
    const [count, { relation }] = [this.#count, linkOf(this.table)];
    if (count === undefined || start <= count / 2 || !isOrdered(relation)) return this.table.slice(start, end);
    return this.table.slice(start - count, Math.min(end - count, 0));
  }

  /** Asks for a viewport's pages and for the count. Gives the first of them that have come, up to any gap. */
  follow(requests: Requests, { firstRow, rowCount }: Viewport): Page[] {
    const counted = requests.want(`count ${keyOf(this.#flat)}`, {
      subject: "The number of rows",
      table: () => this.#flat.table.aggBy(AggCount("Count"), { preserveEmpty: true }),
    });
    this.#count = counted && Number(readCells(counted, 0, 1, ["Count"])[0]?.exact[0]);
    const pages: Page[] = [];
    const end = firstRow + Math.min(rowCount, LIMITS.viewportRows);
    for (let start = Math.max(0, firstRow - (firstRow % PAGE_ROWS)); start < end && this.#mayAsk(start); ) {
      const page = this.#pageAt(requests, start);
      const last = pages.at(-1);
      if (page && (last === undefined || last.firstRow + last.table.size === start)) pages.push(page);
      start += PAGE_ROWS;
    }
    return pages;
  }

  #mayAsk(start: number): boolean {
    if (start === 0) return true;
    return (
      start < this.#most &&
      (this.#count === undefined ? start <= Math.max(this.#least, this.earlierSize / 2) : start < this.#count)
    );
  }

  #pageAt(requests: Requests, firstRow: number): Page | undefined {
    const table = requests.want(`page ${firstRow} ${this.key}`, {
      subject: "The rows",
      table: () => this.slice(firstRow, firstRow + PAGE_ROWS),
      maxRows: PAGE_ROWS,
      settings: settingsFor(this.table),
      family: `pages ${this.key}`,
      delayMs: firstRow === 0 ? 0 : SCROLL_PAUSE_MS,
    });
    if (table === undefined) return undefined;
    if (table.size > 0) this.#least = Math.max(this.#least, firstRow + table.size);
    if (table.size < PAGE_ROWS) this.#most = Math.min(this.#most, firstRow + table.size);
    const firstTag = this.#tags.get(firstRow) ?? reserveTags(PAGE_ROWS);
    this.#tags.set(firstRow, firstTag);
    return { firstRow, firstTag, table };
  }
}
