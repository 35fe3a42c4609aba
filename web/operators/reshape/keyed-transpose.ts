// An aggregation with a column for each value of some keys. The columns are those of the values at the call.
// Cost: that of the aggregation, and for each changed group a step for each value.

import { pickColumns } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import type { Agg } from "../aggregate/aggregator.ts";
import { describeKey } from "../join/describe-key.ts";
import { type MultiJoinSource, multiJoin } from "../join/multi-join.ts";
import { whereIn } from "../join/where-in.ts";
import { assemble } from "../parts/assembly.ts";
import { checked } from "../parts/checked.ts";
import { snapshot } from "../snapshot.ts";
import { checkColumnKeyCount, checkColumnKeys, readColumnKeys, type TextOf, whereKeyIs } from "./column-keys.ts";
import { TransposedNames } from "./transposed-names.ts";

export interface TransposeOptions {
  readonly aggs: readonly Agg[];
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  readonly initialGroups: TableNode | undefined;
  /** Whether a value that comes later is left out. Otherwise it fails the table. */
  readonly ignoresNew: boolean;
  readonly textOf: TextOf;
}

function refuseStrays(strays: TableNode, names: readonly string[]): void {
  strays.rows.forEachBatch((ids) => {
    throw new Error(
      `keyedTranspose has no column for the new value ${describeKey(pickColumns(strays.columns, names), ids)}. List it in the initial groups, pass NewColumnBehavior.IGNORE, or use pivot.`,
    );
  });
}

export function keyedTranspose(source: TableNode, options: TransposeOptions): TableNode {
  const { aggs, rowNames, columnNames, initialGroups, ignoresNew, textOf } = options;
  checkColumnKeys(source, columnNames);
  return assemble((make) => {
    const keyNames = [...rowNames, ...columnNames];
    const preserveEmpty = initialGroups !== undefined && initialGroups.rows.size > 0;
    const cells = make(source, () => aggregate(source, keyNames, aggs, { preserveEmpty, initialGroups }));
    const known = make(
      make(cells, () => aggregate(cells, columnNames, [])),
      snapshot,
    );
    checkColumnKeyCount(known.rows.size, columnNames);
    if (known.rows.size === 0) {
      throw new Error(
        "keyedTranspose takes its columns from the rows at the call, and there are none. Give it initial groups, or use pivot.",
      );
    }
    const outputs = [...cells.columns.keys()].slice(keyNames.length);
    const names = new TransposedNames(rowNames, true);
    const parts = readColumnKeys(known, columnNames, textOf).map(
      ({ values, texts }): MultiJoinSource => ({
        adds: outputs.map((output) => `${names.next(texts, aggs.length > 1 ? output : undefined)} = ${output}`),
        keys: rowNames,
        table: make(cells, () => whereKeyIs(cells, columnNames, values)),
      }),
    );
    const joined = make(cells, () => multiJoin(parts as [MultiJoinSource]));
    if (ignoresNew || !source.isTicking) return joined;
    const pairs = columnNames.map((name) => ({ name, source: name }));
    const strays = make(cells, () => whereIn(cells, known, pairs, false));
    return checked(joined, () => refuseStrays(strays, columnNames), [strays]);
  });
}
