// The ticks of an axis that skips closed time.

import type { OpenTime } from "../../api/figure/open-time.ts";
import type { Interval } from "../../api/figure/picture.ts";
import { DAY } from "./value-text.ts";

const STEPS: readonly number[] = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200].map(
    (seconds) => seconds * 1000,
  ),
];

/** At most about `count`: where periods open, and if there is room round times within them. `step` tells how to write them. */
export function openTicks(open: OpenTime, range: Interval, count: number): { times: number[]; step: number } {
  const room = (open.passedAt(range.max) - open.passedAt(range.min)) / Math.min(Math.max(count, 1), 100);
  const periods = open.within(range);
  const longest = periods.reduce((most, { min, max }) => Math.max(most, max - min), 0);
  const step = STEPS.find((each) => each >= room && each < longest) ?? DAY;
  const times: number[] = [];
  const offer = (time: number, end: number): void => {
    const isClear = times.length === 0 || open.passedAt(time) - open.passedAt(times.at(-1) as number) >= room * 0.999;
    if (isClear && (time === end || open.passedAt(end) - open.passedAt(time) >= room * 0.999)) times.push(time);
  };
  for (const { min, max } of periods) {
    const opens = min < max && (min > range.min || !open.has(min - 1));
    if (opens) offer(min, min);
    // Whole days count from the opening, and so stay at the calendar's own midnight.
    const first = step === DAY && opens ? min + DAY : Math.ceil(min / step) * step;
    const stride = step * Math.max(Math.floor(room / step), 1);
    for (let time = first; time < max && (step < DAY || longest > 1.5 * DAY); time += stride)
      offer(time, max < range.max && step < DAY ? max : time);
  }
  return { times, step };
}
