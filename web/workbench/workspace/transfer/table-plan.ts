// What an import does with each stored table. It never replaces one that is here, or mixes their rows.

import { haveSameBytes } from "../blobs.ts";
import { IMPORTED } from "../names.ts";
import { freeTableName, type ShelvedTable, type TableShelf } from "../table-shelf.ts";
import { bytesOf } from "./archive.ts";

export interface TablePlan {
  /** Those to add, under free names. */
  readonly tables: readonly ShelvedTable[];
  /** The names of those of them whose own names were taken. */
  readonly renamed: readonly string[];
  /** For each table that is, or will be, here under another name. */
  readonly newNames: ReadonlyMap<string, string>;
}

export async function planTables(coming: readonly ShelvedTable[], shelf: TableShelf): Promise<TablePlan> {
  const present = await shelf.names();
  const others = new Set(coming.map(({ name }) => name));
  const tables: ShelvedTable[] = [];
  const renamed: string[] = [];
  const newNames = new Map<string, string>();
  for (const table of coming) {
    // It tries its own name, and then each that an earlier import may have given it.
    const tried = new Set<string>();
    let name = table.name;
    let isHere = false;
    while (!isHere && present.has(name)) {
      const own = await shelf.content(name);
      isHere = own !== undefined && (await haveSameBytes(bytesOf(own), bytesOf(table)));
      if (!isHere) name = freeTableName(table.name, IMPORTED, new Set([...tried.add(name), ...others]));
    }
    others.add(name);
    if (!isHere) tables.push({ ...table, name, changedAt: Math.min(table.changedAt, Date.now()) });
    if (name === table.name) continue;
    newNames.set(table.name, name);
    if (!isHere) renamed.push(name);
  }
  return { tables, renamed, newNames };
}
