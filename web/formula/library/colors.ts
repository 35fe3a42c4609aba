// Colours outside a format's formula. Here a colour is its text, which a format can read back from the column.

import { DOUBLE, STRING } from "../../engine/types/data-type.ts";
import { perDistinctCells } from "../evaluation/per-distinct.ts";
import { derived, type Expression } from "../expression.ts";
import { textAsColor } from "../format/functions.ts";
import { COLOR, decodeStyle, fromChannels, interpolate } from "../format/style.ts";
import type { Site } from "../site.ts";
import { type LibraryFunction, overload } from "./definition.ts";
import { entry } from "./entries.ts";

function hexTextOf(color: Expression, site: Site): Expression {
  const write = (style: bigint): number | bigint => {
    const { background } = decodeStyle(Number(style));
    return site.encode(STRING, background === null ? null : `#${background.toString(16).padStart(6, "0")}`);
  };
  return perDistinctCells(STRING, [color], write, site, { isPure: true });
}

export const COLOR_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "colorRGB",
    "String: for `(red, green, blue)`, each held to 0 … 255, text such as `#ff8800`.",
    overload([DOUBLE, DOUBLE, DOUBLE], (args, site) => hexTextOf(derived(COLOR, args, fromChannels), site)),
  ),
  entry(
    "heatmap",
    "String: for `(value, low, high, lowColour, highColour)`, the blend, which stops at the ends.",
    overload([DOUBLE, DOUBLE, DOUBLE, STRING, STRING], ([value, low, high, lowColor, highColor], site) => {
      const operands = [value, low, high, textAsColor(lowColor, site), textAsColor(highColor, site)] as const;
      const blends = derived(COLOR, operands, (vectors) => interpolate(...vectors));
      return hexTextOf(blends, site);
    }),
  ),
];
