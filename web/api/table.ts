import { readValues } from "../engine/read-values.ts";
import type { TableNode } from "../engine/table-node.ts";
import { lastBy } from "../operators/aggregate/last.ts";
import { sumBy } from "../operators/aggregate/sum.ts";
import { select } from "../operators/select.ts";
import { head, tail } from "../operators/slice.ts";
import { snapshot } from "../operators/snapshot.ts";
import { snapshotWhen } from "../operators/snapshot-when.ts";
import { sort } from "../operators/sort.ts";
import { where } from "../operators/where.ts";
import { countOf, namesOf, type OneOrMany, optionsOf, stringsOf, type Varargs } from "./arguments.ts";
import { attach, nodeOf, readableNodeOf } from "./table-handle.ts";
import { tableText } from "./table-text.ts";

export interface ColumnInfo {
  readonly name: string;
  /** Such as `int`, `double`, `String` or `Instant`. */
  readonly type: string;
}

export interface SnapshotWhenOptions {
  /** The trigger's columns to add, each as `"Name"` or `"New = Old"`. By default, all of them. */
  readonly stampCols?: OneOrMany<string>;
  /** Take a first snapshot at once, instead of starting empty. */
  readonly initial?: boolean;
}

/** Named, typed columns over ordered rows. An operation returns a new table, which ticks whenever its inputs do. */
export class Table {
  /** @internal */
  constructor(node: TableNode) {
    attach(this, node);
  }

  /**
   * The columns' names and types, in order.
   * @example println(trades.columns.map((column) => column.name));
   */
  get columns(): ColumnInfo[] {
    return Array.from(nodeOf(this).columns, ([name, { type }]) => ({ name, type: type.name }));
  }

  /**
   * The number of rows now.
   * @example println(trades.size);
   */
  get size(): number {
    return readableNodeOf(this).rows.size;
  }

  /**
   * The error that failed this table or one that it depends on, or null.
   * @example if (trades.error) println(trades.error.message);
   */
  get error(): Error | null {
    return nodeOf(this).error;
  }

  /**
   * Whether the table can change.
   * @example timeTable("PT1S").isRefreshing(); // true
   */
  isRefreshing(): boolean {
    return nodeOf(this).isTicking;
  }

  /**
   * The values now, as one array for each column.
   * @example emptyTable(2).update("X = i").toColumns(); // { X: [0, 1] }
   */
  toColumns(): Record<string, unknown[]> {
    const { columns, rows } = readableNodeOf(this);
    return Object.fromEntries(Array.from(columns, ([name, column]) => [name, readValues(column, rows, false)]));
  }

  /**
   * The values now, as one object for each row.
   * @example emptyTable(2).update("X = i").toRows(); // [{ X: 0 }, { X: 1 }]
   */
  toRows(): Record<string, unknown>[] {
    const columns = Object.entries(this.toColumns());
    // A copy of the template already has every name as its own, so even a column named __proto__ is just set.
    const template = Object.fromEntries(columns);
    return Array.from({ length: this.size }, (_, index) => {
      const row: Record<string, unknown> = { ...template };
      for (const [name, values] of columns) row[name] = values[index];
      return row;
    });
  }

  /**
   * The first rows as aligned text.
   * @example println(trades);
   */
  toString(): string {
    return tableText(readableNodeOf(this));
  }

  /**
   * Adds or replaces columns, and stores their values. Each formula sees those before it.
   * @example trades.update("Value = Price * Size", "Large = Value > 10_000");
   */
  update(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula"), { keepsColumns: true, isLazy: false }),
    );
  }

  /**
   * Keeps only the listed columns and formulas, and computes values when they are read.
   * @example trades.view("Sym", "Value = Price * Size");
   */
  view(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula"), { keepsColumns: false, isLazy: true }),
    );
  }

  /**
   * Keeps the rows that meet every condition.
   * @example trades.where("Sym == `ACME`", "Price > 100");
   */
  where(...conditions: Varargs<string>): Table {
    return derive(this, (node) => where(node, stringsOf(conditions, "a condition")));
  }

  /**
   * Sorts in ascending order, with null first. Rows that tie keep their order.
   * @example trades.sort("Sym", "Price");
   */
  sort(...columns: Varargs<string>): Table {
    return derive(this, (node) =>
      sort(
        node,
        namesOf(columns).map((name) => ({ name, descending: false })),
      ),
    );
  }

  /**
   * Sorts in descending order, with null last. Rows that tie keep their order.
   * @example trades.sortDescending("Price");
   */
  sortDescending(...columns: Varargs<string>): Table {
    return derive(this, (node) =>
      sort(
        node,
        namesOf(columns).map((name) => ({ name, descending: true })),
      ),
    );
  }

  /**
   * Keeps the first rows.
   * @example trades.sortDescending("Price").head(10);
   */
  head(count: number): Table {
    return derive(this, (node) => head(node, countOf(count, "The number of rows")));
  }

  /**
   * Keeps the last rows.
   * @example trades.tail(10);
   */
  tail(count: number): Table {
    return derive(this, (node) => tail(node, countOf(count, "The number of rows")));
  }

  /**
   * The last row for each key, with the keys in order of first appearance.
   * @example trades.lastBy("Sym");
   */
  lastBy(...keys: Varargs<string>): Table {
    return derive(this, (node) => lastBy(node, namesOf(keys)));
  }

  /**
   * Sums every other column for each key, skipping nulls.
   * @example trades.view("Sym", "Size").sumBy("Sym");
   */
  sumBy(...keys: Varargs<string>): Table {
    return derive(this, (node) => sumBy(node, namesOf(keys)));
  }

  /**
   * A static copy of the table as it is now.
   * @example const frozen = trades.snapshot();
   */
  snapshot(): Table {
    return derive(this, snapshot);
  }

  /**
   * A copy that catches up with this table whenever `trigger` ticks, stamped with the trigger's last row.
   * @example trades.snapshotWhen(timeTable("PT1S"), { stampCols: ["At = Timestamp"] });
   */
  snapshotWhen(trigger: Table, options?: SnapshotWhenOptions): Table {
    return derive(this, (node) => {
      const { stampCols = [], initial = false } = optionsOf(options, ["stampCols", "initial"]);
      return snapshotWhen(node, nodeOf(trigger), { stampCols: namesOf([stampCols]), initial });
    });
  }
}

/** An operation with nothing to do may return its input. */
function derive(table: Table, operation: (node: TableNode) => TableNode): Table {
  const node = nodeOf(table);
  const result = node.engine.call(() => operation(node));
  return result === node ? table : new Table(result);
}
