import { select } from "../../operators/select.ts";
import { stringsOf, type Varargs } from "../arguments.ts";
import type { Table } from "../table.ts";
import { derive } from "../table-handle.ts";
import { ReadableTable } from "./readable-table.ts";

export abstract class ColumnOperations extends ReadableTable {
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
}
