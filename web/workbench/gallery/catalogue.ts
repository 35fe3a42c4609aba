/** The gallery's order, and what each card shows beside its script's own title and summary. */

export interface CatalogueEntry {
  /** Names that the script uses. */
  readonly uses: readonly string[];
  /** A line drawing: an SVG path in a box of 24 by 24. */
  readonly drawing: string;
}

export interface Shelf {
  readonly title: string;
  readonly entries: Readonly<Record<string, CatalogueEntry>>;
}

const entry = (uses: string, drawing: string): CatalogueEntry => ({ uses: uses.split(" "), drawing });

export const SHELVES: readonly Shelf[] = [
  {
    title: "Start here",
    entries: {
      welcome: entry("timeTable lastBy", "M2 13h5l3-8 4 14 3-6h5"),
      "time-tables": entry("timeTable blinkTable", "M12 3a9 9 0 1 0 .01 0M12 7v5l3.5 2"),
      filters: entry("where view sort", "M3 5h18l-7 8v6l-4 2v-8z"),
    },
  },
  {
    title: "Queries",
    entries: {
      aggregations: entry("aggBy AggPct headBy", "M18 8V4H6l7 8-7 8h12v-4"),
      pivots: entry("pivot rollup tree", "M3 4h18v16H3zM3 9h18M9 4v16M12 16h5v-4"),
      "time-series": entry("resample keepLatest Lag", "M3 17h4v-5h5v3h4V7h5M3 21h18"),
      joins: entry("naturalJoin aj", "M9 6a6 6 0 1 0 .01 0M15 6a6 6 0 1 0 .01 0"),
      "update-by": entry("updateBy RollingAvg Ema", "M2 16c4 0 4-8 8-8s5 7 12 2M8 3v18h7V3z"),
      "partitioned-tables": entry("partitionBy transform", "M3 12h7m0 0 5-7h6m-11 7h11m-11 0 5 7h6"),
      snapshots: entry("snapshotWhen history", "M3 7h4l2-3h6l2 3h4v13H3zM12 9.5a3.5 3.5 0 1 0 .01 0"),
      formatting: entry("formatColumns heatmap", "M12 3c4 5 7 8 7 11a7 7 0 0 1-14 0c0-3 3-6 7-11M9 15a3 3 0 0 0 3 3"),
    },
  },
  {
    title: "Getting data in",
    entries: {
      files: entry("readCsv toCsv", "M5 3h9l5 5v13H5zM14 3v5h5M9 13h6M9 17h6"),
      "input-tables": entry("inputTable keyCols", "M4 20l1-5L16 4l4 4L9 19zM13 7l4 4"),
      "blink-and-ring": entry("tablePublisher ringTable", "M13 2 5 14h6l-1 8 9-13h-6z"),
      "generated-tables": entry("functionGeneratedTable", "M19 5c-4-2-6 0-6 3l-2 9c0 3-3 4-6 2M8 10h9"),
      replay: entry("TableReplayer", "M4 12a8 8 0 1 0 2.5-5.8L4 9M4 4v5h5M11 9v6l4-3z"),
    },
  },
  {
    title: "Feeds and stored tables",
    entries: {
      "order-book": entry("keyCols deleteWhen resetWhen", "M3 5h4v5h3v9h4v-8h3V6h4M3 19h18"),
      "sensor-history": entry("recordTable maxAge", "M8 14V5a2 2 0 0 1 4 0v9a4 4 0 1 1-4 0M16 6h5M16 10h3"),
      "stored-form": entry(
        "storedTable ui.form",
        "M4 6c0-4 16-4 16 0v12c0 4-16 4-16 0zM4 6c0 4 16 4 16 0M4 12c0 4 16 4 16 0",
      ),
    },
  },
  {
    title: "Charts and apps",
    entries: {
      plots: entry("Figure plotXy plotOhlc", "M3 3v18h18M7 16l4-6 4 3 5-7"),
      components: entry(
        "ui.component ui.useState",
        "M3 7h10m4 0h4M3 17h4m4 0h10M15 5a2 2 0 1 0 .01 0M9 15a2 2 0 1 0 .01 0",
      ),
      "all-components": entry(
        "ui.listView ui.toast ui.markdown",
        "M3 4h8v7H3zM14 4h7v3h-7zM14 11h7M3 15h18v5H3zM7 17.5h5",
      ),
      operations: entry("onBrush plotHeatmap ui.tile", "M3 4h5v4H3zM10 4h5v4h-5zM17 4h4v4h-4zM3 19l4-5 4 3 4-6 6 4"),
      world: entry("plotBubble plotTreemap plotBox", "M12 3a9 9 0 1 0 .01 0M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18"),
      router: entry("ui.router ui.link", "M12 2v3m0 7v10M5 5h12l4 3.5-4 3.5H5z"),
      "market-monitor": entry("ui.dashboard ui.table", "M3 4h18v16H3zM3 11h18M10 4v7M6 17l4-3 3 3 5-3"),
    },
  },
  {
    title: "Python",
    entries: {
      "python-wind-farm": entry("time_table update_by plot_xy", "M12 10v11M8 21h8M12 10V2M12 10l7 4M12 10l-7 4"),
      "python-deliveries": entry("Thread table_publisher listen", "M2 6h12v11H2zM14 10h4l4 4v3h-8M6 17v3M17 17v3"),
      "python-bike-share": entry(
        "ui.router ui.use_state ui.table",
        "M6 12a4 4 0 1 0 .01 0M18 12a4 4 0 1 0 .01 0M6 16l4-8h5l3 8M8 8h4M14 5h2",
      ),
    },
  },
  {
    title: "Running queries",
    entries: {
      listeners: entry("listen modifiedPrev", "M4 17h16l-2-3V9a6 6 0 0 0-12 0v5zM10 21h4"),
      liveness: entry("LivenessScope preserve", "M8 4H4v16h4M16 4h4v16h-4M12 9.5a2.5 2.5 0 1 0 .01 0"),
      "execution-contexts": entry("ExecutionContext UpdateGraph", "M12 3l9 5-9 5-9-5zM3 12l9 5 9-5M3 16l9 5 9-5"),
      threads: entry("runInWorker", "M3 8h17l-3-3M3 16h17l-3 3M20 8l-3 3M20 16l-3-3"),
    },
  },
];
