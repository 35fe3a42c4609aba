import { Opaque } from "../opaque.ts";

/** A header that spans columns. */
export interface ColumnGroup {
  readonly name: string;
  /** Its background as 0xRRGGBB, or null for the grid's own. */
  readonly color: number | null;
}

/** What the hints say of one column. */
export interface ColumnHint {
  /** Its rank from the left. */
  readonly place: number;
  readonly isFrozen: boolean;
  readonly isHidden: boolean;
  /** In pixels. Without it the column fits its cells. */
  readonly width?: number | undefined;
  /** For each row of headers above its own, nearest first, the group that it is in there. */
  readonly groups: readonly (ColumnGroup | null)[];
}

export type SearchBarAccess = "Show" | "Hide" | "Default";

/** How a grid should first show a table. */
export interface Layout {
  readonly searchBar: SearchBarAccess;
  /** A hint for each of these columns, in their order. Hints about any others are passed over. */
  arrange(names: readonly string[]): ColumnHint[];
}

/** What a `LayoutHintBuilder` builds, for `setLayoutHints`. */
export class LayoutHints extends Opaque<"LayoutHints", Layout> {
  /** @internal */
  constructor(layout: Layout) {
    super("LayoutHints", layout);
  }
}
