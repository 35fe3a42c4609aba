// Generated from the declarations. To rewrite it: npx vitest run mark-descriptors --update
// biome-ignore-all format: generated

export type PlotStyle = "LINE" | "BAR" | "STACKED_BAR" | "AREA" | "STACKED_AREA" | "SCATTER" | "STEP" | "ERROR_BAR";
export type Mark = "LINE" | "BAR" | "STACKED_BAR" | "AREA" | "STACKED_AREA" | "SCATTER" | "STEP" | "ERROR_BAR" | "HISTOGRAM" | "OHLC" | "PIE" | "BOX" | "BUBBLE" | "HEATMAP" | "TREEMAP";
export const PLOT_STYLES: readonly PlotStyle[] = ["LINE", "BAR", "STACKED_BAR", "AREA", "STACKED_AREA", "SCATTER", "STEP", "ERROR_BAR"];
export const MARK_NAMES: readonly Mark[] = ["LINE", "BAR", "STACKED_BAR", "AREA", "STACKED_AREA", "SCATTER", "STEP", "ERROR_BAR", "HISTOGRAM", "OHLC", "PIE", "BOX", "BUBBLE", "HEATMAP", "TREEMAP"];
export const STACKED_MARKS: readonly Mark[] = ["STACKED_BAR", "STACKED_AREA"];
