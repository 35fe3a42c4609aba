// Reads the arguments of `keyedTranspose`, `columnsToRows` and `promoteOrphans`.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { columnsToRows, type Melting } from "../../operators/reshape/columns-to-rows.ts";
import { keyedTranspose } from "../../operators/reshape/keyed-transpose.ts";
import { promoteOrphans } from "../../operators/summary/tree.ts";
import { type Aggregation, aggregationsOf, aggsWithoutPartitions } from "../aggregation/aggregation.ts";
import { nameOf, namesOf, type OneOrMany, stringsOf, type Varargs } from "../arguments/arguments.ts";
import { derive, readableNodeOf, type TableHandle } from "../table/table-handle.ts";
import { cellText } from "../values/cell-text.ts";

export type TransposeArguments<Table> = readonly [
  aggregations: OneOrMany<Aggregation>,
  rowBy: OneOrMany<string>,
  columnBy: OneOrMany<string>,
  initialGroups?: Table | null,
  behavior?: "FAIL" | "IGNORE",
];

export type MeltArguments =
  | readonly [valueColumn: string, ...columns: Varargs<string>]
  | readonly [valueColumn: string, labels: readonly string[], columns: readonly string[]]
  | readonly [valueColumns: readonly string[], labels: readonly string[], columns: readonly (readonly string[])[]];

export function keyedTransposeOf<Table>(table: TableHandle<Table>, args: TransposeArguments<Table>): Table {
  return derive(table, (source) => {
    const [list, rowBy, columnBy, initial, behavior = "FAIL"] = args;
    const measures = aggregationsOf(list);
    const [rowNames, columnNames] = [namesOf([rowBy]), namesOf([columnBy])];
    const empty = ["aggregation", "key for its rows", "key for its columns"][
      [measures, rowNames, columnNames].findIndex(({ length }) => length === 0)
    ];
    if (empty !== undefined) throw new Error(`keyedTranspose needs at least one ${empty}.`);
    if (behavior !== "FAIL" && behavior !== "IGNORE")
      throw new TypeError(
        `Expected NewColumnBehavior.FAIL or NewColumnBehavior.IGNORE, but got ${describeValue(behavior)}.`,
      );
    const initialGroups = initial === null || initial === undefined ? undefined : readableNodeOf(initial);
    const aggs = aggsWithoutPartitions(measures, "keyedTranspose");
    return keyedTranspose(source, {
      aggs,
      rowNames,
      columnNames,
      initialGroups,
      ignoresNew: behavior === "IGNORE",
      textOf: cellText,
    });
  });
}

function meltingOf(labelName: string, [first, ...rest]: MeltArguments): Melting {
  const hasLabels = rest.length === 2 && rest.every(Array.isArray);
  const labels = hasLabels ? stringsOf([rest[0] as string[]], "a label") : namesOf(rest as Varargs<string>);
  if (!Array.isArray(first)) {
    const sources = hasLabels ? namesOf([rest[1] as string[]]) : labels;
    return { labelName, labels, values: [{ name: nameOf(first as string), sources }] };
  }
  const lists = hasLabels ? (rest[1] as string[][]) : [];
  if (lists.length !== first.length)
    throw new Error(
      `With ${first.length} columns of values, give the labels and then ${first.length} lists of columns.`,
    );
  return {
    labelName,
    labels,
    values: namesOf(first).map((name, at) => ({ name, sources: namesOf([lists[at] as string[]]) })),
  };
}

export function columnsToRowsOf<Table>(table: TableHandle<Table>, labelColumn: string, args: MeltArguments): Table {
  return derive(table, (source) => columnsToRows(source, meltingOf(nameOf(labelColumn), args)));
}

export function promotedOf<Table>(table: TableHandle<Table>, id: string, parent: string): Table {
  return derive(table, (source) => promoteOrphans(source, nameOf(id), nameOf(parent)));
}
