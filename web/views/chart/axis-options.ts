// How uPlot lays out and labels an axis.

import type uPlot from "uplot";
import { type OpenTime, openTimeOf } from "../../api/figure/open-time.ts";
import type { AxisPicture, Interval } from "../../api/figure/picture.ts";
import { stretched } from "./axis-range.ts";
import { LONGEST_CATEGORY, shortened, tickSpace } from "./label-fit.ts";
import { openTicks } from "./open-ticks.ts";
import { themeColor } from "./palette.ts";
import type { Scene } from "./scene.ts";
import { categoriesOf, DAY, tickTexts } from "./value-text.ts";

const FONT: string = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif';
const CHARACTER_WIDTH: number = 6.6;
const LINE_HEIGHT: number = 13;
const SHORTEST_CATEGORY: number = 7;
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

/** Every category in view, or every second, third and so on if they lack the `room` in pixels that each needs. */
function categoryTicks(count: number, { min, max }: Interval, length: number, room: number): number[] {
  const inView = Array.from({ length: count }, (_, index) => index).filter((index) => index >= min && index <= max);
  const stride = Math.ceil((inView.length * room) / Math.max(length, 1));
  // A name is as wide as `stride` categories, so one too near an end would be cut off.
  const margin = Math.floor(stride / 2);
  const ticks = inView.filter(
    (index) => index % stride === margin && index >= min + margin / 2 && index <= max - margin / 2,
  );
  return ticks.length > 0 ? ticks : inView.slice(inView.length >> 1).slice(0, 1);
}

type Ticks = Pick<uPlot.Axis, "splits" | "filter" | "values">;

/** The pixels along an axis. While the axes are laid out the plot's own box is not known, so this is about that. */
function lengthOf(plot: uPlot, isAcross: boolean, scene: Scene): number {
  const hasNames = scene.picture.yCategories.length > 0;
  return isAcross ? plot.width - (hasNames ? 110 : 70) : plot.height - 40;
}

/** Names side by side are shortened a little before any is left out. */
function categoryNames(axis: AxisPicture, isAcross: boolean, scene: () => Scene): Ticks {
  let most = LONGEST_CATEGORY;
  return {
    splits: (plot, _index, min, max): number[] => {
      const names = categoriesOf(axis, scene().labelling);
      const length = lengthOf(plot, isAcross, scene());
      if (!isAcross) {
        most = Math.max(
          Math.min(Math.floor((0.35 * plot.width) / CHARACTER_WIDTH), 2 * LONGEST_CATEGORY),
          SHORTEST_CATEGORY,
        );
        return categoryTicks(names.length, { min, max }, length, LINE_HEIGHT);
      }
      const longest = Math.max(
        1,
        ...names.filter((_, index) => index >= min && index <= max).map((name) => name.length),
      );
      const fitting = Math.floor(length / (max - min) / CHARACTER_WIDTH) - 1;
      most = fitting >= SHORTEST_CATEGORY ? fitting : LONGEST_CATEGORY;
      return categoryTicks(
        names.length,
        { min, max },
        length,
        fitting >= SHORTEST_CATEGORY ? 1 : (Math.min(longest, most) + 1) * CHARACTER_WIDTH,
      );
    },
    values: (_plot, ticks) => tickTexts(axis, scene().labelling, ticks, 1).map((text) => shortened(text, most)),
  };
}

function businessTimes(index: number, scene: () => Scene): Ticks {
  let chosen = { times: [] as number[], step: DAY };
  const axis = (): AxisPicture => scene().picture.axes[index] as AxisPicture;
  return {
    splits: (plot): number[] => {
      const length = lengthOf(plot, true, scene());
      chosen = openTicks(
        openTimeOf(axis()) as OpenTime,
        scene().ranges[index] as Interval,
        length / tickSpace(axis(), length, true),
      );
      return chosen.times.map((time) => stretched(axis(), time));
    },
    values: () => tickTexts(axis(), scene().labelling, chosen.times, chosen.step),
  };
}

function ticksOf(axis: AxisPicture, index: number, isAcross: boolean, scene: () => Scene): Ticks {
  if (axis.type === "category") return categoryNames(axis, isAcross, scene);
  if (axis.openTimes !== null) return businessTimes(index, scene);
  return {
    values: (_plot, ticks, _index, _space, step) => tickTexts(axis, scene().labelling, ticks, step),
    ...(axis.isLog && { splits: (_plot, _index, min, max) => logTicks({ min, max }), filter: (_plot, ticks) => ticks }),
  };
}

export function axisOptions(
  axes: readonly AxisPicture[],
  index: number,
  isHorizontal: boolean,
  scene: () => Scene,
): uPlot.Axis {
  const axis = axes[index] as AxisPicture;
  const isAcross = (axis.dimension === "x") !== isHorizontal;
  const isFirst = axes.findIndex((other) => other.dimension === axis.dimension) === index;
  const muted = ({ ctx }: uPlot): string => themeColor(ctx, "text-muted");
  const widthOf = (texts: readonly string[] | null): number =>
    // In steps, so that the plot does not shift at every tick.
    Math.ceil((Math.max(3, ...(texts ?? []).map((text) => text.length)) * CHARACTER_WIDTH) / 12) * 12 + 10;
  return {
    scale: String(index),
    side: isAcross ? (isFirst ? BOTTOM : TOP) : isFirst ? LEFT : RIGHT,
    stroke: muted,
    font: `11px ${FONT}`,
    labelFont: `600 12px ${FONT}`,
    ...(axis.label !== null && { label: axis.label, labelSize: 18 }),
    gap: 6,
    lineGap: 1.25,
    space: (_plot, _index, min, max, length): number => {
      // Dates get no ticks between them: a step of half a day must not have room.
      const isDaily = axis.type === "time" && !scene().labelling.hasInstants && max - min >= DAY;
      return Math.max(tickSpace(axis, length, isAcross), isDaily ? (0.75 * DAY * length) / (max - min) : 0);
    },
    size: isAcross
      ? axis.type === "time" && axis.timeFormat === null
        ? 38
        : 24
      : (_plot, texts): number => widthOf(texts),
    ticks: { show: false },
    grid: {
      show: isFirst && axis.type !== "category",
      stroke: ({ ctx }): string => themeColor(ctx, "border"),
      width: 1,
    },
    ...ticksOf(axis, index, isAcross, scene),
  };
}
