// Places on a chart as values of a table's columns, and as conditions for `where`.

import { DAY_MILLIS } from "../../api/figure/axis.ts";
import { type Interval, PICTURE_LIMITS } from "../../api/figure/picture.ts";
import type { Table } from "../../api/table/table.ts";
import { wrapLike } from "../../api/table/table-handle.ts";
import { readStarts } from "../../api/values/cell-starts.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type DataType, INSTANT, LOCAL_DATE, publicNameOf } from "../../engine/types/data-type.ts";
import { dateFromEpochDays } from "../../time/local.ts";
import { Temporal } from "../../time/temporal.ts";
import { quickFilterCondition } from "../query/quick-filter.ts";
import { isFoundByText, valueFilter } from "../query/value-filter.ts";
import { labelsOf } from "./points.ts";
import { clipped } from "./traces.ts";

/** The Instants that a long can hold. */
const LATEST_MILLIS = 9.2e12;

/** A double has no digits for the nanoseconds of a time, so it is rounded to microseconds. */
export function valueAt(type: DataType, coordinate: number, round: (days: number) => number = Math.round): unknown {
  if (type === LOCAL_DATE) return dateFromEpochDays(round(coordinate / DAY_MILLIS));
  if (type !== INSTANT) return coordinate;
  const millis = Math.min(Math.max(coordinate, -LATEST_MILLIS), LATEST_MILLIS);
  const whole = Math.floor(millis);
  return Temporal.Instant.fromEpochNanoseconds(
    BigInt(whole) * 1_000_000n + BigInt(Math.round((millis - whole) * 1000)) * 1000n,
  );
}

/** A value of a column, and the condition that finds it. */
export interface Found {
  readonly value: unknown;
  readonly condition: string;
}

/** `like` is any table of the node's runtime. The tables that this makes belong to the current scope. */
export function foundAt(like: Table, node: TableNode, name: string, position: number): Found {
  const held = columnNamed(node.columns, name);
  const [value] = readStarts(held, node.rows.slice(position, position + 1), Number.MAX_SAFE_INTEGER);
  const column = { name, type: publicNameOf(held.type) };
  // Other types are compared as a formula writes them, which is not always as a cell does.
  const formulaText = (): string =>
    String(
      tableOf(like, node)
        .slice(position, position + 1)
        .view(`Text = \`\` + ${name}`)
        .toColumns().Text?.[0],
    );
  const text = value === null ? null : isFoundByText(column.type) ? cellText(held.type, value) : formulaText();
  return { value, condition: quickFilterCondition(column, valueFilter(column.type, text)) };
}

export function tableOf(like: Table, node: TableNode): Table {
  node.retain();
  return wrapLike(like, node);
}

/** The values that have these labels. One whose last row has gone since the picture was drawn is left out. */
export function foundByLabels(
  like: Table,
  nodes: readonly TableNode[],
  name: string,
  labels: readonly string[],
): Found[] {
  const wanted = new Set(labels);
  const found = new Map<string, Found>();
  for (const node of nodes.filter(({ columns }) => columns.has(name))) {
    // From the end, since a heat map shows its latest cells.
    for (let end = node.rows.size; end > 0 && wanted.size > 0; end -= PICTURE_LIMITS.cells) {
      const start = Math.max(end - PICTURE_LIMITS.cells, 0);
      for (const [row, label] of labelsOf(node, name, end - start, start).entries()) {
        if (wanted.delete(clipped(label))) found.set(clipped(label), foundAt(like, node, name, start + row));
      }
    }
  }
  return labels.flatMap((label) => found.get(label) ?? []);
}

/** A heat map's bins from `min` up to `max`. Rounding may move an edge, so numbers are put in their bins again. */
export function inBins(name: string, type: DataType, { min, max }: Interval, bin: number): string {
  if (type === INSTANT || type === LOCAL_DATE) return between(name, type, { min, max }, true);
  const [slack, start] = [bin * 1e-6, `lowerBin((double) ${name}, ${bin.toExponential()})`];
  return between(start, type, { min: min - slack, max: max - slack }, true);
}

/** With `isBin`, the upper end is left out. */
export function between(name: string, type: DataType, { min, max }: Interval, isBin: boolean): string {
  const literal = (coordinate: number, round: (days: number) => number, slack: number): string => {
    const value = valueAt(type, coordinate, round);
    if (value instanceof Temporal.Instant) return `'${value.add({ nanoseconds: isBin ? 0 : slack })}'`;
    return typeof value === "number" ? `(${value.toExponential()})` : `'${value}'`;
  };
  const subject = type === INSTANT || type === LOCAL_DATE ? name : `(double) ${name}`;
  const [start, end] = [literal(min, Math.ceil, -999), literal(max, isBin ? Math.ceil : Math.floor, 999)];
  return `${subject} >= ${start} && ${subject} ${isBin ? "<" : "<="} ${end}`;
}
