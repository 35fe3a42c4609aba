/**
 * Holds each change in localStorage until IndexedDB has committed it. A reload aborts a transaction in
 * flight, whereas a write to localStorage is done when the call returns.
 *
 * The journal is a second line of defence, so where localStorage is blocked or full it quietly does nothing.
 */

import * as v from "valibot";
import { COUNT, list, type Schema, shape, text } from "../../models/schemas.ts";
import { LANGUAGE_NAMES } from "../../script/language-name.ts";
import { STORED_LAYOUT } from "../../shell/panels/layout.ts";
import { DRAFT_FIELDS, type Draft, type DraftField } from "./draft.ts";
import { type SavedScript, SCRIPT_ORIGINS } from "./schema.ts";

const KEY_PREFIX: string = "tickpad.v3.draft.";
const VERSION_2_PREFIX: string = "tickpad.v2.draft.";
const VERSION_1_PREFIX: string = "tickpad.v1.draft.";

const TEXT: Schema<string> = text(Infinity);

const DRAFT: Schema<Draft> = shape<Draft>({
  script: shape<SavedScript>({
    id: TEXT,
    name: TEXT,
    source: TEXT,
    language: v.picklist(LANGUAGE_NAMES),
    layout: v.nullable(STORED_LAYOUT),
    revision: TEXT,
    origin: v.picklist(SCRIPT_ORIGINS),
    runOnLoad: v.boolean(),
    allowedFiles: list(TEXT, Infinity),
    allowedImports: v.optional(list(TEXT, Infinity)),
    allowedTables: v.optional(list(TEXT, Infinity)),
    usedAt: COUNT,
  }),
  changed: list(v.picklist(DRAFT_FIELDS), DRAFT_FIELDS.length),
  layoutParts: v.optional(list(TEXT, Infinity)),
  isNew: v.boolean(),
  writer: TEXT,
  baseRevision: TEXT,
});

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function recordDraft(draft: Draft): void {
  const key = KEY_PREFIX + draft.writer;
  // If the new draft does not fit, an older one must not stay behind to be replayed over it.
  attempt(() => localStorage.removeItem(key));
  attempt(() => localStorage.setItem(key, JSON.stringify(draft)));
}

/** Forgets a draft, unless a later one has taken its place. */
export function forgetDraft(draft: Draft): void {
  const key = KEY_PREFIX + draft.writer;
  if (attempt(() => localStorage.getItem(key)) === JSON.stringify(draft)) {
    localStorage.removeItem(key);
  }
}

function keysOf(prefix: string): string[] {
  return (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(prefix));
}

/** In version 1 a draft stood for the whole script, which had no name or layout. */
function toVersion2(key: string): void {
  const { script, writer, baseRevision } = JSON.parse(localStorage.getItem(key) ?? "");
  const edited: DraftField[] = script.revision === baseRevision ? [] : ["source"];
  const changed: DraftField[] = [...edited, "runOnLoad", "allowedFiles", "usedAt"];
  const draft: Draft = { script: { name: "", layout: null, ...script }, changed, isNew: true, writer, baseRevision };
  localStorage.setItem(VERSION_2_PREFIX + writer, JSON.stringify(draft));
  localStorage.removeItem(key);
}

/** Up to version 2, every script was TypeScript. */
function toVersion3(key: string): void {
  const draft: Draft = JSON.parse(localStorage.getItem(key) ?? "");
  const script: SavedScript = { ...draft.script, language: "typescript" };
  localStorage.setItem(KEY_PREFIX + draft.writer, JSON.stringify({ ...draft, script }));
  localStorage.removeItem(key);
}

/** The oldest first. */
export function recordedDrafts(): Draft[] {
  for (const key of keysOf(VERSION_1_PREFIX)) {
    attempt(() => toVersion2(key));
  }
  for (const key of keysOf(VERSION_2_PREFIX)) {
    attempt(() => toVersion3(key));
  }
  return keysOf(KEY_PREFIX)
    .map((key) => attempt((): unknown => JSON.parse(localStorage.getItem(key) ?? "")))
    .filter((draft) => v.is(DRAFT, draft))
    .sort((a, b) => a.script.usedAt - b.script.usedAt);
}
