import "@spectrum-web-components/tabs/sp-tab.js";
import "@spectrum-web-components/tabs/sp-tabs.js";
import type { Tabs as SpectrumTabs } from "@spectrum-web-components/tabs";
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { repeat } from "../../elements/repeat.ts";
import { idOfKey } from "./choices.ts";
import { Control } from "./control.ts";
import { renderIcon } from "./icon.ts";
import { InputValue } from "./input-value.ts";
import { childrenOf, isNodeOf, listOf, nodesOf, propText } from "./props.ts";

/** Only the selected tab's content is on the page, so a grid behind another tab costs nothing. */
export class Tabs extends Control {
  readonly #selection: InputValue = new InputValue({
    send: (key) => {
      this.call("onChange", key);
      this.call("onSelectionChange", key);
    },
    refresh: () => this.requestUpdate(),
    isInUse: () => false,
  });

  protected override renderControl(): unknown {
    this.#selection.receive(
      this.props.selectedKey,
      this.props.defaultSelectedKey,
      this.hasMoved ? "ifNewDefault" : "never",
    );
    const disabled = listOf(this.props.disabledKeys).map(idOfKey);
    const children = childrenOf(this.node);
    const tabs = nodesOf("tab", children).map((node, position) => {
      const key = node.props.key ?? node.props.title ?? position;
      return { node, key, id: idOfKey(key), isDisabled: disabled.includes(idOfKey(key)) };
    });
    const selected =
      tabs.find(({ id }) => id === idOfKey(this.#selection.current)) ?? tabs.find(({ isDisabled }) => !isDisabled);
    const choose = (event: Event): void => {
      const tab = tabs.find(({ id }) => id === (event.currentTarget as SpectrumTabs).selected);
      if (tab !== undefined && tab !== selected) {
        this.#selection.set(tab.key);
      }
    };
    return html`
      <sp-tabs
        emphasized
        compact
        .label=${propText(this.props["aria-label"])}
        .selected=${live(selected?.id ?? "")}
        ?disabled=${this.props.isDisabled === true || this.context.isStopped}
        @change=${choose}
      >${repeat(
        tabs,
        ({ id }) => id,
        ({ node: { props }, id, key, isDisabled }) =>
          html`<sp-tab value=${id} ?disabled=${isDisabled}
            >${props.icon ? renderIcon({ name: props.icon }, "icon") : nothing}${propText(props.title ?? key)}</sp-tab>`,
      )}</sp-tabs>
      ${this.context.renderChildren(children.filter((child) => isNodeOf("error", child)))}
      ${keyed(
        selected?.id,
        html`<div class="ui-tab" role="tabpanel" aria-label=${propText(selected?.node.props.title)}>
          ${this.context.renderChildren(selected?.node.children ?? [])}
        </div>`,
      )}
    `;
  }
}
