import type { TableNode } from "../../engine/table-node.ts";
import { isRecord } from "../../sources/script-data.ts";
import type { AggByArguments, Aggregation } from "../aggregation/aggregation.ts";
import { leadingFlag, namesOf, type OneOrMany, optionsOf, type Varargs } from "../arguments/arguments.ts";
import { type PartitionedTable, partitionBy } from "../partition/partitioned-table.ts";
import { FormatOperations } from "./format-operations.ts";
import { guardMethods } from "./operation-guard.ts";
import { attach, nodeOf } from "./table-handle.ts";

interface PartitionByOptions {
  readonly by?: OneOrMany<string>;
  readonly dropKeys?: boolean;
}

type PartitionByArguments =
  | Varargs<string>
  | readonly [dropKeys: boolean, ...Varargs<string>]
  | readonly [...Varargs<string>, options: PartitionByOptions];

function partitionByOptionsOf(args: PartitionByArguments): { readonly by: string[]; readonly dropKeys: boolean } {
  const [flag, items] = leadingFlag<unknown>(args, false);
  const options = isRecord(items.at(-1))
    ? optionsOf(items.at(-1) as PartitionByOptions, ["by", "dropKeys"])
    : undefined;
  const names = options === undefined ? items : [...items.slice(0, -1), options.by ?? []];
  return { by: namesOf(names as Varargs<string>), dropKeys: options?.dropKeys ?? flag };
}

function wrap(node: TableNode): Table {
  return new Table(node);
}

/** Named, typed columns over ordered rows. An operation returns a new table, which ticks whenever its inputs do. */
export class Table extends FormatOperations {
  /** @internal */
  constructor(node: TableNode) {
    super();
    attach(this, node, wrap);
  }

  /** @internal Node's console prints a table as the script's does. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.error === null && nodeOf(this).isLive ? this.toString() : "Table (failed or released)";
  }

  /**
   * Splits the table into one for each key. A leading `true` leaves the key columns out of them.
   * @example trades.partitionBy("Sym").constituentFor("ACME");
   */
  partitionBy(...keys: PartitionByArguments): PartitionedTable {
    return nodeOf(this).engine.call(() => {
      const { by, dropKeys } = partitionByOptionsOf(keys);
      return partitionBy(this, [], [by], !dropKeys);
    });
  }

  /**
   * Like `partitionBy`, with the outputs of some aggregations in the listing as well.
   * @example trades.partitionedAggBy(AggCount("Trades"), false, null, "Sym").table();
   */
  partitionedAggBy(aggregations: OneOrMany<Aggregation>, ...keysOrOptions: AggByArguments): PartitionedTable {
    return nodeOf(this).engine.call(() => partitionBy(this, aggregations, keysOrOptions, true));
  }
}

guardMethods(Table.prototype);
