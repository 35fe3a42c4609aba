import type { Table } from "../api/table.ts";
import { nodeOf } from "../api/table-handle.ts";
import { INSTANT } from "../engine/data-type.ts";
import { formatColumnOf } from "../engine/format-column.ts";

type Texts = readonly (string | null)[];

/** Decimals come as milliseconds, microseconds or nanoseconds. */
const DECIMAL_GROUP: number = 3;

const FRACTION: RegExp = /(?:\.(\d+))?Z$/;

function decimalsOf(text: string | null): number {
  const digits = FRACTION.exec(text ?? "")?.[1]?.length ?? 0;
  return Math.ceil(digits / DECIMAL_GROUP) * DECIMAL_GROUP;
}

function withDecimals(text: string, decimals: number): string {
  return text.replace(FRACTION, (_ending, digits: string = "") => `.${digits.padEnd(decimals, "0")}Z`);
}

/**
 * Gives all the instants of a column 3, 6 or 9 decimals, so that they line up. A column keeps the most that it
 * has needed, or its cells would change length as it ticks and scrolls.
 */
export class InstantAligner {
  readonly #decimals: WeakMap<Table, Map<string, number>> = new WeakMap();

  /** Leaves alone a column of another type, and one with a date pattern. */
  align(table: Table, name: string, texts: Texts): Texts {
    const { columns } = nodeOf(table);
    if (columns.get(name)?.type !== INSTANT || columns.has(formatColumnOf(name, "date"))) {
      return texts;
    }
    const byColumn = this.#decimals.get(table) ?? new Map<string, number>();
    const decimals = Math.max(byColumn.get(name) ?? DECIMAL_GROUP, ...texts.map(decimalsOf));
    this.#decimals.set(table, byColumn.set(name, decimals));
    return texts.map((text) => (text === null ? null : withDecimals(text, decimals)));
  }
}
