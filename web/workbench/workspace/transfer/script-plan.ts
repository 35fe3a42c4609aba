// What an import does with each script. It never changes a text that is here, or a layout that the user has made.

import { isReadable, readLayout } from "../../../shell/panels/layout.ts";
import { copyName, titleOf } from "../names.ts";
import { newScript, type SavedScript, type ScriptContent } from "../schema.ts";
import { withFileNames, withTableNames } from "./file-names.ts";
import type { ExportedScript } from "./manifest.ts";

export interface ScriptPlan {
  /** Each has a new id, so that it cannot take over a saved script's address or secrets. */
  readonly added: SavedScript[];
  /** Scripts that are here, each with the layout that it lacked. */
  readonly arranged: SavedScript[];
  /** The titles of the added scripts that differ from one that is here only by their layouts. */
  readonly copied: string[];
  /** The titles of the added scripts in which files or tables got their new names. */
  readonly rewritten: string[];
}

/** Looking at another tab is no arrangement, and no reason for a copy. */
function arrangementOf({ layout }: Pick<ScriptContent, "layout">): string {
  return JSON.stringify(layout === null || isReadable(layout) ? { ...readLayout(layout), chosenTabs: [] } : layout);
}

const UNARRANGED: string = arrangementOf({ layout: null });

function keyOf({ name, source, language }: ScriptContent): string {
  return JSON.stringify([name, source, language]);
}

/** `newNames` has the files that are stored under other names than they had in the export. */
export function planScripts(
  imported: readonly ExportedScript[],
  saved: readonly SavedScript[],
  newNames: ReadonlyMap<string, string>,
  newTableNames: ReadonlyMap<string, string> = new Map(),
): ScriptPlan {
  const plan: ScriptPlan = { added: [], arranged: [], copied: [], rewritten: [] };
  const present = new Map<string, SavedScript[]>();
  for (const script of saved) {
    present.set(keyOf(script), [...(present.get(keyOf(script)) ?? []), script]);
  }
  for (const original of imported) {
    const script = { ...original, source: withTableNames(withFileNames(original.source, newNames), newTableNames) };
    const twins = present.get(keyOf(script)) ?? [];
    const copy = { ...script, name: copyName(script) };
    const add = (content: ScriptContent): void => {
      plan.added.push({ ...newScript(content, "import"), usedAt: Math.min(script.usedAt, Date.now()) });
      if (script.source !== original.source) plan.rewritten.push(titleOf(content));
    };
    const arrangement = arrangementOf(script);
    const isKnown = [...twins, ...(present.get(keyOf(copy)) ?? [])].some((twin) => arrangementOf(twin) === arrangement);
    const takesLayout = (twin: SavedScript): boolean =>
      twin.layout === null ? script.layout !== null : !isKnown && arrangementOf(twin) === UNARRANGED;
    const bare = twins.find(takesLayout);
    if (twins.length === 0) {
      add(script);
    } else if (bare !== undefined && (!isKnown || arrangement === UNARRANGED)) {
      const arranged = { ...bare, layout: script.layout };
      twins[twins.indexOf(bare)] = arranged;
      plan.arranged.push(arranged);
    } else if (!isKnown && arrangement !== UNARRANGED) {
      add(copy);
      plan.copied.push(titleOf(copy));
    }
  }
  return plan;
}
