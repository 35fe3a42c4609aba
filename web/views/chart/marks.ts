// How each mark is drawn. Each series has its own x values, so uPlot's own series, which share theirs, are not used.

import type { Mark } from "../../api/figure/picture.ts";
import { line, points } from "./lines.ts";
import { Pen } from "./pen.ts";
import type { Scene, Size } from "./scene.ts";
import { bars, bins, boxes, bubbles, candles, cells } from "./solids.ts";
import type { MarkTraits, Trace } from "./trace.ts";

interface Drawing extends MarkTraits {
  draw(pen: Pen): void;
}

const BARS: Drawing = { isSolid: true, isBar: true, standsOnZero: true, draw: bars };

export const DRAWINGS: Readonly<Record<Mark, Drawing>> = {
  LINE: { draw: line },
  BAR: BARS,
  STACKED_BAR: BARS,
  AREA: { standsOnZero: true, draw: (pen) => line(pen, { fill: 0.2 }) },
  STACKED_AREA: { standsOnZero: true, draw: (pen) => line(pen, { fill: 0.45 }) },
  SCATTER: { hasDots: true, isScattered: true, draw: points },
  STEP: { draw: (pen) => line(pen, { isStepped: true }) },
  ERROR_BAR: { hasDots: true, draw: points },
  HISTOGRAM: { isSolid: true, isBinned: true, standsOnZero: true, draw: bins },
  OHLC: {
    hasOwnPitch: true,
    values: { Open: "open", High: "yHigh", Low: "yLow", Close: "y" },
    draw: candles,
  },
  BOX: {
    isSolid: true,
    isBar: true,
    values: {
      "Upper whisker": "yHigh",
      "Third quartile": "boxHigh",
      Median: "y",
      "First quartile": "boxLow",
      "Lower whisker": "yLow",
    },
    draw: boxes,
  },
  BUBBLE: { hasDots: true, isScattered: true, draw: bubbles },
  HEATMAP: { isSolid: true, isCell: true, draw: cells },
  // These have no axes, and each has a surface of its own.
  PIE: { draw() {} },
  TREEMAP: { draw() {} },
};

export function drawMarks(context: CanvasRenderingContext2D, scene: Scene, size: Size): void {
  const isSolid = ({ traits }: Trace): boolean => traits.isSolid === true;
  for (const trace of [...scene.traces.filter(isSolid), ...scene.traces.filter((other) => !isSolid(other))]) {
    DRAWINGS[trace.mark].draw(new Pen(context, scene, trace, size));
  }
}
