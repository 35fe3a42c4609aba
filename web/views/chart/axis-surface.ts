// The surface of a chart with axes.

import { html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture, Selection, Stretch } from "../../api/figure/picture.ts";
import { markAt, stopsIn } from "./hits.ts";
import { renderHover } from "./hover.ts";
import { renderReferenceLabels } from "./references.ts";
import { type Position, placerOf, type Scene, valueUnder } from "./scene.ts";
import type { Pressed, Surface } from "./surface.ts";
import { type Box, boxBetween, inPixels, type Turn } from "./turn.ts";
import { categoriesOf } from "./value-text.ts";

function labelsOn(scene: Scene, index: number): readonly string[] | null {
  const axis = scene.picture.axes[index] as AxisPicture;
  return axis.type === "category" ? categoriesOf(axis, scene.labelling) : null;
}

function pressedAt(scene: Scene, place: Position, turn: Turn): Pressed | undefined {
  const hit = markAt(scene, place, turn.size);
  if (hit === undefined) return undefined;
  const { trace, index } = hit;
  const { points, traits } = trace;
  const along = (
    axis: number,
    middles: Float64Array,
    lows: Float64Array | null,
    highs: Float64Array | null,
  ): Stretch => {
    const [middle, labels] = [middles[index] as number, labelsOn(scene, axis)];
    if (labels !== null) return [labels[middle] ?? ""];
    return traits.isBinned || traits.isCell || traits.hasOwnPitch
      ? { min: lows?.[index] ?? middle, max: highs?.[index] ?? middle }
      : { min: middle, max: middle };
  };
  const x = along(trace.xAxis, points.x, points.xLow, points.xHigh);
  const y = traits.isCell || traits.isScattered ? along(trace.yAxis, points.y, points.yLow, points.yHigh) : null;
  return {
    selection: { type: "press", series: trace.key, x, y },
    value: (traits.isCell ? points.shade : points.y)?.[index] ?? Number.NaN,
  };
}

/** What a box covers, on the axes of the first series. It takes in the whole of each category and bin that it touches. */
export function brushed(
  scene: Scene,
  box: Box,
  turn: Turn,
  takes: { readonly x: boolean; readonly y: boolean },
): Selection {
  const first = scene.picture.series[0];
  const trace = scene.traces.find(({ key, traits }) => key === first?.key && (traits.isBinned || traits.isCell));
  const along = (axis: number, lows?: Float64Array | null, highs?: Float64Array | null): Stretch => {
    const corners = [
      { x: box.left, y: box.top },
      { x: box.left + box.width, y: box.top + box.height },
    ];
    const ends = corners.map((corner) => valueUnder(scene, axis, corner, turn.size));
    const [min, max] = [Math.min(...ends), Math.max(...ends)];
    const labels = labelsOn(scene, axis);
    if (labels !== null) return labels.slice(Math.max(Math.round(min), 0), Math.round(max) + 1);
    const binOf = (value: number): number =>
      lows?.findIndex((low, bin) => low <= value && value < (highs?.[bin] ?? low)) ?? -1;
    return { min: lows?.[binOf(min)] ?? min, max: highs?.[binOf(max)] ?? max };
  };
  const { xLow, xHigh, yLow, yHigh } = trace?.points ?? {};
  const x = takes.x ? along(first?.xAxis ?? 0, xLow, xHigh) : null;
  return { type: "brush", series: null, x, y: takes.y ? along(first?.yAxis ?? 1, yLow, yHigh) : null };
}

/** A brushed range is a box, and a pressed point of a line a rule. Other marks show by the rest being dimmed. */
function renderHighlight(scene: Scene, turn: Turn): unknown {
  const { highlight, series } = scene.picture;
  const ends = (stretch: Stretch | null, axis: number, length: number): number[] | null =>
    stretch && "min" in stretch
      ? [stretch.min, stretch.max]
          .map(placerOf(scene, axis, turn.size))
          .map((end) => Math.min(Math.max(end, 0), length))
      : null;
  const { width, height } = turn.size;
  const [xs, ys] = [
    ends(highlight?.x ?? null, series[0]?.xAxis ?? 0, width),
    ends(highlight?.y ?? null, series[0]?.yAxis ?? 1, height),
  ];
  const isOfLine = scene.traces.some(
    ({ key, traits }) => key === highlight?.series && !traits.isSolid && !traits.isScattered,
  );
  const hasCategories = [highlight?.x, highlight?.y].some(Array.isArray);
  if ((xs ?? ys) === null || hasCategories || (highlight?.type === "press" && !isOfLine)) return nothing;
  const box = boxBetween({ x: xs?.[0] ?? 0, y: ys?.[0] ?? 0 }, { x: xs?.[1] ?? width, y: ys?.[1] ?? height });
  const isOutside = box.width === 0 && (box.left === 0 || box.left === width);
  return isOutside ? nothing : html`<div class="selection" style=${styleMap(inPixels(turn.boxOnScreen(box)))}></div>`;
}

export function axisSurface(scene: Scene, turn: Turn): Surface {
  return {
    render: (pointer) => [
      renderHighlight(scene, turn),
      renderReferenceLabels(scene, turn),
      pointer && renderHover(scene, pointer, turn),
    ],
    pressedAt: (place) => pressedAt(scene, place, turn),
    stops: () => stopsIn(scene, turn.size),
  };
}
