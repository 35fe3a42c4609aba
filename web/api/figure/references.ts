// Lines and bands that mark values on an axis.

import { columnNamed } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { optionsOf } from "../arguments/arguments.ts";
import type { Table } from "../table/table.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { captionOf, colorOf, given, LINE_STYLES, memberOf } from "./appearance.ts";
import { type ChartAxis, coordinateOf } from "./axis.ts";
import type { Axis, LineStyle, Reference } from "./picture.ts";
import { axisTypeOf } from "./series.ts";

interface SharedOptions {
  /** Makes one for each row, and the places are then names of its columns. */
  readonly t?: Table;
  readonly label?: string;
  /** The column of `t` that has each row's label. */
  readonly labelColumn?: string;
  readonly color?: string;
}

export interface ReferenceLineOptions extends SharedOptions {
  /** A number or a time, for a line across that axis. */
  readonly x?: unknown;
  readonly y?: unknown;
  /** `DASHED` by default. */
  readonly style?: LineStyle;
}

export interface ReferenceBandOptions extends SharedOptions {
  /** Its two ends. */
  readonly x?: readonly [unknown, unknown];
  readonly y?: readonly [unknown, unknown];
}

export interface ReferenceSet extends Pick<Reference, "label" | "color" | "style"> {
  readonly dimension: Axis["dimension"];
  readonly type: "number" | "time";
  readonly data:
    | { readonly ends: readonly number[] }
    | { readonly table: Table; readonly columns: readonly string[]; readonly labels: string | null };
}

export interface PlacedReference extends ReferenceSet {
  readonly axis: number;
}

function setOf(method: string, options: ReferenceLineOptions, endsOf: (place: unknown) => unknown[]): ReferenceSet {
  const { t, x, y, label, labelColumn, color, style } = options;
  if ((x === undefined) === (y === undefined)) throw new TypeError(`${method} needs either x or y.`);
  const dimension = x === undefined ? "y" : "x";
  const ends = endsOf(x ?? y);
  const look = {
    dimension,
    label: given(label, null, (value) => captionOf(value, "label")),
    color: given(color, null, colorOf),
    style: given(style, null, (value) => memberOf(value, LINE_STYLES, "line style")),
  } as const;
  const onlyType = (types: readonly ("number" | "time" | null)[]): "number" | "time" => {
    if (types[0] && types[0] === types.at(-1)) return types[0];
    throw new TypeError(`${method} needs numbers or times as ${dimension}, and not a mix of them.`);
  };
  if (t === undefined || t === null) {
    if (labelColumn !== undefined) throw new TypeError("labelColumn names a column, so it needs a table as t.");
    if (ends.some((end) => typeof end === "string" && !/^\d{4}-/.test(end)))
      throw new TypeError(
        `${method} needs a number or a time as ${dimension}, or t for a column. It cannot mark a category.`,
      );
    const type = onlyType(ends.map((end) => (typeof end === "number" || typeof end === "bigint" ? "number" : "time")));
    return { ...look, type, data: { ends: ends.map((end) => coordinateOf(end, `${dimension} of ${method}`)) } };
  }
  const { columns: all } = readableNodeOf(t);
  const columns = ends.map((end) => captionOf(end, `With t, ${dimension} of ${method} names a column, so it`));
  const labels = given(labelColumn, null, (value) => captionOf(value, "labelColumn"));
  if (labels !== null) columnNamed(all, labels);
  const type = onlyType(columns.map((name) => axisTypeOf(columnNamed(all, name).type)));
  return { ...look, type, data: { table: t, columns, labels } };
}

const KEYS = ["t", "x", "y", "label", "labelColumn", "color"] as const;

export function referenceLines(options: ReferenceLineOptions): ReferenceSet {
  return setOf("referenceLine", optionsOf(options, [...KEYS, "style"]), (place) => [place]);
}

export function referenceBands(options: ReferenceBandOptions): ReferenceSet {
  return setOf("referenceBand", optionsOf(options, KEYS), (place) => {
    if (Array.isArray(place) && place.length === 2) return place;
    throw new TypeError(`referenceBand needs two ends, as in { y: [10, 20] }, but got ${describeValue(place)}.`);
  });
}

export function checkReferences(references: readonly PlacedReference[], axes: readonly ChartAxis[]): void {
  for (const { axis, dimension, type } of references) {
    const shown = axes[axis]?.type ?? type;
    if (shown !== type)
      throw new TypeError(`The ${dimension} axis shows ${shown} values, but a reference on it is a ${type}.`);
  }
}
