// The kinds of chart that load when a script names one. Lines are in the first tick, which has a chart.

export { boxSeries } from "./boxes.ts";
export { bubbleSeries } from "./bubbles.ts";
export { heatmapSeries } from "./heatmap.ts";
export { treemapSeries } from "./treemap.ts";
