export interface SparklineLook {
  readonly type: "line" | "area" | "bar";
  /** By default the points' own. */
  readonly min?: number | null;
  readonly max?: number | null;
}

/** In a box of 100 by 100. */
export interface SparklinePaths {
  readonly line: string;
  /** The bars, or what is under the line. */
  readonly fill: string;
  /** The last point, and any that has a gap on both sides. */
  readonly dots: string;
}

/** The share of a bar's place that is left empty. */
const BAR_GAP: number = 0.2;
/** A bar for 0 must not look like a gap. */
const LEAST_BAR: number = 2;

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Null, NaN and the infinities leave gaps. */
export function sparklinePaths(points: readonly (number | null)[], { type, min, max }: SparklineLook): SparklinePaths {
  const isDrawn = (at: number): boolean => Number.isFinite(points[at]);
  const range = [...points.filter((_, at) => isDrawn(at)), ...(type === "bar" ? [0] : [])] as number[];
  const [low, high] = [min ?? Math.min(...range), max ?? Math.max(...range)];
  // Halves, so that no difference overflows.
  const shareOf = (value: number): number => (high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0.5);
  const yOf = (value: number): number => rounded(100 - 100 * Math.max(0, Math.min(shareOf(value), 1)));
  const paths = { line: "", fill: "", dots: "" };
  for (const [at, point] of points.entries()) {
    if (!isDrawn(at)) continue;
    const y = yOf(point as number);
    if (type === "bar") {
      const step = 100 / points.length;
      const height = Math.max(LEAST_BAR, rounded(Math.abs(y - yOf(0))));
      const [left, width] = [rounded((at + BAR_GAP / 2) * step), rounded((1 - BAR_GAP) * step)];
      paths.fill += `M${left} ${Math.min(y, yOf(0), 100 - height)}h${width}v${height}h${-width}z`;
      continue;
    }
    const x = points.length === 1 ? 100 : rounded((100 * at) / (points.length - 1));
    const [starts, ends] = [!isDrawn(at - 1), !isDrawn(at + 1)];
    paths.line += `${starts ? "M" : "L"}${x} ${y}`;
    paths.fill += `${starts ? `M${x} 100` : ""}L${x} ${y}${ends ? "V100z" : ""}`;
    if ((starts && ends) || at === points.length - 1) paths.dots += `M${x} ${y}h0`;
  }
  return paths;
}
