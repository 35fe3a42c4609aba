import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { Warning } from "../../engine/errors/warnings.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import { declareReferent } from "../scopes/referents.ts";
import type { Table } from "../table/table.ts";
import { holdingOf, isTable } from "../table/table-handle.ts";
import {
  type AxisOptions,
  captionOf,
  type LineOptions,
  memberOf,
  type PointOptions,
  type TitleOptions,
  titleOf,
  withAxisOptions,
  withLine,
  withPoint,
} from "./appearance.ts";
import {
  blankChart,
  type Chart,
  changedAt,
  withAxis,
  withLook,
  withPairNamed,
  withSeries,
  withStyle,
  withTwin,
} from "./chart.ts";
import { cellOf, type FigureLayout, named } from "./figure-layout.ts";
import { PLOT_STYLES } from "./mark-names.ts";
import {
  type CatHistOptions,
  type CatOptions,
  categoryCountSeries,
  categorySeries,
  histogramSeries,
  type OhlcOptions,
  ohlcSeries,
  type PieOptions,
  pieSeries,
  type XyHistOptions,
  type XyOptions,
  xySeries,
} from "./marks.ts";
import type { PlotStyle } from "./picture.ts";
import type { Data, Series } from "./series.ts";

const shownLayouts = new WeakMap<object, FigureLayout>();
/** The figures from which no other has been made, each with the line that made it. */
const unusedWarnings = new WeakMap<object, Warning>();

/** Tells of each panel's variable that holds a figure which was neither shown nor built on. */
export function warnOfUnshown(variables: ReadonlyMap<string, unknown>): void {
  for (const [name, value] of variables) {
    if (name.startsWith("_") || isFigure(value)) continue;
    unusedWarnings.get(value as object)?.give(`The figure ${name} is never shown. End it with .show().`);
  }
}

/** Hears of the value of a statement, which goes nowhere. */
export function warnIfDropped(variables: ReadonlyMap<string, unknown>, value: unknown): void {
  const warning = unusedWarnings.get(value as object);
  if (warning === undefined || [...variables.values()].includes(value)) return;
  warning.give(
    `This figure goes nowhere. To see it, ${isFigure(value) ? "" : "end it with .show() and "}put it in a variable: const chart = ….show();`,
  );
}

/** Whether a value is a figure that can be shown. */
export function isFigure(value: unknown): boolean {
  return shownLayouts.has(value as object);
}

export function layoutOf(value: unknown): FigureLayout | undefined {
  return shownLayouts.get(value as object);
}

function twinNameOf(name: unknown): string | null {
  return name === undefined || name === null ? null : captionOf(name, "name");
}

/** Charts of tables. Each method gives a new figure, and `show` the one that opens as a panel. */
export class Figure {
  readonly #engine: Engine;
  readonly #layout: FigureLayout;

  /** @internal */
  constructor(engine: Engine, layout: FigureLayout) {
    this.#engine = engine;
    this.#layout = layout;
    const tables = layout.charts
      .flatMap((chart) => chart.series)
      .flatMap(({ data }) => (typeof data === "function" ? [] : [data.source, data.table]));
    if (layout.charts.length > 0) unusedWarnings.set(this, engine.warnings.prepare("unseen figure"));
    declareReferent(this, Array.from(new Set(tables), holdingOf));
  }

  /**
   * Adds a line, or whatever the axes' style says, with error bars for a pair of bounds.
   * @example Figure().plotXy({ seriesName: "Price", t: trades, x: "Timestamp", y: "Price", by: "Sym" }).show();
   */
  plotXy(options: XyOptions): Figure {
    return this.#plot(xySeries, options);
  }

  /**
   * Adds a histogram with bins of equal width, over the data or from `xmin` to `xmax`. The last includes its edge.
   * @example Figure().plotXyHist({ seriesName: "Sizes", t: trades, x: "Size", nbins: 20 }).show();
   */
  plotXyHist(options: XyHistOptions): Figure {
    return this.#plot(histogramSeries, options);
  }

  /**
   * Adds a bar for each category, with its last value.
   * @example Figure().plotCat({ seriesName: "Price", t: trades, category: "Sym", y: "Price" }).show();
   */
  plotCat(options: CatOptions): Figure {
    return this.#plot(categorySeries, options);
  }

  /**
   * Adds a bar for each category, with its number of rows.
   * @example Figure().plotCatHist({ seriesName: "Trades", t: trades, category: "Sym" }).show();
   */
  plotCatHist(options: CatHistOptions): Figure {
    return this.#plot(categoryCountSeries, options);
  }

  /**
   * Adds candles over time. One that falls is red.
   * @example Figure().plotOhlc({ seriesName: "ACME", t: bars, x: "Minute", open: "O", high: "H", low: "L", close: "C" });
   */
  plotOhlc(options: OhlcOptions): Figure {
    return this.#plot(ohlcSeries, options);
  }

  /**
   * Adds a pie, with a slice for each category's last value, if that is above 0.
   * @example Figure().plotPie({ seriesName: "Volume", t: totals, category: "Sym", y: "Volume" }).show();
   */
  plotPie(options: PieOptions): Figure {
    return this.#plot(pieSeries, options);
  }

  /** @example figure.figureTitle({ title: "Markets", color: "teal", font: { size: 20 } }); */
  figureTitle(title: string | TitleOptions): Figure {
    return this.#with((layout) => ({ ...layout, title: titleOf(title) }));
  }

  /** @example figure.chartTitle("Prices"); */
  chartTitle(title: string | TitleOptions): Figure {
    return this.#withChart((chart) => ({ ...chart, title: titleOf(title) }));
  }

  /** @example figure.xAxis({ label: "Time", formatPattern: "HH:mm" }); */
  xAxis(options: AxisOptions = {}): Figure {
    return this.#withChart((chart) => withAxis(chart, "x", (axis) => withAxisOptions(axis, options)));
  }

  /** @example figure.yAxis({ label: "Price", min: 1, log: true }); */
  yAxis(options: AxisOptions = {}): Figure {
    return this.#withChart((chart) => withAxis(chart, "y", (axis) => withAxisOptions(axis, options)));
  }

  /**
   * Sets the style of all series on the current axes. A `name` first goes back to the twin of that name.
   * @example figure.axes({ plotStyle: "SCATTER" });
   */
  axes(options: PlotStyle | { readonly plotStyle?: PlotStyle; readonly name?: string }): Figure {
    return this.#withChart((chart) => {
      const { plotStyle, name } = named([options], ["plotStyle", "name"]);
      const chosen = name === undefined ? chart : withPairNamed(chart, captionOf(name, "name"));
      return plotStyle === undefined ? chosen : withStyle(chosen, memberOf(plotStyle, PLOT_STYLES, "plotStyle"));
    });
  }

  /**
   * Later series share the x axis, and have a y axis on the right.
   * @example plot("Price", trades, "Timestamp", "Price").xTwin().plot("Size", trades, "Timestamp", "Size");
   */
  xTwin(name?: string | { readonly name?: string }): Figure {
    return this.#withChart((chart) => withTwin(chart, twinNameOf(named([name], ["name"]).name), "y"));
  }

  /**
   * Later series share the y axis, and have an x axis on top.
   * @example plot("Today", today, "Timestamp", "Price").yTwin().plot("Before", before, "Timestamp", "Price");
   */
  yTwin(name?: string | { readonly name?: string }): Figure {
    return this.#withChart((chart) => withTwin(chart, twinNameOf(named([name], ["name"]).name), "x"));
  }

  /**
   * Later series share both axes, and can have another style. With `dim` they share only x (0) or y (1).
   * @example plot("Mean", t, "X", "Mean").twin().axes("SCATTER").plot("Samples", t, "X", "Y");
   */
  twin(...args: [name?: string, dim?: 0 | 1] | [{ readonly name?: string; readonly dim?: 0 | 1 }]): Figure {
    return this.#withChart((chart) => {
      const { name, dim } = named(args, ["name", "dim"]);
      if (dim === undefined) return withTwin(chart, twinNameOf(name), null);
      if (dim === 0 || dim === 1) return withTwin(chart, twinNameOf(name), dim === 0 ? "y" : "x");
      throw new RangeError(`dim is 0 to share x, or 1 to share y, but is ${describeValue(dim)}.`);
    });
  }

  /**
   * Starts a chart at an index, at a row and column, or in the first free place. It replaces any that is there.
   * @example Figure(2, 1).newChart(0).plot("A", t, "X", "A").newChart(1).plot("B", t, "X", "B").show();
   */
  newChart(
    ...args: [index?: number] | [row: number, col: number] | [{ index?: number; row?: number; col?: number }]
  ): Figure {
    return this.#with((layout) => {
      const cell = cellOf(layout, args);
      return { ...layout, charts: [...layout.charts.filter((chart) => chart.cell !== cell), blankChart(cell)] };
    });
  }

  /**
   * Styles the latest series' line, bars or area.
   * @example figure.line({ color: "crimson", style: "DASHED", width: 2 });
   */
  line(options: LineOptions): Figure {
    return this.#withChart((chart) => withLook(chart, (look) => withLine(look, options)));
  }

  /**
   * Marks the latest series' points.
   * @example figure.point({ color: "#ff8800", shape: "DIAMOND", size: 8 });
   */
  point(options: PointOptions = {}): Figure {
    return this.#withChart((chart) => withLook(chart, (look) => withPoint(look, options)));
  }

  /**
   * `plotXy` by position, with a table and two column names, or with two arrays.
   * @example plot("Bid", quotes, "Timestamp", "Bid").plot("Ask", quotes, "Timestamp", "Ask").show();
   */
  plot(seriesName: string, ...data: PlotArguments): Figure {
    const [t, x, y] = isTable(data[0]) || data.length > 2 ? data : [undefined, ...data];
    // A stack trace has ten frames, and by way of plotXy the script's would not be among them.
    return this.#plot(xySeries, { seriesName, t, x, y } as XyOptions);
  }

  /**
   * The figure to put in a variable or a component. It follows its tables as they tick.
   * @example const prices = plot("Price", trades, "Timestamp", "Price").show();
   */
  show(): Figure {
    const shown = this.#with((layout) => layout);
    shownLayouts.set(shown, this.#layout);
    return shown;
  }

  toString(): string {
    const names = this.#layout.charts.flatMap((chart) => chart.series.map((series) => series.name));
    return `Figure of ${names.join(", ") || "nothing"}${isFigure(this) ? "" : " (call show() to see it)"}`;
  }

  #with(change: (layout: FigureLayout) => FigureLayout): Figure {
    unusedWarnings.delete(this);
    return this.#engine.call(() => new Figure(this.#engine, change(this.#layout)));
  }

  #withChart(change: (chart: Chart) => Chart): Figure {
    return this.#with((layout) => {
      const charts = layout.charts.length === 0 ? [blankChart(0)] : layout.charts;
      return { ...layout, charts: changedAt(charts, charts.length - 1, change) };
    });
  }

  #plot<Options>(describe: (engine: Engine, options: Options) => Series, options: Options): Figure {
    return this.#withChart((chart) => withSeries(chart, describe(this.#engine, options)));
  }
}

refusingSurplusOptions(Figure.prototype);

export type PlotArguments = [t: Table, x: string, y: string] | [x: Data, y: Data];
