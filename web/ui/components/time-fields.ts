// Dates and times cross to the page as wall-clock text, and come back as the type that the script supplied.

import { toInstantNanos } from "../../time/instant.ts";
import { dateFromEpochDays, matchLocalDate, matchLocalTime, timeFromNanosOfDay } from "../../time/local.ts";
import { Temporal } from "../../time/temporal.ts";
import { epochMillisOf, isTemporal, unreadable } from "../../time/time-value.ts";
import { toZonedMoment } from "../../time/zoned.ts";
import { componentElement, type Element, hostElement, isProps, type Props } from "../element.ts";
import { useRef } from "../hooks/state.ts";
import { LENIENT, OWN_PROPS } from "./catalogue.ts";
import type { LayoutProps } from "./control-props.ts";
import type { FieldPopupProps, ValueProps } from "./field-props.ts";
import { checkProps, warnOfProp } from "./prop-check.ts";

export type Moment =
  Temporal.Instant | Temporal.ZonedDateTime | Temporal.PlainDateTime | Temporal.PlainDate | Temporal.PlainTime | Date;

export interface Range<End> {
  readonly start: End;
  readonly end: End;
}

type Granularity = "day" | "hour" | "minute" | "second";

export interface MomentProps<Given, Value> extends ValueProps<Given | null, Value | null>, FieldPopupProps {
  readonly minValue?: Moment | string;
  readonly maxValue?: Moment | string;
  /** While there is no value, it gives the type, the time of day, and where the popup opens. */
  readonly placeholderValue?: Moment | string;
  /** The smallest unit shown, from "day" to "second", in either case. */
  readonly granularity?: Granularity | Uppercase<Granularity>;
  /** 12, or 24 by default. */
  readonly hourCycle?: 12 | 24;
  readonly hideTimeZone?: boolean;
}

export interface DatePickerProps<Given, Value> extends MomentProps<Given, Value> {
  /** How many months the popup shows, if they fit. 1 by default. */
  readonly maxVisibleMonths?: number;
}

export interface DateRangePickerProps<Given, Value> extends DatePickerProps<Range<Given>, Range<Value>> {
  readonly startName?: string;
  readonly endName?: string;
}

export interface CalendarProps<Given, Value, Day> extends LayoutProps {
  readonly "aria-label"?: string;
  readonly value?: Given | null;
  readonly defaultValue?: Given | null;
  readonly minValue?: Moment | string;
  readonly maxValue?: Moment | string;
  /** The day that the keyboard is on, whose month shows. */
  readonly focusedValue?: Moment | string;
  readonly defaultFocusedValue?: Moment | string;
  /** From 1, the default, to 12. */
  readonly visibleMonths?: number;
  readonly isDisabled?: boolean;
  readonly isReadOnly?: boolean;
  readonly autoFocus?: boolean;
  readonly onChange?: (value: Value) => unknown;
  readonly onFocusChange?: (day: Day) => unknown;
}

type FieldType = "dateField" | "timeField" | "dateRangePicker" | "datePicker" | "calendar" | "rangeCalendar";

const EPOCH_DATE: string = "1970-01-01";
const LIMIT_PROPS: readonly string[] = ["minValue", "maxValue"];
/** The first release ignored these, so its scripts may give them any value. */
const LATER_PROPS: readonly string[] = ["placeholderValue", "focusedValue", "defaultFocusedValue"];
const VALUE_PROPS: readonly string[] = ["value", "defaultValue", ...LATER_PROPS, ...LIMIT_PROPS];
const RANGE_TYPES: readonly FieldType[] = ["dateRangePicker", "rangeCalendar"];
const CALENDAR_TYPES: readonly FieldType[] = ["calendar", "rangeCalendar"];

/** Text counts as the type that it spells. Null if it is nothing like a date or a time. */
function fromText(text: string, type: FieldType): Moment | null {
  const [day] = /^(\d{4}|[-+]\d{6})-\d\d?-\d\d?(?!\d)/.exec(text) ?? [];
  if (day !== undefined && matchLocalDate(day) === null)
    throw unreadable(text, `a date for ui.${type}`, `The day ${day} does not exist.`);
  const days = matchLocalDate(text);
  if (days !== null) return dateFromEpochDays(days);
  const nanosOfDay = matchLocalTime(text);
  if (nanosOfDay !== null) return timeFromNanosOfDay(nanosOfDay);
  if (/^[\d-]+T[\d:.]+$/.test(text)) return Temporal.PlainDateTime.from(text);
  if (text.endsWith("Z")) return new Temporal.Instant(toInstantNanos(text));
  if (day === undefined) return null;
  const { nanos, zone } = toZonedMoment(text);
  return new Temporal.ZonedDateTime(nanos, zone);
}

function toMoment(value: unknown, type: FieldType): Moment {
  const moment = typeof value === "string" ? fromText(value, type) : value;
  const isWhole =
    moment instanceof Date ||
    isTemporal(moment, "Instant") ||
    isTemporal(moment, "ZonedDateTime") ||
    isTemporal(moment, "PlainDateTime");
  if (isWhole) return moment;
  if (type === "timeField" && isTemporal(moment, "PlainTime")) return moment;
  if (type !== "timeField" && isTemporal(moment, "PlainDate")) return moment;
  const [wanted, example] = type === "timeField" ? ["a time", "09:30"] : ["a date", "2024-07-04"];
  throw unreadable(value, `${wanted} for ui.${type}`, `Write it like "${example}".`);
}

function momentOrWarning(value: unknown, type: FieldType, name: string): Moment | undefined {
  try {
    return toMoment(value, type);
  } catch (error) {
    warnOfProp(`ui.${type} ignores its ${name}: ${(error as Error).message}`);
    return undefined;
  }
}

/** An instant shows in UTC, as it does in a grid. */
function zoneOf(moment: Moment): string | undefined {
  if (isTemporal(moment, "ZonedDateTime")) return moment.timeZoneId;
  return moment instanceof Date || isTemporal(moment, "Instant") ? "UTC" : undefined;
}

function wallClock(moment: Moment, zone: string | undefined): Temporal.PlainDateTime {
  if (isTemporal(moment, "PlainTime")) return Temporal.PlainDateTime.from(`${EPOCH_DATE}T${moment}`);
  if (isTemporal(moment, "PlainDate") || isTemporal(moment, "PlainDateTime")) {
    return Temporal.PlainDateTime.from(String(moment));
  }
  const nanos = moment instanceof Date ? BigInt(epochMillisOf(moment)) * 1_000_000n : moment.epochNanoseconds;
  return new Temporal.ZonedDateTime(nanos, zone ?? zoneOf(moment) ?? "UTC").toPlainDateTime();
}

function toText(moment: Moment, model: Moment, type: FieldType): string {
  const wall = wallClock(moment, zoneOf(model));
  if (isTemporal(moment, "PlainDate")) return String(wall.toPlainDate());
  return (type === "timeField" ? wall.toPlainTime() : wall).toString({ smallestUnit: "second" });
}

function typedLike(model: Moment, text: unknown, type: FieldType): Moment {
  const zone = zoneOf(model);
  const wall =
    type === "timeField"
      ? wallClock(model, zone).withPlainTime(String(text))
      : Temporal.PlainDateTime.from(String(text));
  if (isTemporal(model, "PlainDate")) return wall.toPlainDate();
  if (isTemporal(model, "PlainTime")) return wall.toPlainTime();
  if (zone === undefined) return wall;
  const zoned = wall.toZonedDateTime(zone);
  if (model instanceof Date) return new Date(zoned.epochMilliseconds);
  return isTemporal(model, "Instant") ? zoned.toInstant() : zoned;
}

/** Converts a value, or both ends of a range. Null and undefined stay. */
function mapEnds(value: unknown, convert: (end: unknown) => unknown): unknown {
  if (value === null || value === undefined) return value;
  return isProps(value) ? { start: convert(value.start), end: convert(value.end) } : convert(value);
}

function firstMoment(props: Props, names: readonly string[]): Moment | undefined {
  const value = names.map((name) => props[name]).find((given) => given !== null && given !== undefined);
  return (isProps(value) ? value.start : value) as Moment | undefined;
}

/** The type of a field that has never had a value. */
function defaultModel(type: FieldType, props: Props): Moment {
  const instant = new Temporal.Instant(0n);
  if (type === "datePicker" || CALENDAR_TYPES.includes(type)) return instant;
  const limit = firstMoment(props, LIMIT_PROPS);
  if (limit !== undefined) return limit;
  if (type === "timeField") return new Temporal.PlainTime();
  return (props.granularity ?? "day") === "day" ? Temporal.PlainDate.from(EPOCH_DATE) : instant;
}

function renderField(type: FieldType, props: Props): Element {
  // A controlled field that the user has emptied no longer tells its type.
  const supplied = useRef<Moment | undefined>(undefined);
  supplied.current = firstMoment(props, ["value", "defaultValue"]) ?? supplied.current;
  const model = supplied.current ?? firstMoment(props, ["placeholderValue"]) ?? defaultModel(type, props);
  const texts = VALUE_PROPS.filter((name) => props[name] !== undefined).map((name) => [
    name,
    mapEnds(props[name], (moment) => toText(moment as Moment, model, type)),
  ]);
  const typing = (handler: unknown): unknown =>
    typeof handler === "function"
      ? (value: unknown): unknown => handler(mapEnds(value, (text) => typedLike(model, text, type)))
      : undefined;
  return hostElement(type, {
    ...props,
    ...Object.fromEntries(texts),
    zone: zoneOf(model) ?? null,
    // A form's text is spelled like this.
    model: model.toJSON(),
    granularity: isTemporal(model, "PlainDate") ? "day" : (props.granularity ?? "second"),
    onChange: typing(props.onChange),
    ...(CALENDAR_TYPES.includes(type) && { onFocusChange: typing(props.onFocusChange) }),
  });
}

/** It is no error, since a limit may follow another field, which the user must still be able to put right. */
function warnOfCrossedLimits(type: FieldType, props: Props): void {
  const [min, max] = LIMIT_PROPS.map((name) => firstMoment(props, [name]));
  if (min === undefined || max === undefined) return;
  const model = firstMoment(props, ["value", "defaultValue", "placeholderValue"]) ?? defaultModel(type, props);
  const latest = toText(max, model, type);
  // A day as the latest allows all of that day.
  if (toText(min, model, type).slice(0, latest.length) > latest)
    warnOfProp(`The minValue of ui.${type} is after its maxValue, so no value is valid.`);
}

/** Reads the values now, so that a wrong one fails at the script's own line. */
function momentField(type: FieldType, given: object): Element {
  const props: Record<string, unknown> = { ...checkProps(type, given) };
  for (const name of VALUE_PROPS) {
    const value = props[name];
    if (value === null || value === undefined) continue;
    if (LENIENT.includes(type) && LATER_PROPS.includes(name)) {
      props[name] = OWN_PROPS[type].own.includes(name) ? momentOrWarning(value, type, name) : undefined;
      continue;
    }
    const isRange = RANGE_TYPES.includes(type) && (name === "value" || name === "defaultValue");
    if (isRange && !isProps(value)) throw unreadable(value, "a range of dates", "Write it like { start, end }.");
    props[name] = isRange ? mapEnds(value, (end) => toMoment(end, type)) : toMoment(value, type);
  }
  if (typeof props.granularity === "string") props.granularity = props.granularity.toLowerCase();
  if (type === "timeField" && props.granularity === "day") {
    throw new TypeError('The granularity of ui.timeField must be "hour", "minute" or "second".');
  }
  warnOfCrossedLimits(type, props);
  return componentElement(renderField, [type, props], props);
}

/**
 * A date, with a time of day if its value has one. `onChange` gets the same type as the value, or null.
 * @example ui.dateField({ label: "Since", value: since, onChange: setSince })
 */
export function dateField<Value = unknown>(props: MomentProps<Value | string, Value> = {}): Element {
  return momentField("dateField", props);
}

/**
 * A time of day. `onChange` gets the same type as the value, on the same date, or null.
 * @example ui.timeField({ label: "Opens", defaultValue: "09:30", granularity: "minute", hourCycle: 12 })
 */
export function timeField<Value = unknown>(props: MomentProps<Value | string, Value> = {}): Element {
  return momentField("timeField", props);
}

/**
 * Two dates. `onChange` gets `{ start, end }`, of the same type as the value's start, or null.
 * @example ui.dateRangePicker({ label: "Period", defaultValue: { start: "2024-01-01", end: "2024-03-31" } })
 */
export function dateRangePicker<Value = unknown>(props: DateRangePickerProps<Value | string, Value> = {}): Element {
  return momentField("dateRangePicker", props);
}

/**
 * A date to type, or to choose from a calendar. With no value, `onChange` gets an `Instant`.
 * @example ui.datePicker({ label: "Settles", defaultValue: "2024-07-04", maxVisibleMonths: 2, onChange: println })
 */
export function datePicker<Value = unknown>(props: DatePickerProps<Value | string, Value> = {}): Element {
  return momentField("datePicker", props);
}

/**
 * A month to choose a day from. The value keeps its time of day.
 * @example ui.calendar({ defaultValue: "2024-07-04", minValue: "2024-07-01", onChange: println })
 */
export function calendar<Value = unknown>(props: CalendarProps<Value | string, Value, Value> = {}): Element {
  return momentField("calendar", props);
}

/**
 * A month to choose a first and a last day from. `onChange` gets `{ start, end }`.
 * @example ui.rangeCalendar({ defaultValue: { start: "2024-07-01", end: "2024-07-05" }, visibleMonths: 2 })
 */
export function rangeCalendar<Value = unknown>(
  props: CalendarProps<Range<Value | string>, Range<Value>, Value> = {},
): Element {
  return momentField("rangeCalendar", props);
}
