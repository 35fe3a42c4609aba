// How uPlot lays out and labels an axis.

import type uPlot from "uplot";
import type { AxisPicture, Interval } from "../../api/figure/picture.ts";
import { LONGEST_CATEGORY, shortened, tickSpace } from "./label-fit.ts";
import { themeColor } from "./palette.ts";
import type { Scene } from "./scene.ts";
import { DAY, tickTexts } from "./value-text.ts";

const FONT: string = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif';
const CHARACTER_WIDTH: number = 6.6;
const MOST_LOG_TICKS: number = 8;
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

function logTicks({ min, max }: Interval): number[] {
  const first = Math.floor(Math.log10(min));
  const decades = Math.ceil(Math.log10(max)) - first;
  const stride = Math.ceil(decades / MOST_LOG_TICKS) || 1;
  const digits = decades > 3 ? [1] : [1, 2, 5];
  const ticks = Array.from({ length: Math.ceil(decades / stride) + 1 }, (_, step) => first + step * stride)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= min && tick <= max);
  if (ticks.length > 1) return ticks;
  // Less than a decade is close to linear.
  const step = 10 ** Math.floor(Math.log10((max - min) / 2));
  const stepped = (max - min) / step > MOST_LOG_TICKS ? step * 5 : step;
  return Array.from({ length: 10 }, (_, index) => (Math.ceil(min / stepped) + index) * stepped).filter(
    (tick) => tick <= max,
  );
}

/** Every category in view, or every second, third and so on if their names would collide. */
function categoryTicks(categories: readonly string[], { min, max }: Interval, width: number): number[] {
  const inView = [...categories.keys()].filter((index) => index >= min && index <= max);
  const longest = Math.min(
    Math.max(1, ...inView.map((index) => (categories[index] as string).length)),
    LONGEST_CATEGORY,
  );
  const stride = Math.ceil((inView.length * (longest + 1) * CHARACTER_WIDTH) / Math.max(width, 1));
  // A name is as wide as `stride` categories, so one too near an end would be cut off.
  const margin = Math.floor(stride / 2);
  const ticks = inView.filter(
    (index) => index % stride === margin && index >= min + margin / 2 && index <= max - margin / 2,
  );
  return ticks.length > 0 ? ticks : inView.slice(inView.length >> 1).slice(0, 1);
}

function ticksOf(axis: AxisPicture, scene: () => Scene): Pick<uPlot.Axis, "splits" | "filter"> {
  if (axis.isLog)
    return { splits: (_plot, _index, min, max) => logTicks({ min, max }), filter: (_plot, ticks) => ticks };
  if (axis.type !== "category") return {};
  return {
    splits: (plot, _index, min, max) => categoryTicks(scene().picture.categories, { min, max }, plot.width - 60),
  };
}

export function axisOptions(axes: readonly AxisPicture[], index: number, scene: () => Scene): uPlot.Axis {
  const axis = axes[index] as AxisPicture;
  const isX = axis.dimension === "x";
  const isFirst = axes.findIndex((other) => other.dimension === axis.dimension) === index;
  const muted = ({ ctx }: uPlot): string => themeColor(ctx, "text-muted");
  const widthOf = (texts: readonly string[] | null): number =>
    // In steps, so that the plot does not shift at every tick.
    Math.ceil((Math.max(3, ...(texts ?? []).map((text) => text.length)) * CHARACTER_WIDTH) / 12) * 12 + 10;
  return {
    scale: String(index),
    side: isX ? (isFirst ? BOTTOM : TOP) : isFirst ? LEFT : RIGHT,
    stroke: muted,
    font: `11px ${FONT}`,
    labelFont: `600 12px ${FONT}`,
    ...(axis.label !== null && { label: axis.label, labelSize: 18 }),
    gap: 6,
    lineGap: 1.25,
    space: (_plot, _index, min, max, length): number => {
      // Dates get no ticks between them: a step of half a day must not have room.
      const isDaily = axis.type === "time" && !scene().labelling.hasInstants && max - min >= DAY;
      return Math.max(tickSpace(axis, length), isDaily ? (0.75 * DAY * length) / (max - min) : 0);
    },
    size: isX ? (axis.type === "time" && axis.timeFormat === null ? 38 : 24) : (_plot, texts): number => widthOf(texts),
    ticks: { show: false },
    grid: {
      show: isFirst && axis.type !== "category",
      stroke: ({ ctx }): string => themeColor(ctx, "border"),
      width: 1,
    },
    values: (_plot, ticks, _index, _space, step): string[] => {
      const texts = tickTexts(axis, scene().labelling, ticks, step);
      return axis.type === "category" ? texts.map(shortened) : texts;
    },
    ...ticksOf(axis, scene),
  };
}
