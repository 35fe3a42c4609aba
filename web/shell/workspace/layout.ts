import { type Check, isCount, isObject, list, record, text } from "../../worker/checks.ts";
import { LIMITS } from "../../worker/protocol.ts";

const LAYOUT_VERSION: number = 1;

/** A layout of any version. Storage, links and exports carry it without looking further in. */
export interface StoredLayout {
  readonly version: number;
}

/** How the user has arranged a script's panels. */
export interface PanelLayout {
  /** The names of the tabs that were chosen, latest first. */
  readonly chosenTabs: readonly string[];
}

const isPanelLayout: Check<PanelLayout> = record<PanelLayout>({ chosenTabs: list(text(LIMITS.name), LIMITS.panels) });

export function isStoredLayout(value: unknown): value is StoredLayout {
  return isObject(value) && isCount(value.version);
}

/** A layout that cannot be read gives the default one, since it must never keep a script from opening. */
export function readLayout(stored: StoredLayout | null): PanelLayout {
  return { chosenTabs: stored?.version === LAYOUT_VERSION && isPanelLayout(stored) ? stored.chosenTabs : [] };
}

export function writeLayout({ chosenTabs }: PanelLayout): StoredLayout & PanelLayout {
  return { version: LAYOUT_VERSION, chosenTabs: chosenTabs.slice(0, LIMITS.panels) };
}
