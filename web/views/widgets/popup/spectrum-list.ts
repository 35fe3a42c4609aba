import type { ReactiveController, ReactiveElement } from "lit";
import { EDGE_MARGIN, LEAST_HEIGHT, windowBounds } from "./placement.ts";

type ListHost = ReactiveElement & { readonly open: boolean; placement?: string };

const KEPT: WeakSet<ListHost> = new WeakSet();

/**
 * Spectrum places the list of a picker or a combo box anywhere in the window, and has no property for other bounds.
 * So this reaches into its shadow root.
 */
class ListKeeper implements ReactiveController {
  readonly #host: ListHost;
  #isFollowing: boolean = false;
  /** How far the list has been moved down, in pixels. */
  #shift: number = 0;

  constructor(host: ListHost) {
    this.#host = host;
  }

  /** Null while a phone shows a tray in its place. */
  get #list(): HTMLElement | null {
    return this.#host.renderRoot.querySelector("sp-overlay > sp-popover");
  }

  get #roomAbove(): number {
    return this.#host.getBoundingClientRect().top - windowBounds().top - 2 * EDGE_MARGIN;
  }

  get #placement(): string {
    const wanted = this.#host.dataset.placement ?? "";
    return wanted.startsWith("top") && this.#roomAbove < LEAST_HEIGHT ? wanted.replace("top", "bottom") : wanted;
  }

  hostUpdate(): void {
    if ("placement" in this.#host) {
      this.#host.placement = this.#placement;
    }
  }

  hostUpdated(): void {
    const list = this.#list;
    if (list === null || !this.#host.open) {
      return;
    }
    // A combo box has no such property.
    if (!("placement" in this.#host)) {
      list.parentElement?.setAttribute("placement", this.#placement);
    }
    if (!this.#isFollowing) {
      list.style.maxHeight = "";
      this.#follow();
    }
  }

  #follow(): void {
    const list = this.#list;
    // It still shows while it fades.
    this.#isFollowing = list?.isConnected === true && (this.#host.open || list.offsetHeight > 0);
    if (list === null || !this.#isFollowing) {
      return;
    }
    // The limit stays if the shorter list goes below. Lifted, it would send the list back and forth.
    if (list.getAttribute("placement")?.startsWith("top")) {
      list.style.maxHeight = `${Math.max(this.#roomAbove, LEAST_HEIGHT)}px`;
    }
    // A script can put the field itself under the top bar, or above the window.
    const { top, height } = list.getBoundingClientRect();
    this.#shift = height === 0 ? 0 : Math.max(0, windowBounds().top - (top - this.#shift));
    list.style.translate = `0 ${this.#shift}px`;
    requestAnimationFrame(() => this.#follow());
  }
}

/** Opens the list at the element's `data-placement`, and keeps it below the top bar. It may be called at every render. */
export function keepListInBounds(host: ListHost | null): void {
  if (host !== null && !KEPT.has(host)) {
    KEPT.add(host);
    host.addController(new ListKeeper(host));
  }
}
