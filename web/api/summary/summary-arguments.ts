// Reads the arguments of `rollup`, `tree` and `pivot`.

import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { pivot } from "../../operators/summary/pivot.ts";
import { rollup } from "../../operators/summary/rollup.ts";
import { tree } from "../../operators/summary/tree.ts";
import { isRecord } from "../../sources/script-data.ts";
import { Aggregation, aggregationsOf } from "../aggregation/aggregation.ts";
import { leadingFlag, nameOf, namesOf, type OneOrMany, optionsOf, type Varargs } from "../arguments/arguments.ts";
import { nodeOf, readableNodeOf, type TableHandle } from "../table/table-handle.ts";
import { cellText } from "../values/cell-text.ts";
import { PivotTable, RollupTable, TreeTable } from "./summaries.ts";

export interface RollupOptions {
  readonly by?: OneOrMany<string> | null;
  /** Show the source's rows below the deepest totals. */
  readonly includeConstituents?: boolean;
}

export type RollupArguments =
  | Varargs<string>
  | readonly [includeConstituents: boolean, ...keys: Varargs<string>]
  | readonly [...keys: Varargs<string>, options: RollupOptions];

export interface TreeOptions {
  /** Put a row whose parent is missing at the top, instead of hiding it. */
  readonly promoteOrphans?: boolean;
}

export interface PivotOptions {
  readonly rows?: OneOrMany<string>;
  readonly columns?: OneOrMany<string>;
  readonly values: OneOrMany<Aggregation>;
  /** With false, there are no totals or subtotals on either axis. */
  readonly totals?: boolean;
}

function flagOf(value: unknown, name: string, fallback: boolean): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? fallback;
  throw new TypeError(`The option ${name} is true or false, but got ${describeValue(value)}.`);
}

function reading<Result>(table: object, body: (source: TableNode) => Result): Result {
  return nodeOf(table).engine.call(() => body(readableNodeOf(table)));
}

export function rollupOf<Table>(
  table: TableHandle<Table>,
  list: OneOrMany<Aggregation>,
  args: RollupArguments,
): RollupTable<Table> {
  return reading(table, (source) => {
    if (args.some((arg) => arg instanceof Aggregation))
      throw new TypeError(
        'The aggregations come first, and several go in one array, as in rollup([AggSum("A"), AggMax("B")], "Key").',
      );
    const [flag, rest] = leadingFlag<unknown>(args, false);
    const given = isRecord(rest.at(-1)) ? (rest.pop() as RollupOptions) : undefined;
    const { by, includeConstituents } = optionsOf(given, ["by", "includeConstituents"]);
    const keys = namesOf([...(rest as Varargs<string>), by ?? []]);
    const hasConstituents = flagOf(includeConstituents, "includeConstituents", flag);
    return new RollupTable(table, rollup(source, keys, aggregationsOf(list), hasConstituents));
  });
}

export function treeOf<Table>(
  table: TableHandle<Table>,
  id: string,
  parent: string,
  options?: TreeOptions,
): TreeTable<Table> {
  return reading(table, (source) => {
    const promotes = flagOf(optionsOf(options, ["promoteOrphans"]).promoteOrphans, "promoteOrphans", false);
    return new TreeTable(table, tree(source, nameOf(id), nameOf(parent), promotes));
  });
}

export function pivotOf<Table>(table: TableHandle<Table>, options: PivotOptions): PivotTable<Table> {
  return reading(table, (source) => {
    const {
      rows = [],
      columns = [],
      values = [],
      totals,
    } = optionsOf(options, ["rows", "columns", "values", "totals"]);
    const measures = aggregationsOf(values);
    if (measures.length === 0)
      throw new Error('pivot needs values, as in { rows: "A", columns: "B", values: AggSum("C") }.');
    const [keyNames, columnNames] = [namesOf([rows]), namesOf([columns])];
    const hasTotals = flagOf(totals, "totals", true);
    return new PivotTable(table, pivot(source, { keyNames, columnNames, measures, hasTotals, textOf: cellText }));
  });
}
