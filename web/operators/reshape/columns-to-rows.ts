// One row for each row and label, whose values come from that label's columns. Nothing is copied.
// Cost: O(log size) for each label of each changed row.

import { type Column, columnNamed, pickColumns } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type DataType, INT, STRING } from "../../engine/types/data-type.ts";
import { composite, constantOf, readerOf } from "../../formula/expression.ts";
import type { Formula } from "../../formula/formula.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { isEqual } from "../../wasm/rows/position-math.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { valueColumn, withFormulas } from "../parts/computed.ts";
import { pipe } from "../parts/pipe.ts";
import { relabel } from "../parts/relabel.ts";
import { formatsOf } from "../project.ts";
import { COPY_INDEX, repeatRows } from "../ungroup.ts";

export interface Melting {
  readonly labelName: string;
  readonly labels: readonly string[];
  /** Each column of values, with the column that feeds it for each label. */
  readonly values: readonly { readonly name: string; readonly sources: readonly string[] }[];
}

/** In each row, the value of the column that its index names. */
function choiceOf(indices: Column, choices: readonly Column[]): Formula {
  const { type } = choices[0] as Column;
  const read = (ids: Batch, previous: boolean): Vector => {
    const [numbers, chosen] = [indices.read(ids, previous), Vector.nulls(ids.wasm, type.storage, ids.count)];
    for (const [index, column] of choices.entries()) {
      ids.wasm.scratch.scoped(() => {
        const mask = isEqual(numbers, index);
        column.read(ids.filter(mask), previous).spreadInto(chosen, mask);
      });
    }
    return chosen;
  };
  return { expression: composite(type, [readerOf(choices[0] as Column)], read), inputs: new Set(choices) };
}

function check({ columns }: TableNode, { labelName, labels, values }: Melting, kept: readonly string[]): void {
  if (labels.length === 0 || values.length === 0)
    throw new Error("columnsToRows needs at least one column to turn into rows.");
  const names = [...kept, labelName, ...values.map(({ name }) => name)].map(checkColumnName);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw new Error(`The result would have two columns named "${repeated}".`);
  for (const { name, sources } of values) {
    if (sources.length !== labels.length)
      throw new Error(`"${name}" needs a column for each label, but has ${sources.length} for ${labels.length}.`);
    const types = sources.map((source) => columnNamed(columns, source).type) as [DataType, ...DataType[]];
    const other = types.findIndex((type) => type.name !== types[0].name);
    if (other < 0) continue;
    throw new TypeError(
      `The columns for "${name}" need one type, but "${sources[0]}" is ${types[0].name} and "${sources[other]}" is ${types[other]?.name}. Cast one first.`,
    );
  }
}

export function columnsToRows(source: TableNode, melting: Melting): TableNode {
  const { labelName, labels, values } = melting;
  const melted = new Set(values.flatMap(({ sources }) => sources));
  const kept = [...visibleColumns(source.columns).keys()].filter((name) => !melted.has(name));
  check(source, melting, kept);
  return pipe(
    source,
    () => repeatRows(source, constantOf(INT, labels.length)),
    (rows) => {
      const named = (name: string): Column => columnNamed(rows.columns, name);
      const texts = labels.map((label) => valueColumn(STRING, label));
      return withFormulas(rows, [
        [labelName, choiceOf(named(COPY_INDEX), texts)],
        ...values.map(({ name, sources }) => [name, choiceOf(named(COPY_INDEX), sources.map(named))] as const),
      ]);
    },
    (rows) => {
      const columns = pickColumns(rows.columns, [...kept, labelName, ...values.map(({ name }) => name)]);
      const formats = formatsOf(
        rows.columns,
        kept.map((name) => ({ name, source: name })),
      );
      return relabel(rows, { columns: new Map([...columns, ...formats]) });
    },
  );
}
