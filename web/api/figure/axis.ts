// An axis as a script sets it, and the checks of its options.

import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { CALENDARS } from "../../formula/library/business/functions.ts";
import type { Schedule } from "../../time/business/schedule.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import { toInstantNanos } from "../../time/instant.ts";
import { type LocalDateLike, toEpochDays } from "../../time/local.ts";
import { isTemporal } from "../../time/time-value.ts";
import { optionsOf } from "../arguments/arguments.ts";
import type { BusinessCalendar } from "../values/business-calendar.ts";
import { captionOf, finiteOf, given, memberOf } from "./appearance.ts";
import { axisFormatOf } from "./axis-format.ts";
import type { Axis } from "./picture.ts";

export const DAY_MILLIS: number = 86_400_000;

export interface AxisOptions {
  readonly label?: string;
  /** A number, or on an axis of times an instant. */
  readonly min?: unknown;
  readonly max?: unknown;
  readonly log?: boolean;
  readonly invert?: boolean;
  /** A number pattern such as `#,##0.00`, or a date pattern such as `HH:mm`. */
  readonly formatPattern?: string;
}

export interface XAxisOptions extends AxisOptions {
  /** Shows only this much before the latest x, and follows it: a duration such as `"PT5M"`, or a number. */
  readonly window?: DurationLike;
  /** Charts whose axes have the same link share their range and their crosshair. */
  readonly link?: string;
  /** A business calendar, or its name. The axis leaves out the time in which it is closed. */
  readonly calendar?: BusinessCalendar | string;
  /** `"DAYS"` keeps all of each business day, as daily rows need. LocalDates have that by default. */
  readonly skip?: "HOURS" | "DAYS";
}

/** A length along an axis, with the type of axis that it suits. */
export interface Span {
  readonly length: number;
  readonly type: "number" | "time";
}

export interface ChartAxis extends Omit<Axis, "window"> {
  readonly window: Span | null;
  readonly calendar: Schedule | null;
  readonly skip: "HOURS" | "DAYS" | null;
}

export function blankAxis(dimension: Axis["dimension"]): ChartAxis {
  const unset = { type: null, label: null, min: null, max: null, numberFormat: null, timeFormat: null };
  return { ...unset, dimension, isLog: false, isInverted: false, window: null, link: null, calendar: null, skip: null };
}

/** A number, or a time as milliseconds. */
export function coordinateOf(value: unknown, what: string): number {
  if (typeof value === "number" || typeof value === "bigint") return finiteOf(value, what);
  const isDate = isTemporal(value, "PlainDate") || (typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value));
  return isDate ? toEpochDays(value as LocalDateLike) * DAY_MILLIS : Number(toInstantNanos(value as string)) / 1e6;
}

export function spanOf(value: unknown, what: string): Span {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  const length = isNumber ? finiteOf(value, what) : Number(toDurationNanos(value as DurationLike)) / 1e6;
  if (length > 0) return { length, type: isNumber ? "number" : "time" };
  throw new RangeError(`${what} must be above 0, but is ${describeValue(value)}.`);
}

export function checkSpan(span: Span, type: string, what: string): Span {
  if (span.type === type) return span;
  const wanted = type === "time" ? 'a duration such as "PT1M"' : "a number";
  throw new TypeError(`${what} is along ${type} values, so it must be ${wanted}.`);
}

const KEYS = ["label", "min", "max", "log", "invert", "formatPattern"] as const;

export function withAxisOptions(engine: Engine, axis: ChartAxis, options: XAxisOptions): ChartAxis {
  const { label, min, max, log, invert, formatPattern, window, link, calendar, skip } = optionsOf(
    options,
    axis.dimension === "x" ? [...KEYS, "window", "link", "calendar", "skip"] : KEYS,
  );
  const boundOf = (value: unknown): number => coordinateOf(value, "An axis's bound");
  const result: ChartAxis = {
    ...axis,
    label: given(label, axis.label, (value) => captionOf(value, "label")),
    min: given(min, axis.min, boundOf),
    max: given(max, axis.max, boundOf),
    isLog: Boolean(log ?? axis.isLog),
    isInverted: Boolean(invert ?? axis.isInverted),
    ...given(formatPattern, null, (value) => axisFormatOf(captionOf(value, "formatPattern"))),
    window: given(window, axis.window, (value) => spanOf(value, "window")),
    link: given(link, axis.link, (value) => captionOf(value, "link")),
    calendar: given(calendar, axis.calendar, (value) => CALENDARS.loaded.scheduleFor(engine, value)),
    skip: given(skip, axis.skip, (value) => memberOf(value, ["HOURS", "DAYS"], "skip")),
  };
  if (result.min !== null && result.max !== null && result.min >= result.max) {
    throw new RangeError("An axis's min must be less than its max. To turn it round, use invert: true.");
  }
  if (result.isLog && (result.min ?? result.max ?? 1) <= 0)
    throw new RangeError("The bounds of a log axis must be above 0.");
  if (result.window !== null && (result.isLog || (result.min ?? result.max) !== null))
    throw new Error("An axis with a window follows its data, so it cannot have min, max or log.");
  if (result.skip !== null && result.calendar === null) throw new Error("skip needs a calendar.");
  return result;
}

/** Refuses the options that do not suit what the axis shows. */
export function checkAxis(axis: ChartAxis): ChartAxis {
  const { type, dimension } = axis;
  const refuse = (option: string): never => {
    throw new Error(`The ${dimension} axis shows ${type} values, so it cannot have ${option}.`);
  };
  if (type === null) return axis;
  if (axis.isLog && type !== "number") refuse("log");
  if (axis.numberFormat !== null && type !== "number") refuse("a number pattern");
  if (axis.timeFormat !== null && type !== "time") refuse("a date pattern");
  if (axis.calendar !== null && type !== "time") refuse("a calendar");
  if ((axis.min !== null || axis.max !== null) && type === "category") refuse("min or max");
  if ((axis.window !== null || axis.link !== null) && type === "category") refuse("a window or a link");
  if (axis.window !== null) checkSpan(axis.window, type, "The window");
  return axis;
}
