import type { ColumnHeader, ViewportContent } from "../../models/grid/grid-data.ts";
import type { Alignment } from "../../models/grid/viewport.ts";
import type { ColumnChoices } from "../../models/query/stored-view.ts";
import { columnKindOf } from "./column-kind.ts";

/** Both paddings of a cell, and a pixel against rounding. */
const CELL_PADDING: number = 25;

/** Longer text is cut with an ellipsis. No number or time is this long. */
const MAX_CHARACTERS: number = 48;

const MIN_CHARACTERS: number = "null".length;

/** A header keeps room for its sort arrow. */
const ARROW_CHARACTERS: number = 2;

/** The widths that a user can give a column, in pixels. */
const LEAST_WIDTH: number = 48;
const MOST_WIDTH: number = 2_000;

/** A key or a menu item resizes a column by this many pixels. */
export const WIDTH_STEP: number = 24;

/** The room that a ticking column starts with, so that ordinary values never have to widen it. */
const TICKING_CHARACTERS: Readonly<Record<string, number>> = {
  byte: 4,
  short: 6,
  int: 10,
  long: 12,
  float: 10,
  double: 11,
  char: 4,
  boolean: 5,
  Instant: 24,
};

const OTHER_TICKING_CHARACTERS: number = 10;

const DOUBLE_WIDTH: RegExp = /[\u2e80-\ud7ff\uf900-\uffef]/g;

export interface GridColumn extends ColumnHeader {
  /** What the header says, if not the name. */
  readonly label?: string | undefined;
  readonly isTotal?: boolean | undefined;
  readonly alignment?: Alignment;
}

export interface PlacedColumn extends GridColumn {
  /** Its place in the table. */
  readonly index: number;
  /** Its place among the columns that are shown. */
  readonly position: number;
  /** How many characters fit. */
  readonly room: number;
  readonly left: number;
  readonly width: number;
  readonly alignment: Alignment;
}

function boundedWidth(width: number): number {
  return Math.max(LEAST_WIDTH, Math.min(Math.round(width), MOST_WIDTH));
}

export function charactersOf(text: string): number {
  return text.length + (text.match(DOUBLE_WIDTH)?.length ?? 0);
}

/**
 * The columns' places, in a monospaced font. A column widens to fit what it has shown and never narrows, until the
 * user sizes it. The user's choices go by name, so they outlast a change of table.
 */
export class ColumnLayout {
  readonly #seenCharacters: Map<string, number> = new Map();
  #widths: Map<string, number> = new Map();
  /** These two are where the user has overruled the owner and the table's hints. */
  #hiding: Map<string, boolean> = new Map();
  #freezing: Map<string, boolean> = new Map();
  #headers: readonly GridColumn[] = [];
  #ticking: boolean = false;
  #characterWidth: number = 0;
  #ownFrozenCount: number = 0;
  #columns: PlacedColumn[] = [];
  #frozenCount: number = 0;
  #width: number = 0;
  #groupLevels: number = 0;

  constructor(private readonly onChoice: () => void = () => {}) {}

  get choices(): ColumnChoices {
    return { widths: [...this.#widths], hiding: [...this.#hiding], freezing: [...this.#freezing] };
  }

  set choices({ widths, hiding, freezing }: ColumnChoices) {
    this.#widths = new Map(widths.map(([name, width]) => [name, boundedWidth(width)]));
    this.#hiding = new Map(hiding);
    this.#freezing = new Map(freezing);
    this.#place();
  }

  get width(): number {
    return this.#width;
  }

  /** Frozen columns come first. */
  get shown(): readonly PlacedColumn[] {
    return this.#columns;
  }

  get hidden(): GridColumn[] {
    return this.#headers.filter((header) => this.#isHidden(header));
  }

  /** The number of rows of groups' headers, above the columns' own. */
  get groupLevels(): number {
    return this.#groupLevels;
  }

  setColumns(headers: readonly GridColumn[], ticking: boolean, frozenCount: number, characterWidth: number): void {
    this.#headers = headers;
    this.#ticking = ticking;
    this.#ownFrozenCount = frozenCount;
    this.#characterWidth = characterWidth;
    this.#place();
  }

  named(name: string): PlacedColumn | undefined {
    return this.#columns.find((column) => column.name === name);
  }

  /** The columns that reach into a span of pixels. */
  between(left: number, right: number): PlacedColumn[] {
    return this.#columns.filter((column) => column.left + column.width > left && column.left < right);
  }

  /** As many of the frozen columns as fit in a width. */
  frozenWithin(width: number): PlacedColumn[] {
    return this.#columns.slice(0, this.#frozenCount).filter((column) => column.left + column.width <= width);
  }

  isFrozen({ name, index, hint }: Pick<PlacedColumn, "name" | "index" | "hint">): boolean {
    return this.#freezing.get(name) ?? (index < this.#ownFrozenCount || hint?.isFrozen === true);
  }

  setFrozen(name: string, isFrozen: boolean): void {
    this.#freezing.set(name, isFrozen);
    this.#place();
    this.onChoice();
  }

  setHidden(names: readonly string[], isHidden: boolean): void {
    for (const name of names) {
      this.#hiding.set(name, isHidden);
    }
    this.#place();
    this.onChoice();
  }

  resize(name: string, width: number): void {
    this.#widths.set(name, boundedWidth(width));
    this.#place();
    this.onChoice();
  }

  /** Has a column size itself again, starting from the cells at hand. */
  refit(name: string, content: ViewportContent | null): void {
    this.#widths.delete(name);
    this.#seenCharacters.delete(name);
    this.fit(content ?? { columns: [], cells: [] });
    this.#place();
    this.onChoice();
  }

  /** `indents` are the characters that each row's cell in the first column starts after. */
  fit({ columns, cells }: Pick<ViewportContent, "columns" | "cells">, indents: readonly number[] = []): void {
    let widened = false;
    for (const [across, name] of columns.entries()) {
      const before = name === this.#columns[0]?.name ? indents : [];
      const needed = Math.min(
        MAX_CHARACTERS,
        Math.max(0, ...(cells[across] ?? []).map((cell, row) => charactersOf(cell ?? "") + (before[row] ?? 0))),
      );
      if (needed > (this.#seenCharacters.get(name) ?? 0) && this.named(name) !== undefined) {
        this.#seenCharacters.set(name, needed);
        widened = true;
      }
    }
    if (widened) {
      this.#place();
    }
  }

  #isHidden({ name, hint }: GridColumn): boolean {
    return this.#hiding.get(name) ?? hint?.isHidden ?? false;
  }

  #fittingWidth({ name, label, type, hint }: GridColumn): number {
    if (hint?.width !== undefined) return boundedWidth(hint.width);
    const room = Object.hasOwn(TICKING_CHARACTERS, type) ? TICKING_CHARACTERS[type] : undefined;
    const characters = Math.max(
      Math.min(charactersOf(label ?? name), MAX_CHARACTERS) + ARROW_CHARACTERS,
      this.#ticking ? (room ?? OTHER_TICKING_CHARACTERS) : MIN_CHARACTERS,
      this.#seenCharacters.get(name) ?? 0,
    );
    return Math.ceil(characters * this.#characterWidth) + CELL_PADDING;
  }

  #place(): void {
    const shown = this.#headers
      .map((header, index) => ({ ...header, index }))
      .filter((column) => !this.#isHidden(column))
      .sort((left, right) => (left.hint?.place ?? 0) - (right.hint?.place ?? 0));
    this.#groupLevels = Math.max(0, ...shown.map(({ hint }) => hint?.groups.length ?? 0));
    const frozen = shown.filter((column) => this.isFrozen(column));
    this.#frozenCount = frozen.length;
    this.#width = 0;
    this.#columns = [...frozen, ...shown.filter((column) => !this.isFrozen(column))].map((column, position) => {
      const left = this.#width;
      const width = this.#widths.get(column.name) ?? this.#fittingWidth(column);
      this.#width += width;
      const alignment = column.alignment ?? (columnKindOf(column.type) === "number" ? "right" : "left");
      return { ...column, position, left, width, alignment, room: (width - CELL_PADDING + 1) / this.#characterWidth };
    });
  }
}
