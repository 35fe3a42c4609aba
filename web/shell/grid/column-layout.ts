import type { Alignment } from "../../api/viewport.ts";
import type { ColumnHeader, ViewportContent } from "../../worker/protocol.ts";

/** Both paddings of a cell, and a pixel against rounding. */
const CELL_PADDING: number = 25;

/** Longer text is cut with an ellipsis. No number or time is this long. */
const MAX_CHARACTERS: number = 48;

const MIN_CHARACTERS: number = "null".length;

/** The room that a ticking column starts with, so that ordinary values never have to widen it. */
const TICKING_CHARACTERS: Readonly<Record<string, number>> = {
  byte: 4,
  short: 6,
  int: 10,
  long: 12,
  float: 12,
  double: 20,
  char: 4,
  boolean: 5,
  Instant: 24,
};

const OTHER_TICKING_CHARACTERS: number = 10;

const NUMERIC_TYPES: ReadonlySet<string> = new Set(["byte", "short", "int", "long", "float", "double"]);

const DOUBLE_WIDTH: RegExp = /[\u2e80-\ud7ff\uf900-\uffef]/g;

export interface GridColumn extends ColumnHeader {
  /** What the header says, if not the name. */
  readonly label?: string;
  readonly alignment?: Alignment;
}

export interface PlacedColumn extends GridColumn {
  readonly index: number;
  readonly left: number;
  readonly width: number;
  readonly alignment: Alignment;
}

function charactersOf(text: string): number {
  return Math.min(text.length + (text.match(DOUBLE_WIDTH)?.length ?? 0), MAX_CHARACTERS);
}

/** The columns' places, in a monospaced font. A column widens to fit what it has shown, and never narrows. */
export class ColumnLayout {
  readonly #headers: readonly GridColumn[];
  readonly #characterWidth: number;
  readonly #characters: number[];
  #columns: PlacedColumn[] = [];
  #width: number = 0;

  constructor(headers: readonly GridColumn[], ticking: boolean, characterWidth: number) {
    this.#headers = headers;
    this.#characterWidth = characterWidth;
    this.#characters = headers.map(({ name, label, type }) => {
      const room = Object.hasOwn(TICKING_CHARACTERS, type) ? TICKING_CHARACTERS[type] : undefined;
      return Math.max(charactersOf(label ?? name), ticking ? (room ?? OTHER_TICKING_CHARACTERS) : MIN_CHARACTERS);
    });
    this.#place();
  }

  get width(): number {
    return this.#width;
  }

  /** The columns that reach into a span of pixels. */
  between(left: number, right: number): PlacedColumn[] {
    return this.#columns.filter((column) => column.left + column.width > left && column.left < right);
  }

  at(index: number): PlacedColumn | undefined {
    return this.#columns[index];
  }

  /** The first `count` columns, or as many of them as fit in a width. */
  leading(count: number, width: number): PlacedColumn[] {
    return this.#columns.slice(0, count).filter((column) => column.left + column.width <= width);
  }

  fit({ firstColumn, frozenCount = 0, cells }: ViewportContent): void {
    let widened = false;
    for (const [position, column] of cells.entries()) {
      const index = position < frozenCount ? position : firstColumn + position - frozenCount;
      const needed = Math.max(...column.map((cell) => charactersOf(cell ?? "")));
      if (needed > (this.#characters[index] ?? Infinity)) {
        this.#characters[index] = needed;
        widened = true;
      }
    }
    if (widened) {
      this.#place();
    }
  }

  #place(): void {
    this.#width = 0;
    this.#columns = this.#headers.map((header, index) => {
      const left = this.#width;
      const width = Math.ceil((this.#characters[index] ?? 0) * this.#characterWidth) + CELL_PADDING;
      this.#width += width;
      const alignment = header.alignment ?? (NUMERIC_TYPES.has(header.type) ? "right" : "left");
      return { ...header, index, left, width, alignment };
    });
  }
}

/** Where a column is in a viewport's arrays, or -1 if it lies before them. */
export function positionIn({ firstColumn, frozenCount = 0 }: ViewportContent, index: number): number {
  if (index < frozenCount) {
    return index;
  }
  return index < firstColumn ? -1 : index - firstColumn + frozenCount;
}

/** Whether a cell may be too long for its column, and so needs a tooltip. */
export function mayOverflow(text: string): boolean {
  return charactersOf(text) === MAX_CHARACTERS;
}
