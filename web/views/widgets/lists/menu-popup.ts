import { html, type PropertyDeclarations, ReactiveElement } from "lit";
import { focusBeside } from "../../elements/roots.ts";
import { type Box, type Placement, placeBeside } from "./menu-placement.ts";

const WINDOW_MARGIN: number = 6;

/** How a popup stands to whatever opens it. */
export interface Opening {
  readonly isOpen: boolean;
  readonly placement: Placement;
  /** Undefined leaves it to the menu. */
  readonly closeOnSelect: boolean | undefined;
  /** The item that gets the focus as it opens. A submenu under the pointer takes none. */
  readonly focus: "first" | "last" | "none";
  readonly isSubmenu: boolean;
  /** The name of a menu that has none of its own. */
  readonly label: string;
  /** What a press does not close it on, and what gets the focus back. */
  trigger(): HTMLElement | null;
  /** Where it opens, if not at the trigger. */
  readonly anchor?: Box;
  close(): void;
  /** Closes the menus that it was opened from too. */
  closeAll(): void;
}

/** The window below the top bar, so that no script can cover Stop. */
function boundsOfPopups(): Box {
  const { clientWidth, clientHeight } = document.documentElement;
  const top = Math.max(0, document.querySelector("tp-top-bar")?.getBoundingClientRect().bottom ?? 0);
  return {
    left: WINDOW_MARGIN,
    top: top + WINDOW_MARGIN,
    right: clientWidth - WINDOW_MARGIN,
    bottom: clientHeight - WINDOW_MARGIN,
  };
}

/** Shows its children in the top layer, where no panel clips them. */
class MenuPopup extends ReactiveElement {
  static override properties: PropertyDeclarations = { opening: { attribute: false } };

  declare opening: Opening;

  /** For as long as it is open. */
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
    if (!this.isConnected || this.opening.isOpen === (this.#lifetime !== undefined)) {
      return;
    }
    if (this.opening.isOpen) {
      this.#begin();
      return;
    }
    // What had the focus may have gone already. :focus-within would miss it in a submenu, which is a layer of its own.
    if (this.contains(focusBeside(this)) || document.activeElement === document.body) {
      this.opening.trigger()?.focus({ preventScroll: true });
    }
    this.hidePopover();
    this.#end();
  }

  #begin(): void {
    this.#lifetime = new AbortController();
    const { signal } = this.#lifetime;
    const closeIfOutside = (event: Event): void => {
      const trigger = this.opening.trigger();
      if (!event.composedPath().some((target) => target === this || target === trigger)) {
        this.opening.close();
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
    const { anchor = this.opening.trigger()?.getBoundingClientRect(), placement } = this.opening;
    if (anchor !== undefined) {
      const size = { width: this.offsetWidth, height: this.scrollHeight + this.offsetHeight - this.clientHeight };
      const { left, top, maxHeight } = placeBeside(anchor, size, boundsOfPopups(), placement);
      Object.assign(this.style, { left: `${left}px`, top: `${top}px`, maxHeight: `${maxHeight}px` });
    }
  }
}

customElements.define("tp-menu-popup", MenuPopup);

export function renderPopup(opening: Opening, content: unknown): unknown {
  // A press inside must not count as one on what the popup happens to be inside of, such as a dialog's trigger.
  const keep = (event: Event): void => event.stopPropagation();
  return html`<tp-menu-popup popover="manual" .opening=${opening} @click=${keep}>${content}</tp-menu-popup>`;
}
