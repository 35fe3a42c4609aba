import "@spectrum-web-components/action-button/sp-action-button.js";
import "./contextual-help.css";
import { html, nothing } from "lit";
import { CONTEXTUAL_HELP_CHOICES } from "../../../ui/components/catalogue.ts";
import { focusBeside } from "../../elements/roots.ts";
import { Control } from "../controls/control.ts";
import { InputValue } from "../controls/input-value.ts";
import { type Placing, place, placingOf, windowBounds } from "../controls/placement.ts";
import { childrenOf, choiceOf, contentText, nodesOf, propText } from "../controls/props.ts";

const SIGNS = {
  help: { label: "Help", path: "M7.7 8a2.3 2.3 0 1 1 3.4 2c-.7.4-1.1.8-1.1 1.5M10 14v.01" },
  info: { label: "Information", path: "M10 9.5V14M10 6.5v.01" },
} as const;

/** Spectrum's own cannot be held open or closed, and would let a script draw beyond its panel. */
export class ContextualHelp extends Control {
  readonly #open: InputValue = new InputValue({
    send: (isOpen) => this.call("onOpenChange", isOpen),
    refresh: () => this.requestUpdate(),
    isInUse: () => false,
  });

  #placing: Placing | undefined;
  /** Lasts for as long as the popover shows. */
  #showing: AbortController | undefined;
  #takesFocus: boolean = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#hide();
  }

  protected override renderControl(): unknown {
    const { props, context } = this;
    // Once the script has stopped, nothing holds it open or closed.
    this.#open.receive(context.isStopped ? undefined : props.isOpen, props.defaultOpen);
    this.#placing = placingOf(props, "bottom start");
    const sign = SIGNS[choiceOf(props, "variant", CONTEXTUAL_HELP_CHOICES)];
    const label = propText(props["aria-label"]) || sign.label;
    const [heading = [], content = [], footer = []] = nodesOf("fragment", this.node.children).map(childrenOf);
    const renderParts = (): unknown => html`<div class="ui-confined">
      ${heading.length === 0 ? nothing : html`<div class="ui-heading">${context.renderChildren(heading)}</div>`}
      <div class="ui-content">${context.renderChildren(content)}</div>
      ${footer.length === 0 ? nothing : html`<div class="ui-footer">${context.renderChildren(footer)}</div>`}
    </div>`;
    return html`
      <sp-action-button
        quiet
        size="xs"
        label=${label}
        aria-haspopup="dialog"
        aria-expanded=${this.#isOpen}
        @click=${() => this.#toggle()}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      ><svg slot="icon" viewBox="0 0 20 20" aria-hidden="true"><circle cx="10" cy="10" r="8"></circle><path d=${sign.path}></path></svg></sp-action-button>
      <div
        class="ui-floating"
        popover="manual"
        role="dialog"
        tabindex="-1"
        aria-label=${contentText(heading) || label}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      >${this.#isOpen ? renderParts() : nothing}</div>
    `;
  }

  protected override updated(): void {
    const popover = this.#popover;
    if (popover === null || !this.#isOpen || !this.isConnected) this.#hide();
    else if (this.#showing === undefined) this.#show(popover);
  }

  get #isOpen(): boolean {
    return this.#open.current === true;
  }

  get #popover(): HTMLElement | null {
    return this.querySelector(":scope > [popover]");
  }

  get #button(): HTMLElement | null {
    return this.querySelector(":scope > sp-action-button");
  }

  #show(popover: HTMLElement): void {
    this.#showing = new AbortController();
    const { signal } = this.#showing;
    const closeIfOutside = (event: Event): void => {
      if (this.#isOpen && !event.composedPath().includes(this)) this.#open.set(false);
    };
    document.addEventListener("pointerdown", closeIfOutside, { signal, capture: true });
    document.addEventListener("keyup", (event) => event.key === "Tab" && closeIfOutside(event), { signal });
    // No event tells that the button has moved, as it does when a panel scrolls or something above it grows.
    const follow = (): void => {
      if (signal.aborted) return;
      const panel = this.closest("dialog") === null ? this.closest("tp-widget") : null;
      const bounds = panel?.getBoundingClientRect() ?? windowBounds();
      place(popover, this.#button ?? this, this.#placing as Placing, bounds, true);
      requestAnimationFrame(follow);
    };
    popover.showPopover();
    follow();
    if (this.#takesFocus) popover.focus();
    this.#takesFocus = false;
  }

  #hide(): void {
    this.#showing?.abort();
    this.#showing = undefined;
    if (this.#popover?.matches(":popover-open")) this.#popover.hidePopover();
  }

  #toggle(): void {
    this.#takesFocus = !this.#isOpen;
    this.#open.set(!this.#isOpen);
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key !== "Escape" || !this.#isOpen) return;
    // A dialog around it stays open.
    event.preventDefault();
    event.stopPropagation();
    if (this.contains(focusBeside(this))) this.#button?.focus();
    this.#open.set(false);
  }
}
