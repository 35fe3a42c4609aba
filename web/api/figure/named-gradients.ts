// The gradients that charts and grids both know by name. It loads nothing of the engine, so the page can use it.

import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateViridis,
} from "d3-scale-chromatic";

export const NAMED_GRADIENTS = {
  viridis: packing(interpolateViridis),
  plasma: packing(interpolatePlasma),
  inferno: packing(interpolateInferno),
  magma: packing(interpolateMagma),
  cividis: packing(interpolateCividis),
} as const;

/** The colour at a share from 0 to 1, as 0xRRGGBB. */
export type Gradient = (share: number) => number;

/** d3 gives "#rrggbb" for some, and "rgb(r, g, b)" for others. */
function packing(cssAt: (share: number) => string): Gradient {
  return (share) => {
    const css = cssAt(share);
    if (css.startsWith("#")) return Number.parseInt(css.slice(1), 16);
    return (css.match(/\d+/g) ?? []).reduce((color, channel) => (color << 8) | Number(channel), 0);
  };
}
