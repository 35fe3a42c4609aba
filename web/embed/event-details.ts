/** A row by column name. Numbers and Booleans are such, a long beyond 2^53 is a bigint, and any other value is its text. */
export type EventRow = Record<string, string | number | bigint | boolean | null>;

export interface CellPress {
  readonly kind: "cell";
  /** The prop `name` of its `ui.table`, or else the variable of the panel that the grid is in. */
  readonly name: string;
  readonly column: string;
  /** With every column that the grid shows. */
  readonly row: EventRow;
  readonly isDouble: boolean;
}

/** Of a button or a link. */
export interface ButtonPress {
  readonly kind: "button";
  /** Its prop `name`, if it has one. */
  readonly name: string | null;
  readonly label: string;
}

export interface GridSelection {
  /** As in a `CellPress`. */
  readonly name: string;
  /** The selected columns. */
  readonly columns: string[];
  readonly rowCount: number;
  /** With every column that the grid shows. It is null if there are too many to read. */
  readonly rows: EventRow[] | null;
}

/** The events of both elements. They bubble. */
export interface TickpadEventMap {
  "tickpad-press": CustomEvent<CellPress | ButtonPress>;
  "tickpad-selection": CustomEvent<GridSelection>;
  "tickpad-error": CustomEvent<{ readonly message: string }>;
}
