// An aggregation by bins of time, in which each key has every bin from its first to its last. Each bin that has rows is
// repeated up to the next one. Cost: that of the aggregation, and O(log size) for each bin that changes.

import { type Column, columnNamed, pickColumns } from "../../engine/columns/column.ts";
import { decodeVector } from "../../engine/columns/read-values.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { BOOLEAN, encodeValue, INT, LONG } from "../../engine/types/data-type.ts";
import type { Formula } from "../../formula/formula.ts";
import { isEqual } from "../../wasm/rows/position-math.ts";
import { blend, countSelected, isPresent } from "../../wasm/vector/mask.ts";
import { Arithmetic, Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, compareTo } from "../../wasm/vector/vector-math.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import type { Agg } from "../aggregate/aggregator.ts";
import { formulaOf, valueColumn, withFormulas } from "../parts/computed.ts";
import { pipe } from "../parts/pipe.ts";
import { relabel } from "../parts/relabel.ts";
import { sort } from "../sort/sort.ts";
import { COPY_INDEX, repeatRows } from "../ungroup.ts";
import { updateBy } from "../update-by/update-by.ts";
import { whereCompiled } from "../where.ts";
import type { Bins } from "./bins.ts";
import { shift } from "./shift.ts";

const [BIN, NEXT_BIN, SPAN] = ["__BIN__", "__NEXT_BIN__", "__SPAN__"];

/** A longer gap is most likely one wrong time, and filling it would take all the memory. */
const LONGEST_GAP = 10_000_000n;

export const PREVIOUS = "previous";

export interface Resampling {
  readonly timeName: string;
  readonly bins: Bins;
  readonly aggs: readonly Agg[];
  readonly keyNames: readonly string[];
  /** What an empty bin has in each output, by name, or in all of them. */
  readonly fill: ReadonlyMap<string, unknown> | { readonly all: unknown };
}

function withTimes(source: TableNode, times: Column, timeName: string): TableNode {
  const warning = source.engine.warnings.prepare("timeless");
  const hasTime = formulaOf(BOOLEAN, [times], ([values]) => {
    const mask = isPresent(values);
    if (countSelected(mask) < mask.count) warning.give(`resample leaves out the rows whose "${timeName}" is null.`);
    return mask;
  });
  return whereCompiled(source, () => hasTime);
}

function spanOf({ columns }: TableNode, { bins }: Resampling, times: Column): Formula {
  return formulaOf(INT, [columnNamed(columns, BIN), columnNamed(columns, NEXT_BIN)], ([own, next]) => {
    const gaps = arithmetic(Arithmetic.Subtract, next, own);
    const isLong = compareTo(Comparison.Less, true, gaps, LONGEST_GAP);
    if (countSelected(isLong) > 0) {
      const [from, to] = [own, next].map((each) => decodeVector(times.type, bins.startsOf(each.filter(isLong)))[0]);
      throw new RangeError(
        `resample fills gaps of up to ${LONGEST_GAP.toLocaleString("en-US")} bins, but no row lies between ${from} and ${to}. Filter out a wrong time, or choose a longer period.`,
      );
    }
    return blend(isPresent(gaps), gaps.cast(Storage.Int32), Vector.filled(own.wasm, Storage.Int32, own.count, 1));
  });
}

function filled(rows: TableNode, outputs: readonly string[], { fill }: Resampling): (readonly [string, Formula])[] {
  const unknown = "all" in fill ? undefined : [...fill.keys()].find((name) => !outputs.includes(name));
  if (unknown !== undefined) {
    const advice = suggestion(unknown, outputs) || ` The outputs are ${outputs.join(", ")}.`;
    throw new Error(`fill names "${unknown}", which is no output.${advice}`);
  }
  const indices = columnNamed(rows.columns, COPY_INDEX);
  return outputs.flatMap((name) => {
    const [column, value] = [columnNamed(rows.columns, name), "all" in fill ? fill.all : fill.get(name)];
    if (value === PREVIOUS) return [];
    try {
      encodeValue(column.type, value, rows.engine.wasm.pool);
    } catch (error) {
      throw new TypeError(
        `The fill of "${name}" must be "${PREVIOUS}" or a value of its type. ${(error as Error).message}`,
      );
    }
    const inputs = [indices, column, valueColumn(column.type, value)] as const;
    return [
      [name, formulaOf(column.type, inputs, ([index, own, other]) => blend(isEqual(index, 0), own, other))] as const,
    ];
  });
}

export function resample(source: TableNode, resampling: Resampling): TableNode {
  const { timeName, bins, aggs, keyNames } = resampling;
  const times = columnNamed(source.columns, timeName);
  const groupNames = [...keyNames, BIN];
  let outputs: string[] = [];
  return pipe(
    source,
    () => withTimes(source, times, timeName),
    (rows) => withFormulas(rows, [[BIN, formulaOf(LONG, [times], ([values]) => bins.numbersOf(values))]]),
    (rows) => aggregate(rows, groupNames, aggs),
    (rows) => {
      outputs = [...rows.columns.keys()].slice(groupNames.length);
      if (rows.columns.has(timeName)) throw new Error(`The result would have two columns named "${timeName}".`);
      return sort(
        rows,
        groupNames.map((name) => ({ name, descending: false })),
      );
    },
    (rows) => updateBy(rows, [shift("resample", 1n, [`${NEXT_BIN} = ${BIN}`])], keyNames),
    (rows) => withFormulas(rows, [[SPAN, spanOf(rows, resampling, times)]], true),
    (rows) => relabel(rows, { columns: pickColumns(rows.columns, [...groupNames, SPAN, ...outputs]) }),
    (rows) => repeatRows(rows, columnNamed(rows.columns, SPAN)),
    (rows) => {
      const inputs = [columnNamed(rows.columns, BIN), columnNamed(rows.columns, COPY_INDEX)] as const;
      const starts = formulaOf(times.type, inputs, ([first, index]) =>
        bins.startsOf(arithmetic(Arithmetic.Add, first, index.cast(Storage.Int64))),
      );
      return withFormulas(rows, [[timeName, starts], ...filled(rows, outputs, resampling)]);
    },
    (rows) => relabel(rows, { columns: pickColumns(rows.columns, [...keyNames, timeName, ...outputs]) }),
  );
}
