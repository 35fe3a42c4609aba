// The colours that numbers have on a gradient, and the sizes that they have as bubbles.

import type { Shades, Sizes } from "../../api/figure/picture.ts";
import { cssColor } from "./palette.ts";

/** Gives 0xRRGGBB. */
export type Shader = (value: number) => number;

const GRADIENTS = {
  light: {
    sequential: [0xdcf2ed, 0x7fd0bf, 0x179a85, 0x0a5f63, 0x12304f],
    diverging: [0xb02a36, 0xe89482, 0xe9e9e6, 0x6fc3b2, 0x0a6e5f],
  },
  dark: {
    sequential: [0x24434d, 0x176a66, 0x20a08b, 0x66dfb6, 0xe6f9b8],
    diverging: [0xff7d86, 0x9c4450, 0x2c343f, 0x1f7f70, 0x4fe0c3],
  },
} as const;
const NO_VALUE: number = 0x8a94a2;
/** So that a chart fills with few colours, which a canvas parses once each. */
const STEPS: number = 128;
const LEAST_RADIUS: number = 2;

function mixed(a: number, b: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round(((a >> shift) & 0xff) * (1 - share) + ((b >> shift) & 0xff) * share) << shift;
  return channel(16) | channel(8) | channel(0);
}

export function shaderOf(shades: Shades | null, isDark: boolean): Shader {
  if (shades === null) return () => NO_VALUE;
  const { min, max, isDiverging } = shades;
  const colors = shades.colors ?? GRADIENTS[isDark ? "dark" : "light"][isDiverging ? "diverging" : "sequential"];
  return (value) => {
    if (Number.isNaN(value)) return NO_VALUE;
    const share = max > min ? Math.min(Math.max((value / 2 - min / 2) / (max / 2 - min / 2), 0), 1) : 0.5;
    const place = (Math.round(share * STEPS) / STEPS) * (colors.length - 1);
    return mixed(colors[Math.floor(place)] ?? NO_VALUE, colors[Math.ceil(place)] ?? NO_VALUE, place % 1);
  };
}

/** Black or white, whichever reads better on a colour. */
export function inkOn(color: number): string {
  const brightness =
    0.2126 * ((color >> 16) / 255) ** 2.2 +
    0.7152 * (((color >> 8) & 0xff) / 255) ** 2.2 +
    0.0722 * ((color & 0xff) / 255) ** 2.2;
  return cssColor(brightness > 0.18 ? 0x000000 : 0xffffff) as string;
}

/** A bubble's area is in proportion to its value. One of 0 or less, or with none, is the smallest. */
export function radiusOf(sizes: Sizes | null, value: number | undefined, shortSide: number): number {
  if (sizes === null || value === undefined) return 4;
  const largest = Math.min(Math.max(shortSide / 10, 8), 36);
  return Math.max(largest * Math.sqrt(Math.min(value > 0 ? value / sizes.max : 0, 1)) || 0, LEAST_RADIUS);
}
