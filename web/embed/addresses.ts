import { type Address, locationAt, watchHash, writeHash } from "../shell/run/address.ts";
import type { AppLocation } from "../worker/protocol.ts";

/** An absolute path starts with it, as in the workbench. It is needed only before a path that itself does. */
const APP_START: RegExp = /^\/-(?=[/?#]|$)/;

function hashOf(url: string): string | null {
  if (!url.startsWith("/")) return null;
  return APP_START.test(url) ? `#/-${url}` : `#${url}`;
}

/** For an app that is the whole page: the hash is its own, and so Back and Forward are. */
export class HashAddress implements Address {
  readonly hashOf = hashOf;

  get location(): AppLocation {
    return locationAt(location.hash.slice(1).replace(APP_START, "").replace(/^\/?/, "/"), "");
  }

  navigate(url: string, replace: boolean): void {
    const hash = hashOf(url);
    if (hash !== null) writeHash(hash, replace || url === this.location.url);
  }

  watch(listener: () => void, signal: AbortSignal): void {
    watchHash(listener, signal);
  }
}

/** For an app inside a page, whose address it leaves alone. */
export class OwnAddress extends EventTarget implements Address {
  readonly hashOf = hashOf;
  readonly isPrivate: boolean = true;
  location: AppLocation = locationAt("/", "");

  navigate(url: string): void {
    if (!url.startsWith("/")) return;
    this.location = locationAt(url, "");
    this.dispatchEvent(new Event("change"));
  }

  watch(listener: () => void, signal: AbortSignal): void {
    this.addEventListener("change", listener, { signal });
  }
}
