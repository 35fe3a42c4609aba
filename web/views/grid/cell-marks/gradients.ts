import { NAMED_GRADIENTS } from "../../../api/figure/named-gradients.ts";
import type { HeatLook } from "../../../models/grid/cell-marks.ts";
import { channelsOf } from "../cell-colors.ts";

type Stops = readonly (readonly [position: number, color: number])[];

/** What is least, or in the middle, is near the theme's background. Blue and red also suit those who confuse red and green. */
const THEMED = {
  sequential: { light: [0xeef8f5, 0x6cc7b4, 0x075f55], dark: [0x17292d, 0x177567, 0x62e6c9] },
  diverging: {
    light: [0x1f5fae, 0x8fbbe6, 0xf6f5f3, 0xf2a48b, 0xb82a2f],
    dark: [0x74b3ff, 0x28558c, 0x1d242e, 0x8c3d3a, 0xff8d7e],
  },
} as const;

/** Text cannot fade into its background, so it starts from grey. */
const GREY = { light: 0x77828f, dark: 0x8793a3 } as const;

function packed(channels: readonly number[]): number {
  return channels.reduce((rgb, channel) => (rgb << 8) | Math.round(channel), 0);
}

function blend(stops: Stops, share: number): number {
  const [from = 0, low = 0] = stops.findLast(([position]) => position <= share) ?? stops[0] ?? [];
  const [to = from, high = low] = stops.find(([position]) => position > share) ?? [];
  const part = to > from ? (share - from) / (to - from) : 0;
  const ends = channelsOf(high);
  return packed(channelsOf(low).map((channel, at) => channel + ((ends[at] as number) - channel) * part));
}

/** The colour at a place from 0 to 1, as 0xRRGGBB. */
export function heatColor({ kind, gradient, isReversed }: HeatLook, place: number, theme: "light" | "dark"): number {
  const share = Math.max(0, Math.min(isReversed ? 1 - place : place, 1));
  if (typeof gradient !== "string") return blend(gradient, share);
  if (gradient === "sequential" || gradient === "diverging") {
    const all: readonly number[] = THEMED[gradient][theme];
    const ofText = [...(gradient === "diverging" ? all.slice(0, 1) : []), GREY[theme], ...all.slice(-1)];
    const colors = kind === "text" ? ofText : all;
    return blend(
      colors.map((color, at) => [at / (colors.length - 1), color]),
      share,
    );
  }
  return NAMED_GRADIENTS[gradient](share);
}
