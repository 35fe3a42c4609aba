// Says how two tables differ. The kernels compare them, and only the values that are reported are decoded.

import type { Column, Columns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { FLOAT, publicNameOf } from "../../engine/types/data-type.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { blend, both, differences, either, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { Arithmetic, BATCH_SIZE, Comparison, isFloating, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, compare, negate } from "../../wasm/vector/vector-math.ts";
import { countOf, optionsOf } from "../arguments/arguments.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { readStarts } from "../values/cell-starts.ts";
import { cellText } from "../values/cell-text.ts";

export interface DiffOptions {
  /** `"absolute"` lets doubles differ by 0.0001 and floats by 0.005. `"relative"` first divides by the smaller magnitude. */
  readonly floatingComparison?: "exact" | "absolute" | "relative";
  /** Whether a column may be in another place. */
  readonly ignoreColumnOrder?: boolean;
}

type FloatingComparison = NonNullable<DiffOptions["floatingComparison"]>;

const COMPARISONS: readonly FloatingComparison[] = ["exact", "absolute", "relative"];
const DOUBLE_TOLERANCE = 0.0001;
const FLOAT_TOLERANCE = 0.005;
const LONGEST_VALUE = 200;

function magnitudes(values: Vector): Vector {
  const negated = negate(values);
  return blend(compare(Comparison.Less, values, negated), negated, values);
}

function isNear(actual: Vector, expected: Vector, tolerance: number, isRelative: boolean): Vector {
  const [left, right] = [actual.cast(Storage.Float64), expected.cast(Storage.Float64)];
  let gaps = magnitudes(arithmetic(Arithmetic.Subtract, left, right));
  if (isRelative) {
    const [first, second] = [magnitudes(left), magnitudes(right)];
    gaps = arithmetic(Arithmetic.Divide, gaps, blend(compare(Comparison.Less, first, second), first, second));
  }
  const limits = Vector.filled(gaps.wasm, gaps.storage, gaps.count, tolerance);
  return both(isPresent(gaps), compare(Comparison.LessOrEqual, gaps, limits));
}

interface Side {
  readonly node: TableNode;
  readonly column: Column;
}

/** As for keys, the two zeros are equal, and so are two NaNs. */
function firstDifference(actual: Side, expected: Side, comparison: FloatingComparison): number | undefined {
  const { wasm } = actual.node.engine;
  const { type } = actual.column;
  const size = Math.min(actual.node.rows.size, expected.node.rows.size);
  const differingIn = (position: number, count: number): number | undefined => {
    const read = ({ node, column }: Side): Vector => column.read(node.rows.read(position, count), false);
    const [left, right] = [read(actual), read(expected)];
    let same = either(compare(Comparison.Equal, left, right), unselected(differences(left, right)));
    if (isFloating(type.storage)) {
      const nans = (values: Vector): Vector => unselected(compare(Comparison.Equal, values, values));
      const tolerance = type === FLOAT ? FLOAT_TOLERANCE : DOUBLE_TOLERANCE;
      same = either(same, both(nans(left), nans(right)));
      if (comparison !== "exact") same = either(same, isNear(left, right, tolerance, comparison === "relative"));
    }
    const positions = Batch.range(wasm, position, count).filter(unselected(same));
    return positions.count === 0 ? undefined : positions.at(0);
  };
  for (let position = 0; position < size; position += BATCH_SIZE) {
    const found = wasm.scratch.scoped(() => differingIn(position, Math.min(BATCH_SIZE, size - position)));
    if (found !== undefined) return found;
  }
  return undefined;
}

function valueText({ node, column }: Side, position: number): string {
  const [value] = readStarts(column, node.rows.slice(position, position + 1), LONGEST_VALUE);
  const whole = cellText(column.type, value);
  const text = whole.length > LONGEST_VALUE ? `${whole.slice(0, LONGEST_VALUE)}…` : whole;
  return typeof value === "string" ? JSON.stringify(text) : text.replace(/[\r\n]/g, " ");
}

function* columnDifferences(actual: Columns, expected: Columns, ignoresOrder: boolean): Generator<string> {
  const places = new Map(Array.from(actual.keys(), (name, place) => [name, place]));
  for (const name of actual.keys()) if (!expected.has(name)) yield `The column ${name} is not expected.`;
  for (const [place, [name, { type }]] of [...expected].entries()) {
    const found = actual.get(name)?.type;
    if (found === undefined) {
      yield `The column ${name} is missing.`;
      continue;
    }
    if (!ignoresOrder && places.get(name) !== place) {
      yield `The column ${name} is at index ${places.get(name)}, but expected at ${place}.`;
    }
    if (found.name !== type.name) {
      yield `The column ${name} is ${publicNameOf(found)}, but expected to be ${publicNameOf(type)}.`;
    }
  }
}

function* differencesOf(actual: TableNode, expected: TableNode, options: Required<DiffOptions>): Generator<string> {
  if (actual.rows.size !== expected.rows.size) {
    yield `The size is ${actual.rows.size}, but expected to be ${expected.rows.size}.`;
  }
  const [own, wanted] = [visibleColumns(actual.columns), visibleColumns(expected.columns)];
  yield* columnDifferences(own, wanted, options.ignoreColumnOrder);
  for (const [name, column] of wanted) {
    const found = own.get(name);
    if (found?.type.name !== column.type.name) continue;
    const [left, right] = [
      { node: actual, column: found },
      { node: expected, column },
    ];
    const row = firstDifference(left, right, options.floatingComparison);
    if (row === undefined) continue;
    yield `The column ${name} first differs at row ${row}: ${valueText(left, row)}, but expected ${valueText(right, row)}.`;
  }
}

export function diff(actual: unknown, expected: unknown, maxLines: number | bigint = 10, given?: DiffOptions): string {
  const [left, right] = [readableNodeOf(actual), readableNodeOf(expected)];
  right.checkRuntime(left.engine);
  const most = countOf(maxLines, "The number of lines");
  if (most === 0) throw new RangeError("The number of lines must be 1 or more, or any two tables would seem equal.");
  const { floatingComparison = "exact", ignoreColumnOrder = false } = optionsOf(given, [
    "floatingComparison",
    "ignoreColumnOrder",
  ]);
  if (!COMPARISONS.includes(floatingComparison)) {
    throw new RangeError(
      `floatingComparison is "exact", "absolute" or "relative", but is ${describeValue(floatingComparison)}.`,
    );
  }
  const lines: string[] = [];
  for (const line of differencesOf(left, right, { floatingComparison, ignoreColumnOrder })) {
    if (lines.push(`${line}\n`) === most) break;
  }
  return lines.join("");
}
