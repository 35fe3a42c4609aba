// How numbers become colours.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { optionsOf } from "../arguments/arguments.ts";
import { colorOf, finiteOf, given, memberOf } from "./appearance.ts";
import { type Gradient, NAMED_GRADIENTS } from "./named-gradients.ts";
import { type Interval, PICTURE_LIMITS, type Shades } from "./picture.ts";

export interface ColorScaleOptions {
  /** `sequential`, `diverging`, `viridis`, `plasma`, `inferno`, `magma` or `cividis`, or two or more colours. */
  readonly gradient?: string | readonly string[];
  /** The data's extremes by default. What lies beyond has the colour of the end. */
  readonly min?: number;
  readonly max?: number;
  /** Makes the range symmetric about it, and the default gradient diverging. */
  readonly mid?: number;
}

export interface ColorScale extends Pick<Shades, "label" | "colors" | "isDiverging"> {
  readonly min: number | null;
  readonly max: number | null;
  readonly mid: number | null;
}

const STOPS: number = 16;
const GRADIENTS: Readonly<Record<string, Gradient>> = NAMED_GRADIENTS;

function gradientOf(gradient: string | readonly string[]): Pick<Shades, "colors" | "isDiverging"> {
  if (Array.isArray(gradient)) {
    if (gradient.length >= 2 && gradient.length <= PICTURE_LIMITS.colors)
      return { colors: gradient.map(colorOf), isDiverging: false };
    throw new RangeError(
      `A gradient has 2 to ${PICTURE_LIMITS.colors} colours, but this is ${describeValue(gradient)}.`,
    );
  }
  const names = Object.keys(GRADIENTS).flatMap((each) => [each, `${each}_r`]);
  const name = memberOf(gradient, ["sequential", "diverging", ...names], "gradient");
  const colorAt = GRADIENTS[name.replace("_r", "")];
  const colors = colorAt ? Array.from({ length: STOPS }, (_, stop) => colorAt(stop / (STOPS - 1))) : null;
  return { colors: name.endsWith("_r") ? (colors?.reverse() ?? null) : colors, isDiverging: name === "diverging" };
}

export function colorScaleOf(label: string, options: ColorScaleOptions | undefined): ColorScale {
  const { gradient, ...bounds } = optionsOf(options, ["gradient", "min", "max", "mid"]);
  const [min = null, max = null, mid = null] = (["min", "max", "mid"] as const).map((name) =>
    given(bounds[name], null, (value) => finiteOf(value, `colorScale's ${name}`)),
  );
  if (min !== null && max !== null && min >= max) throw new RangeError("colorScale's min must be less than its max.");
  return { label, min, max, mid, ...gradientOf(gradient ?? (mid === null ? "sequential" : "diverging")) };
}

export function shadesOf({ min, max, mid, ...look }: ColorScale, data: Interval | null): Shades | null {
  if (data === null) return null;
  const [low, high] = [min ?? Math.min(data.min, max ?? data.min), max ?? Math.max(data.max, min ?? data.max)];
  if (mid === null) return { ...look, min: low, max: high };
  const reach = Math.max(Math.abs(low - mid), Math.abs(high - mid));
  return { ...look, min: Math.max(mid - reach, -Number.MAX_VALUE), max: Math.min(mid + reach, Number.MAX_VALUE) };
}
