// The globals that go with summaries and reshaping.

import { type Aggregation, ofPairs } from "../aggregation/aggregation.ts";
import { type AggregationSpec, specOf } from "../aggregation/aggregation-spec.ts";
import type { Varargs } from "../arguments/arguments.ts";
import type { Table } from "../table/table.ts";
import { NodeType } from "./node-type.ts";
import { SUMMARIES } from "./part.ts";
import type { MeltArguments, TransposeArguments } from "./reshaping.ts";

export interface ReshapingFunctions {
  /**
   * Aggregates by two lists of keys, with a row for each of the first and a column for each of the second.
   * @example keyedTranspose(trades.update("Large = Size > 100"), AggSum("Size"), "Sym", "Large");
   */
  keyedTranspose(table: Table, ...args: TransposeArguments<Table>): Table;

  /**
   * Melts columns into rows: one for each label, with the value of that label's column.
   * @example columnsToRows(quotes, "Side", "Price", "Bid", "Ask");
   */
  columnsToRows(table: Table, labelColumn: string, ...args: MeltArguments): Table;

  /**
   * The same rows, in which a parent is null while no row has that id.
   * @example promoteOrphans(trades.update("Boss = Id - 1"), "Id", "Boss").tree("Id", "Boss");
   */
  promoteOrphans(table: Table, idColumn: string, parentColumn: string): Table;
}

export interface SummaryGlobals {
  /**
   * Which rows of a rollup a recorder is for.
   * @example trades.rollup(AggSum("Size"), true, "Sym").makeNodeOperationsRecorder(NodeType.Constituent);
   */
  readonly NodeType: typeof NodeType;
  /**
   * What a value that has no column does to a `keyedTranspose`.
   * @example keyedTranspose(trades, AggSum("Size"), "Id", "Sym", null, NewColumnBehavior.IGNORE);
   */
  readonly NewColumnBehavior: { readonly FAIL: "FAIL"; readonly IGNORE: "IGNORE" };
  /** Makes an aggregation from an `AggSpec`. */
  readonly Aggregation: {
    /** @example trades.aggBy(Aggregation.of(AggSpec.sum(), "Volume = Size"), "Sym"); */
    of(spec: AggregationSpec, ...pairs: Varargs<string>): Aggregation;
  };
  /** Java's spelling of `keyedTranspose`. */
  readonly KeyedTranspose: Pick<ReshapingFunctions, "keyedTranspose"> & Pick<SummaryGlobals, "NewColumnBehavior">;
  /** Java's spelling of `columnsToRows`. */
  readonly ColumnsToRowsTransform: Pick<ReshapingFunctions, "columnsToRows">;
  /** Java's spelling of `promoteOrphans`. */
  readonly TreeTable: Pick<ReshapingFunctions, "promoteOrphans">;
  /** Java's spelling of `NodeType`. */
  readonly RollupTable: Pick<SummaryGlobals, "NodeType">;
}

export const RESHAPING_FUNCTIONS: ReshapingFunctions = {
  keyedTranspose: (table, ...args) => SUMMARIES.loaded.keyedTransposeOf(table, args),
  columnsToRows: (table, labelColumn, ...args) => SUMMARIES.loaded.columnsToRowsOf(table, labelColumn, args),
  promoteOrphans: (table, id, parent) => SUMMARIES.loaded.promotedOf(table, id, parent),
};

function aggregationOf(given: AggregationSpec, ...pairs: Varargs<string>): Aggregation {
  const { skipped, singleLevelName } = specOf(given);
  return ofPairs(given, pairs, { inputs: skipped, singleLevelName });
}

export function createSummaryGlobals({
  keyedTranspose,
  columnsToRows,
  promoteOrphans,
}: ReshapingFunctions): SummaryGlobals {
  const NewColumnBehavior = Object.freeze({ FAIL: "FAIL", IGNORE: "IGNORE" } as const);
  return {
    NodeType,
    NewColumnBehavior,
    Aggregation: { of: aggregationOf },
    KeyedTranspose: { keyedTranspose, NewColumnBehavior },
    ColumnsToRowsTransform: { columnsToRows },
    TreeTable: { promoteOrphans },
    RollupTable: { NodeType },
  };
}
