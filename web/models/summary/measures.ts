// The aggregations that a panel offers, each with its script.

import type { Aggregation } from "../../api/aggregation/aggregation.ts";
import {
  AggAvg,
  AggCount,
  AggCountDistinct,
  AggFirst,
  AggLast,
  AggMax,
  AggMed,
  AggMin,
  AggSum,
} from "../../api/aggregation/aggregation-functions.ts";
import type { GroupValue, MeasureName } from "../query/summary-view.ts";

const FUNCTIONS = { AggSum, AggAvg, AggMed, AggMin, AggMax, AggCount, AggCountDistinct, AggFirst, AggLast } as const;

const CALLS = {
  Sum: "AggSum",
  Mean: "AggAvg",
  Median: "AggMed",
  Min: "AggMin",
  Max: "AggMax",
  Count: "AggCount",
  Distinct: "AggCountDistinct",
  First: "AggFirst",
  Last: "AggLast",
} as const satisfies Record<MeasureName, keyof typeof FUNCTIONS>;

export interface Measured {
  readonly names: readonly string[];
  readonly aggregations: readonly Aggregation[];
  /** An array of them. */
  readonly script: string;
}

/** Adds a name to those that are taken, with a number if it is among them. */
export function claimName(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  taken.add(name);
  return name;
}

/** A sum has its column's name, and the others say what they are. `keys` are names that are taken. */
export function measure(values: readonly GroupValue[], keys: readonly string[]): Measured {
  const taken = new Set(keys);
  const calls = values.map(({ column, measure }) => {
    const stem = measure === "Count" ? measure : measure === "Sum" && !taken.has(column) ? column : measure + column;
    const name = claimName(stem, taken);
    return {
      name,
      call: CALLS[measure],
      pair: measure === "Count" || name === column ? name : `${name} = ${column}`,
    };
  });
  return {
    names: calls.map(({ name }) => name),
    aggregations: calls.map(({ call, pair }) => FUNCTIONS[call](pair)),
    script: `[${calls.map(({ call, pair }) => `${call}(${JSON.stringify(pair)})`).join(", ")}]`,
  };
}
