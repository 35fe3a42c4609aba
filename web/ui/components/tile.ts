// One live figure. The page subscribes to the last rows of its table as a grid would, so a tick renders nothing.

import type { Table } from "../../api/table/table.ts";
import { isTable } from "../../api/table/table-handle.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { NUMBER_TYPES } from "../../models/query/quick-filter.ts";
import { componentElement, type Element, hostElement, splitArguments } from "../element.ts";
import { useMemo } from "../hooks/state.ts";
import type { LayoutProps } from "./control-props.ts";
import { checkProps } from "./prop-check.ts";
import { isNumberVector, pointsOf, typeIn, USUAL_POINTS } from "./table-props.ts";

type Quantity = number | bigint;

export interface TileProps extends LayoutProps {
  /** By default the column's name. */
  readonly label?: string;
  /** With a table, a column's name. Without one, a number, a text, or an array of numbers of which the last shows. */
  readonly value?: string | Quantity | null | ArrayLike<Quantity | null>;
  /** What the change is from: a number, or a column of the last row. By default the sparkline's first point. */
  readonly baseline?: string | Quantity | null;
  /** Takes the baseline from so many rows before the last. */
  readonly rowsBack?: number;
  readonly change?: "percent" | "absolute" | "both" | "none";
  /** Which direction is green. */
  readonly better?: "higher" | "lower" | "neither";
  /** The options of `Intl.NumberFormat`. */
  readonly formatOptions?: Intl.NumberFormatOptions;
  /** How many of the last rows the sparkline has: 60 by default, and 400 at most. */
  readonly points?: number;
  /** True by default. */
  readonly showSparkline?: boolean;
  /** A few words beside the change, such as "since the open". */
  readonly description?: string;
}

const isQuantity = (value: unknown): value is Quantity => typeof value === "number" || typeof value === "bigint";

/** The last of a table's values, and beside them any baselines. The two may be one column, so both get new names. */
function lastRows(table: Table, value: string, baseline: string | undefined, count: number): Table {
  const columns = [`__Value = ${value}`, ...(baseline === undefined ? [] : [`__Baseline = ${baseline}`])];
  return isNumberVector(typeIn(table, value))
    ? table.tail(1).view(columns).ungroup("__Value").tail(count)
    : table.tail(count).view(columns);
}

function TableTile(table: Table, props: TileProps, count: number): Element {
  const { value, baseline, label = value, ...rest } = props;
  const column = typeof baseline === "string" ? baseline : undefined;
  const rows = useMemo(() => lastRows(table, value as string, column, count), [table, value, column, count]);
  return hostElement("tile", { ...rest, label, table: rows, baseline: column === undefined ? baseline : undefined });
}

function tableTile(table: Table, props: TileProps, count: number): Element {
  const { baseline, key } = props;
  const value = props.value ?? (table.columns.length === 1 ? table.columns[0]?.name : undefined);
  if (typeof value !== "string")
    throw new TypeError(`The value of ui.tile must name a column of its table, but is ${describeValue(value)}.`);
  typeIn(table, value);
  if (typeof baseline === "string" && !NUMBER_TYPES.has(typeIn(table, baseline)))
    throw new TypeError(`The baseline of ui.tile must hold numbers, but "${baseline}" is ${typeIn(table, baseline)}.`);
  return componentElement(TableTile, [table, { ...props, value }, count], { key });
}

function plainTile({ value = null, ...props }: TileProps, count: number): Element {
  if (typeof props.baseline === "string")
    throw new TypeError("The baseline of ui.tile can name a column only if the tile has a table.");
  if (typeof value === "string") return hostElement("tile", { ...props, text: value });
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const values: unknown[] = isList ? Array.prototype.slice.call(value, -count) : [value];
  const wrong = values.find((each) => each !== null && each !== undefined && !isQuantity(each));
  if (wrong !== undefined)
    throw new TypeError(`The value of ui.tile must be a text, or numbers, but it has ${describeValue(wrong)}.`);
  return hostElement("tile", { ...props, values });
}

/**
 * One live figure: the last value of a column, its change, and a sparkline of the rows before it.
 * @example ui.tile(trades, { label: "Last price", value: "Price", formatOptions: { style: "currency", currency: "USD" } })
 * @example ui.tile({ label: "Open orders", value: [12, 9, 14], better: "lower" })
 */
export function tile(...args: [source: Table, props?: TileProps] | [props: TileProps]): Element {
  const { children, props: given } = splitArguments(args);
  const [source] = children;
  if (children.length > 1 || (children.length === 1 && !isTable(source))) {
    const got = children.slice(0, 3).map(describeValue).join(" and ");
    throw new TypeError(`ui.tile takes one table, but got ${got}. Numbers go in its prop value.`);
  }
  const props: TileProps = checkProps("tile", given);
  const { baseline = null } = props;
  if (baseline !== null && typeof baseline !== "string" && !isQuantity(baseline))
    throw new TypeError(`The baseline of ui.tile must be a number or a column, but is ${describeValue(baseline)}.`);
  const points = pointsOf(props.points ?? USUAL_POINTS, "points");
  const rowsBack = props.rowsBack ?? undefined;
  if (rowsBack !== undefined && baseline !== null) throw new TypeError("ui.tile takes baseline or rowsBack, not both.");
  const count = Math.max(points, rowsBack === undefined ? 0 : pointsOf(rowsBack, "rowsBack", 1) + 1);
  const settled = { ...props, label: props.label ?? undefined, points };
  return isTable(source) ? tableTile(source as Table, settled, count) : plainTile(settled, count);
}
