import * as v from "valibot";
import { isObject } from "../../models/is-object.ts";
import { LIMITS } from "../../models/limits.ts";
import type { StoredView } from "../../models/query/stored-view.ts";
import { between, COUNT, list, NAME, type Schema, shape, text } from "../../models/schemas.ts";
import type { Place, Split, Stack } from "./place.ts";

const LAYOUT_VERSION: number = 3;

/** Version 1 has only `chosenTabs` and `splits`, and version 2 no `views`. What they have means the same now. */
const READABLE_VERSIONS: readonly unknown[] = [1, 2, LAYOUT_VERSION];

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
  /** Latest first. Their parts are checked when they are used. */
  readonly views: readonly StoredView[];
}

export const DEFAULT_LAYOUT: PanelLayout = {
  chosenTabs: [],
  splits: [],
  places: null,
  closed: [],
  maximised: null,
  showsInspector: false,
  views: [],
};

const SHARE: Schema<number> = between(Number.MIN_VALUE, 100);
const NAMES: Schema<readonly string[]> = list(NAME, MAX_PLACED);
const SPLITS: Schema<readonly SplitSizes[]> = list(
  shape<SplitSizes>({ key: text(Infinity), shares: list(SHARE, Infinity) }),
  LIMITS.panels,
);

const VIEWS: Schema<readonly StoredView[]> = list(v.object({ key: NAME }), LIMITS.panels);

function placeSchema(depth: number): Schema<Place> {
  const stack = shape<Stack>({ share: SHARE, tabs: NAMES });
  if (depth === 0) {
    return stack;
  }
  const parts = list(placeSchema(depth - 1), MAX_PLACED);
  const split = shape<Split>({ share: SHARE, direction: v.picklist(["row", "column"]), parts });
  // Other code tells the two apart by these fields, so a node may not have both.
  return v.custom(
    (value) => isObject(value) && ("tabs" in value ? !("parts" in value) && v.is(stack, value) : v.is(split, value)),
  );
}

const PLACE: Schema<Place> = placeSchema(MAX_DEPTH);

export const STORED_LAYOUT: Schema<StoredLayout> = shape<StoredLayout>({ version: COUNT });

export function isReadable(stored: StoredLayout | null): boolean {
  return READABLE_VERSIONS.includes(stored?.version);
}

/** What cannot be read gets its default, since a layout must never keep a script from opening. */
export function readLayout(stored: StoredLayout | null): PanelLayout {
  const { chosenTabs, splits, places, closed, maximised, showsInspector, views }: Readonly<Record<string, unknown>> =
    isReadable(stored) ? { ...stored } : {};
  return {
    chosenTabs: v.is(NAMES, chosenTabs) ? chosenTabs : [],
    splits: v.is(SPLITS, splits) ? splits : [],
    places: v.is(PLACE, places) ? places : null,
    closed: v.is(NAMES, closed) ? closed : [],
    maximised: v.is(NAME, maximised) ? maximised : null,
    showsInspector: showsInspector === true,
    views: v.is(VIEWS, views) ? views : [],
  };
}

export function writeLayout(layout: PanelLayout): StoredLayout & PanelLayout {
  return {
    version: LAYOUT_VERSION,
    ...layout,
    chosenTabs: layout.chosenTabs.slice(0, LIMITS.panels),
    splits: layout.splits.slice(0, LIMITS.panels),
    closed: layout.closed.slice(0, LIMITS.panels),
    views: layout.views.slice(0, LIMITS.panels),
  };
}
