// The two object stores that keep tables in an IndexedDB database. docs/stored-formats.md describes them.

import type { IDBPDatabase } from "idb";

export interface TableEntry {
  readonly name: string;
  /** Keys its segments, so that a rename does not write them again. */
  readonly id: string;
  /** The number of its newest segment, or 0. */
  readonly newest: number;
  readonly size: number;
  readonly changedAt: number;
}

export interface TableSchema {
  tables: { key: string; value: TableEntry };
  segments: { key: [string, number]; value: Blob };
}

export function createTableStores(database: IDBPDatabase): void {
  database.createObjectStore("tables", { keyPath: "name" });
  database.createObjectStore("segments");
}
