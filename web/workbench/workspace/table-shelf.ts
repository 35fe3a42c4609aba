// The workspace's stored tables. The page keeps their segments, and only a sandbox can read them.

import {
  DatabaseStore,
  newEntry,
  segmentRange,
  segmentsOf,
  type TableDatabase,
  type TableTransaction,
} from "../../store/database-store.ts";
import { LONGEST_TABLE_NAME } from "../../store/table-limits.ts";
import type { TableEntry } from "../../store/table-schema.ts";
import type { Connection } from "./connection.ts";
import { freeFileName } from "./names.ts";
import type { Workspace } from "./workspace.ts";

export interface ShelvedTable {
  readonly name: string;
  readonly changedAt: number;
  readonly segments: readonly { readonly number: number; readonly content: Blob }[];
}

/** The room that a mark such as " (restored 2)" takes. */
const MARK_LENGTH: number = 20;

export function freeTableName(name: string, mark: string, taken: ReadonlySet<string>): string {
  return taken.has(name)
    ? freeFileName(name.slice(0, LONGEST_TABLE_NAME - MARK_LENGTH).toWellFormed(), mark, taken)
    : name;
}

/** Adds a table within a transaction, which fails if the name is taken. */
export async function insertTable(
  transaction: TableTransaction,
  { name, changedAt, segments }: ShelvedTable,
): Promise<void> {
  const size = segments.reduce((total, { content }) => total + content.size, 0);
  const entry = { ...newEntry(name), newest: segments.at(-1)?.number ?? 0, size, changedAt };
  await transaction.objectStore("tables").add(entry);
  for (const { number, content } of segments)
    await transaction.objectStore("segments").add(content, [entry.id, number]);
}

async function tableOf(transaction: TableTransaction, entry: TableEntry): Promise<ShelvedTable> {
  return {
    name: entry.name,
    changedAt: entry.changedAt,
    segments: (await segmentsOf(transaction, entry)) as ShelvedTable["segments"],
  };
}

/** Every method but `list` rejects, with a sentence for the user, if storage refuses. */
export class TableShelf extends DatabaseStore {
  static readonly #shelves: WeakMap<Workspace, TableShelf> = new WeakMap();
  readonly #connection: Connection;

  private constructor(connection: Connection) {
    super({
      name: "tickpad",
      open: async () => (await connection.database()) as unknown as TableDatabase,
      askToPersist: () => connection.askToPersist(),
    });
    this.#connection = connection;
  }

  static of(workspace: Workspace): TableShelf {
    const shelf = TableShelf.#shelves.get(workspace) ?? new TableShelf(workspace.connection);
    TableShelf.#shelves.set(workspace, shelf);
    return shelf;
  }

  /** In order of name. */
  async list(): Promise<TableEntry[]> {
    const entries = (await this.#connection.read((database) => database.getAll("tables"))) ?? [];
    return entries.sort((a, b) => a.name.localeCompare(b.name));
  }

  async names(): Promise<Set<string>> {
    return new Set((await this.list()).map(({ name }) => name));
  }

  content(name: string): Promise<ShelvedTable | undefined> {
    return this.transact("readonly", async (transaction) => {
      const entry = await transaction.objectStore("tables").get(name);
      return entry && tableOf(transaction, entry);
    });
  }

  /** Adds a table under its own name if nothing is stored there, or else under one with the mark. Gives the name. */
  async addBeside(table: ShelvedTable, mark: string): Promise<string> {
    const name = await this.transact("readwrite", async (transaction) => {
      const tables = transaction.objectStore("tables");
      if (mark !== "copy" && (await tables.get(table.name))?.newest === 0) await tables.delete(table.name);
      const free = freeTableName(table.name, mark, new Set(await tables.getAllKeys()));
      await insertTable(transaction, { ...table, name: free });
      return free;
    });
    this.announceAll([name]);
    return name;
  }

  /** False if the new name is taken or the table has gone. */
  async rename(name: string, newName: string): Promise<boolean> {
    const isMoved = await this.transact("readwrite", async (transaction) => {
      const tables = transaction.objectStore("tables");
      const entry = await tables.get(name);
      if (entry === undefined || (await tables.count(newName)) > 0) return false;
      await Promise.all([tables.delete(name), tables.add({ ...entry, name: newName })]);
      return true;
    });
    this.announceAll([name, newName]);
    return isMoved;
  }

  /** Gives the table, whose bytes the browser keeps for as long as the caller does. With `keepsName` it stays listed. */
  async remove(name: string, keepsName: boolean): Promise<ShelvedTable | undefined> {
    const removed = await this.transact("readwrite", async (transaction) => {
      const tables = transaction.objectStore("tables");
      const entry = await tables.get(name);
      if (entry === undefined) return undefined;
      const table = await tableOf(transaction, entry);
      await transaction.objectStore("segments").delete(segmentRange(entry));
      await (keepsName ? tables.put(newEntry(name)) : tables.delete(name));
      return table;
    });
    this.announceAll([name]);
    return removed;
  }

  /** Tells running scripts and open lists, in every tab. */
  announceAll(names: readonly string[]): void {
    for (const name of names) this.announce(name);
    this.#connection.announceChange();
  }
}
