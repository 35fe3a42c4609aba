import { asOfJoin } from "../../operators/join/as-of-join.ts";
import { join } from "../../operators/join/join.ts";
import { naturalJoin } from "../../operators/join/natural-join.ts";
import { rangeJoin } from "../../operators/join/range-join.ts";
import { type Aggregation, groupedPairsOf } from "../aggregation/aggregation.ts";
import { commaListOf, type OneOrMany } from "../arguments/arguments.ts";
import { AggregationOperations } from "./aggregation-operations.ts";
import {
  type JoinArguments,
  joinListsOf,
  type NaturalJoinArguments,
  naturalJoinArgumentsOf,
} from "./join-arguments.ts";
import type { Table } from "./table.ts";
import { derive, nodeOf } from "./table-handle.ts";

/** A join takes the right table, the columns to match, and the right's columns to add, which are by default the rest. */
export abstract class JoinOperations extends AggregationOperations {
  /**
   * Adds the columns of each row's one match on the right, or nulls if it has none.
   * @example trades.naturalJoin(companies, "Sym = Ticker", "Name, Sector");
   */
  naturalJoin(right: Table, ...args: NaturalJoinArguments): Table {
    return derive(this, (node) => naturalJoin(node, nodeOf(right), ...naturalJoinArgumentsOf(args)));
  }

  /**
   * Like `naturalJoin`, but a row with no match is an error.
   * @example trades.exactJoin(companies, "Sym");
   */
  exactJoin(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => naturalJoin(node, nodeOf(right), ...joinListsOf(args), "exactlyOne"));
  }

  /**
   * A row for each pair of matching rows. With nothing to match, it is the cross product.
   * @example orders.join(fills, "OrderId");
   */
  join(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => join(node, nodeOf(right), ...joinListsOf(args), "inner"));
  }

  /**
   * Adds the columns of the latest right row at or before each row. The last match is the time.
   * @example trades.aj(quotes, "Sym, Timestamp", "Bid, Ask");
   */
  aj(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => asOfJoin(node, nodeOf(right), ...joinListsOf(args), true));
  }

  /**
   * Adds the columns of the earliest right row at or after each row. The last match is the time.
   * @example trades.raj(quotes, "Sym, Timestamp", "NextBid = Bid");
   */
  raj(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => asOfJoin(node, nodeOf(right), ...joinListsOf(args), false));
  }

  /**
   * Adds vectors of the right rows that lie in each row's range. Both tables must be static.
   * @example windows.rangeJoin(trades, ["Sym", "Start <= Timestamp < End"], AggGroup("Prices = Price"));
   */
  rangeJoin(right: Table, matches: OneOrMany<string>, aggregations: OneOrMany<Aggregation>): Table {
    return derive(this, (node) =>
      rangeJoin(node, nodeOf(right), commaListOf(matches, "a match"), groupedPairsOf(aggregations)),
    );
  }
}
