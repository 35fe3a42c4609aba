import uPlot from "uplot";
import type { AxisPicture, NumberFormat } from "../../worker/figure-protocol.ts";

const SECOND: number = 1_000;
const MINUTE: number = 60 * SECOND;
const DAY: number = 24 * 60 * MINUTE;

const numberFormats: Map<string, Intl.NumberFormat> = new Map();

/** Making a format costs far more than using one. */
function formatted(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const format = numberFormats.get(key) ?? new Intl.NumberFormat("en-US", options);
  numberFormats.set(key, format);
  return format.format(value || 0);
}

function patternText(value: number, format: NumberFormat): string {
  const digits = formatted(Math.abs(value * format.multiplier), {
    minimumFractionDigits: format.leastDecimals,
    maximumFractionDigits: Math.max(format.leastDecimals, format.mostDecimals),
    useGrouping: format.isGrouped,
    notation: format.isScientific ? "scientific" : "standard",
  });
  return `${value < 0 ? "-" : ""}${format.prefix}${digits}${format.suffix}`;
}

/** Digits are grouped if `largest` has five or more, so that years stay plain and an axis has one style. */
function numberText(value: number, digits: number, largest: number = Math.abs(value)): string {
  const size = Math.abs(value);
  const notation = size >= 1e15 || (size > 0 && size < 1e-6) ? "scientific" : "standard";
  const whole = notation === "standard" ? Math.floor(Math.log10(size || 1)) + 1 : 1;
  return formatted(value, {
    maximumSignificantDigits: Math.max(digits, whole),
    useGrouping: largest >= 10_000,
    notation,
  });
}

/** A date whose local fields read as the time does in UTC, which is how grids show it too. */
export function utcDate(time: number): Date {
  return uPlot.tzDate(new Date(time), "Etc/UTC");
}

function timeText(time: number, template: string): string {
  return uPlot.fmtDate(template)(utcDate(time));
}

/** A value as a tooltip shows it. */
export function valueText(axis: AxisPicture, categories: readonly string[], value: number): string {
  if (!Number.isFinite(value)) return "null";
  if (axis.type === "category") return categories[Math.round(value)] ?? "";
  if (axis.numberFormat !== null) return patternText(value, axis.numberFormat);
  if (axis.type !== "time") return numberText(value, 7);
  const time = Math.round(value);
  const clock = time % DAY === 0 ? "" : ` {HH}:{mm}:{ss}${time % SECOND === 0 ? "" : ".{fff}"}`;
  return timeText(time, `{YYYY}-{MM}-{DD}${clock}`);
}

/** The finest fields that differ between ticks, and the coarser ones that are written only when they change. */
function timeTemplates(step: number): readonly [string, string] {
  if (step >= 365 * DAY) return ["{YYYY}", ""];
  if (step >= 28 * DAY) return ["{MMM}", "{YYYY}"];
  if (step >= DAY) return ["{D} {MMM}", "{YYYY}"];
  return [`{HH}:{mm}${step < MINUTE ? ":{ss}" : ""}${step < SECOND ? ".{fff}" : ""}`, "{D} {MMM} {YYYY}"];
}

export function tickTexts(
  axis: AxisPicture,
  categories: readonly string[],
  ticks: readonly number[],
  step: number,
): string[] {
  const { type, timeFormat } = axis;
  if (type === "category" || axis.numberFormat !== null) return ticks.map((tick) => valueText(axis, categories, tick));
  if (type !== "time") return ticks.map((tick) => numberText(tick, 14, Math.max(...ticks.map(Math.abs))));
  if (timeFormat !== null) return ticks.map((tick) => timeText(tick, timeFormat));
  const [fine, coarse] = timeTemplates(step);
  const contexts = ticks.map((tick) => (axis.dimension === "x" ? timeText(tick, coarse) : ""));
  return ticks.map(
    (tick, index) =>
      timeText(tick, fine) +
      (contexts[index] === contexts[index - 1] || !contexts[index] ? "" : `\n${contexts[index]}`),
  );
}
