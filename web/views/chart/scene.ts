import type { AxisPicture, ChartPicture, Interval } from "../../api/figure/picture.ts";
import { sharesIn, valueAt } from "./axis-range.ts";
import type { Shader } from "./shades.ts";
import type { Trace } from "./trace.ts";
import type { Labelling } from "./value-text.ts";

/** All that one drawing of a chart with axes needs. */
export interface Scene {
  readonly picture: ChartPicture;
  /** Without those that the user has hidden. */
  readonly traces: readonly Trace[];
  /** One for each axis. */
  readonly ranges: readonly Interval[];
  readonly labelling: Labelling;
  /** Gives the colour for a value, on a chart that has shades. */
  readonly shadeOf: Shader;
}

export interface Position {
  readonly x: number;
  readonly y: number;
}

export interface Pointer extends Position {
  readonly isFinger: boolean;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Canvases misdraw a path that strays too many plots' widths away. */
const FARTHEST: number = 1_000;

/** Turns an axis's values into pixels from the plot's top left corner. On a log axis, 0 and less lie far outside. */
export function placerOf(
  { picture, ranges }: Scene,
  index: number,
  { width, height }: Size,
): (value: number) => number {
  const axis = picture.axes[index] as AxisPicture;
  const shareOf = sharesIn(axis, ranges[index] as Interval);
  const isX = axis.dimension === "x";
  const runsBack = isX === axis.isInverted;
  return (value) => {
    const share = axis.isLog && value <= 0 ? -FARTHEST : Math.min(Math.max(shareOf(value), -FARTHEST), FARTHEST);
    return (runsBack ? 1 - share : share) * (isX ? width : height);
  };
}

/** The reverse of `placerOf`. */
export function valueUnder({ picture, ranges }: Scene, index: number, { x, y }: Position, size: Size): number {
  const axis = picture.axes[index] as AxisPicture;
  const share = axis.dimension === "x" ? x / size.width : 1 - y / size.height;
  return valueAt(axis, ranges[index] as Interval, axis.isInverted ? 1 - share : share);
}
