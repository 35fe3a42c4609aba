import { type Check, isCount, isObject, list, oneOf, record, text } from "../../worker/checks.ts";
import { LIMITS } from "../../worker/protocol.ts";
import type { Place, Split, Stack } from "../panels/place.ts";

const LAYOUT_VERSION: number = 2;

/** Version 1 has only `chosenTabs` and `splits`, which mean the same in version 2. */
const READABLE_VERSIONS: readonly unknown[] = [1, LAYOUT_VERSION];

/** How deeply rows and columns may nest. */
const MAX_DEPTH: number = 16;

/** A run's panels, and the inspector. */
const MAX_PLACED: number = LIMITS.panels + 1;

/** A layout of any version. Storage, links and exports carry it without looking further in. */
export interface StoredLayout {
  readonly version: number;
}

/** Where the user left the dividers of the workbench, or of one row or column of a dashboard. */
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
  /** Null until the user moves or resizes a panel. */
  readonly places: Place | null;
  /** Latest first. */
  readonly closed: readonly string[];
  /** A panel whose stack fills the area. */
  readonly maximised: string | null;
  readonly showsInspector: boolean;
}

export const DEFAULT_LAYOUT: PanelLayout = {
  chosenTabs: [],
  splits: [],
  places: null,
  closed: [],
  maximised: null,
  showsInspector: false,
};

const isShare: Check<number> = (value): value is number => typeof value === "number" && value > 0 && value <= 100;
const isName: Check<string> = text(LIMITS.name);
const areNames: Check<readonly string[]> = list(isName, MAX_PLACED);
const areSplits: Check<readonly SplitSizes[]> = list(
  record<SplitSizes>({ key: text(Infinity), shares: list(isShare, Infinity) }),
  LIMITS.panels,
);

function placeCheck(depth: number): Check<Place> {
  const isStack = record<Stack>({ share: isShare, tabs: areNames });
  if (depth === 0) {
    return isStack;
  }
  const parts = list(placeCheck(depth - 1), MAX_PLACED);
  const isSplit = record<Split>({ share: isShare, direction: oneOf("row", "column"), parts });
  // Other code tells the two apart by these fields, so a node may not have both.
  return (value): value is Place =>
    isObject(value) && ("tabs" in value ? !("parts" in value) && isStack(value) : isSplit(value));
}

const isPlace: Check<Place> = placeCheck(MAX_DEPTH);

export function isStoredLayout(value: unknown): value is StoredLayout {
  return isObject(value) && isCount(value.version);
}

export function isReadable(stored: StoredLayout | null): boolean {
  return READABLE_VERSIONS.includes(stored?.version);
}

/** What cannot be read gets its default, since a layout must never keep a script from opening. */
export function readLayout(stored: StoredLayout | null): PanelLayout {
  const { chosenTabs, splits, places, closed, maximised, showsInspector }: Readonly<Record<string, unknown>> =
    isReadable(stored) ? { ...stored } : {};
  return {
    chosenTabs: areNames(chosenTabs) ? chosenTabs : [],
    splits: areSplits(splits) ? splits : [],
    places: isPlace(places) ? places : null,
    closed: areNames(closed) ? closed : [],
    maximised: isName(maximised) ? maximised : null,
    showsInspector: showsInspector === true,
  };
}

export function writeLayout(layout: PanelLayout): StoredLayout & PanelLayout {
  return {
    version: LAYOUT_VERSION,
    ...layout,
    chosenTabs: layout.chosenTabs.slice(0, LIMITS.panels),
    splits: layout.splits.slice(0, LIMITS.panels),
    closed: layout.closed.slice(0, LIMITS.panels),
  };
}

/** The change that keeps the sizes of one split. */
export function withSplit({ splits }: PanelLayout, sizes: SplitSizes): Partial<PanelLayout> {
  return { splits: [sizes, ...splits.filter(({ key }) => key !== sizes.key)] };
}
