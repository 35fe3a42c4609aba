import type { Engine } from "../../engine/engine.ts";
import { blinkToAppendOnly, toBlink } from "../../operators/blink.ts";
import { ringTable } from "../../operators/ring.ts";
import { timeWindow } from "../../operators/time-window.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import type { InstantLike } from "../../time/instant.ts";
import { countOf, namesOf, optionsOf } from "../arguments/arguments.ts";
import type { Table } from "../table/table.ts";
import type { ColumnTypes } from "../table/table-definition.ts";
import { derive } from "../table/table-handle.ts";
import { TableReplayer, type TableReplayerOptions } from "./replayer.ts";
import { createTablePublisher, type TablePublisher, type TablePublisherOptions } from "./table-publisher.ts";
import { DynamicTableWriter, type TableWriterArguments } from "./table-writer.ts";

export interface RingTableOptions {
  /** Whether the ring starts with the table's last rows. By default it does. */
  readonly initialize?: boolean;
}

/** The functions that feed live tables, and that change how long their rows stay. */
export interface LiveSourceFunctions {
  /**
   * A blink table, and the publisher that feeds it.
   * @example const { table, publisher } = tablePublisher("Trades", { Sym: "String", Size: "int" });
   */
  tablePublisher(
    name: string,
    columns: ColumnTypes,
    options?: TablePublisherOptions,
  ): { table: Table; publisher: TablePublisher };

  /**
   * The latest rows that were added to a table, oldest first. Removals are ignored.
   * @example const recent = ringTable(trades, 1000);
   */
  ringTable(table: Table, capacity: number, options?: RingTableOptions | boolean): Table;

  /**
   * Keeps every row of a blink table, or the first `limit`.
   * @example const history = blinkToAppendOnly(trades);
   */
  blinkToAppendOnly(table: Table, limit?: number | bigint): Table;

  /**
   * A blink table of the rows that each cycle adds to a table. It starts with those that are there.
   * @example const arrivals = addOnlyToBlink(timeTable("PT1S"));
   */
  addOnlyToBlink(table: Table): Table;

  /**
   * Adds a Boolean column that is true for as long as a row's time is less than `window` ago. A blink table's rows stay that long.
   * @example timeWindow(trades, "Timestamp", "PT10S", "IsRecent").where("IsRecent");
   */
  timeWindow(table: Table, timeColumn: string, window: DurationLike, flagColumn: string): Table;

  /**
   * Writes an append-only table a row at a time.
   * @example const writer = new DynamicTableWriter({ Sym: "String", Size: "int" });
   */
  readonly DynamicTableWriter: new (
    ...args: TableWriterArguments
  ) => DynamicTableWriter;

  /**
   * Plays recorded tables back, on a clock that runs from `start` to `end`.
   * @example const replayer = new TableReplayer("2024-07-04T09:30 ET", "2024-07-04T16:00 ET");
   */
  readonly TableReplayer: new (
    start: InstantLike,
    end: InstantLike,
    options?: TableReplayerOptions,
  ) => TableReplayer;
}

function createRingTable(table: Table, capacity: number, options?: RingTableOptions | boolean): Table {
  return derive(table, (node) => {
    const { initialize = true } =
      typeof options === "boolean" ? { initialize: options } : optionsOf(options, ["initialize"]);
    if (Number(capacity) <= 0) throw new RangeError(`A ring's capacity must be positive, but is ${capacity}.`);
    return ringTable(node, countOf(capacity, "A ring's capacity"), initialize);
  });
}

function createTimeWindow(table: Table, timeColumn: string, window: DurationLike, flagColumn: string): Table {
  return derive(table, (node) => {
    const [timeName = "", flagName = ""] = namesOf([timeColumn, flagColumn]);
    return timeWindow(node, { timeName, length: toDurationNanos(window), flagName });
  });
}

export function createLiveSourceFunctions(engine: Engine): LiveSourceFunctions {
  return {
    tablePublisher: (name, columns, options) => {
      const publisher = engine.call(() => createTablePublisher(engine, name, columns, options));
      return { table: publisher.table(), publisher };
    },
    ringTable: createRingTable,
    blinkToAppendOnly: (table, limit = Number.MAX_SAFE_INTEGER) =>
      derive(table, (node) => blinkToAppendOnly(node, countOf(limit, "The limit"))),
    addOnlyToBlink: (table) => derive(table, toBlink),
    timeWindow: createTimeWindow,
    DynamicTableWriter: class extends DynamicTableWriter {
      constructor(...args: TableWriterArguments) {
        super(engine, ...args);
      }
    },
    TableReplayer: class extends TableReplayer {
      constructor(start: InstantLike, end: InstantLike, options?: TableReplayerOptions) {
        super(engine, start, end, options);
      }
    },
  };
}
