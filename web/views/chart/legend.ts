// What a chart's legend lists.

import type { ChartPicture, SeriesPicture } from "../../api/figure/picture.ts";
import { DRAWINGS } from "./marks.ts";

const SEPARATOR: string = ": ";

/** A series, or a pie's category. */
export interface LegendEntry {
  /** Differs from that of every other entry, and does not depend on the style. */
  readonly key: string;
  readonly name: string;
  /** The script's choice. */
  readonly color: number | null;
}

export function isPie({ series }: ChartPicture): boolean {
  return series[0]?.mark === "PIE";
}

export function isTreemap({ series }: ChartPicture): boolean {
  return series[0]?.mark === "TREEMAP";
}

function colorOf({ look, mark }: SeriesPicture): number | null {
  return look.lineColor ?? (DRAWINGS[mark].isScattered ? look.pointColor : null);
}

/** In the order of the series, or of the categories. */
export function entriesOf(picture: ChartPicture): LegendEntry[] {
  if (isPie(picture)) return picture.categories.map((name) => ({ key: name, name, color: null }));
  if (isTreemap(picture) && (picture.paths[0]?.length ?? 0) > 1)
    return Array.from(new Set(picture.paths.map(([name = ""]) => name)), (name) => ({ key: name, name, color: null }));
  // Twin axes may each have a series of the same name.
  const counts = new Map<string, number>();
  return picture.series.map((series) => {
    const { name } = series;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { key: `${counts.get(name)} ${name}`, name, color: colorOf(series) };
  });
}

/** What the script called the chart's series. It stays the same while keys of `by` come and go. */
export function subjectOf({ series }: ChartPicture): string {
  return JSON.stringify([...new Set(series.map(({ name, group }) => group ?? name))].sort());
}

/** The labels of the entries, and what all their names have before a colon, which the legend says once. */
export function labelsOf(picture: ChartPicture): { readonly caption: string; readonly labels: string[] } {
  const names = entriesOf(picture).map(({ name }) => name);
  const group = isPie(picture) || isTreemap(picture) ? null : picture.series[0]?.group;
  // A name that stands alone shares nothing but its `seriesName`.
  const parts = names.length > 1 ? (names[0] as string).split(SEPARATOR).slice(0, -1) : group ? [group] : [];
  const isShared = (prefix: string): boolean => names.every((name) => name.startsWith(prefix) && name !== prefix);
  while (parts.length > 0 && !isShared(parts.join(SEPARATOR) + SEPARATOR)) parts.pop();
  const caption = parts.join(SEPARATOR);
  const cut = parts.length > 0 ? caption.length + SEPARATOR.length : 0;
  return { caption, labels: names.map((name) => name.slice(cut)) };
}
