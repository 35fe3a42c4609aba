import * as v from "valibot";
import type { CellStyle } from "../../formula/format/style.ts";
import type { EditResult } from "../../models/editing/edit.ts";
import type { EditableRows } from "../../models/editing/editable-rows.ts";
import {
  type BarLook,
  type ColumnMarks,
  GRADIENTS,
  type HeatLook,
  type LineLook,
  MARK_LIMITS,
  PLACEMENTS,
  SPARKLINE_TYPES,
} from "../../models/grid/cell-marks.ts";
import {
  characterCount,
  type GridAnswer,
  PROBLEM_LENGTH,
  RANGE_LIMITS,
  type RemoteState,
  type ViewportContent,
} from "../../models/grid/grid-data.ts";
import type { RowPlace } from "../../models/grid/row-tracker.ts";
import type { Alignment, ViewportNotes } from "../../models/grid/viewport.ts";
import { isObject } from "../../models/is-object.ts";
import { LIMITS } from "../../models/limits.ts";
import type { OutlineRows } from "../../models/query/summary-view.ts";
import { between, COUNT, list, listWhere, NAME, type Schema, shape, text, wholeBetween } from "../../models/schemas.ts";
import { INTEGER, MESSAGE_TEXT, STALL } from "./common.ts";

type Texts = readonly (string | null)[];

// A viewport has up to 80,000 cells in each cycle, so a cell is checked by a plain function.

function texts(longest: number, limit: number): Schema<Texts> {
  return listWhere((cell) => cell === null || (typeof cell === "string" && cell.length <= longest), limit);
}

function isColor(value: unknown): boolean {
  return value === null || (typeof value === "number" && (value & 0xffffff) === value);
}

const TEXTS: Schema<Texts> = texts(LIMITS.cellText, LIMITS.viewportRows);

const STYLES: Schema<readonly CellStyle[]> = listWhere(
  (cell) => isObject(cell) && isColor(cell.background) && isColor(cell.text) && typeof cell.isPair === "boolean",
  LIMITS.viewportRows,
);

const ALIGNMENTS: Schema<readonly (Alignment | null)[]> = listWhere(
  (cell) => cell === null || cell === "left" || cell === "center" || cell === "right",
  LIMITS.viewportRows,
);

const COLOR: Schema<number> = wholeBetween(0, 0xffffff);
const SHARE: Schema<number> = between(0, 1);
const FINITE: Schema<number | null> = v.nullable(between(-Number.MAX_VALUE, Number.MAX_VALUE));
const NUMBERS: Schema<readonly (number | null)[]> = listWhere(
  (item) => item === null || Number.isFinite(item),
  LIMITS.viewportRows,
);

const MARKS: Schema<ColumnMarks> = shape<ColumnMarks>({
  column: NAME,
  look: v.union([
    shape<BarLook>({
      kind: v.literal("bar"),
      positive: list(COLOR, MARK_LIMITS.colors),
      negative: list(COLOR, MARK_LIMITS.colors),
      isReversed: v.boolean(),
      placement: v.picklist(PLACEMENTS),
      opacity: SHARE,
      markers: list(v.nullable(COLOR), MARK_LIMITS.markers),
    }),
    shape<HeatLook>({
      kind: v.picklist(["background", "text"]),
      gradient: v.union([v.picklist(GRADIENTS), list(v.tuple([SHARE, COLOR]), MARK_LIMITS.colors)]),
      isReversed: v.boolean(),
    }),
    shape<LineLook>({
      kind: v.literal("line"),
      type: v.picklist(SPARKLINE_TYPES),
      color: v.nullable(COLOR),
      min: FINITE,
      max: FINITE,
    }),
  ]),
  rows: list(v.nullable(NUMBERS), LIMITS.viewportRows),
});

const NOTES: Schema<ViewportNotes> = shape<ViewportNotes>({
  stamp: COUNT,
  alignments: list(v.nullable(ALIGNMENTS), LIMITS.viewportColumns),
  marks: v.optional(list(MARKS, MARK_LIMITS.looks)),
});

const EDITABLE: Schema<EditableRows> = shape<EditableRows>({
  keyColumns: list(NAME, LIMITS.columns),
  rowNames: list(text(LIMITS.cellText), LIMITS.viewportRows),
  isStored: v.boolean(),
});

const OUTLINE: Schema<OutlineRows> = shape<OutlineRows>({
  depths: list(COUNT, LIMITS.viewportRows),
  expanded: list(v.nullable(v.boolean()), LIMITS.viewportRows),
  ids: list(text(LIMITS.cellText), LIMITS.viewportRows),
});

const REMOTE: Schema<RemoteState> = shape<RemoteState>({
  server: NAME,
  phase: v.picklist(["working", "failed", "cancelled", "done"]),
  fetchedAt: v.nullable(COUNT),
  isCounted: v.boolean(),
});

const PLACE: Schema<RowPlace> = shape<RowPlace>({ tag: COUNT, row: v.nullable(COUNT), isDeleted: v.boolean() });

export const VIEWPORT_CONTENT: Schema<ViewportContent> = shape<ViewportContent>({
  size: COUNT,
  firstRow: COUNT,
  columns: list(NAME, LIMITS.viewportColumns),
  rowKeys: list(COUNT, LIMITS.viewportRows),
  rowTags: list(COUNT, LIMITS.viewportRows),
  drift: INTEGER,
  places: list(PLACE, LIMITS.viewportRows),
  stall: v.optional(v.nullable(STALL)),
  remote: v.optional(REMOTE),
  outline: v.optional(OUTLINE),
  editable: v.optional(EDITABLE),
  notes: v.optional(NOTES),
  cells: list(TEXTS, LIMITS.viewportColumns),
  exact: list(v.nullable(TEXTS), LIMITS.viewportColumns),
  styles: list(v.nullable(STYLES), LIMITS.viewportColumns),
  error: v.nullable(MESSAGE_TEXT),
  isReleased: v.optional(v.boolean()),
});

function cellCountOf(columns: unknown): number {
  return Array.isArray(columns) ? columns.reduce((total, column) => total + column?.length, 0) : Infinity;
}

const COLUMNS_OF_RANGE: Schema<readonly Texts[]> = list(
  texts(RANGE_LIMITS.characters, RANGE_LIMITS.cells),
  RANGE_LIMITS.cells,
);

const RANGE: Schema<readonly Texts[]> = v.custom(
  (value) =>
    cellCountOf(value) <= RANGE_LIMITS.cells &&
    v.is(COLUMNS_OF_RANGE, value) &&
    characterCount(value) <= RANGE_LIMITS.characters,
);

export const GRID_ANSWER: Schema<GridAnswer> = shape<GridAnswer>({
  cells: v.optional(RANGE),
  result: v.optional(shape<EditResult>({ added: COUNT, changed: COUNT, deleted: COUNT })),
  problem: v.optional(text(PROBLEM_LENGTH)),
  column: v.optional(text(PROBLEM_LENGTH)),
});
