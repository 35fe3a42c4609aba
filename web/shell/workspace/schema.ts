/** What Tickpad keeps in the browser. docs/workbench.md describes it; a change needs a new version and an upgrade. */
import { type DBSchema, type IDBPDatabase, openDB } from "idb";

const DATABASE_NAME: string = "tickpad";
export const SCHEMA_VERSION: number = 1;

export type ScriptOrigin = "welcome" | "example" | "user" | "link";

export interface SavedScript {
  readonly id: string;
  readonly source: string;
  /** Names this text of the script, as `writer:count`. Only an edit changes it. */
  readonly revision: string;
  readonly origin: ScriptOrigin;
  /** The user has run it, and has not stopped it since. */
  readonly runOnLoad: boolean;
  /** The workspace files that the user has let it read. Only a script from a link needs leave. */
  readonly allowedFiles: readonly string[];
  /** When it was last opened or changed, in milliseconds since the epoch. */
  readonly usedAt: number;
}

export interface SavedFile {
  readonly name: string;
  readonly content: Blob;
}

/** A script on its way into the database. */
export interface Draft {
  readonly script: SavedScript;
  /** Identifies one opening of the script in one tab. */
  readonly writer: string;
  /** The revision that the writer opened. */
  readonly baseRevision: string;
}

interface Schema extends DBSchema {
  scripts: { key: string; value: SavedScript; indexes: { usedAt: number } };
  files: { key: string; value: SavedFile };
}

export type Database = IDBPDatabase<Schema>;

export async function openDatabase(): Promise<Database> {
  const database = await openDB<Schema>(DATABASE_NAME, SCHEMA_VERSION, {
    upgrade(upgrading: Database, oldVersion: number): void {
      if (oldVersion < 1) {
        upgrading.createObjectStore("scripts", { keyPath: "id" }).createIndex("usedAt", "usedAt");
        upgrading.createObjectStore("files", { keyPath: "name" });
      }
    },
  });
  // A newer release in another tab cannot upgrade while this connection is open.
  database.addEventListener("versionchange", () => database.close());
  return database;
}

/** Made here and not by the database, so that a script has its address at once, even if storage is blocked. */
export function newId(): string {
  return String(100_000_000 + Math.floor(Math.random() * 900_000_000));
}
