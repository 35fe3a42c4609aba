// Generated from the declarations. To rewrite it: npx vitest run mark-descriptors --update
// biome-ignore-all format: generated

export const PLOT_STYLES = ["LINE", "BAR", "STACKED_BAR", "AREA", "STACKED_AREA", "SCATTER", "STEP", "ERROR_BAR"] as const;
export const MARK_NAMES = ["LINE", "BAR", "STACKED_BAR", "AREA", "STACKED_AREA", "SCATTER", "STEP", "ERROR_BAR", "HISTOGRAM", "OHLC", "PIE"] as const;
export const STACKED_MARKS: readonly string[] = ["STACKED_BAR", "STACKED_AREA"];
