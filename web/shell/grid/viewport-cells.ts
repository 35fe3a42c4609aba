// Look-ups in a viewport, by a row's place in the whole table. Each gives undefined for what has not arrived.

import { LIMITS, type ViewportContent } from "../../worker/protocol.ts";

export function keyAt(content: ViewportContent | null, row: number): number | undefined {
  return content?.rowKeys[row - content.firstRow];
}

export function rowWithKey(content: ViewportContent | null, key: number | undefined): number | undefined {
  const down = content?.rowKeys.indexOf(key ?? -1) ?? -1;
  return content === null || down < 0 ? undefined : content.firstRow + down;
}

export function exactColumn(content: ViewportContent | null, name: string): readonly (string | null)[] | undefined {
  const across = content?.columns.indexOf(name) ?? -1;
  return content?.exact[across] ?? content?.cells[across];
}

export function exactAt(content: ViewportContent | null, row: number, name: string): string | null | undefined {
  return exactColumn(content, name)?.[row - (content?.firstRow ?? 0)];
}

/** Whether a text is the whole of its cell. The worker cuts a long one. */
export function isWhole(text: string | null | undefined): text is string | null {
  return text === null || (text !== undefined && text.length < LIMITS.cellText);
}
