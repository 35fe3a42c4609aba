import type { Engine } from "../../engine/engine.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { type JoinKind, join } from "../../operators/join/join.ts";
import { multiJoin } from "../../operators/join/multi-join.ts";
import { parsePair } from "../../operators/parts/column-pair.ts";
import { commaListOf, type OneOrMany } from "../arguments/arguments.ts";
import { declareReferent } from "../scopes/referents.ts";
import { type JoinArguments, type JoinList, joinListsOf, NaturalJoinType } from "./join-arguments.ts";
import { parseExactJoin } from "./join-matches.ts";
import { Table } from "./table.ts";
import { derive, holdingOf, nodeOf } from "./table-handle.ts";

interface JoinInput {
  readonly table: Table;
  readonly keys: readonly string[];
  readonly adds: readonly string[];
}

/** One table of a `multiJoin`, with its own key columns and the columns to take from it. */
export class MultiJoinInput extends Opaque<"MultiJoinInput", JoinInput> {
  private constructor(input: JoinInput) {
    super("MultiJoinInput", input);
  }

  /** @example MultiJoinInput.of(quotes, "Sym = Ticker", "Bid, Ask") */
  static of(table: Table, on: JoinList, joins?: JoinList): MultiJoinInput {
    return new MultiJoinInput({ table, keys: commaListOf(on, "a key"), adds: commaListOf(joins, "a column to add") });
  }
}

export interface MultiJoinTable {
  /** The joined table. */
  table(): Table;
  /** The names of its key columns. */
  keyColumns(): string[];
}

/** The joins that are functions rather than methods of a table. */
export interface JoinFunctions {
  /**
   * Like `join`, but a left row with no match stays, with nulls.
   * @example leftOuterJoin(orders, fills, "OrderId");
   */
  leftOuterJoin(left: Table, right: Table, ...args: JoinArguments): Table;

  /**
   * The rows of `leftOuterJoin`, and then the right rows with no match.
   * @example fullOuterJoin(orders, fills, "OrderId");
   */
  fullOuterJoin(left: Table, right: Table, ...args: JoinArguments): Table;

  /**
   * One row for each key that any table has, with each table's columns side by side.
   * @example multiJoin([bids, asks, lastTrades], "Sym").table();
   */
  multiJoin(inputs: OneOrMany<Table | MultiJoinInput>, on?: JoinList): MultiJoinTable;

  /**
   * Gives one table of a `multiJoin` its own keys and columns.
   * @example multiJoin([MultiJoinInput.of(bids, "Sym"), MultiJoinInput.of(asks, "Sym = Ticker")]).table();
   */
  readonly MultiJoinInput: typeof MultiJoinInput;
  /**
   * What `naturalJoin` does about a key with several right rows.
   * @example trades.naturalJoin(quotes, "Sym", "Bid", NaturalJoinType.LAST_MATCH);
   */
  readonly NaturalJoinType: typeof NaturalJoinType;
}

function multiJoinOf(list: OneOrMany<Table | MultiJoinInput>, on: JoinList): MultiJoinTable {
  const [first, ...others] = [list].flat().map((item) => {
    const { table, keys, adds } = contentOf(item instanceof MultiJoinInput ? item : MultiJoinInput.of(item, on));
    return { table: nodeOf(table), keys, adds };
  });
  if (first === undefined) throw new Error("multiJoin needs at least one table.");
  const table = new Table(multiJoin([first, ...others]));
  const keyNames = first.keys.map((key) => parsePair(key).name);
  const result = { table: (): Table => table, keyColumns: (): string[] => [...keyNames] };
  declareReferent(result, [holdingOf(table)]);
  return result;
}

export function createJoinFunctions(engine: Engine): JoinFunctions {
  const outerJoin =
    (kind: JoinKind): JoinFunctions["leftOuterJoin"] =>
    (left, right, ...args) =>
      derive(left, (node) => join(node, nodeOf(right), ...parseExactJoin(joinListsOf(args)), kind));
  return {
    leftOuterJoin: outerJoin("left"),
    fullOuterJoin: outerJoin("full"),
    multiJoin: (inputs, on = null) => engine.call(() => multiJoinOf(inputs, on)),
    MultiJoinInput,
    NaturalJoinType,
  };
}
