import { type Check, isCount, isObject, list, record, text } from "../../worker/checks.ts";
import { LIMITS } from "../../worker/protocol.ts";

const LAYOUT_VERSION: number = 1;

/** A layout of any version. Storage, links and exports carry it without looking further in. */
export interface StoredLayout {
  readonly version: number;
}

/** Where the user left the dividers of one row or column of a dashboard. */
export interface SplitSizes {
  readonly key: string;
  /** In percent, for each part. */
  readonly shares: readonly number[];
}

/** How the user has arranged a script's panels. */
export interface PanelLayout {
  /** The names of the tabs that were chosen, latest first. */
  readonly chosenTabs: readonly string[];
  /** Latest first. */
  readonly splits: readonly SplitSizes[];
}

const isShare: Check<number> = (value): value is number => typeof value === "number" && value > 0 && value <= 100;
const areTabs: Check<readonly string[]> = list(text(LIMITS.name), LIMITS.panels);
const areSplits: Check<readonly SplitSizes[]> = list(
  record<SplitSizes>({ key: text(Infinity), shares: list(isShare, Infinity) }),
  LIMITS.panels,
);

export function isStoredLayout(value: unknown): value is StoredLayout {
  return isObject(value) && isCount(value.version);
}

/** What cannot be read gets its default, since a layout must never keep a script from opening. */
export function readLayout(stored: StoredLayout | null): PanelLayout {
  const { chosenTabs, splits }: Readonly<Record<string, unknown>> =
    stored?.version === LAYOUT_VERSION ? { ...stored } : {};
  return { chosenTabs: areTabs(chosenTabs) ? chosenTabs : [], splits: areSplits(splits) ? splits : [] };
}

export function writeLayout({ chosenTabs, splits }: PanelLayout): StoredLayout & PanelLayout {
  return {
    version: LAYOUT_VERSION,
    chosenTabs: chosenTabs.slice(0, LIMITS.panels),
    splits: splits.slice(0, LIMITS.panels),
  };
}
