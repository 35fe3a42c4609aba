import * as v from "valibot";
import { isObject } from "../../../models/is-object.ts";
import { COUNT, NAME, type Schema, shape, where } from "../../../models/schemas.ts";
import type { ScriptContent } from "../schema.ts";
import { excessOf } from "./json-shape.ts";
import { contentOf, isScriptContent } from "./script-content.ts";

export const MANIFEST_PATH: string = "tickpad-workspace.json";

const VERSION: number = 1;

/** Of scripts, and of files. */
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

/** The table of contents of an export file. */
export interface Manifest {
  readonly scripts: readonly ExportedScript[];
  readonly files: readonly ExportedFile[];
}

const SCRIPT: Schema<ExportedScript> = v.custom(
  (value) => isObject(value) && v.is(COUNT, value.usedAt) && isScriptContent(value),
);

const FILE: Schema<ExportedFile> = shape<ExportedFile>({
  name: where(NAME, (name) => name !== ""),
  addedAt: COUNT,
  path: NAME,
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

export function writeManifest({ scripts, files }: Manifest): string {
  return JSON.stringify({ version: VERSION, scripts: scripts.map(exportedScript), files }, null, 2);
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
    throw new Error(`It is of version ${manifest.version}, from a newer Tickpad. This one reads version ${VERSION}.`);
  }
  const scripts = checkedList(manifest.scripts, "script", SCRIPT).map(exportedScript);
  const files = checkedList(manifest.files, "file", FILE);
  for (const field of ["name", "path"] as const) {
    if (new Set(files.map((file) => file[field])).size < files.length) {
      throw new Error(`Its ${MANIFEST_PATH} lists two files with the same ${field}.`);
    }
  }
  return { scripts, files };
}
