// Which script is this browser tab's own. Where sessionStorage is blocked, every load counts as a fresh tab.

import type { OpenScript } from "./open-script.ts";
import type { SavedScript } from "./schema.ts";

const KEY: string = "tickpad.tab-script";

export function noteTabScript({ id, isSaved }: OpenScript): void {
  try {
    if (isSaved) sessionStorage.setItem(KEY, id);
  } catch {
    // The page has already warned that storage is blocked or full.
  }
}

/** The one that this tab had open last, or else the first. */
export function tabScriptOf(scripts: readonly SavedScript[]): SavedScript | undefined {
  try {
    return scripts.find(({ id }) => id === sessionStorage.getItem(KEY)) ?? scripts[0];
  } catch {
    return scripts[0];
  }
}
