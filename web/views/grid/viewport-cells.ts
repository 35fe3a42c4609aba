// Look-ups in a viewport, by a row's place in the whole table. Each gives undefined for what has not arrived.

import type { ViewportContent } from "../../models/grid/grid-data.ts";
import { LIMITS } from "../../models/limits.ts";

export function keyAt(content: ViewportContent | null, row: number): number | undefined {
  return content?.rowKeys[row - content.firstRow];
}

export function tagAt(content: ViewportContent | null, row: number): number | undefined {
  return content?.rowTags[row - content.firstRow];
}

/** Null if the row is pinned and has left. */
export function rowWithTag(content: ViewportContent | null, tag: number): number | null | undefined {
  const down = content?.rowTags.indexOf(tag) ?? -1;
  if (content !== null && down >= 0) return content.firstRow + down;
  return content?.places.find((place) => place.tag === tag)?.row;
}

export function exactColumn(content: ViewportContent | null, name: string): readonly (string | null)[] | undefined {
  const across = content?.columns.indexOf(name) ?? -1;
  return content?.exact[across] ?? content?.cells[across];
}

export function exactAt(content: ViewportContent | null, row: number, name: string): string | null | undefined {
  return exactColumn(content, name)?.[row - (content?.firstRow ?? 0)];
}

/** Deeper rows are indented no further, or they would leave the view. */
const DEEPEST_INDENT: number = 12;

/** The room that a row's indent and arrow take in the first column, in characters. */
export function indentOf(depth: number): number {
  return 2 * Math.min(depth, DEEPEST_INDENT);
}

export interface OutlineRow {
  readonly id: string;
  readonly depth: number;
  readonly isExpanded: boolean | null;
}

export function outlineAt(content: ViewportContent | null, row: number): OutlineRow | undefined {
  const { ids = [], depths = [], expanded = [] } = content?.outline ?? {};
  const down = row - (content?.firstRow ?? 0);
  const id = ids[down];
  return id === undefined ? undefined : { id, depth: depths[down] ?? 1, isExpanded: expanded[down] ?? null };
}

/** Whether a text is the whole of its cell. The worker cuts a long one. */
export function isWhole(text: string | null | undefined): text is string | null {
  return text === null || (text !== undefined && text.length < LIMITS.cellText);
}
