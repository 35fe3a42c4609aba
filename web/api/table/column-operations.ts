import { dropColumns, moveColumns, renameColumns } from "../../operators/project.ts";
import { lazyUpdate, select, wouldMatch } from "../../operators/select.ts";
import { integerOf, namesOf, stringsOf, type Varargs } from "../arguments/arguments.ts";
import { ReadableTable } from "./readable-table.ts";
import type { Table } from "./table.ts";
import { derive } from "./table-handle.ts";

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

  /**
   * Keeps only the listed columns and formulas, and stores their values. With none, it keeps all.
   * @example trades.select("Sym", "Value = Price * Size");
   */
  select(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula"), { keepsColumns: false, isLazy: false }),
    );
  }

  /**
   * Adds or replaces columns, and computes values when they are read.
   * @example trades.updateView("Value = Price * Size");
   */
  updateView(...formulas: Varargs<string>): Table {
    return derive(this, (node) => select(node, stringsOf(formulas, "a formula"), { keepsColumns: true, isLazy: true }));
  }

  /**
   * Adds or replaces columns, and calls a function only once for each distinct set of inputs.
   * @example trades.lazyUpdate("Sector = (String) lookUpSector(Sym)");
   */
  lazyUpdate(...formulas: Varargs<string>): Table {
    return derive(this, (node) => lazyUpdate(node, stringsOf(formulas, "a formula")));
  }

  /**
   * Adds a Boolean column for each condition, which says whether `where` would keep the row.
   * @example trades.wouldMatch("Large = Size > 500");
   */
  wouldMatch(...flags: Varargs<string>): Table {
    return derive(this, (node) => wouldMatch(node, stringsOf(flags, "a name and a condition")));
  }

  /**
   * Leaves out some columns.
   * @example trades.dropColumns("Id", "Timestamp");
   */
  dropColumns(...columns: Varargs<string>): Table {
    return derive(this, (node) => dropColumns(node, namesOf(columns)));
  }

  /**
   * Renames columns in their places, all at once.
   * @example trades.renameColumns("Ticker = Sym");
   */
  renameColumns(...pairs: Varargs<string>): Table {
    return derive(this, (node) => renameColumns(node, namesOf(pairs)));
  }

  /**
   * Puts columns side by side, from a zero-based index on. It can rename them too.
   * @example trades.moveColumns(1, "Size", "Px = Price");
   */
  moveColumns(index: number, ...pairs: Varargs<string>): Table {
    return derive(this, (node) => moveColumns(node, integerOf(index, "The index"), namesOf(pairs)));
  }

  /**
   * Puts columns first.
   * @example trades.moveColumnsUp("Sym");
   */
  moveColumnsUp(...pairs: Varargs<string>): Table {
    return derive(this, (node) => moveColumns(node, 0, namesOf(pairs)));
  }

  /**
   * Puts columns last.
   * @example trades.moveColumnsDown("Timestamp");
   */
  moveColumnsDown(...pairs: Varargs<string>): Table {
    return derive(this, (node) => moveColumns(node, node.columns.size, namesOf(pairs)));
  }
}
