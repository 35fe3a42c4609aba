import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { SortKey } from "../../operators/sort/sort.ts";
import { nameOf, namesOf, type Varargs } from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";

/** A column and a direction, for a sort that has both directions. */
export class SortColumn extends Opaque<"SortColumn", SortKey> {
  private constructor(key: SortKey) {
    super("SortColumn", key);
  }

  /** @example trades.sort(SortColumn.asc("Sym"), SortColumn.desc("Price")); */
  static asc(name: string): SortColumn {
    return new SortColumn({ name: nameOf(name), descending: false });
  }

  /** @example trades.sort(SortColumn.asc("Sym"), SortColumn.desc("Price")); */
  static desc(name: string): SortColumn {
    return new SortColumn({ name: nameOf(name), descending: true });
  }
}

refusingSurplusOptions(SortColumn);

export function sortKeysOf(columns: Varargs<string | SortColumn>): SortKey[] {
  return columns.flat().map((column) => contentOf(column instanceof SortColumn ? column : SortColumn.asc(column)));
}

export function descendingKeysOf(columns: Varargs<string>): SortKey[] {
  return namesOf(columns).map((name) => ({ name, descending: true }));
}
