// Where a value stands in its range, and how that reads.

import { type NodeProps, propText, quantityOf, wrongProp } from "../controls/props.ts";

export interface Level {
  /** From 0 to 100, also for a value beyond the range. */
  readonly percent: number;
  readonly text: string;
}

const UNKNOWN: string = "–";

export function levelOf(props: NodeProps): Level {
  const read = (name: string, fallback: number): number =>
    props[name] === null ? Number.NaN : (quantityOf(name, props[name]) ?? fallback);
  const [min, max] = [read("minValue", 0), read("maxValue", 100)];
  if (max < min) {
    throw wrongProp("maxValue", max, `at least minValue, ${min}`);
  }
  const value = read("value", 0);
  // A task of no steps yet has not begun.
  const share = value === min ? 0 : (value - min) / (max - min);
  const options = props.formatOptions ?? { style: "percent" };
  if (typeof options !== "object") {
    throw wrongProp("formatOptions", options, "the options of Intl.NumberFormat");
  }
  const format = new Intl.NumberFormat("en-US", { signDisplay: "negative", ...(options as Intl.NumberFormatOptions) });
  const shown = format.resolvedOptions().style === "percent" ? share : value;
  return {
    percent: Math.max(0, Math.min(share * 100 || 0, 100)),
    text: propText(props.valueLabel) || (Number.isFinite(shown) ? format.format(shown) : UNKNOWN),
  };
}
