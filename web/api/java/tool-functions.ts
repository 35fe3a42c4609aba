// The globals whose code loads when a script names them.

import type { Engine } from "../../engine/engine.ts";
import { LazyPart } from "../../engine/lazy-part.ts";
import { parsePair } from "../../operators/parts/column-pair.ts";
import type { DurationLike } from "../../time/duration.ts";
import { commaListOf, stringsOf, type Varargs } from "../arguments/arguments.ts";
import type { LayoutHintBuilder } from "../attributes/layout-hint-builder.ts";
import { ATTRIBUTES } from "../attributes/part.ts";
import type { DataIndex } from "../row-keys/data-index.ts";
import { ROW_KEYS } from "../row-keys/part.ts";
import { parseMatch } from "../table/join-matches.ts";
import type { PartitionedTable, Table } from "../table/table.ts";
import type { DiffOptions } from "../table-tools/diff.ts";
import { TABLE_TOOLS } from "../table-tools/part.ts";

/** The items of a join's list are plain strings, which these check and give back. */
export interface JoinItems {
  parse(text: string): string;
  from(...texts: Varargs<string>): string[];
}

export interface DataIndexes {
  /** The table's index with exactly these keys, in any order. It is made if there is none. */
  getOrCreateDataIndex(table: Table, ...keys: Varargs<string>): DataIndex<Table>;
  /** That index, or null if there is none. */
  getDataIndex(table: Table, ...keys: Varargs<string>): DataIndex<Table> | null;
  /** Whether there is such an index. */
  hasDataIndex(table: Table, ...keys: Varargs<string>): boolean;
}

export interface PartitionedTableMakers {
  /** From a table with one column of tables, which it follows as it ticks. The other columns are the keys. */
  of(listing: Table): PartitionedTable;
  /** From these tables, with no keys. */
  ofTables(...tables: Varargs<Table>): PartitionedTable;
}

export interface TailFilters {
  /** Starts with the rows whose time is within the period of the last row's. The times must ascend. */
  mostRecent(table: Table, timeColumn: string, period: DurationLike): Table;
  /** Starts with the last rows. */
  mostRecentRows(table: Table, count: number | bigint): Table;
}

export interface ToolFunctions {
  /**
   * How two tables differ now, in up to `maxLines` lines, by default 10. It is empty if they are equal.
   * @example diff(trades, trades.sort("Id"), 5); // ""
   */
  diff(actual: Table, expected: Table, maxLines?: number | bigint, options?: DiffOptions): string;
  /**
   * All the rows now, as the markup of an HTML table. Any markup in them is escaped.
   * @example println(html(trades.head(3)));
   */
  html(table: Table): string;
  /**
   * Gathers hints on how a grid should show a table.
   * @example trades.setLayoutHints(LayoutHintBuilder.get().freeze("Sym").hide("Id").build());
   */
  readonly LayoutHintBuilder: { get(): LayoutHintBuilder };
  /**
   * Finds the rows that have each key.
   * @example DataIndexer.getOrCreateDataIndex(trades, "Sym").table();
   */
  readonly DataIndexer: DataIndexes;
  /**
   * Makes a partitioned table of tables that have the same columns.
   * @example PartitionedTableFactory.ofTables(monday, tuesday).proxy().tail(3).target().merge();
   */
  readonly PartitionedTableFactory: PartitionedTableMakers;
  /**
   * Leaves out the older rows that a static or add-only table has now, and takes every new one.
   * @example TailInitializationFilter.mostRecent(trades, "Timestamp", "PT10S");
   */
  readonly TailInitializationFilter: TailFilters;
  /**
   * Another spelling of a join's matches.
   * @example trades.naturalJoin(companies, JoinMatch.from("Sym = Ticker"), JoinAddition.from("Name", "Sector"));
   */
  readonly JoinMatch: JoinItems;
  /**
   * Another spelling of the columns that a join adds.
   * @example trades.naturalJoin(companies, "Sym", [JoinAddition.parse("Company = Name")]);
   */
  readonly JoinAddition: JoinItems;
}

const PARTITIONS = new LazyPart(
  "PartitionedTableFactory",
  /PartitionedTableFactory/,
  () => import("../partition/library.ts"),
);

function joinItems(what: string, check: (text: string) => unknown): JoinItems {
  const parse = (text: string): string => {
    check(stringsOf([[text]], what).join());
    return text;
  };
  return { parse, from: (...texts) => commaListOf(texts.flat(), what).map(parse) };
}

export function createToolFunctions(engine: Engine): ToolFunctions {
  return {
    diff: (...args) => engine.call(() => TABLE_TOOLS.loaded.diff(...args)),
    html: (table) => engine.call(() => TABLE_TOOLS.loaded.html(table)),
    LayoutHintBuilder: { get: () => new ATTRIBUTES.loaded.LayoutHintBuilder() },
    DataIndexer: {
      getOrCreateDataIndex: (table, ...keys) => ROW_KEYS.loaded.getOrCreateDataIndex(table, keys),
      getDataIndex: (table, ...keys) => ROW_KEYS.loaded.getDataIndex(table, keys),
      hasDataIndex: (table, ...keys) => ROW_KEYS.loaded.hasDataIndex(table, keys),
    },
    PartitionedTableFactory: {
      of: (listing) => engine.call(() => PARTITIONS.loaded.ofListing(listing)),
      ofTables: (...tables) => engine.call(() => PARTITIONS.loaded.ofTables(tables)),
    },
    TailInitializationFilter: {
      mostRecent: (...args) => TABLE_TOOLS.loaded.mostRecent(...args),
      mostRecentRows: (...args) => TABLE_TOOLS.loaded.mostRecentRows(...args),
    },
    JoinMatch: joinItems("a match", parseMatch),
    JoinAddition: joinItems("a column to add", parsePair),
  };
}
