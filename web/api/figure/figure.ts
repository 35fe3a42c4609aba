import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { functionOf } from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import { declareReferent } from "../scopes/referents.ts";
import type { Table } from "../table/table.ts";
import { holdingOf, isTable } from "../table/table-handle.ts";
import {
  captionOf,
  type LineOptions,
  memberOf,
  type PointOptions,
  type TitleOptions,
  titleOf,
  withLine,
  withPoint,
} from "./appearance.ts";
import { type AxisOptions, withAxisOptions, type XAxisOptions } from "./axis.ts";
import type { BoxOptions } from "./boxes.ts";
import type { BubbleOptions } from "./bubbles.ts";
import {
  type CatHistOptions,
  type CatOptions,
  categoryCountSeries,
  categorySeries,
  type PieOptions,
  pieSeries,
} from "./category-series.ts";
import {
  blankChart,
  type Chart,
  changedAt,
  checkChart,
  withAxis,
  withLook,
  withPairNamed,
  withReferences,
  withSeries,
  withStyle,
  withTwin,
} from "./chart.ts";
import { type ChartEvent, type ChartHandler, chosenBy } from "./chart-event.ts";
import { cellOf, type FigureLayout, named, tablesIn } from "./figure-layout.ts";
import { isFigure, shownLayouts, unusedWarnings } from "./figure-registry.ts";
import type { HeatmapOptions } from "./heatmap.ts";
import { PLOT_STYLES } from "./mark-names.ts";
import { MORE_CHARTS } from "./part.ts";
import type { PlotStyle } from "./picture.ts";
import { type ReferenceBandOptions, type ReferenceLineOptions, referenceBands, referenceLines } from "./references.ts";
import type { Data, Series } from "./series.ts";
import type { TreemapOptions } from "./treemap.ts";
import {
  histogramSeries,
  type OhlcOptions,
  ohlcSeries,
  type XyHistOptions,
  type XyOptions,
  xySeries,
} from "./xy-series.ts";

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
    const tables = layout.charts.flatMap(tablesIn);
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
   * Adds a bar for each category, with its last value or an aggregate. With `by` they stand in groups.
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
   * Adds a pie, with a slice for each category's last value or aggregate, if that is above 0.
   * @example Figure().plotPie({ seriesName: "Volume", t: totals, category: "Sym", y: "Volume" }).show();
   */
  plotPie(options: PieOptions): Figure {
    return this.#plot(pieSeries, options);
  }

  /**
   * Adds a box for each category, from the first quartile to the third, with the median and whiskers.
   * @example Figure().plotBox({ seriesName: "Price", t: trades, category: "Sym", y: "Price" }).show();
   */
  plotBox(options: BoxOptions): Figure {
    return this.#plot(MORE_CHARTS.loaded.boxSeries, options);
  }

  /**
   * Adds a scatter whose dots are sized or coloured by a column.
   * @example Figure().plotBubble({ seriesName: "Trades", t: trades, x: "Timestamp", y: "Price", size: "Size" }).show();
   */
  plotBubble(options: BubbleOptions): Figure {
    return this.#plot(MORE_CHARTS.loaded.bubbleSeries, options);
  }

  /**
   * Adds a heat map, with a coloured cell for each pair of categories or bins that has rows.
   * @example Figure().plotHeatmap({ seriesName: "Volume", t: trades, x: "Timestamp", xBin: "PT1M", y: "Sym", value: "Size" }).show();
   */
  plotHeatmap(options: HeatmapOptions): Figure {
    return this.#plot(MORE_CHARTS.loaded.heatmapSeries, options);
  }

  /**
   * Adds a tree map, with a tile for each path whose value is above 0.
   * @example Figure().plotTreemap({ seriesName: "Volume", t: trades, path: ["Sym"], value: "Size", color: "Price" }).show();
   */
  plotTreemap(options: TreemapOptions): Figure {
    return this.#plot(MORE_CHARTS.loaded.treemapSeries, options);
  }

  /**
   * Turns a chart of categories, so that they run down the side and its bars or boxes lie across.
   * @example Figure().plotCatHist({ seriesName: "Trades", t: trades, category: "Sym", order: "LARGEST" }).horizontal().show();
   */
  horizontal(): Figure {
    return this.#withChart((chart) => ({ ...chart, isHorizontal: true }));
  }

  /**
   * Draws a line at a value of the current x or y axis, or one for each row of a table.
   * @example plot("Price", trades, "Timestamp", "Price").referenceLine({ y: 100, label: "Limit", color: "crimson" });
   */
  referenceLine(options: ReferenceLineOptions): Figure {
    return this.#withChart((chart) => withReferences(chart, referenceLines(options)));
  }

  /**
   * Shades the part between two values of the current x or y axis, or one for each row of a table.
   * @example plot("Price", trades, "Timestamp", "Price").referenceBand({ y: [95, 105], label: "Usual" });
   */
  referenceBand(options: ReferenceBandOptions): Figure {
    return this.#withChart((chart) => withReferences(chart, referenceBands(options)));
  }

  /**
   * Calls a function when a mark of the current chart is pressed, and with null when the selection is cleared.
   * @example figure.onPress((event) => event && println(trades.where(event.filter)));
   */
  onPress(handler: ChartHandler): Figure {
    return this.#withHandler("press", handler, "onPress");
  }

  /**
   * Makes a drag over the current chart select, rather than zoom, and calls a function as `onPress` does.
   * @example figure.onBrush((event) => println(event?.x));
   */
  onBrush(handler: ChartHandler): Figure {
    return this.#withHandler("brush", handler, "onBrush");
  }

  /**
   * Shows on the current chart what an event of `onPress` or `onBrush` selected, or with null nothing.
   * @example figure.highlight(null);
   */
  highlight(event: ChartEvent | null): Figure {
    return this.#withChart((chart) => ({ ...chart, highlight: chosenBy(event) }));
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
  xAxis(options: XAxisOptions = {}): Figure {
    return this.#withChart((chart) => withAxis(chart, "x", (axis) => withAxisOptions(this.#engine, axis, options)));
  }

  /** @example figure.yAxis({ label: "Price", min: 1, log: true }); */
  yAxis(options: AxisOptions = {}): Figure {
    return this.#withChart((chart) => withAxis(chart, "y", (axis) => withAxisOptions(this.#engine, axis, options)));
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
      return { ...layout, charts: changedAt(charts, charts.length - 1, (chart) => checkChart(change(chart))) };
    });
  }

  #withHandler(type: ChartEvent["type"], handler: ChartHandler, method: string): Figure {
    return this.#withChart((chart) => ({
      ...chart,
      handlers: { ...chart.handlers, [type]: functionOf(handler, method) },
    }));
  }

  #plot<Options>(describe: (engine: Engine, options: Options) => Series, options: Options): Figure {
    return this.#withChart((chart) => withSeries(chart, describe(this.#engine, options)));
  }
}

refusingSurplusOptions(Figure.prototype);

export type PlotArguments = [t: Table, x: string, y: string] | [x: Data, y: Data];
