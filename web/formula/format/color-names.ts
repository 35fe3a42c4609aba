// Colours by name, as 0xRRGGBB: those of CSS, and a palette of hues in several tones.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";

const CSS_COLORS = `
  ALICEBLUE:f0f8ff ANTIQUEWHITE:faebd7 AQUA:00ffff AQUAMARINE:7fffd4 AZURE:f0ffff BEIGE:f5f5dc BISQUE:ffe4c4
  BLACK:000000 BLANCHEDALMOND:ffebcd BLUE:0000ff BLUEVIOLET:8a2be2 BROWN:a52a2a BURLYWOOD:deb887 CADETBLUE:5f9ea0
  CHARTREUSE:7fff00 CHOCOLATE:d2691e CORAL:ff7f50 CORNFLOWERBLUE:6495ed CORNSILK:fff8dc CRIMSON:dc143c CYAN:00ffff
  DARKBLUE:00008b DARKCYAN:008b8b DARKGOLDENROD:b8860b DARKGRAY:a9a9a9 DARKGREY:a9a9a9 DARKGREEN:006400
  DARKKHAKI:bdb76b DARKMAGENTA:8b008b DARKOLIVEGREEN:556b2f DARKORANGE:ff8c00 DARKORCHID:9932cc DARKRED:8b0000
  DARKSALMON:e9967a DARKSEAGREEN:8fbc8f DARKSLATEBLUE:483d8b DARKSLATEGRAY:2f4f4f DARKSLATEGREY:2f4f4f
  DARKTURQUOISE:00ced1 DARKVIOLET:9400d3 DEEPPINK:ff1493 DEEPSKYBLUE:00bfff DIMGRAY:696969 DIMGREY:696969
  DODGERBLUE:1e90ff FIREBRICK:b22222 FLORALWHITE:fffaf0 FORESTGREEN:228b22 FUCHSIA:ff00ff GAINSBORO:dcdcdc
  GHOSTWHITE:f8f8ff GOLD:ffd700 GOLDENROD:daa520 GRAY:808080 GREY:808080 GREEN:008000 GREENYELLOW:adff2f
  HONEYDEW:f0fff0 HOTPINK:ff69b4 INDIANRED:cd5c5c INDIGO:4b0082 IVORY:fffff0 KHAKI:f0e68c LAVENDER:e6e6fa
  LAVENDERBLUSH:fff0f5 LAWNGREEN:7cfc00 LEMONCHIFFON:fffacd LIGHTBLUE:add8e6 LIGHTCORAL:f08080 LIGHTCYAN:e0ffff
  LIGHTGOLDENRODYELLOW:fafad2 LIGHTGRAY:d3d3d3 LIGHTGREY:d3d3d3 LIGHTGREEN:90ee90 LIGHTPINK:ffb6c1
  LIGHTSALMON:ffa07a LIGHTSEAGREEN:20b2aa LIGHTSKYBLUE:87cefa LIGHTSLATEGRAY:778899 LIGHTSLATEGREY:778899
  LIGHTSTEELBLUE:b0c4de LIGHTYELLOW:ffffe0 LIME:00ff00 LIMEGREEN:32cd32 LINEN:faf0e6 MAGENTA:ff00ff MAROON:800000
  MEDIUMAQUAMARINE:66cdaa MEDIUMBLUE:0000cd MEDIUMORCHID:ba55d3 MEDIUMPURPLE:9370d8 MEDIUMSEAGREEN:3cb371
  MEDIUMSLATEBLUE:7b68ee MEDIUMSPRINGGREEN:00fa9a MEDIUMTURQUOISE:48d1cc MEDIUMVIOLETRED:c71585 MIDNIGHTBLUE:191970
  MINTCREAM:f5fffa MISTYROSE:ffe4e1 MOCCASIN:ffe4b5 NAVAJOWHITE:ffdead NAVY:000080 OLDLACE:fdf5e6 OLIVE:808000
  OLIVEDRAB:6b8e23 ORANGE:ffa500 ORANGERED:ff4500 ORCHID:da70d6 PALEGOLDENROD:eee8aa PALEGREEN:98fb98
  PALETURQUOISE:afeeee PALEVIOLETRED:d87093 PAPAYAWHIP:ffefd5 PEACHPUFF:ffdab9 PERU:cd853f PINK:ffc0cb PLUM:dda0dd
  POWDERBLUE:b0e0e6 PURPLE:800080 RED:ff0000 REBECCAPURPLE:663399 ROSYBROWN:bc8f8f ROYALBLUE:4169e1
  SADDLEBROWN:8b4513 SALMON:fa8072 SANDYBROWN:f4a460 SEAGREEN:2e8b57 SEASHELL:fff5ee SIENNA:a0522d SILVER:c0c0c0
  SKYBLUE:87ceeb SLATEBLUE:6a5acd SLATEGRAY:708090 SLATEGREY:708090 SNOW:fffafa SPRINGGREEN:00ff7f STEELBLUE:4682b4
  TAN:d2b48c TEAL:008080 THISTLE:d8bfd8 TOMATO:ff6347 TURQUOISE:40e0d0 VIOLET:ee82ee WHEAT:f5deb3 WHITE:ffffff
  WHITESMOKE:f5f5f5 YELLOW:ffff00 YELLOWGREEN:9acd32
`;

/** In degrees. */
const HUES = {
  RED: 355,
  YELLOWRED: 28,
  YELLOW: 50,
  GREENYELLOW: 75,
  GREEN: 145,
  BLUEGREEN: 175,
  BLUE: 200,
  PURPLEBLUE: 222,
  PURPLE: 278,
  REDPURPLE: 325,
};

/** Saturation and lightness. */
const TONES = {
  VIVID: [0.95, 0.45],
  STRONG: [0.7, 0.42],
  BRIGHT: [0.85, 0.6],
  LIGHT: [0.7, 0.72],
  PALE: [0.65, 0.83],
  VERYPALE: [0.6, 0.92],
  DULL: [0.3, 0.48],
  DEEP: [0.9, 0.3],
  DARK: [0.55, 0.22],
  LIGHTGRAYISH: [0.15, 0.74],
  GRAYISH: [0.14, 0.52],
  DARKGRAYISH: [0.14, 0.28],
} as const;

/** GRAY1 to GRAY8 lie evenly between black and white. */
const GRAYS = 8;
const GRAY_STEP = 0x1c1c1c;

function fromHsl(hue: number, saturation: number, lightness: number): number {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channel = (offset: number): number => {
    const twelfth = (offset + hue / 30) % 12;
    return Math.round(255 * (lightness - reach * Math.max(-1, Math.min(twelfth - 3, 9 - twelfth, 1))));
  };
  return (channel(0) << 16) | (channel(8) << 8) | channel(4);
}

function listColors(): Map<string, number> {
  const colors = new Map<string, number>();
  for (const [, name = "", hex = ""] of CSS_COLORS.matchAll(/(\w+):(\w+)/g)) colors.set(name, Number.parseInt(hex, 16));
  for (const [tone, [saturation, lightness]] of Object.entries(TONES)) {
    for (const [name, hue] of Object.entries(HUES)) colors.set(`${tone}_${name}`, fromHsl(hue, saturation, lightness));
  }
  for (let gray = 1; gray <= GRAYS; gray++) colors.set(`GRAY${gray}`, gray * GRAY_STEP);
  return colors;
}

export const NAMED_COLORS: ReadonlyMap<string, number> = listColors();

/** Reads `#rrggbb`, `#rgb`, or a name in any case. */
export function parseColor(text: string): number {
  if (/^#([\da-f]{3}){1,2}$/i.test(text)) {
    const digits = text.slice(1);
    return Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  }
  const named = NAMED_COLORS.get(text.toUpperCase());
  if (named !== undefined) return named;
  const advice = suggestion(text, NAMED_COLORS.keys()) || " Write it like #ff8800, or give a name such as ORANGE.";
  throw new Error(`${describeValue(text)} is not a colour.${advice}`);
}
