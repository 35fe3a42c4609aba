import "@spectrum-web-components/action-button/sp-action-button.js";
import "./contextual-help.css";
import { html, nothing } from "lit";
import { CONTEXTUAL_HELP_CHOICES } from "../../../ui/components/catalogue.ts";
import { Control } from "../controls/control.ts";
import { childrenOf, choiceOf, contentText, nodesOf, propText } from "../controls/props.ts";
import { DialogPopup } from "../popup/dialog-popup.ts";
import { type Box, placingOf, windowBounds } from "../popup/placement.ts";

const SIGNS = {
  help: { label: "Help", path: "M7.7 8a2.3 2.3 0 1 1 3.4 2c-.7.4-1.1.8-1.1 1.5M10 14v.01" },
  info: { label: "Information", path: "M10 9.5V14M10 6.5v.01" },
} as const;

export class ContextualHelp extends Control {
  readonly #popup: DialogPopup = new DialogPopup(this, "sp-action-button");

  override focus(): void {
    this.querySelector<HTMLElement>(":scope > sp-action-button")?.focus();
  }

  protected override renderControl(): unknown {
    const { props, context } = this;
    // Once the script has stopped, nothing holds it open or closed.
    this.#popup.receive(context.isStopped ? { defaultOpen: props.defaultOpen ?? null } : props, true);
    const where = { placing: placingOf(props, "bottom start"), bounds: (): Box => this.#bounds() };
    const sign = SIGNS[choiceOf(props, "variant", CONTEXTUAL_HELP_CHOICES)];
    const label = propText(props["aria-label"]) || sign.label;
    const [heading = [], content = [], footer = []] = nodesOf("fragment", this.node.children).map(childrenOf);
    const renderParts = (): unknown => html`
      ${heading.length === 0 ? nothing : html`<div class="ui-heading">${context.renderChildren(heading)}</div>`}
      <div class="ui-content">${context.renderChildren(content)}</div>
      ${footer.length === 0 ? nothing : html`<div class="ui-footer">${context.renderChildren(footer)}</div>`}
    `;
    return html`
      <sp-action-button
        quiet
        size="xs"
        label=${label}
        aria-haspopup="dialog"
        aria-expanded=${this.#popup.isOpen}
        @click=${() => this.#popup.toggle(this)}
      ><svg slot="icon" viewBox="0 0 20 20" aria-hidden="true"><circle cx="10" cy="10" r="8"></circle><path d=${sign.path}></path></svg></sp-action-button>
      ${this.#popup.render(contentText(heading) || label, renderParts, where)}
    `;
  }

  /** Its panel, unless it is in a dialog. */
  #bounds(): Box {
    const whole = windowBounds();
    const panel = this.closest("dialog") === null ? this.closest("tp-widget") : null;
    const { left, top, right, bottom } = panel?.getBoundingClientRect() ?? whole;
    return { left, top: Math.max(top, whole.top), right, bottom };
  }
}
