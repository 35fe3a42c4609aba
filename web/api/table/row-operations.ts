import { whereIn } from "../../operators/join/where-in.ts";
import { restrictSortTo } from "../../operators/project.ts";
import { reverse } from "../../operators/reverse.ts";
import { head, headPct, slice, slicePct, tail, tailPct } from "../../operators/slice.ts";
import { sort } from "../../operators/sort.ts";
import { where } from "../../operators/where.ts";
import { countOf, fractionOf, integerOf, namesOf, type Varargs } from "../arguments/arguments.ts";
import { ColumnOperations } from "./column-operations.ts";
import { type FilterLike, filtersOf } from "./filter.ts";
import { type SortColumn, sortKeysOf } from "./sort-column.ts";
import type { Table } from "./table.ts";
import { derive, nodeOf } from "./table-handle.ts";

export abstract class RowOperations extends ColumnOperations {
  /**
   * Keeps the rows that meet every condition.
   * @example trades.where("Sym == `ACME`", "Price > 100");
   */
  where(...conditions: Varargs<FilterLike>): Table {
    return derive(this, (node) => where(node, filtersOf(conditions)));
  }

  /**
   * Sorts in ascending order, with null first, or as each `SortColumn` says. Rows that tie keep their order.
   * @example trades.sort("Sym", SortColumn.desc("Price"));
   */
  sort(...columns: Varargs<string | SortColumn>): Table {
    return derive(this, (node) => sort(node, sortKeysOf(columns)));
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
   * Keeps the rows whose key is in another table.
   * @example trades.whereIn(watchList, "Sym = Ticker");
   */
  whereIn(set: Table, ...matches: Varargs<string>): Table {
    return derive(this, (node) => whereIn(node, nodeOf(set), namesOf(matches), true));
  }

  /**
   * Keeps the rows whose key is not in another table.
   * @example trades.whereNotIn(blocked, "Sym");
   */
  whereNotIn(set: Table, ...matches: Varargs<string>): Table {
    return derive(this, (node) => whereIn(node, nodeOf(set), namesOf(matches), false));
  }

  /**
   * Keeps the positions from `start` up to `end`. A negative one counts from the end.
   * @example trades.slice(10, 20);
   */
  slice(start: number, end: number): Table {
    return derive(this, (node) => slice(node, integerOf(start, "The start"), integerOf(end, "The end")));
  }

  /**
   * Keeps the first share of the rows, rounded up.
   * @example trades.headPct(0.1);
   */
  headPct(fraction: number): Table {
    return derive(this, (node) => headPct(node, fractionOf(fraction, "The share")));
  }

  /**
   * Keeps the last share of the rows, rounded up.
   * @example trades.tailPct(0.1);
   */
  tailPct(fraction: number): Table {
    return derive(this, (node) => tailPct(node, fractionOf(fraction, "The share")));
  }

  /**
   * Keeps the rows between two shares of the size, each rounded down.
   * @example trades.slicePct(0.25, 0.75);
   */
  slicePct(start: number, end: number): Table {
    return derive(this, (node) => slicePct(node, fractionOf(start, "The start"), fractionOf(end, "The end")));
  }

  /**
   * Puts the last row first, so that new rows appear at the top.
   * @example trades.reverse();
   */
  reverse(): Table {
    return derive(this, reverse);
  }

  /**
   * Makes sorting by any other column an error.
   * @example trades.restrictSortTo("Sym", "Price");
   */
  restrictSortTo(...columns: Varargs<string>): Table {
    return derive(this, (node) => restrictSortTo(node, namesOf(columns)));
  }
}
