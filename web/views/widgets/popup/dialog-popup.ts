import "./popup.ts";
import { html, nothing } from "lit";
import { focusBeside } from "../../elements/roots.ts";
import type { Control } from "../controls/control.ts";
import type { NodeProps } from "../controls/props.ts";
import { OpenState, openOwnerOf } from "./open-state.ts";
import { dropPlacing } from "./placement.ts";
import type { PopupState } from "./popup.ts";

/** A popup that a control opens with content of any kind, such as a calendar. By default it drops below the control. */
export class DialogPopup {
  readonly #control: Control;
  readonly #anchor: string;
  readonly #open: OpenState;
  /** What the user opened it from, which gets the focus back. */
  #opener: HTMLElement | undefined;

  /** `anchor` selects the child of the control that it opens from. */
  constructor(control: Control, anchor: string) {
    this.#control = control;
    this.#anchor = anchor;
    this.#open = new OpenState(openOwnerOf(control));
    control.addEventListener("keydown", (event) => this.#onKeyDown(event));
    control.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget instanceof Node && !control.contains(relatedTarget)) {
        this.#leave();
      }
    });
  }

  get isOpen(): boolean {
    return this.#open.isOpen;
  }

  /** Takes the props of a render. */
  receive(props: NodeProps, mayOpen: boolean): void {
    this.#open.receive(props, mayOpen);
  }

  toggle(opener: HTMLElement): void {
    if (this.isOpen) {
      this.close();
    } else {
      this.#opener = opener;
      this.#open.set(true);
    }
  }

  close(): void {
    if (this.#child("tp-popup")?.contains(focusBeside(this.#control))) {
      (this.#opener ?? this.#control).focus();
    }
    this.#leave();
  }

  /** The part of the content that has `data-first` gets the focus when the user opens it. */
  render(label: string, content: () => unknown, where?: Pick<PopupState, "placing" | "bounds">): unknown {
    const state: PopupState = {
      isOpen: this.isOpen,
      placing: dropPlacing("bottom", "start", this.#control.node.props.shouldFlip !== false),
      trigger: () => this.#control,
      anchor: () => this.#child(this.#anchor)?.getBoundingClientRect(),
      close: () => this.#leave(),
      afterShow: (popup) => this.#opener && void this.#focusContent(popup),
      ...where,
    };
    return html`<tp-popup class="ui-floating" popover="manual" role="dialog" tabindex="-1" aria-label=${label} .state=${state}
      ><div class="ui-confined">${this.isOpen ? content() : nothing}</div></tp-popup>`;
  }

  #child(selector: string): Element | null {
    return this.#control.querySelector(`:scope > ${selector}`);
  }

  async #focusContent(popup: HTMLElement): Promise<void> {
    // Keys that follow at once are then no longer the control's.
    popup.focus({ preventScroll: true });
    await new Promise(requestAnimationFrame);
    if (popup.matches(":focus")) {
      popup.querySelector<HTMLElement>("[data-first]")?.focus();
    }
  }

  /** Closes it, and leaves the focus where it is. */
  #leave(): void {
    if (this.isOpen) {
      this.#opener = undefined;
      this.#open.set(false);
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape" && this.isOpen && !event.defaultPrevented) {
      // A dialog or a menu around the control stays open.
      event.preventDefault();
      event.stopPropagation();
      this.close();
    }
  }
}
