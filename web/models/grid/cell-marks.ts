// The bars, heat and sparklines in a viewport's cells. It loads nothing of the engine, so the page can use it.

export const GRADIENTS = ["sequential", "diverging", "viridis", "plasma", "inferno", "magma", "cividis"] as const;
export const PLACEMENTS = ["beside", "overlap", "hide"] as const;
export const SPARKLINE_TYPES = ["line", "area", "bar"] as const;

export const MARK_LIMITS = { looks: 200, colors: 64, markers: 16 } as const;

export type GradientName = (typeof GRADIENTS)[number];

// A colour is 0xRRGGBB. Null, or a list of none, stands for the theme's.

/** Its numbers are shares of the cell's width: where the bar starts, where it ends, its sign, and then the markers. */
export interface BarLook {
  readonly kind: "bar";
  readonly positive: readonly number[];
  readonly negative: readonly number[];
  readonly isReversed: boolean;
  readonly placement: (typeof PLACEMENTS)[number];
  readonly opacity: number;
  readonly markers: readonly (number | null)[];
}

/** Its one number is a place in the gradient, from 0 to 1. */
export interface HeatLook {
  readonly kind: "background" | "text";
  readonly gradient: GradientName | readonly (readonly [position: number, color: number])[];
  readonly isReversed: boolean;
}

/** Its numbers are the points. */
export interface LineLook {
  readonly kind: "line";
  readonly type: (typeof SPARKLINE_TYPES)[number];
  readonly color: number | null;
  readonly min: number | null;
  readonly max: number | null;
}

export type MarkLook = BarLook | HeatLook | LineLook;

/** One look in one column. */
export interface ColumnMarks {
  readonly column: string;
  readonly look: MarkLook;
  /** The look's numbers for each row, or null where it does not apply. */
  readonly rows: readonly (readonly (number | null)[] | null)[];
}
