// Keeps a small chart's labels readable.

import type { AxisPicture } from "../../api/figure/picture.ts";

export const LONGEST_CATEGORY: number = 16;
const KEPT_ENDING: number = 6;
/** A percentage on a pie, in pixels. */
const SLICE_LABEL = { width: 42, height: 14 } as const;

/** Cut in the middle, since long names often differ only at the end. */
export function shortened(text: string, most: number = LONGEST_CATEGORY): string {
  if (text.length <= most) return text;
  const ending = Math.min(Math.ceil(most / 3), KEPT_ENDING);
  return `${text.slice(0, most - ending - 1)}…${text.slice(-ending)}`;
}

/** The least pixels between ticks. One tick gives no scale, and a quarter of the axis leaves room for two at any step. */
export function tickSpace(
  { dimension, type, timeFormat }: AxisPicture,
  length: number,
  isAcross: boolean = dimension === "x",
): number {
  if (!isAcross) return Math.max(13, Math.min(34, length / 4));
  if (type === "time") return Math.max(84, (timeFormat?.replace(/[{}]/g, "").length ?? 0) * 8);
  return Math.max(56, Math.min(76, length / 4));
}

/** Whether a slice has room for its percentage, `distance` from the centre. `turn` is its middle, from the top. */
export function fitsSlice(share: number, turn: number, distance: number): boolean {
  const angle = 2 * Math.PI * turn;
  const across = SLICE_LABEL.width * Math.abs(Math.cos(angle)) + SLICE_LABEL.height * Math.abs(Math.sin(angle));
  return 2 * Math.PI * share * distance >= across;
}
