// A dashboard of twelve live charts and grids over 100,000 rows a second, for the benchmark and the soak.

export const WALL_VIEWS: number = 12;

/** It keeps five seconds of rows. `_count` counts all that have come. */
export const WALL_SCRIPT: string = `
const symbols = Array.from({ length: 200 }, (_, index) => "S" + index);
const _feed = timeTable("PT0.00001S", { blinkTable: true }).update(
  "Id = randomInt(0, 200)", "Sym = symbols[Id]", "Sector = \`G\` + Id % 8",
  "Price = 100 + Id % 8 + 5 * sin(epochMillis(Timestamp) / 4000.0) + randomGaussian(0, 1)", "Size = randomInt(1, 1001)");
const _count = _feed.countBy("Rows");
const _recent = _feed.keepLatest("Timestamp", "PT5S");
const _bars = _recent.updateView("Time = lowerBin(Timestamp, 200 * MILLI)")
  .aggBy([AggFirst("O = Price"), AggMax("H = Price"), AggMin("L = Price"), AggLast("C = Price")], "Time");
const _quotes = _feed.aggBy([AggLast("Sector", "Price"), AggSum("Volume = Size"), AggAvg("Size"), AggCount("Trades")], "Sym");
const _sectors = _recent.updateView("Time = lowerBin(Timestamp, 200 * MILLI)").aggBy(AggSum("Size"), "Time", "Sector");
const [seriesName, time] = ["Trades", { link: "time", window: "PT4S" }];
const views = [
  plot("Price", _recent, "Timestamp", "Price").xAxis(time).referenceLine({ y: 100, label: "Open" }),
  Figure().plotXy({ seriesName, t: _sectors, x: "Time", y: "Size", by: "Sector" }).axes("STACKED_AREA").xAxis(time),
  Figure().plotOhlc({ seriesName, t: _bars, x: "Time", open: "O", high: "H", low: "L", close: "C" }).xAxis(time),
  Figure().plotHeatmap({ seriesName, t: _recent, x: "Timestamp", xBin: "PT0.1S", y: "Price", yBin: 1 }).xAxis(time),
  Figure().plotTreemap({ seriesName, t: _feed, path: ["Sector", "Sym"], value: "Size", color: "Price" }),
  Figure().plotBox({ seriesName, t: ringTable(_feed, 50_000), category: "Sector", y: "Price", order: "NAME" }),
  Figure().plotBubble({ seriesName, t: _quotes, x: "Size", y: "Price", size: "Volume", color: "Trades" }),
  Figure().plotCat({ seriesName, t: _feed, category: "Sector", y: "Size", aggregate: "SUM", order: "LARGEST" }).horizontal(),
  Figure().plotXyHist({ seriesName, t: _feed, x: "Price", xmin: 88, xmax: 120, nbins: 64 }),
].map((figure) => figure.show()).concat(
  ui.table(_quotes, { sorts: ui.TableSort("Volume", { direction: "DESC" }), format_: { cols: "Volume", mode: ui.TableDatabar({}) } }),
  ui.table(ringTable(_feed, 1000), { reverse: true }),
  ui.table(_feed.aggBy([AggAvg("Price"), AggSum("Size")], "Sector"), { aggregations: ui.TableAgg("Sum") }),
);
const wall = ui.dashboard(ui.column([0, 4, 8].map((start) =>
  ui.row(views.slice(start, start + 4).map((view, place) => ui.panel(view, { title: "View " + (start + place + 1) }))))));
`;
