// The user's choices for every grid. docs/stored-formats.md describes how they are kept.

import { isObject } from "../../models/is-object.ts";

const STORAGE_KEY: string = "tickpad.v1.grid";

/** In place of a zone: whichever the computer is in. */
export const LOCAL_ZONE: string = "local";

export interface GridSettings {
  readonly timeZone: string;
  readonly showsAllDigits: boolean;
  readonly flashes: boolean;
  readonly escapesFormulas: boolean;
}

/** The zone's usual spelling, or null if the browser knows none of that name. */
export function zoneNamed(name: string): string | null {
  try {
    const timeZone = name === LOCAL_ZONE ? undefined : name;
    return new Intl.DateTimeFormat("en-US", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return null;
  }
}

/** A field that is missing or unreadable takes its default. */
export function settingsFrom(stored: unknown): GridSettings {
  const { timeZone, showsAllDigits, flashes, escapesFormulas } = isObject(stored) ? stored : {};
  return {
    timeZone: typeof timeZone === "string" && zoneNamed(timeZone) !== null ? timeZone : "UTC",
    showsAllDigits: typeof showsAllDigits === "boolean" ? showsAllDigits : false,
    flashes: typeof flashes === "boolean" ? flashes : true,
    escapesFormulas: typeof escapesFormulas === "boolean" ? escapesFormulas : true,
  };
}

function load(): GridSettings {
  try {
    return settingsFrom(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null"));
  } catch {
    return settingsFrom(null);
  }
}

/** It fires "change", also for a change in another tab. */
class SettingsStore extends EventTarget {
  #current: GridSettings = load();
  #zone: string | undefined;

  constructor() {
    super();
    globalThis.addEventListener?.("storage", ({ key }) => key === STORAGE_KEY && this.#take(load()));
  }

  get current(): GridSettings {
    return this.#current;
  }

  /** The chosen zone, with `LOCAL_ZONE` resolved. */
  get zone(): string {
    const { timeZone } = this.#current;
    this.#zone ??= timeZone === LOCAL_ZONE ? (zoneNamed(timeZone) ?? "UTC") : timeZone;
    return this.#zone;
  }

  change(changes: Partial<GridSettings>): void {
    this.#take({ ...this.#current, ...changes });
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(this.#current));
    } catch {
      // Where storage is blocked or full, the choice holds until the page closes.
    }
  }

  #take(settings: GridSettings): void {
    this.#current = settings;
    this.#zone = undefined;
    this.dispatchEvent(new Event("change"));
  }
}

export const gridSettings: SettingsStore = new SettingsStore();
