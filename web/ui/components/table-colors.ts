// The colours that the props of `ui.table` take.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { parseColor } from "../../formula/format/color-names.ts";

/** The grid adjusts a text colour to the theme, so one shade serves both. */
const MEANINGS: Readonly<Record<string, string>> = {
  positive: "#12a56e",
  negative: "#ec4b52",
  notice: "#d98216",
  info: "#3d8cf0",
  accent: "#14a38c",
};

/** In a name such as "red-400", this shade is the colour itself. Lower ones are paler, and higher ones darker. */
const PLAIN_SHADE: number = 900;

/** As 0xRRGGBB. */
export function rgbOf(color: unknown): number {
  if (typeof color !== "string") throw new TypeError(`${describeValue(color)} is not a colour.`);
  const [, name = color, shade = PLAIN_SHADE] = /^(\w+)-(\d+00|[257][05])$/.exec(color) ?? [];
  const plain = parseColor(Object.hasOwn(MEANINGS, name) ? (MEANINGS[name] as string) : name);
  const far = Number(shade) < PLAIN_SHADE ? 0xff : 0;
  const share = Math.min(1, Math.abs(Number(shade) - PLAIN_SHADE) / PLAIN_SHADE);
  return [16, 8, 0].reduce((rgb, shift) => {
    const channel = (plain >> shift) & 0xff;
    return (rgb << 8) | Math.round(channel + (far - channel) * share);
  }, 0);
}

/** As `#rrggbb`. */
export function hexOf(color: unknown): string {
  return `#${rgbOf(color).toString(16).padStart(6, "0")}`;
}
