import { lastBy } from "../../operators/aggregate/last.ts";
import { sumBy } from "../../operators/aggregate/sum.ts";
import { namesOf, type Varargs } from "../arguments.ts";
import type { Table } from "../table.ts";
import { derive } from "../table-handle.ts";
import { RowOperations } from "./row-operations.ts";

export abstract class AggregationOperations extends RowOperations {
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
}
