import * as v from "valibot";
import { isObject } from "../../../models/is-object.ts";
import { COUNT, NAME, type Schema, shape, where } from "../../../models/schemas.ts";
import { isTableName } from "../../../store/table-limits.ts";
import type { ScriptContent } from "../schema.ts";
import { excessOf } from "./json-shape.ts";
import { asTypeScript, contentOf, isScriptContent } from "./script-content.ts";

export const MANIFEST_PATH: string = "tickpad-workspace.json";

const VERSION: number = 3;

/** Of scripts, of files and of stored tables. */
export const MAX_LISTED: number = 10_000;

export interface ExportedScript extends ScriptContent {
  readonly usedAt: number;
}

export interface ExportedFile {
  readonly name: string;
  readonly addedAt: number;
  /** Where its bytes are in the archive. */
  readonly path: string;
}

export interface ExportedTable {
  readonly name: string;
  readonly changedAt: number;
  /** Where its segments are in the archive, end to end. */
  readonly path: string;
  /** The number and the size of each, in order. */
  readonly segments: readonly (readonly [number, number])[];
}

/** The table of contents of an export file. */
export interface Manifest {
  readonly scripts: readonly ExportedScript[];
  readonly files: readonly ExportedFile[];
  readonly tables: readonly ExportedTable[];
}

const SCRIPT: Schema<ExportedScript> = v.custom(
  (value) => isObject(value) && v.is(COUNT, value.usedAt) && isScriptContent(value),
);

const FILE: Schema<ExportedFile> = shape<ExportedFile>({
  name: where(NAME, (name) => name !== ""),
  addedAt: COUNT,
  path: NAME,
});

const TABLE: Schema<ExportedTable> = shape<ExportedTable>({
  name: where(NAME, isTableName),
  changedAt: COUNT,
  path: NAME,
  segments: where(v.array(v.tuple([COUNT, COUNT])), (all) =>
    all.every(([number], index) => number > (all[index - 1]?.[0] ?? 0)),
  ),
});

function checkedList<T>(value: unknown, what: string, schema: Schema<T>): T[] {
  if (!Array.isArray(value)) {
    throw new Error(`Its ${MANIFEST_PATH} has no list of ${what}s.`);
  }
  if (value.length > MAX_LISTED) {
    throw new Error(
      `It has more than ${MAX_LISTED.toLocaleString("en-US")} ${what}s, which is the most for an import.`,
    );
  }
  const wrong = value.findIndex((item) => !v.is(schema, item));
  if (wrong >= 0) {
    throw new Error(`In its ${MANIFEST_PATH}, ${what} ${wrong + 1} has a field that is missing or wrong.`);
  }
  return value;
}

function exportedScript(script: ExportedScript): ExportedScript {
  return { ...contentOf(script), usedAt: script.usedAt };
}

export function writeManifest({ scripts, files, tables }: Manifest): string {
  return JSON.stringify({ version: VERSION, scripts: scripts.map(exportedScript), files, tables }, null, 2);
}

/** An error's message starts a sentence about "it", the export file. */
export function readManifest(json: string): Manifest {
  const excess = excessOf(json);
  if (excess !== undefined) {
    throw new Error(`Its ${MANIFEST_PATH} ${excess}.`);
  }
  let manifest: unknown;
  try {
    manifest = JSON.parse(json);
  } catch (cause) {
    throw new Error(`Its ${MANIFEST_PATH} is not JSON.`, { cause });
  }
  if (!isObject(manifest) || !v.is(COUNT, manifest.version) || manifest.version === 0) {
    throw new Error(`Its ${MANIFEST_PATH} has no version.`);
  }
  if (manifest.version > VERSION) {
    throw new Error(
      `It is of version ${manifest.version}, from a newer Tickpad. This one reads up to version ${VERSION}.`,
    );
  }
  const listed =
    manifest.version < 3 && Array.isArray(manifest.scripts) ? manifest.scripts.map(asTypeScript) : manifest.scripts;
  const scripts = checkedList(listed, "script", SCRIPT).map(exportedScript);
  const files = checkedList(manifest.files, "file", FILE);
  const tables = manifest.version < 2 ? [] : checkedList(manifest.tables, "table", TABLE);
  const checkApart = (what: string, values: readonly string[]): void => {
    if (new Set(values).size < values.length) throw new Error(`Its ${MANIFEST_PATH} lists two ${what}.`);
  };
  checkApart(
    "files with the same name",
    files.map(({ name }) => name),
  );
  checkApart(
    "tables with the same name",
    tables.map(({ name }) => name),
  );
  checkApart(
    "files with the same path",
    [...files, ...tables].map(({ path }) => path),
  );
  return { scripts, files, tables };
}
