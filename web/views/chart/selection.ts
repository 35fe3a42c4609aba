// Which marks a selection means.

import type { ChartPicture, Selection, SeriesPicture, Stretch } from "../../api/figure/picture.ts";

/** The opacity of the marks that are not selected. */
export const DIMMED: number = 0.28;

function holds(stretch: Stretch | null, value: number, labels: readonly string[]): boolean {
  if (stretch === null) return true;
  return "min" in stretch ? value >= stretch.min && value <= stretch.max : stretch.includes(labels[value] as string);
}

export function isOtherSeries({ highlight, series }: ChartPicture, { key }: SeriesPicture): boolean {
  // The event may be that of another chart, whose series say nothing here.
  return highlight !== null && highlight.series !== key && series.some((other) => other.key === highlight.series);
}

/** Gives the opacity of each point of a series. */
export function emphasisIn(picture: ChartPicture, series: SeriesPicture): (x: number, y: number) => number {
  const { highlight, categories, yCategories } = picture;
  if (highlight === null) return () => 1;
  if (isOtherSeries(picture, series)) return () => DIMMED;
  return (x, y) => (holds(highlight.x, x, categories) && holds(highlight.y, y, yCategories) ? 1 : DIMMED);
}

export function isSameSelection(a: Selection | null, b: Selection | null): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
