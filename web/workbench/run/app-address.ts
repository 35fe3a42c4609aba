import type { AppLocation } from "../../worker/protocol.ts";
import { appUrlOf, pageOf, type ScriptView, scriptHash } from "../routes.ts";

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

/** The part of the hash that belongs to one script on one of its pages. Nothing here can change the rest. */
export class AppAddress {
  readonly #view: ScriptView;
  /** Its id changes when it becomes a copy. */
  readonly #script: { readonly id: string };
  #url: string = "/";

  constructor(view: ScriptView, script: { readonly id: string }) {
    this.#view = view;
    this.#script = script;
  }

  /** False while another page covers this one, or is about to replace it. */
  get isShown(): boolean {
    const page = pageOf(location.hash);
    return page.kind === this.#view && page.id === this.#script.id;
  }

  /** Under another page, the script stays where it was. */
  get location(): AppLocation {
    if (this.isShown) {
      this.#url = appUrlOf(location.hash);
    }
    return {
      url: this.#url,
      prefix: scriptHash(this.#view, this.#script.id).slice(1),
      scheme: location.protocol.slice(0, -1),
      netloc: location.host,
    };
  }

  /** The hash of an address inside the app, or null if `url` is not one. */
  hashOf(url: string): string | null {
    return url.startsWith("/") ? `${scriptHash(this.#view, this.#script.id)}/-${url}` : null;
  }

  navigate(url: string, replace: boolean): void {
    const hash = this.hashOf(url);
    if (hash !== null && this.isShown) {
      // "#/edit/7" and "#/edit/7/-/" are one place, and Back should not have to visit it twice.
      writeHash(hash, replace || url === this.location.url);
    }
  }

  watch(listener: () => void, signal: AbortSignal): void {
    watchHash(() => this.isShown && listener(), signal);
  }
}
