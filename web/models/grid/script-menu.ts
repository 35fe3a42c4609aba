// The entries that a script adds to a grid's menus, as the page asks for them and gets them.

export const MENU_LIMITS = { entries: 200, depth: 8 } as const;

/** A cell or a header as the user saw it. The worker remembers what each stamp showed. */
export interface MenuPlace {
  readonly stamp: number;
  /** The row's key, or null in the header. */
  readonly key: number | null;
  readonly column: string;
}

export interface MenuWish extends MenuPlace {
  readonly ticket: number;
}

export interface MenuEntry {
  readonly title: string;
  readonly icon?: string;
  readonly description?: string;
  /** Names its action. */
  readonly call: number;
  /** Those of its submenu. */
  readonly entries?: readonly MenuEntry[] | undefined;
}

export interface MenuAnswer {
  readonly ticket: number;
  readonly entries: readonly MenuEntry[];
}
