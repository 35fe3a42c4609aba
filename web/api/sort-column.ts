import type { SortKey } from "../operators/sort.ts";
import { nameOf, type Varargs } from "./arguments.ts";

/** A column and a direction, for a sort that has both directions. */
export class SortColumn {
  private constructor(/** @internal */ readonly key: SortKey) {}

  /** @example trades.sort(SortColumn.asc("Sym"), SortColumn.desc("Price")); */
  static asc(name: string): SortColumn {
    return new SortColumn({ name: nameOf(name), descending: false });
  }

  /** @example trades.sort(SortColumn.asc("Sym"), SortColumn.desc("Price")); */
  static desc(name: string): SortColumn {
    return new SortColumn({ name: nameOf(name), descending: true });
  }
}

export function sortKeysOf(columns: Varargs<string | SortColumn>): SortKey[] {
  return columns.flat().map((column) => (column instanceof SortColumn ? column : SortColumn.asc(column)).key);
}
