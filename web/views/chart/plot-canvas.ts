import "uplot/dist/uPlot.min.css";
import uPlot from "uplot";
import type { AxisPicture, ChartPicture, Interval } from "../../api/figure/picture.ts";
import { axisOptions } from "./axis-options.ts";
import { stretched } from "./axis-range.ts";
import { drawMarks } from "./marks.ts";
import { drawReferences } from "./references.ts";
import type { Scene, Size } from "./scene.ts";
import { type Box, Turn } from "./turn.ts";
import { zonedDate } from "./value-text.ts";

const [LINEAR, LOGARITHMIC] = [1, 3];

/** An axis that skips closed time is, to uPlot, one of the open time that has passed. */
function scaleRange({ picture, ranges }: Scene, index: number): Interval {
  const axis = picture.axes[index] as AxisPicture;
  const range = ranges[index] as Interval;
  return axis.openTimes === null ? range : { min: stretched(axis, range.min), max: stretched(axis, range.max) };
}

/** A uPlot, which is made again only when its axes change. */
export class PlotCanvas {
  readonly #host: HTMLElement;
  readonly #onLayout: (area: Box) => void;
  #scene: Scene | null = null;
  #plot: uPlot | null = null;
  #shape: string = "";

  constructor(host: HTMLElement, onLayout: (area: Box) => void) {
    this.#host = host;
    this.#onLayout = onLayout;
  }

  show(scene: Scene, size: Size): void {
    this.#scene = scene;
    const { axes, isHorizontal } = scene.picture;
    const shape = JSON.stringify([
      isHorizontal,
      axes.map(({ extent: _, openTimes, ...axis }) => [axis, openTimes !== null]),
    ]);
    if (this.#plot === null || shape !== this.#shape) {
      this.destroy();
      this.#shape = shape;
      this.#plot = new uPlot(this.#options(scene.picture, size), [[]], this.#host);
    }
    const plot = this.#plot;
    if (plot.width !== size.width || plot.height !== size.height) {
      plot.setSize(size);
    }
    for (const index of axes.keys()) {
      plot.setScale(String(index), scaleRange(scene, index));
    }
    // Also lays the axes out again, since categories can change while the ranges do not.
    plot.redraw(false, true);
  }

  destroy(): void {
    this.#plot?.destroy();
    this.#plot = null;
  }

  #options({ axes, isHorizontal }: ChartPicture, size: Size): uPlot.Options {
    const scene = (): Scene => this.#scene as Scene;
    const scaleOf = (axis: AxisPicture, index: number): uPlot.Scale => ({
      time: axis.type === "time" && axis.openTimes === null,
      auto: false,
      ori: (axis.dimension === "x") === isHorizontal ? 1 : 0,
      dir: axis.isInverted === (isHorizontal && axis.dimension === "x") ? 1 : -1,
      distr: axis.isLog ? LOGARITHMIC : LINEAR,
      range: (): [number, number] => {
        const { min, max } = scaleRange(scene(), index);
        return [min, max];
      },
    });
    const hasTwin = (dimension: string): boolean => axes.filter((axis) => axis.dimension === dimension).length > 1;
    // Half of the last tick's label lies beyond the plot.
    const overhang = axes[0]?.type === "time" ? 36 : 22;
    return {
      ...size,
      ms: 1,
      tzDate: (time): Date => zonedDate(time, scene().labelling.zone),
      padding: [hasTwin(isHorizontal ? "y" : "x") ? 0 : 8, hasTwin(isHorizontal ? "x" : "y") ? 0 : overhang, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      series: [{ scale: "0" }],
      scales: Object.fromEntries(axes.map((axis, index) => [index, scaleOf(axis, index)])),
      axes: axes.map((_, index) => axisOptions(axes, index, isHorizontal, scene)),
      hooks: { draw: [(plot): void => this.#draw(plot, scene())] },
    };
  }

  #draw({ ctx: context, bbox }: uPlot, scene: Scene): void {
    const ratio = uPlot.pxRatio;
    const area = {
      left: bbox.left / ratio,
      top: bbox.top / ratio,
      width: bbox.width / ratio,
      height: bbox.height / ratio,
    };
    context.save();
    context.setTransform(ratio, 0, 0, ratio, bbox.left, bbox.top);
    context.beginPath();
    context.rect(0, 0, area.width, area.height);
    context.clip();
    const turn = new Turn(scene.picture.isHorizontal, area);
    turn.applyTo(context);
    drawReferences(context, scene, turn.size, "bands");
    drawMarks(context, scene, turn.size);
    drawReferences(context, scene, turn.size, "lines");
    context.restore();
    this.#onLayout(area);
  }
}
