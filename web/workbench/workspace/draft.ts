/**
 * The rule by which changes from several tabs meet. A draft changes only the fields that it names, so a rename in one
 * tab and typing in another both hold. Text is written only over the text that it grew from; otherwise it goes to a
 * copy. Applying a draft again changes nothing, so any tab may complete another's.
 */
import { withParts } from "./layout-merge.ts";
import { copyName } from "./names.ts";
import type { SavedScript } from "./schema.ts";

export const DRAFT_FIELDS = [
  "name",
  "source",
  "layout",
  "runOnLoad",
  "allowedFiles",
  "allowedImports",
  "allowedTables",
  "usedAt",
] as const;

export type DraftField = (typeof DRAFT_FIELDS)[number];

/** A change on its way into the database. */
export interface Draft {
  /** The whole script as the writer sees it, from which a copy can be made. */
  readonly script: SavedScript;
  readonly changed: readonly DraftField[];
  /** Which parts of the layout it changes. Without them, a change of the layout is one of the whole. */
  readonly layoutParts?: readonly string[] | undefined;
  /** Whether it creates the script. Any other draft must not bring a deleted script back. */
  readonly isNew: boolean;
  /** Identifies one opening of the script in one tab. It is also the id of the copy, if one is needed. */
  readonly writer: string;
  /** The revision that the writer opened. */
  readonly baseRevision: string;
}

/** Unless it is "applied", the text went to a copy, because the script had been changed or deleted meanwhile. */
export type DraftOutcome = "applied" | "changed" | "deleted";

/** Whether a revision is the one that a writer opened, or one of its own. */
export function isKnownTo(writer: string, baseRevision: string, revision: string): boolean {
  return revision === baseRevision || revision.startsWith(`${writer}:`);
}

function editsBy(writer: string, { revision }: SavedScript): number {
  return revision.startsWith(`${writer}:`) ? Number(revision.slice(writer.length + 1)) : 0;
}

function withText(stored: SavedScript, { script, writer }: Draft): SavedScript {
  const isLater = editsBy(writer, script) > editsBy(writer, stored);
  return isLater ? { ...stored, source: script.source, language: script.language, revision: script.revision } : stored;
}

function merge(stored: SavedScript, draft: Draft): SavedScript {
  const { script, changed, layoutParts } = draft;
  const text = changed.includes("source") ? withText(stored, draft) : stored;
  const layout = layoutParts?.length ? withParts(stored.layout, script.layout, layoutParts) : script.layout;
  const written = { ...script, layout };
  const fields = changed.filter((field) => field !== "source").map((field) => [field, written[field]]);
  const merged: SavedScript = { ...text, ...Object.fromEntries(fields) };
  // A Stop always counts, but a Run only of the text that is stored.
  return text.revision === script.revision ? merged : { ...merged, runOnLoad: merged.runOnLoad && stored.runOnLoad };
}

/** `scripts` must hold what is stored under the draft's id and under its writer. */
export function applyDraft(scripts: Map<string, SavedScript>, draft: Draft): DraftOutcome {
  const { script, writer, baseRevision } = draft;
  const stored = scripts.get(script.id) ?? (draft.isNew ? script : undefined);
  const fits = stored !== undefined && isKnownTo(writer, baseRevision, stored.revision);
  if (fits || !draft.changed.includes("source")) {
    if (stored !== undefined) {
      scripts.set(script.id, merge(stored, draft));
    }
    return "applied";
  }
  const copy = scripts.get(writer) ?? { ...script, id: writer, name: copyName(script) };
  if (isKnownTo(writer, baseRevision, copy.revision)) {
    scripts.set(writer, withText(copy, draft));
  }
  return stored === undefined ? "deleted" : "changed";
}
