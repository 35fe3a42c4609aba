import { head, tail } from "../../operators/slice.ts";
import { sort } from "../../operators/sort.ts";
import { where } from "../../operators/where.ts";
import { countOf, namesOf, type Varargs } from "../arguments.ts";
import { type FilterLike, filtersOf } from "../filter.ts";
import type { Table } from "../table.ts";
import { derive } from "../table-handle.ts";
import { ColumnOperations } from "./column-operations.ts";

export abstract class RowOperations extends ColumnOperations {
  /**
   * Keeps the rows that meet every condition.
   * @example trades.where("Sym == `ACME`", "Price > 100");
   */
  where(...conditions: Varargs<FilterLike>): Table {
    return derive(this, (node) => where(node, filtersOf(conditions)));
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
}
