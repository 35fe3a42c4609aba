// Which columns an operation reads.

import { type Column, columnNamed } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import {
  BOOLEAN,
  CHAR,
  type DataType,
  INSTANT,
  NUMERIC_TYPES,
  OBJECT,
  ZONED_DATE_TIME,
} from "../../engine/types/data-type.ts";
import { derived } from "../../formula/expression.ts";
import { selected } from "../../wasm/vector/mask.ts";
import { compileFilter } from "../conditions/filter.ts";
import { type FilterSpec, parseFilters } from "../conditions/filter-spec.ts";
import { parsePair } from "../parts/column-pair.ts";
import type { Planner } from "./calculation.ts";

/** The types that an operation works on. */
export interface InputRule {
  readonly description: string;
  accepts(type: DataType): boolean;
  /** Whether an operation without pairs passes over a column that it would accept by name. */
  needsNaming?(type: DataType): boolean;
}

export const ANY_TYPE: InputRule = { description: "any column", accepts: () => true };

export const NUMBERS: InputRule = { description: "numbers", accepts: (type) => NUMERIC_TYPES.includes(type) };

export const SUMMABLE: InputRule = {
  description: "numbers or Booleans",
  accepts: (type) => NUMBERS.accepts(type) || type === BOOLEAN,
  needsNaming: (type) => type === CHAR,
};

export const SUBTRACTABLE: InputRule = {
  description: "numbers or timestamps",
  accepts: (type) => NUMBERS.accepts(type) || type === INSTANT || type === ZONED_DATE_TIME,
};

export const ORDERED: InputRule = {
  description: "values that have an order",
  accepts: (type) => type.isUnordered !== true && type.element === undefined,
  needsNaming: (type) => type === BOOLEAN || type === OBJECT,
};

/** An operation as a script wrote it. */
export interface PairedOperation {
  /** Its name, for messages. */
  readonly title: string;
  /** None stands for every column that suits it and is not a key. */
  readonly pairs: readonly string[];
}

export interface Input {
  /** Of the output. */
  readonly name: string;
  readonly source: string;
  readonly column: Column;
}

export function suitableColumn(planner: Planner, title: string, name: string, rule: InputRule): Column {
  const column = columnNamed(planner.columns, name);
  if (rule.accepts(column.type)) return column;
  throw new TypeError(`${title} needs ${rule.description}, but the column "${name}" is ${column.type.name}.`);
}

export function inputsOf(planner: Planner, { title, pairs }: PairedOperation, rule: InputRule): Input[] {
  if (pairs.length === 0) {
    return [...visibleColumns(planner.columns)]
      .filter(([name, { type }]) => !planner.keys.has(name) && rule.accepts(type) && rule.needsNaming?.(type) !== true)
      .map(([name, column]) => ({ name, source: name, column }));
  }
  return pairs.map(parsePair).map(({ name, source }) => ({
    column: suitableColumn(planner, title, source, rule),
    name: checkColumnName(name),
    source,
  }));
}

/** A stored column that is true in the rows that pass the filters, and false in the others. */
export function matchesOf(planner: Planner, filters: readonly FilterSpec[]): Column {
  const { expression, inputs } = compileFilter(planner.context, { columns: planner.columns }, parseFilters(filters));
  return planner.store(
    derived(BOOLEAN, [expression], ([mask]) => selected(mask)),
    inputs,
  );
}
