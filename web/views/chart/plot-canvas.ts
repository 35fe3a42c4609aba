import "uplot/dist/uPlot.min.css";
import uPlot from "uplot";
import type { AxisPicture, Interval } from "../../api/figure/picture.ts";
import { axisOptions } from "./axis-options.ts";
import { drawMarks } from "./marks.ts";
import type { Scene, Size } from "./scene.ts";
import { zonedDate } from "./value-text.ts";

const [LINEAR, LOGARITHMIC] = [1, 3];

/** Where the plot lies in its host, inside the axes. */
export interface PlotArea extends Size {
  readonly left: number;
  readonly top: number;
}

/** A uPlot, which is made again only when its axes change. */
export class PlotCanvas {
  readonly #host: HTMLElement;
  readonly #onLayout: (area: PlotArea) => void;
  #scene: Scene | null = null;
  #plot: uPlot | null = null;
  #shape: string = "";

  constructor(host: HTMLElement, onLayout: (area: PlotArea) => void) {
    this.#host = host;
    this.#onLayout = onLayout;
  }

  show(scene: Scene, size: Size): void {
    this.#scene = scene;
    const shape = JSON.stringify(scene.picture.axes.map(({ extent: _, ...axis }) => axis));
    if (this.#plot === null || shape !== this.#shape) {
      this.destroy();
      this.#shape = shape;
      this.#plot = new uPlot(this.#options(scene.picture.axes, size), [[]], this.#host);
    }
    const plot = this.#plot;
    if (plot.width !== size.width || plot.height !== size.height) {
      plot.setSize(size);
    }
    for (const [index, range] of scene.ranges.entries()) {
      plot.setScale(String(index), range);
    }
    // Also lays the axes out again, since categories can change while the ranges do not.
    plot.redraw(false, true);
  }

  destroy(): void {
    this.#plot?.destroy();
    this.#plot = null;
  }

  #options(axes: readonly AxisPicture[], size: Size): uPlot.Options {
    const scene = (): Scene => this.#scene as Scene;
    const scaleOf = (axis: AxisPicture, index: number): uPlot.Scale => ({
      time: axis.type === "time",
      auto: false,
      ori: axis.dimension === "x" ? 0 : 1,
      dir: axis.isInverted ? -1 : 1,
      distr: axis.isLog ? LOGARITHMIC : LINEAR,
      range: (): [number, number] => {
        const { min, max } = scene().ranges[index] as Interval;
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
      padding: [hasTwin("x") ? 0 : 8, hasTwin("y") ? 0 : overhang, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      series: [{ scale: "0" }],
      scales: Object.fromEntries(axes.map((axis, index) => [index, scaleOf(axis, index)])),
      axes: axes.map((_, index) => axisOptions(axes, index, scene)),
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
    drawMarks(context, scene, area);
    context.restore();
    this.#onLayout(area);
  }
}
