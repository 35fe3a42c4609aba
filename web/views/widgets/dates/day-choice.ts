// Between the props of a date field or a calendar, which hold wall clocks, and the days of a month grid.

import type { Plain } from "../../../models/widget-data.ts";
import { fieldOf, type NodeProps, propText, quantityOf, wrongProp } from "../controls/props.ts";
import { clampText, dayOf, today } from "./days.ts";
import type { MonthSettings } from "./month-grid.ts";

export const MIDNIGHT: string = "00:00:00";

const MOST_MONTHS: number = 12;

export function monthCountOf(props: NodeProps, name: string): number {
  const count = quantityOf(name, props[name]) ?? 1;
  if (!Number.isInteger(count) || count < 1 || count > MOST_MONTHS) {
    throw wrongProp(name, count, `a whole number from 1 to ${MOST_MONTHS}`);
  }
  return count;
}

/** The start and the end of a range, or one moment twice. */
export function endsOf(value: Plain): [start: string, end: string] {
  return [propText(fieldOf(value, "start") ?? value), propText(fieldOf(value, "end") ?? value)];
}

/** Of a wall clock with or without its date, or "". */
export function timeOf(moment: string): string {
  return /\d\d:.*/.exec(moment)?.[0] ?? "";
}

export function daysOf(
  props: NodeProps,
  value: Plain,
): Pick<MonthSettings, "start" | "end" | "min" | "max" | "today" | "focused"> {
  const [start = "", end = "", min = "", max = "", placeholder] = [
    ...endsOf(value),
    ...[props.minValue, props.maxValue, props.placeholderValue].map(propText),
  ].map(dayOf);
  const now = today(propText(props.zone));
  return { start, end, min, max, today: now, focused: start || placeholder || now };
}

/** A chosen day, at the time of day of the moment that it replaces, as far as the limits allow. */
export function momentOn(day: string, replaced: string, props: NodeProps): string {
  const time = timeOf(replaced) || timeOf(propText(props.placeholderValue)) || MIDNIGHT;
  return clampText(`${day}T${time}`, propText(props.minValue), propText(props.maxValue));
}

/** The same for both ends, which on one day may have their times the wrong way round. */
export function momentsOn(start: string, end: string, replaced: Plain, props: NodeProps): string[] {
  return endsOf(replaced)
    .map((moment, index) => momentOn(index === 0 ? start : end, moment, props))
    .sort();
}
