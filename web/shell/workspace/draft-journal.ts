/**
 * Holds each change in localStorage until IndexedDB has committed it. A reload aborts a transaction in
 * flight, whereas a write to localStorage is done when the call returns.
 *
 * The journal is a second line of defence, so where localStorage is blocked or full it quietly does nothing.
 */
import { type Draft, SCHEMA_VERSION } from "./schema.ts";

const KEY_PREFIX: string = `tickpad.v${SCHEMA_VERSION}.draft.`;

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function recordDraft(draft: Draft): void {
  const key = KEY_PREFIX + draft.script.id;
  // If the new draft does not fit, an older one must not stay behind to be replayed over it.
  attempt(() => localStorage.removeItem(key));
  attempt(() => localStorage.setItem(key, JSON.stringify(draft)));
}

/** Forgets a draft, unless a later one has taken its place. */
export function forgetDraft(draft: Draft): void {
  const key = KEY_PREFIX + draft.script.id;
  if (attempt(() => localStorage.getItem(key)) === JSON.stringify(draft)) {
    localStorage.removeItem(key);
  }
}

export function recordedDrafts(): Draft[] {
  return (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(KEY_PREFIX))
    .map((key) => attempt((): Draft => JSON.parse(localStorage.getItem(key) ?? "")))
    .filter((draft): draft is Draft => typeof draft?.script?.source === "string");
}
