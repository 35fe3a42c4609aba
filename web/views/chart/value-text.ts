import uPlot from "uplot";
import type { AxisPicture, ChartPicture, NumberFormat } from "../../api/figure/picture.ts";

const SECOND: number = 1_000;
const MINUTE: number = 60 * SECOND;
export const DAY: number = 24 * 60 * MINUTE;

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

/** What a chart's numbers stand for, besides their axis. */
export interface Labelling {
  readonly categories: readonly string[];
  readonly yCategories: readonly string[];
  readonly zone: string;
  /** False if its times are all dates. */
  readonly hasInstants: boolean;
}

/** LocalDates come as midnights of UTC and must not move, so a chart with no other times ignores `chosenZone`. */
export function labellingOf({ axes, series, categories, yCategories }: ChartPicture, chosenZone: string): Labelling {
  const hasClock = (index: number, values: Float64Array): boolean => {
    const { type, extent } = axes[index] as AxisPicture;
    const isOffMidnight = (time: number = 0): boolean => Math.abs(time % DAY) > 0;
    return type === "time" && (isOffMidnight(extent?.min) || isOffMidnight(extent?.max) || values.some(isOffMidnight));
  };
  const hasInstants = series.some(
    ({ xAxis, yAxis, points }) => hasClock(xAxis, points.xLow ?? points.x) || hasClock(yAxis, points.yLow ?? points.y),
  );
  return { categories, yCategories, hasInstants, zone: hasInstants ? chosenZone : "UTC" };
}

/** A date whose local fields read as the time does in `zone`. */
export function zonedDate(time: number, zone: string): Date {
  return uPlot.tzDate(new Date(time), zone);
}

function timeText(time: number, zone: string, template: string): string {
  return uPlot.fmtDate(template)(zonedDate(time, zone));
}

export function categoriesOf({ dimension }: AxisPicture, { categories, yCategories }: Labelling): readonly string[] {
  return dimension === "y" ? yCategories : categories;
}

/** A number that is on no axis. */
export function figureText(value: number, digits: number = 7): string {
  return Number.isFinite(value) ? numberText(value, digits) : "null";
}

/** A value as a tooltip shows it. */
export function valueText(axis: AxisPicture, labelling: Labelling, value: number): string {
  const { zone } = labelling;
  if (!Number.isFinite(value)) return "null";
  if (axis.type === "category") return categoriesOf(axis, labelling)[Math.round(value)] ?? "";
  if (axis.numberFormat !== null) return patternText(value, axis.numberFormat);
  if (axis.type !== "time") return numberText(value, 7);
  const time = Math.round(value);
  const clock = zone === "UTC" && time % DAY === 0 ? "" : ` {HH}:{mm}:{ss}${time % SECOND === 0 ? "" : ".{fff}"}`;
  return timeText(time, zone, `{YYYY}-{MM}-{DD}${clock}`);
}

/** The finest fields that differ between ticks, and the coarser ones that are written only when they change. */
function timeTemplates(step: number): readonly [string, string] {
  if (step >= 365 * DAY) return ["{YYYY}", ""];
  if (step >= 28 * DAY) return ["{MMM}", "{YYYY}"];
  if (step >= DAY) return ["{D} {MMM}", "{YYYY}"];
  return [`{HH}:{mm}${step < MINUTE ? ":{ss}" : ""}${step < SECOND ? ".{fff}" : ""}`, "{D} {MMM} {YYYY}"];
}

export function tickTexts(axis: AxisPicture, labelling: Labelling, ticks: readonly number[], step: number): string[] {
  const { type, timeFormat } = axis;
  const { zone } = labelling;
  if (type === "category" || axis.numberFormat !== null) return ticks.map((tick) => valueText(axis, labelling, tick));
  if (type !== "time") return ticks.map((tick) => numberText(tick, 14, Math.max(...ticks.map(Math.abs))));
  if (timeFormat !== null) return ticks.map((tick) => timeText(tick, zone, timeFormat));
  const [fine, coarse] = timeTemplates(step);
  const contexts = ticks.map((tick) => (axis.dimension === "x" ? timeText(tick, zone, coarse) : ""));
  return ticks.map(
    (tick, index) =>
      timeText(tick, zone, fine) +
      (contexts[index] === contexts[index - 1] || !contexts[index] ? "" : `\n${contexts[index]}`),
  );
}
