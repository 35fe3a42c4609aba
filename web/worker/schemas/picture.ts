import * as v from "valibot";
import { MARK_NAMES } from "../../api/figure/mark-names.ts";
import {
  type AxisPicture,
  type ChartPicture,
  type Interval,
  type Look,
  PICTURE_LIMITS as MOST,
  type NumberFormat,
  type Picture,
  type Points,
  type Reference,
  type Selection,
  type SeriesPicture,
  type Shades,
  type Sizes,
  type Stretch,
  type Title,
} from "../../api/figure/picture.ts";
import { between, list, type Schema, shape, text, where, wholeBetween } from "../../models/schemas.ts";
import { COLOR } from "./common.ts";

const VALUES: Schema<Float64Array> = v.custom((value) => value instanceof Float64Array && value.length <= MOST.points);
const TEXT: Schema<string> = text(MOST.text);
const NUMBER: Schema<number> = between(-Number.MAX_VALUE, Number.MAX_VALUE);
const PIXELS: Schema<number | null> = v.nullable(between(0, 100));
const AXIS_INDEX: Schema<number> = wholeBetween(0, MOST.axes - 1);

const ENDS = { min: NUMBER, max: NUMBER } as const;
const LINE_STYLE: Schema<Look["lineStyle"]> = v.nullable(v.picklist(["SOLID", "DASHED", "DOTTED"]));
const CATEGORIES: Schema<readonly string[]> = list(TEXT, MOST.categories);
const STRETCH: Schema<Stretch | null> = v.nullable(v.union([CATEGORIES, shape<Interval>(ENDS)]));

const TITLE: Schema<Title> = shape<Title>({
  text: TEXT,
  color: v.nullable(COLOR),
  family: v.nullable(v.picklist(["sans-serif", "serif", "monospace"])),
  style: v.nullable(v.picklist(["PLAIN", "BOLD", "ITALIC", "BOLD_ITALIC"])),
  size: PIXELS,
});

const NUMBER_FORMAT: Schema<NumberFormat> = shape<NumberFormat>({
  prefix: TEXT,
  suffix: TEXT,
  multiplier: NUMBER,
  leastDecimals: wholeBetween(0, 20),
  mostDecimals: wholeBetween(0, 20),
  isGrouped: v.boolean(),
  isScientific: v.boolean(),
});

function arePeriods(edges: Float64Array): boolean {
  return (
    edges.length % 2 === 0 && edges.every((edge, index) => Math.abs(edge) < 1e15 && edge >= (edges[index - 1] ?? edge))
  );
}

const AXIS: Schema<AxisPicture> = shape<AxisPicture>({
  dimension: v.picklist(["x", "y"]),
  type: v.nullable(v.picklist(["number", "time", "category"])),
  label: v.nullable(TEXT),
  min: v.nullable(NUMBER),
  max: v.nullable(NUMBER),
  isLog: v.boolean(),
  isInverted: v.boolean(),
  numberFormat: v.nullable(NUMBER_FORMAT),
  // A field of one letter takes up to four characters here.
  timeFormat: v.nullable(text(4 * MOST.text)),
  window: v.nullable(NUMBER),
  link: v.nullable(TEXT),
  extent: v.nullable(shape<Interval>(ENDS)),
  openTimes: v.nullable(where(VALUES, arePeriods)),
});

const SERIES: Schema<SeriesPicture> = shape<SeriesPicture>({
  name: TEXT,
  key: TEXT,
  group: v.nullable(TEXT),
  mark: v.picklist(MARK_NAMES),
  xAxis: AXIS_INDEX,
  yAxis: AXIS_INDEX,
  look: shape<Look>({
    lineColor: v.nullable(COLOR),
    lineStyle: LINE_STYLE,
    lineWidth: PIXELS,
    pointColor: v.nullable(COLOR),
    shape: v.nullable(v.picklist(["CIRCLE", "SQUARE", "DIAMOND", "UP_TRIANGLE", "DOWN_TRIANGLE"])),
    pointSize: PIXELS,
  }),
  points: shape<Points>({
    x: VALUES,
    y: VALUES,
    xLow: v.nullable(VALUES),
    xHigh: v.nullable(VALUES),
    yLow: v.nullable(VALUES),
    yHigh: v.nullable(VALUES),
    open: v.nullable(VALUES),
    boxLow: v.optional(VALUES),
    boxHigh: v.optional(VALUES),
    size: v.optional(VALUES),
    shade: v.optional(VALUES),
  }),
  shares: v.nullable(VALUES),
  labels: v.optional(list(TEXT, MOST.points)),
});

const CHART: Schema<ChartPicture> = shape<ChartPicture>({
  cell: wholeBetween(0, MOST.charts - 1),
  title: v.nullable(TITLE),
  axes: list(
    where(
      AXIS,
      ({ openTimes, dimension, type, isLog }) => openTimes === null || (dimension === "x" && type === "time" && !isLog),
    ),
    MOST.axes,
  ),
  categories: CATEGORIES,
  yCategories: CATEGORIES,
  paths: list(list(TEXT, MOST.levels), MOST.tiles),
  series: list(SERIES, MOST.series),
  isHorizontal: v.boolean(),
  references: list(
    shape<Reference>({
      ...ENDS,
      axis: AXIS_INDEX,
      label: v.nullable(TEXT),
      color: v.nullable(COLOR),
      style: LINE_STYLE,
    }),
    MOST.references,
  ),
  sizes: v.nullable(shape<Sizes>({ ...ENDS, label: TEXT })),
  shades: v.nullable(
    shape<Shades>({ ...ENDS, label: TEXT, colors: v.nullable(list(COLOR, MOST.colors)), isDiverging: v.boolean() }),
  ),
  takesPress: v.boolean(),
  brush: v.nullable(v.picklist(["x", "xy"])),
  highlight: v.nullable(
    shape<Selection>({ type: v.picklist(["press", "brush"]), series: v.nullable(TEXT), x: STRETCH, y: STRETCH }),
  ),
  note: v.nullable(TEXT),
  error: v.nullable(TEXT),
});

function hasItsAxes({ axes, series, references }: ChartPicture): boolean {
  const joins = (x: number, y: number): boolean => axes[x]?.dimension === "x" && axes[y]?.dimension === "y";
  return (
    joins(0, 1) &&
    series.every(({ xAxis, yAxis }) => joins(xAxis, yAxis)) &&
    references.every(({ axis }) => axis < axes.length)
  );
}

export const PICTURE: Schema<Picture> = shape<Picture>({
  rows: wholeBetween(1, MOST.charts),
  cols: wholeBetween(1, MOST.charts),
  title: v.nullable(TITLE),
  charts: list(where(CHART, hasItsAxes), MOST.charts),
});
