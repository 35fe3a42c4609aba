import "@spectrum-web-components/action-button/sp-action-button.js";
import { html } from "lit";
import { MENU_TRIGGER_CHOICES } from "../../../ui/components/catalogue.ts";
import { MORE_ICON } from "../../elements/icons.ts";
import { choiceOf, type NodeProps } from "../controls/props.ts";
import { type OpenOwner, OpenState } from "../popup/open-state.ts";
import { dropPlacing } from "../popup/placement.ts";
import type { Opening } from "./opening.ts";

interface MoreButton {
  readonly label: string;
  readonly isQuiet: boolean;
  readonly isDisabled: boolean;
}

/** Opens the menu of a button, by pointer or key. */
export class MenuOpener {
  readonly #open: OpenState;
  readonly #trigger: Opening["trigger"];
  #focus: Opening["focus"] = "first";
  #isStopped: boolean = false;

  constructor(owner: OpenOwner, trigger: Opening["trigger"]) {
    this.#open = new OpenState(owner);
    this.#trigger = trigger;
  }

  get isOpen(): boolean {
    return this.#open.isOpen;
  }

  /** Takes the Popup props of a render. */
  receive(props: NodeProps, label: string, isStopped: boolean, hasMoved: boolean = false): Opening {
    this.#isStopped = isStopped;
    this.#open.receive(props, !isStopped, hasMoved);
    const direction = choiceOf(props, "direction", MENU_TRIGGER_CHOICES);
    const side = direction === "start" ? "left" : direction === "end" ? "right" : direction;
    const close = (): void => this.setOpen(false);
    return {
      isOpen: this.isOpen,
      placing: dropPlacing(side, choiceOf(props, "align", MENU_TRIGGER_CHOICES), props.shouldFlip !== false),
      closeOnSelect: typeof props.closeOnSelect === "boolean" ? props.closeOnSelect : undefined,
      focus: this.#focus,
      isSubmenu: false,
      label,
      trigger: this.#trigger,
      close,
      closeAll: close,
    };
  }

  setOpen(isOpen: boolean, focus: Opening["focus"] = "first"): void {
    if (isOpen !== this.isOpen) {
      this.#focus = focus;
      this.#open.set(isOpen);
    }
  }

  /** For a key on the trigger. */
  onKeyDown(event: KeyboardEvent): void {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      this.setOpen(true, event.key === "ArrowUp" ? "last" : "first");
    } else if (event.key === "Escape" && this.isOpen) {
      event.preventDefault();
      this.setOpen(false);
    } else if (event.key === "Tab") {
      this.setOpen(false);
    }
  }

  /** A trigger with three dots. */
  renderButton({ label, isQuiet, isDisabled }: MoreButton): unknown {
    return html`<sp-action-button
      class="more-button"
      label=${label}
      aria-haspopup="menu"
      aria-expanded=${this.isOpen}
      ?quiet=${isQuiet}
      ?disabled=${isDisabled || this.#isStopped}
      @click=${() => this.setOpen(!this.isOpen)}
      @keydown=${(event: KeyboardEvent) => this.onKeyDown(event)}
    ><span slot="icon" class="item-icon">${MORE_ICON}</span></sp-action-button>`;
  }
}

export function moreButtonIn(host: Element): HTMLElement | null {
  return host.querySelector(".more-button");
}
