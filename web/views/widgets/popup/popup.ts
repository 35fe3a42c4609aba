// What menus, calendars, colour editors and help all show in. It is never modal, so one that is held open blocks nothing.

import "./popup.css";
import { type PropertyDeclarations, ReactiveElement } from "lit";
import { type Box, type Placing, place, windowBounds } from "./placement.ts";

export interface PopupState {
  readonly isOpen: boolean;
  readonly placing: Placing;
  /** A press on it is not outside the popup. */
  trigger(): HTMLElement | null;
  /** Where it opens, if not at the trigger. */
  anchor?(): Box | undefined;
  /** What it stays inside, if not the window. */
  bounds?(): Box;
  /** Called at a press outside. */
  close(): void;
  afterShow?(popup: HTMLElement): void;
  beforeHide?(popup: HTMLElement): void;
}

/** Shows its one child, of the class "ui-confined", in the top layer, where no panel clips it. */
class Popup extends ReactiveElement {
  static override properties: PropertyDeclarations = { state: { attribute: false } };

  declare state: PopupState;

  /** For as long as it shows. */
  #lifetime: AbortController | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // The browser hides a popover that is moved.
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#end();
  }

  protected override updated(): void {
    if (!this.isConnected || this.state.isOpen === (this.#lifetime !== undefined)) {
      return;
    }
    if (this.state.isOpen) {
      this.#begin();
      this.state.afterShow?.(this);
    } else {
      this.state.beforeHide?.(this);
      this.hidePopover();
      this.#end();
    }
  }

  #begin(): void {
    this.#lifetime = new AbortController();
    const { signal } = this.#lifetime;
    const closeIfOutside = (event: Event): void => {
      const trigger = this.state.trigger();
      if (!event.composedPath().some((target) => target === this || target === trigger)) {
        this.state.close();
      }
    };
    addEventListener("pointerdown", closeIfOutside, { capture: true, signal });
    // Nothing tells when scrolling, a divider or a tick has moved the trigger.
    const follow = (): void => {
      if (!signal.aborted) {
        this.#place();
        requestAnimationFrame(follow);
      }
    };
    this.showPopover();
    follow();
  }

  #end(): void {
    this.#lifetime?.abort();
    this.#lifetime = undefined;
  }

  #place(): void {
    const { state } = this;
    const anchor = state.anchor?.() ?? (state.trigger() ?? this.parentElement)?.getBoundingClientRect();
    if (anchor !== undefined) {
      place(this, anchor, state.placing, state.bounds?.() ?? windowBounds());
    }
  }
}

customElements.define("tp-popup", Popup);
