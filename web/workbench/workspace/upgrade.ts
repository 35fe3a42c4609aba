/** Brings a database of any earlier version up to date. A step that has been released never changes. */
import type { IDBPDatabase, IDBPTransaction } from "idb";
import { createTableStores } from "../../store/table-schema.ts";

type Upgrade = IDBPTransaction<unknown, string[], "versionchange">;

/** Version 1 had no names, layouts or secrets, and kept a file's bytes in its record. */
async function toVersion2(database: IDBPDatabase, transaction: Upgrade): Promise<void> {
  const contents = database.createObjectStore("contents", { autoIncrement: true });
  database.createObjectStore("secrets", { keyPath: ["scriptId", "name"] });
  const [scripts, files] = [transaction.objectStore("scripts"), transaction.objectStore("files")];
  scripts.deleteIndex("usedAt");
  for (const script of await scripts.getAll()) {
    await scripts.put({ ...script, name: "", layout: null });
  }
  for (const { name, content } of await files.getAll()) {
    await files.put({ name, size: content.size, addedAt: Date.now(), contentId: await contents.add(content) });
  }
}

/** Up to version 3, every script was TypeScript. */
async function toVersion4(transaction: Upgrade): Promise<void> {
  const scripts = transaction.objectStore("scripts");
  for (const script of await scripts.getAll()) {
    await scripts.put({ ...script, language: "typescript" });
  }
}

/** A new database takes every step too. If one fails, the database stays as it was. */
export function upgrade(database: IDBPDatabase, oldVersion: number, _version: unknown, transaction: Upgrade): void {
  // The request that opens the database reports the failure.
  transaction.done.catch(() => {});
  if (oldVersion < 1) {
    database.createObjectStore("scripts", { keyPath: "id" }).createIndex("usedAt", "usedAt");
    database.createObjectStore("files", { keyPath: "name" });
  }
  const named = database.objectStoreNames.contains("contents") ? Promise.resolve() : toVersion2(database, transaction);
  if (oldVersion < 3) createTableStores(database);
  named
    .then(() => (oldVersion < 4 ? toVersion4(transaction) : undefined))
    .catch(() => transaction.abort())
    .catch(() => {});
}
