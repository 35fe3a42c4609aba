import "./field-popup.css";
import { html, nothing, type ReactiveController } from "lit";
import type { Control } from "../controls/control.ts";
import { OpenState } from "../controls/open-state.ts";

/** In pixels, between a popup and its anchor or the edge of the window. */
const MARGIN: number = 6;

/** The top bar stays in view, and Stop with it. */
const HIGHEST_TOP: number = 52;

/** What a field opens below itself. It is never modal, so a script that holds it open blocks nothing. */
export class FieldPopup implements ReactiveController {
  readonly #field: Control;
  readonly #anchor: string;
  readonly #state: OpenState;
  /** Ends what is watched while it shows. */
  #watch: AbortController | undefined;
  /** What the user opened it from, which gets the focus back. */
  #opener: HTMLElement | undefined;

  /** `anchor` selects the child of the field that it opens from. */
  constructor(field: Control, anchor: string) {
    this.#field = field;
    this.#anchor = anchor;
    this.#state = new OpenState(field);
    field.addController(this);
    field.addEventListener("keydown", (event) => this.#onKeyDown(event));
    field.addEventListener("focusout", ({ relatedTarget }) => relatedTarget && this.#closeOutside(relatedTarget));
  }

  get isOpen(): boolean {
    return this.#state.isOpen;
  }

  /** Takes the props of a render. */
  receive(mayOpen: boolean): void {
    this.#state.receive(mayOpen);
  }

  toggle(opener: HTMLElement): void {
    if (this.isOpen) {
      this.close();
    } else {
      this.#opener = opener;
      this.#state.set(true);
    }
  }

  close(): void {
    if (this.#element?.matches(":focus-within")) {
      (this.#opener ?? this.#field).focus();
    }
    this.#opener = undefined;
    this.#state.set(false);
  }

  /** The part of the content that has `data-first` gets the focus when the user opens it. */
  render(label: string, content: () => unknown): unknown {
    return html`<div class="ui-popup" popover="manual" role="dialog" tabindex="-1" aria-label=${label}>${
      this.isOpen ? content() : nothing
    }</div>`;
  }

  hostUpdated(): void {
    const element = this.#element;
    if (element === null || !this.isOpen || !element.isConnected) {
      this.hostDisconnected();
    } else if (element.matches(":popover-open")) {
      this.#place();
    } else {
      this.#show(element);
    }
  }

  hostDisconnected(): void {
    this.#watch?.abort();
    this.#watch = undefined;
    if (this.#element?.matches(":popover-open")) {
      this.#element.hidePopover();
    }
  }

  get #element(): HTMLElement | null {
    return this.#field.querySelector(":scope > .ui-popup");
  }

  #show(element: HTMLElement): void {
    this.#watch?.abort();
    this.#watch = new AbortController();
    const options = { capture: true, signal: this.#watch.signal };
    const place = (): void => this.#place();
    // Its content is drawn after it, and months differ in height.
    const sizes = new ResizeObserver(place);
    sizes.observe(element);
    options.signal.addEventListener("abort", () => sizes.disconnect());
    // A scroll does not leave a shadow root.
    for (const root of new Set([window, this.#field.getRootNode()])) {
      root.addEventListener("scroll", place, options);
    }
    window.addEventListener("resize", place, options);
    window.addEventListener("pointerdown", (event) => this.#closeOutside(...event.composedPath()), options);
    element.showPopover();
    place();
    if (this.#opener !== undefined) {
      void this.#focusContent(element);
    }
  }

  async #focusContent(element: HTMLElement): Promise<void> {
    // Keys that follow at once are then no longer the field's.
    element.focus({ preventScroll: true });
    await new Promise(requestAnimationFrame);
    if (element.matches(":focus")) {
      element.querySelector<HTMLElement>("[data-first]")?.focus();
    }
  }

  #place(): void {
    const element = this.#element;
    const anchor = this.#field.querySelector(`:scope > ${this.#anchor}`)?.getBoundingClientRect();
    if (element === null || anchor === undefined) {
      return;
    }
    const { clientWidth, clientHeight } = document.documentElement;
    const top = Math.max(HIGHEST_TOP, anchor.bottom + MARGIN);
    const [above, below] = [anchor.top - MARGIN - HIGHEST_TOP, clientHeight - top - MARGIN];
    const flips = this.#field.node.props.shouldFlip !== false && element.scrollHeight > below && above > below;
    Object.assign(element.style, {
      left: `${Math.max(MARGIN, Math.min(anchor.left, clientWidth - element.offsetWidth - MARGIN))}px`,
      top: flips ? "auto" : `${top}px`,
      bottom: flips ? `${clientHeight - anchor.top + MARGIN}px` : "auto",
      maxHeight: `${Math.max(0, flips ? above : below)}px`,
    });
  }

  #closeOutside(...path: EventTarget[]): void {
    if (this.isOpen && !path.some((target) => target instanceof Node && this.#field.contains(target))) {
      this.#opener = undefined;
      this.#state.set(false);
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape" && this.isOpen && !event.defaultPrevented) {
      // A dialog around the field stays open.
      event.preventDefault();
      this.close();
    }
  }
}
