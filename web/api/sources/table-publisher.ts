import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { PublisherNode } from "../../sources/table-publisher.ts";
import { optionsOf } from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import { boundCallback } from "../scopes/bound-callback.ts";
import { Table } from "../table/table.ts";
import { type ColumnTypes, describeColumns, emptyDataOf, TableDefinition } from "../table/table-definition.ts";
import { type RowData, tableDataOf } from "./row-data.ts";

export interface TablePublisherOptions {
  /** Runs at the start of each cycle. What it adds shows in that cycle. */
  readonly onFlush?: ((publisher: TablePublisher) => void) | null;
  /** Runs once, when the table fails or is released. */
  readonly onShutdown?: (() => void) | null;
}

/** The writing end of a blink table. */
export class TablePublisher {
  readonly #node: PublisherNode;
  #table: Table | undefined;

  /** @internal */
  constructor(node: PublisherNode, table?: Table) {
    this.#node = node;
    this.#table = table;
  }

  /**
   * Copies rows, which show in the next cycle. Columns that the table lacks are ignored.
   * @example publisher.add([{ Sym: "ACME", Size: 100 }]);
   */
  add(rows: Table | RowData): void {
    const node = this.#node;
    node.engine.call(() => {
      node.engine.checkOpen();
      if (node.isOpen) node.whileRetained(() => node.add(tableDataOf(node.engine, rows, node.columns, "skip")));
    });
  }

  /**
   * Fails the table in the next cycle, and runs `onShutdown` now. Later rows are ignored.
   * @example publisher.publishFailure(new Error("The feed has closed."));
   */
  publishFailure(error: Error | string): void {
    this.#node.fail(error instanceof Error ? error : new Error(String(error)));
  }

  /**
   * Whether rows are still taken: the table has neither failed nor been released.
   * @example if (!publisher.isAlive()) clearInterval(timer);
   */
  isAlive(): boolean {
    return this.#node.isOpen;
  }

  /**
   * The table's column names and types.
   * @example newTable(publisher.definition());
   */
  definition(): TableDefinition {
    return new TableDefinition(describeColumns(this.#node.columns));
  }

  /**
   * The blink table.
   * @example const totals = publisher.table().sumBy("Sym");
   */
  table(): Table {
    if (this.#table === undefined) this.#node.retain();
    this.#table ??= new Table(this.#node);
    return this.#table;
  }
}

refusingSurplusOptions(TablePublisher.prototype);

function callbackOf<Arguments extends unknown[]>(
  engine: Engine,
  callback: ((...args: Arguments) => void) | null | undefined,
  name: string,
): ((...args: Arguments) => void) | undefined {
  if (callback === null || callback === undefined) return undefined;
  if (typeof callback === "function") return boundCallback(engine, callback);
  throw new TypeError(`${name} must be a function, but is ${describeValue(callback)}.`);
}

export function createTablePublisher(
  engine: Engine,
  name: string,
  types: ColumnTypes,
  options?: TablePublisherOptions,
): TablePublisher {
  if (typeof name !== "string") throw new TypeError(`Expected the publisher's name, but got ${describeValue(name)}.`);
  const callbacks = optionsOf(options, ["onFlush", "onShutdown"]);
  const onFlush = callbackOf(engine, callbacks.onFlush, "onFlush");
  const node: PublisherNode = new PublisherNode(engine, name, emptyDataOf(engine, types).columns, {
    onFlush: onFlush && ((): void => onFlush(weakPublisher.deref() ?? new TablePublisher(node))),
    onShutdown: callbackOf(engine, callbacks.onShutdown, "onShutdown"),
  });
  const publisher = new TablePublisher(node, new Table(node));
  // The publisher holds the table, which could never be collected if the graph held the publisher.
  const weakPublisher = new WeakRef(publisher);
  return publisher;
}
