// One chart of a figure. Every function gives a new one.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { blankAxis, type ChartAxis, checkAxis } from "./axis.ts";
import type { ChartHandler, Chosen } from "./chart-event.ts";
import { type Axis, type Look, PICTURE_LIMITS, type PlotStyle, type Selection, type Title } from "./picture.ts";
import { checkReferences, type PlacedReference, type ReferenceSet } from "./references.ts";
import type { Series } from "./series.ts";

/** A pair of axes, as indexes among the chart's, and the style of the series that use them. */
export interface AxisPair {
  readonly name: string | null;
  readonly x: number;
  readonly y: number;
  readonly style: PlotStyle | null;
}

export interface PlacedSeries extends Series {
  readonly pair: number;
  readonly look: Look;
}

export interface Chart {
  readonly cell: number;
  readonly title: Title | null;
  readonly axes: readonly ChartAxis[];
  readonly pairs: readonly AxisPair[];
  /** The pair that methods apply to. */
  readonly current: number;
  readonly series: readonly PlacedSeries[];
  readonly references: readonly PlacedReference[];
  readonly isHorizontal: boolean;
  readonly handlers: { readonly [Type in Selection["type"]]?: ChartHandler };
  readonly highlight: Chosen | null;
}

const PLAIN_LOOK: Look = {
  lineColor: null,
  lineStyle: null,
  lineWidth: null,
  pointColor: null,
  shape: null,
  pointSize: null,
};

export function blankChart(cell: number): Chart {
  const pairs = [{ name: null, x: 0, y: 1, style: null }];
  const unset = { title: null, series: [], references: [], isHorizontal: false, handlers: {}, highlight: null };
  return { ...unset, cell, axes: [blankAxis("x"), blankAxis("y")], pairs, current: 0 };
}

/** Refuses what does not suit the chart's kind, in whichever order the two were given. */
export function checkChart(chart: Chart): Chart {
  const kind = chart.series[0]?.kind;
  if (kind === undefined) return chart;
  if (chart.isHorizontal && kind !== "category")
    throw new Error(`horizontal turns charts of categories, such as bars and boxes, but this has ${kind} series.`);
  const hasAxes = kind !== "pie" && kind !== "tree map";
  if (!hasAxes && (chart.references.length > 0 || chart.handlers.brush))
    throw new Error(`A ${kind} has no axes, so it cannot have references or onBrush.`);
  checkReferences(chart.references, chart.axes);
  return chart;
}

export function withReferences(chart: Chart, set: ReferenceSet): Chart {
  return { ...chart, references: [...chart.references, { ...set, axis: currentPair(chart)[set.dimension] }] };
}

export function changedAt<Item>(items: readonly Item[], index: number, change: (item: Item) => Item): Item[] {
  return items.map((item, other) => (other === index ? change(item) : item));
}

function currentPair(chart: Chart): AxisPair {
  return chart.pairs[chart.current] as AxisPair;
}

export function withAxis(chart: Chart, dimension: Axis["dimension"], change: (axis: ChartAxis) => ChartAxis): Chart {
  return { ...chart, axes: changedAt(chart.axes, currentPair(chart)[dimension], (axis) => checkAxis(change(axis))) };
}

export function withSeries(chart: Chart, series: Series): Chart {
  const name = describeValue(series.name);
  const kind = chart.series[0]?.kind ?? series.kind;
  if (kind !== series.kind) {
    throw new Error(`One chart cannot mix ${kind} and ${series.kind} series. Give ${name} its own, with newChart.`);
  }
  if (chart.series.length > 0 && (kind === "heat map" || kind === "tree map")) {
    throw new Error(`A chart has room for one ${kind}. Give ${name} its own, with newChart.`);
  }
  if (series.order !== undefined && chart.series.length > 0 && series.order !== chart.series[0]?.order) {
    throw new Error(
      `The first series of a chart puts its categories in order, so ${name} cannot have an order of its own.`,
    );
  }
  const scale = chart.series.find(({ colorScale }) => colorScale)?.colorScale;
  if (series.colorScale && scale && JSON.stringify(series.colorScale) !== JSON.stringify(scale)) {
    throw new Error(
      `A chart has one colour scale, so ${name} needs the same color and colorScale as the series before it.`,
    );
  }
  if (chart.series.some((other) => other.pair === chart.current && other.name === series.name)) {
    throw new Error(`These axes already have a series named ${name}.`);
  }
  const typed =
    (type: Axis["type"]) =>
    (axis: ChartAxis): ChartAxis => {
      if ((axis.type ?? type) === type) return { ...axis, type };
      const twin = axis.dimension === "x" ? "yTwin" : "xTwin";
      throw new Error(
        `The ${axis.dimension} axis shows ${axis.type} values, but ${name} has ${type} values. ${twin}() gives it its own.`,
      );
    };
  const placed = { ...series, pair: chart.current, look: PLAIN_LOOK };
  return {
    ...withAxis(withAxis(chart, "x", typed(series.xType)), "y", typed(series.yType)),
    series: [...chart.series, placed],
  };
}

export function withLook(chart: Chart, change: (look: Look) => Look): Chart {
  if (chart.series.length === 0)
    throw new Error("line and point style the latest series, and this chart has none yet.");
  const series = changedAt(chart.series, chart.series.length - 1, (last) => ({ ...last, look: change(last.look) }));
  return { ...chart, series };
}

export function withStyle(chart: Chart, style: PlotStyle): Chart {
  return { ...chart, pairs: changedAt(chart.pairs, chart.current, (pair) => ({ ...pair, style })) };
}

/** Starts a pair that has the current one's axes, but for a new one in the dimension `fresh`. */
export function withTwin(chart: Chart, name: string | null, fresh: Axis["dimension"] | null): Chart {
  if (name !== null && chart.pairs.some((pair) => pair.name === name)) {
    throw new Error(`This chart already has axes named ${describeValue(name)}.`);
  }
  const axes = fresh === null ? chart.axes : [...chart.axes, blankAxis(fresh)];
  if (axes.length > PICTURE_LIMITS.axes) throw new RangeError(`A chart can have ${PICTURE_LIMITS.axes} axes at most.`);
  const pair = { ...currentPair(chart), name, style: null, ...(fresh && { [fresh]: chart.axes.length }) };
  return { ...chart, axes, pairs: [...chart.pairs, pair], current: chart.pairs.length };
}

export function withPairNamed(chart: Chart, name: string): Chart {
  const current = chart.pairs.findIndex((pair) => pair.name === name);
  if (current < 0) throw new Error(`This chart has no axes named ${describeValue(name)}. A twin gives them a name.`);
  return { ...chart, current };
}
