// What a tile says of its values.

import { TILE_CHOICES } from "../../../ui/components/catalogue.ts";
import { choiceOf, type NodeProps, quantityOf, wrongProp } from "../controls/props.ts";

export type Quantity = number | bigint;

export interface Change {
  readonly direction: "up" | "down" | "flat";
  /** Its size, without a sign. */
  readonly text: string;
}

export interface Reading {
  /** Null while there is no value. */
  readonly text: string | null;
  readonly change: Change | null;
  readonly tone: "good" | "bad" | "neutral";
  /** None if there is no sparkline. */
  readonly points: readonly (number | null)[];
}

const LOCALE: string = "en-US";
const PERCENT: Intl.NumberFormat = new Intl.NumberFormat(LOCALE, {
  style: "percent",
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});

/** A long keeps every digit. */
export function quantityIn(value: unknown): Quantity | null {
  if (typeof value !== "string") return typeof value === "number" ? value : null;
  return /^-?\d{16,400}$/.test(value) ? BigInt(value) : Number(value);
}

/** Without options, fractions always have two decimals, or the figure would change its length with each tick. */
function formatOf({ formatOptions }: NodeProps, values: readonly (Quantity | null)[]): Intl.NumberFormat {
  if (formatOptions !== undefined && formatOptions !== null) {
    if (typeof formatOptions !== "object") throw wrongProp("formatOptions", formatOptions, "an object");
    return new Intl.NumberFormat(LOCALE, formatOptions as Intl.NumberFormatOptions);
  }
  const sizes = values.map((value) => Math.abs(Number(value))).filter(Number.isFinite);
  if (sizes.every(Number.isInteger)) return new Intl.NumberFormat(LOCALE);
  const isSmall = sizes.every((size) => size < 0.1);
  return new Intl.NumberFormat(
    LOCALE,
    isSmall
      ? { minimumSignificantDigits: 3, maximumSignificantDigits: 3 }
      : { minimumFractionDigits: 2, maximumFractionDigits: 2 },
  );
}

function changeOf(value: Quantity, from: Quantity, kind: string, format: Intl.NumberFormat): Change | null {
  const difference =
    typeof value === "bigint" && typeof from === "bigint" ? Number(value - from) : Number(value) - Number(from);
  if (kind === "none" || !Number.isFinite(difference)) return null;
  const share = Math.abs(difference / Number(from));
  const [absolute, percent] = [format.format(Math.abs(difference)), PERCENT.format(share)];
  // No change is a percentage of 0.
  const isAbsolute = kind === "absolute" || !Number.isFinite(share);
  return {
    direction: difference === 0 ? "flat" : difference > 0 ? "up" : "down",
    text: isAbsolute ? absolute : kind === "both" ? `${absolute} (${percent})` : percent,
  };
}

/** `baseline` is undefined if it is to be among the values. */
export function readingOf(
  props: NodeProps,
  values: readonly (Quantity | null)[],
  baseline: Quantity | null | undefined,
): Reading {
  const [kind, better] = [choiceOf(props, "change", TILE_CHOICES), choiceOf(props, "better", TILE_CHOICES)];
  const shown = values.slice(-(quantityOf("points", props.points) ?? values.length));
  const format = formatOf(props, shown);
  const rowsBack = quantityOf("rowsBack", props.rowsBack);
  const earlier =
    rowsBack === undefined
      ? shown.slice(0, -1).find((each) => each !== null && Number.isFinite(Number(each)))
      : values.at(-1 - rowsBack);
  const [value, from] = [values.at(-1) ?? null, baseline === undefined ? (earlier ?? null) : baseline];
  const change = value === null || from === null ? null : changeOf(value, from, kind, format);
  const isNeutral = change === null || change.direction === "flat" || better === "neither";
  const hasLine = props.showSparkline !== false && shown.length > 1;
  return {
    text: value === null ? null : format.format(value),
    change,
    tone: isNeutral ? "neutral" : (change.direction === "up") === (better === "higher") ? "good" : "bad",
    points: hasLine ? shown.map((each) => (each === null ? null : Number(each))) : [],
  };
}
