import { type Address, locationAt, watchHash, writeHash } from "../../shell/run/address.ts";
import type { AppLocation } from "../../worker/protocol.ts";
import { appUrlOf, pageOf, type ScriptView, scriptHash } from "../routes.ts";

/** The part of the hash that belongs to one script on one of its pages. Nothing here can change the rest. */
export class AppAddress implements Address {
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
    return locationAt(this.#url, scriptHash(this.#view, this.#script.id).slice(1));
  }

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
