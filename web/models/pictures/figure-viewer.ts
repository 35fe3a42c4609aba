// What a chart needs from a figure. Scripts do not see this.

import type { Chart } from "../../api/figure/chart.ts";
import { type FigureLayout, tablesOf } from "../../api/figure/figure-layout.ts";
import { type ChartPicture, type FigureView, PICTURE_LIMITS, type Picture } from "../../api/figure/picture.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Engine } from "../../engine/engine.ts";
import { categoryPicture, treePicture } from "./category-picture.ts";
import { heatPicture } from "./heat-picture.ts";
import { referencesOf } from "./references.ts";
import { blankPicture, clipped, pixelsOf, type Trace, tracesOf } from "./traces.ts";
import { XyPictures } from "./xy-pictures.ts";

const RELEASED = "This chart's table was released with its liveness scope. Use scope.preserve(figure) to keep it.";

/** Why a chart's tables cannot be read, if they cannot. */
export function obstacleTo(chart: Chart): unknown {
  const nodes = tablesOf(chart);
  return nodes.some(({ isLive }) => !isLive) ? RELEASED : nodes.find(({ error }) => error !== null)?.error;
}

/** Tells of values that have no true place or size. Thinning keeps the lowest, so a picture has one if its table does. */
function misfitIn({ series, axes, sizes }: ChartPicture): string | false {
  if (series.some(({ yAxis, points }) => axes[yAxis]?.isLog && points.y.some((y) => y <= 0)))
    return "Values at or below 0 lie beyond the end of a log axis.";
  return sizes !== null && sizes.min < 0 && "Sizes below 0 are drawn as the smallest bubbles.";
}

/** Makes pictures of figures for one chart on the page, and owns what that takes. Use it only between cycles. */
export class FigureViewer {
  private readonly xy: XyPictures;

  constructor(
    private readonly engine: Engine,
    private readonly describeError: (error: unknown) => string,
  ) {
    this.xy = new XyPictures(engine);
  }

  /** Whether the next picture may differ from the last although no table changes. */
  get isWaiting(): boolean {
    return this.xy.isWaiting;
  }

  picture(layout: FigureLayout, view: FigureView): Picture {
    const { rows, cols, title } = layout;
    this.xy.isWaiting = false;
    const cellView = { ...view, width: pixelsOf(view.width / cols), height: pixelsOf(view.height / rows) };
    // Neither a plotted function nor a category that is a table may keep anything live.
    const charts = new CallbackScope(this.engine, this.engine.root.context).once(() =>
      layout.charts.map((chart) => this.chartOrError(chart, cellView)),
    );
    this.xy.indexes.sweep();
    return { rows, cols, title, charts };
  }

  /** Frees its indexes. It can be used again. */
  clear(): void {
    this.xy.indexes.sweep();
  }

  private chartOrError(chart: Chart, view: FigureView): ChartPicture {
    try {
      const obstacle = obstacleTo(chart);
      if (obstacle === RELEASED) return { ...blankPicture(chart), error: RELEASED };
      if (obstacle) throw obstacle;
      const all = tracesOf(chart);
      const traces = all.slice(0, PICTURE_LIMITS.series);
      const picture = this.marksOf(chart, traces, view);
      const references = referencesOf(chart);
      const advice = chart.series.find((each) => each.advice !== undefined)?.advice;
      const notes = [
        all.length > traces.length && `Only the first ${traces.length} series are shown.`,
        advice && clipped(this.describeError(advice)),
        picture.note,
        misfitIn(picture),
        references.length > PICTURE_LIMITS.references &&
          `Only the last ${PICTURE_LIMITS.references} references are shown.`,
      ];
      return {
        ...picture,
        references: references.slice(-PICTURE_LIMITS.references),
        note: notes.find(Boolean) || null,
      };
    } catch (error) {
      return { ...blankPicture(chart), error: clipped(this.describeError(error)) };
    }
  }

  private marksOf(chart: Chart, traces: readonly Trace[], view: FigureView): ChartPicture {
    switch (chart.series[0]?.kind) {
      case "XY":
        return this.xy.picture(chart, traces, view);
      case "heat map":
        return heatPicture(chart, traces[0] as Trace, view);
      case "tree map":
        return treePicture(chart, traces[0] as Trace);
      default:
        return categoryPicture(chart, traces);
    }
  }
}
