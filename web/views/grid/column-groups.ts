// The headers that span groups of columns. They take no focus: a screen reader names them with their columns.

import "./column-groups.css";
import { html, type TemplateResult } from "lit";
import type { ColumnGroup } from "../../engine/attributes/layout-hints.ts";
import { colorDeclarations } from "./cell-colors.ts";
import type { ColumnLayout, PlacedColumn } from "./column-layout.ts";
import type { GridView } from "./grid-view.ts";

/** Neighbouring columns of one group, or of none. */
interface Span {
  readonly group: ColumnGroup | null;
  readonly first: PlacedColumn;
  count: number;
  width: number;
}

/** No span reaches from the pinned columns to those that scroll. */
function spansAt(columns: readonly PlacedColumn[], level: number, pinnedCount: number): Span[] {
  const spans: Span[] = [];
  for (const column of columns) {
    const group = column.hint?.groups[level] ?? null;
    const last = spans.at(-1);
    if (last !== undefined && last.group?.name === group?.name && column.position !== pinnedCount) {
      last.count++;
      last.width += column.width;
    } else {
      spans.push({ group, first: column, count: 1, width: column.width });
    }
  }
  return spans;
}

export function renderGroups({ shown, groupLevels }: ColumnLayout, view: GridView): TemplateResult[] {
  return Array.from({ length: groupLevels }, (_, row) => {
    const { pinned, scrollLeft } = view;
    const pinnedWidth = pinned.reduce((total, { width }) => total + width, 0);
    const renderSpan = ({ group, first: { position, left }, count, width }: Span): TemplateResult => {
      const isPinned = position < pinned.length;
      const colors = colorDeclarations({ background: group?.color ?? null, text: null, isPair: false });
      return html`<div
        role="columnheader"
        aria-colindex=${position + 1}
        aria-colspan=${count}
        class="${group ? "group" : ""} ${isPinned ? "pinned" : ""} ${position + count === pinned.length ? "last-pinned" : ""}"
        style="left:${left}px;width:${width}px;${colors}"
        title=${group?.name ?? ""}
      ><span style="left:${isPinned ? 0 : pinnedWidth}px">${group?.name}</span></div>`;
    };
    const near = spansAt(shown, groupLevels - 1 - row, pinned.length).filter(
      ({ first, width }) =>
        first.position < pinned.length ||
        (first.left + width > scrollLeft - view.width && first.left < scrollLeft + 2 * view.width),
    );
    return html`<div role="row" aria-rowindex=${row + 1} class="groups">${near.map(renderSpan)}</div>`;
  });
}
