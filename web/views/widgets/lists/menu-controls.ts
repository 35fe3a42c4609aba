import { html, type PropertyDeclarations } from "lit";
import { MENU_TRIGGER_CHOICES } from "../../../ui/components/catalogue.ts";
import { childrenOf, choiceOf, contentText, nodesOf, propText } from "../controls/props.ts";
import { ItemControl } from "./item-control.ts";
import type { KeySelection } from "./key-selection.ts";
import { type Item, ItemReader } from "./list-items.ts";
import { groupsOf } from "./menu-entries.ts";
import { renderMenuList } from "./menu-list.ts";
import type { MenuOpener } from "./menu-opener.ts";
import { type Opening, renderPopup } from "./opening.ts";
import { renderOpened } from "./submenu.ts";

const LONG_PRESS_MS: number = 500;

/** It is on the page while it is closed too, and so keeps its selection. */
export class Menu extends ItemControl {
  static override properties: PropertyDeclarations = { opening: { attribute: false } };

  declare opening: Opening | undefined;

  readonly #selection: KeySelection = this.createSelection();
  #wasOpen: boolean = false;

  protected override renderControl(): unknown {
    const { node, context, label } = this;
    this.#selection.receive(this.props, this.hasMoved);
    const reader = new ItemReader(node, context);
    const onAction = ({ key }: Item): void => this.call("onAction", key);
    const content = { context, label, groups: groupsOf(node, reader), selection: this.#selection, onAction };
    return html`${renderMenuList(content, this.opening)}${reader.renderProblems()}`;
  }

  protected override updated(): void {
    const isOpen = this.opening?.isOpen === true;
    if (this.#wasOpen && !isOpen) {
      this.call("onClose");
    }
    this.#wasOpen = isOpen;
  }
}

export class ActionMenu extends ItemControl {
  readonly #opener: MenuOpener = this.createOpener();

  protected override renderControl(): unknown {
    const { node, context, props } = this;
    const label = this.label || "More actions";
    const opening = this.#opener.receive(props, label, context.isStopped, this.hasMoved);
    const reader = new ItemReader(node, context);
    const onAction = ({ key }: Item): void => this.call("onAction", key);
    return html`
      ${this.#opener.renderButton({ label, isQuiet: props.isQuiet === true, isDisabled: props.isDisabled === true })}
      ${renderPopup(opening, renderMenuList({ context, groups: groupsOf(node, reader), onAction }, opening))}
      ${reader.renderProblems()}
    `;
  }
}

export class MenuTrigger extends ItemControl {
  readonly #opener: MenuOpener = this.createOpener(() => this.#button);
  #pressTimer: ReturnType<typeof setTimeout> | undefined;
  /** The click that ends a long press is no press of the button. */
  #wasHeld: boolean = false;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.#pressTimer);
  }

  get #button(): HTMLElement | null {
    return this.querySelector(":scope > .ui-trigger :is(sp-button, sp-action-button, a)");
  }

  get #needsLongPress(): boolean {
    return choiceOf(this.props, "trigger", MENU_TRIGGER_CHOICES) === "longPress";
  }

  protected override renderControl(): unknown {
    const { context } = this;
    const children = childrenOf(this.node);
    const [menu] = nodesOf("menu", children);
    const [button, ...others] = children.filter((child) => child !== menu);
    if (menu === undefined || typeof button !== "object" || others.length > 0) {
      throw new Error("it takes a button and then a ui.menu.");
    }
    const label = propText(button.props["aria-label"]) || contentText(button.children);
    const opening = this.#opener.receive(this.props, label, context.isStopped, this.hasMoved);
    const release = (): void => clearTimeout(this.#pressTimer);
    return html`
      <span
        class="ui-trigger"
        ?data-long-press=${this.#needsLongPress}
        @click=${{ capture: true, handleEvent: (event: Event) => this.#onClick(event) }}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
        @pointerdown=${(event: PointerEvent) => this.#onPointerDown(event)}
        @pointerup=${release}
        @pointerleave=${release}
        @pointercancel=${release}
        @contextmenu=${(event: Event) => this.#wasHeld && event.preventDefault()}
      >${context.renderChildren([button])}</span>
      ${renderOpened(menu, context, opening)}
    `;
  }

  protected override updated(): void {
    const button = this.#button;
    if (button !== null) {
      button.ariaHasPopup = "menu";
      button.ariaExpanded = String(this.#opener.isOpen);
      button.ariaDescription = this.props.trigger === "longPress" ? "Hold, or press Alt and Down, for a menu" : null;
    }
  }

  /** A button that is disabled or pending lets the pointer through to what is around it. */
  #isOnButton({ target, currentTarget }: Event): boolean {
    return target !== currentTarget && this.#button?.matches("[disabled], [pending]") !== true;
  }

  #onClick(event: Event): void {
    if (this.#wasHeld) {
      this.#wasHeld = false;
      event.stopPropagation();
    } else if (this.#isOnButton(event)) {
      this.#opener.setOpen(!this.#needsLongPress && !this.#opener.isOpen);
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    this.#wasHeld = false;
    if (!this.#needsLongPress || event.altKey || !event.key.startsWith("Arrow")) {
      this.#opener.onKeyDown(event);
    }
  }

  #onPointerDown(event: PointerEvent): void {
    this.#wasHeld = false;
    clearTimeout(this.#pressTimer);
    if (this.#needsLongPress && event.button === 0 && this.#isOnButton(event)) {
      this.#pressTimer = setTimeout(() => {
        this.#wasHeld = true;
        this.#opener.setOpen(true);
      }, LONG_PRESS_MS);
    }
  }
}
