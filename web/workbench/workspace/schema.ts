/** The database. docs/stored-formats.md describes it; a change needs a new version and an upgrade. */

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { LanguageName } from "../../script/language-name.ts";
import type { StoredLayout } from "../../shell/panels/layout.ts";
import type { TableSchema } from "../../store/table-schema.ts";
import { upgrade } from "./upgrade.ts";

const DATABASE_NAME: string = "tickpad";
const SCHEMA_VERSION: number = 4;

export const SCRIPT_ORIGINS = ["welcome", "example", "user", "link", "import"] as const;

export type ScriptOrigin = (typeof SCRIPT_ORIGINS)[number];

/** The part of a script that travels in a link or an export. */
export interface ScriptContent {
  /** Empty until the user gives it one. */
  readonly name: string;
  readonly source: string;
  readonly language: LanguageName;
  readonly layout: StoredLayout | null;
}

export interface SavedScript extends ScriptContent {
  readonly id: string;
  /** Names this text of the script, as `writer:count`. Only an edit or a change of language changes it. */
  readonly revision: string;
  readonly origin: ScriptOrigin;
  /** The user has run it, and has not stopped it since. */
  readonly runOnLoad: boolean;
  /** The workspace files that the user has let it read. Only an untrusted script needs leave. */
  readonly allowedFiles: readonly string[];
  /** The ids of the scripts that the user has let it import. It needs leave if either is untrusted. */
  readonly allowedImports?: readonly string[] | undefined;
  /** The stored tables that the user has let it read and change. Only an untrusted script needs leave. */
  readonly allowedTables?: readonly string[] | undefined;
  /** When it was last opened or changed, in milliseconds since the epoch. */
  readonly usedAt: number;
}

export interface FileEntry {
  readonly name: string;
  readonly size: number;
  readonly addedAt: number;
}

export interface SavedFile extends FileEntry {
  /** The bytes are in a store of their own, so that a rename does not write them again. */
  readonly contentId: number;
}

export interface SavedSecret {
  readonly scriptId: string;
  readonly name: string;
  readonly value: string;
}

export interface Schema extends DBSchema, TableSchema {
  scripts: { key: string; value: SavedScript };
  files: { key: string; value: SavedFile };
  contents: { key: number; value: Blob };
  secrets: { key: [string, string]; value: SavedSecret };
}

export type Database = IDBPDatabase<Schema>;

export async function openDatabase(): Promise<Database> {
  // The upgrade sees the stores of earlier versions, so it goes without the schema's types.
  const database = (await openDB(DATABASE_NAME, SCHEMA_VERSION, { upgrade })) as unknown as Database;
  // A newer release in another tab cannot upgrade while this connection is open.
  database.addEventListener("versionchange", () => database.close());
  return database;
}

/** Made here and not by the database, so that a script has its address at once, even if storage is blocked. */
export function newId(): string {
  return String(100_000_000 + Math.floor(Math.random() * 900_000_000));
}

/** A script that has never run and has no permissions. */
export function newScript({ name, source, language, layout }: ScriptContent, origin: ScriptOrigin): SavedScript {
  const usedAt = Date.now();
  return {
    id: newId(),
    name,
    source,
    language,
    layout,
    revision: "",
    origin,
    runOnLoad: false,
    allowedFiles: [],
    usedAt,
  };
}

/** Completes "This script …" for one that a stranger may have written, and is null for the user's own. */
export function untrustedSource(origin: ScriptOrigin): string | null {
  if (origin === "link") {
    return "came from a link";
  }
  return origin === "import" ? "was imported" : null;
}
