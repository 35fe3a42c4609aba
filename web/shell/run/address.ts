import type { AppLocation } from "../../worker/protocol.ts";

/** The browser fires nothing when the page itself writes the address. */
const WRITTEN: string = "tp-address";

export function writeHash(hash: string, replace: boolean): void {
  const target = new URL(hash, location.href).href;
  if (target === location.href) {
    return;
  }
  try {
    history[replace ? "replaceState" : "pushState"](null, "", target);
  } catch {
    // Some browsers throw at a flood of changes, where others ignore them.
    return;
  }
  window.dispatchEvent(new Event(WRITTEN));
}

export function watchHash(listener: () => void, signal?: AbortSignal): void {
  window.addEventListener("hashchange", listener, { signal });
  window.addEventListener(WRITTEN, listener, { signal });
}

/** Where an app is, and how it moves. */
export interface Address {
  readonly location: AppLocation;
  /** Whether it is no part of the page's address, so that no other tab can open it. */
  readonly isPrivate?: boolean;
  /** What a link to an address inside the app leads to, or null if `url` is not one. */
  hashOf(url: string): string | null;
  navigate(url: string, replace: boolean): void;
  watch(listener: () => void, signal: AbortSignal): void;
}

export function locationAt(url: string, prefix: string): AppLocation {
  return { url, prefix, scheme: location.protocol.slice(0, -1), netloc: location.host };
}
